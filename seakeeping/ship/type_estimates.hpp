#pragma once

#include "seakeeping/ship/ship.hpp"

// What is usual for a type of ship, for the figures that her file leaves out. docs/ship-file.md gives the sources.

namespace keelway {

constexpr bool is_full_bodied(ShipType type) { return type == ShipType::Tanker || type == ShipType::Bulk; }

/// From the beam alone, so that it is the same in every loading.
Length usual_design_draught(ShipType type, Length beam);
Length usual_depth(ShipType type, const Hull& hull);
Length usual_bow_freeboard(ShipType type, const Hull& hull, bool knows_depth);
/// Above the waterline.
Length usual_bridge_height(ShipType type, const Hull& hull);
double usual_flare(ShipType type, const Hull& hull);
double usual_waterplane_coefficient(ShipType type, double block_coefficient);
/// The block coefficient at one draught, from that at another.
double block_coefficient_at(Length draught, double known_block, Length known_draught);

/// Whether she is so far above her design draught that her machinery cannot have been sized for this loading.
bool is_part_laden(const Hull& hull);

struct GmEstimate {
  Length least;
  Length likely;
  Length greatest;
};
/// Needs the hull's sections.
GmEstimate usual_gm(ShipType type, const Hull& hull);

struct WindEstimate {
  Area front_area;
  double bow_drag = 0;
  Windage windage;
};
WindEstimate usual_windage(ShipType type, const Hull& hull);

}  // namespace keelway
