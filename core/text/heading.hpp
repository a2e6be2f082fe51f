#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/units.hpp"

namespace keelway {

/// The heading of a column as words in lower case, so that "Avg Speed (kn)" and "avgSpeed_kn" are alike. The signs of
/// degrees, minutes and seconds count as the words "deg", "min" and "sec".
class Heading {
 public:
  explicit Heading(std::string_view text);

  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
  /// Whether it has any of these. "m s" is those two words in a row.
  [[nodiscard]] bool has(std::initializer_list<std::string_view> any) const;
  /// The unit of speed that it names; else the knot.
  [[nodiscard]] Speed speed_unit() const;

 private:
  std::vector<std::string> words_;
  std::string spaced_;  ///< with a space before and after each word
};

/// Whether a cell is empty, or holds what people write for "none": `***`, a dash, `n/a`.
bool is_blank_cell(std::string_view cell);

/// "a, b and c"; of a long list only the first, and how many more there are.
std::string short_list(const std::vector<std::string>& names, std::size_t most = 12);

}  // namespace keelway
