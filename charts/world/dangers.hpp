#pragma once

#include <string>
#include <vector>

#include "charts/geometry/outlines.hpp"

namespace keelway {

/// Water that the world's shore and depths do not warn of. Its outline is approximate, and errs on the large side.
struct ListedDanger {
  enum class Kind {
    Reef,   ///< rocks, a reef or a bank that would stop any ship
    Foul,   ///< a region of such, with ways between them that only a proper chart shows
    Avoid,  ///< an area to be avoided
  };

  std::string name;
  Kind kind = Kind::Reef;
  Outlines outlines;
};

const std::vector<ListedDanger>& listed_dangers();

}  // namespace keelway
