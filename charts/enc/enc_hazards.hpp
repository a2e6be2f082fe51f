#pragma once

#include <optional>
#include <string>

#include "charts/enc/enc.hpp"
#include "charts/rules/passages.hpp"

// What an ENC's bridges and survey quality mean to one ship. The planner and the route check both ask here.

namespace keelway {

/// The least room that she must have above her masthead.
inline constexpr Length least_headroom = metres(1);

/// Her own figure, or else a rough one from her length.
Length air_draught_of(const ShipSize& size);

struct OverheadVerdict {
  bool can_pass = false;
  std::string words;  ///< "bridge, clearance 17.6 m; she needs 40.0 m ..."
  std::optional<Length> clearance;
};
/// A clearance that is not charted is not safe. An opening bridge is taken to be open.
OverheadVerdict judge_overhead(const EncObject& object, const ShipSize& size);

/// A zone of confidence (CATZOC), from the best survey to the worst.
enum class Confidence { A1, A2, B, C, D, U };
Confidence confidence_of(const EncObject& survey);
std::string_view name_of(Confidence zone);
/// How much more a charted depth may be in error than in zone A1, which her under-keel clearance is taken to cover.
Length depth_allowance(Confidence zone, Length depth);
/// How far a wreck, rock or obstruction may lie from where it is charted.
Length position_allowance(Confidence zone);
/// Whether it lies under water, so that she cannot see where it really is.
bool is_hidden_danger(const EncObject& object);

/// The datum of the depths at a point of a cell, as a value of S-57's VERDAT.
int sounding_datum_at(const EncCell& cell, ChartPoint point);

}  // namespace keelway
