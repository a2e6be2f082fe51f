#pragma once

#include <optional>
#include <vector>

#include "core/progress.hpp"
#include "planner/route/route.hpp"
#include "planner/rules/restrictions.hpp"
#include "planner/world.hpp"
#include "seakeeping/ship_model.hpp"

namespace keelway {

// What one ship asks of the charts on one voyage.

/// Barrass's formula for open water.
Length squat(const Hull& hull, Speed speed);
/// Draught, squat, motion allowance and under-keel clearance, rounded up to a decimetre; or the user's own figure.
Length safety_depth(const Ship& ship, Speed speed, const Restrictions& restrictions);
/// By the measures that canals and bridges use.
ShipSize size_of(const Ship& ship);
/// What an order gives in a calm; her service speed if there is none.
Speed planned_speed(const ShipModel& model, const EngineOrder& order);

/// The line from which planning starts, with the waters that it lies in.
struct Track {
  Waters waters;
  Waters room;  ///< the same, narrowed to those in which the weather may choose her way
  Route route;  ///< cut wherever a speed limit starts or ends
  Warnings warnings;
};

/// The shortest route through the waypoints of `given`, or with `keep` that very track. Where the ENC's depths let her
/// through only if she squats less, their cells get a speed limit. Throws NoPlanError if there is no way.
Track lay_track(const ShipModel& model, const World& world, const Restrictions& restrictions, Route given, bool keep,
                std::optional<Speed> speed, const Progress& progress);

/// The waters by which to judge a given route at its own speeds.
Waters waters_for_route(const ShipModel& model, const World& world, const Restrictions& restrictions,
                        const Route& route, Warnings& warnings);

/// The named passages that a route goes through, in order.
std::vector<const Passage*> passages_on(const Route& route);
/// The stretches of a leg that no ENC covers.
std::vector<Stretch> without_enc(const LegLine& leg, const Enc& enc);
/// Says where there was no ENC, where she crosses banks, and which passages are only schematic.
void warn_of_charts(const Route& route, const Charts& charts, const Waters& waters, Warnings& warnings);

}  // namespace keelway
