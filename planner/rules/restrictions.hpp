#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "charts/geometry/polygon_files.hpp"
#include "charts/rules/passages.hpp"
#include "weather/cyclones/cyclone.hpp"

namespace keelway {

struct Pilotage;

/// What a route must keep out of, besides land.
struct Restrictions {
  std::vector<NamedArea> areas_to_avoid;
  bool allow_polar = false;
  std::vector<const Passage*> closed_passages;
  std::vector<Cyclone> cyclones;
  std::optional<Length> safety_depth;  ///< in place of the one that follows from her draught and speed
  bool ignore_banks = false;
  std::optional<Length> offing;       ///< off capes, islets and shoals, where there is room; 12 nm if absent
  std::vector<std::string> keep_out;  ///< zones, by kind or by name: "war-risk"
  /// North and south. If absent she stays north of 50 S, unless a place or Cape Horn needs more.
  std::optional<Angle> max_latitude;
  std::optional<Length> summer_draught;      ///< in place of the one in her ship file
  std::shared_ptr<const Pilotage> pilotage;  ///< tides, narrow channels and the route's own speed limits
};

}  // namespace keelway
