#include "core/text/heading.hpp"

#include <algorithm>
#include <cctype>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace keelway {

Heading::Heading(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::string plain(text.substr(0, longest));
  for (const char* mark : {"°", "º", "˚"}) plain = replace_all(plain, mark, " deg ");
  for (const char* mark : {"\"", "″", "''"}) plain = replace_all(plain, mark, " sec ");
  for (const char* mark : {"'", "′", "’"}) plain = replace_all(plain, mark, " min ");
  unsigned char before = ' ';
  for (const unsigned char c : plain) {
    if (std::isalnum(c) != 0) {
      if (std::isalnum(before) == 0 || (std::islower(before) != 0 && std::isupper(c) != 0)) words_.emplace_back();
      words_.back() += static_cast<char>(std::tolower(c));
    }
    before = c;
  }
  spaced_ = " " + join(words_, " ") + " ";
}

bool Heading::has(std::initializer_list<std::string_view> any) const {
  return std::ranges::any_of(
      any, [&](std::string_view word) { return spaced_.find(fmt::format(" {} ", word)) != std::string::npos; });
}

Speed Heading::speed_unit() const {
  if (has({"m s", "ms", "mps", "m sec"})) return Speed(1);
  if (has({"km h", "kmh", "kph", "km hr"})) return metres(1000) / hours(1);
  return has({"mph"}) ? metres(1609.344) / hours(1) : knots(1);
}

bool is_blank_cell(std::string_view cell) {
  const std::string text = lower_case(trim(cell));
  return text.find_first_not_of("*-") == std::string::npos || text == "n/a" || text == "na" || text == "nil" ||
         text == "–" || text == "—";
}

std::string short_list(const std::vector<std::string>& names, std::size_t most) {
  if (names.size() > most) return fmt::format("{} and {} more", join({names.data(), most}, ", "), names.size() - most);
  if (names.size() < 2) return join(names, "");
  return fmt::format("{} and {}", join({names.data(), names.size() - 1}, ", "), names.back());
}

}  // namespace keelway
