#include "weather/sampling/field.hpp"

#include <algorithm>
#include <array>

namespace keelway {

std::string_view name_of(Field field) {
  constexpr std::array<std::string_view, field_count> names{
      "wave height",       "wave period",        "wave direction",    "wind sea height",
      "wind sea period",   "wind sea direction", "swell 1 height",    "swell 1 period",
      "swell 1 direction", "swell 2 height",     "swell 2 period",    "swell 2 direction",
      "swell 3 height",    "swell 3 period",     "swell 3 direction", "wind east",
      "wind north",        "wind speed",         "wind direction",    "current east",
      "current north",     "current speed",      "current direction", "ice",
      "pressure"};
  return names.at(static_cast<std::size_t>(field));
}

}  // namespace keelway
