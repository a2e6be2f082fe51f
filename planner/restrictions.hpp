#pragma once

#include <optional>
#include <vector>

#include "charts/passages.hpp"
#include "charts/polygon_files.hpp"
#include "weather/cyclone.hpp"

namespace keelway {

/// What a route must keep out of, besides land.
struct Restrictions {
  std::vector<NamedArea> areas_to_avoid;
  bool allow_polar = false;
  std::vector<const Passage*> closed_passages;
  std::vector<Cyclone> cyclones;
  std::optional<Length> safety_depth;  ///< in place of the one that follows from her draught and speed
  bool ignore_banks = false;
};

}  // namespace keelway
