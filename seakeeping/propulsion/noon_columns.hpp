#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/text/csv.hpp"
#include "core/text/heading.hpp"

namespace keelway {

/// Which column of a table of noon reports holds what, by the words and units of its heading.
struct NoonColumns {
  using Column = std::optional<std::size_t>;

  /// A wind, a sea or a swell.
  struct Train {
    Column size;  ///< a speed or a height
    Column period;
    Column relative;  ///< its direction from the bow
    Column from;      ///< its true direction
  };

  explicit NoonColumns(const std::vector<std::string>& cells);

  [[nodiscard]] bool suffice() const { return !fuel.empty() && (speed || distance); }

  std::vector<Heading> headings;
  std::vector<bool> is_used;
  std::vector<std::size_t> fuel;  ///< one for each grade that the main engine burns
  Column hours, speed, distance, course, force;
  Train wind, waves, swell;
};

}  // namespace keelway
