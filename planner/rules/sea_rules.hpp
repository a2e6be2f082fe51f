#pragma once

#include "charts/rules/sea_zones.hpp"
#include "planner/check/route_check.hpp"
#include "planner/voyage/voyage.hpp"

namespace keelway {

// The rules of the sea on one voyage: limits of latitude, zones to keep out of, speed zones and load lines.
// A route's dates are its departure, and its last waypoint's expected time if it has one.

/// Shuts what lies beyond her limits of latitude, and the zones that she must keep out of.
void close_forbidden_waters(const Route& route, const Ship& ship, const Restrictions& restrictions, Speed speed,
                            Waters& waters, Warnings& warnings);
/// The speed zones within `reach` of a track that may be in season when she is there.
std::vector<SpeedArea> speed_zones_near(const Route& track, Length reach, const Ship& ship, Speed speed);

/// The zones that a route passes through in their season, in order. `legs` give its speeds if it has no times.
std::vector<ZoneVisit> zone_visits(const Route& route, std::span<const CheckedLeg> legs, const Ship& ship,
                                   const Restrictions& restrictions);
/// "Legs 3 to 5, 16 Jan 02:00 to 19 Jan 11:00: North Atlantic II, a winter load-line zone ..."
std::string describe(const ZoneVisit& visit);

struct Overload {
  Violation violation;
  const SeaZone* zone = nullptr;  ///< null in the summer zone
  Mass to_burn;                   ///< since the departure, before she may be there
};
/// Where her load line is first under water, with the fuel that she has burnt counted. Nothing without a summer
/// draught.
std::optional<Overload> first_overload(const Voyage& voyage, const Ship& ship, const Restrictions& restrictions);
/// The water within `radius` of the start that has the overload's load line or a stricter one.
NamedArea shut_by(const Overload& overload, Position start, Length radius, const Ship& ship);

}  // namespace keelway
