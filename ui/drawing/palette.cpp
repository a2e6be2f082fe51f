#include "ui/drawing/palette.hpp"

#include <array>

#include "core/numerics/interpolation.hpp"

namespace keelway {

const Palette& Palette::of(Lighting lighting) {
  static constexpr std::array<Palette, 3> palettes{{
      {rgb(0xFBFCFD), rgb(0x15202B), rgb(0x55646F), rgb(0xCDD5DB), rgb(0xEEF5F9), rgb(0xD3E6F3), rgb(0xA9D0EE),
       rgb(0xD9CC9C), rgb(0x6E6A55), rgb(0xFFFFFF), rgb(0x12803F), rgb(0xE58A00), rgb(0xD21F1F), rgb(0xA82BA5),
       rgb(0x1560BD), 1},
      {rgb(0x1B232B), rgb(0xD2D9DE), rgb(0x93A0AA), rgb(0x3A4650), rgb(0x0E161E), rgb(0x13253A), rgb(0x1C3A5C),
       rgb(0x4B452E), rgb(0x857F66), rgb(0x9AA5AD), rgb(0x45B86F), rgb(0xE0A030), rgb(0xF05A4A), rgb(0xC873C6),
       rgb(0x62A4E8), 0.52},
      {rgb(0x08090B), rgb(0x7E8487), rgb(0x596064), rgb(0x1E2226), rgb(0x000000), rgb(0x030A14), rgb(0x07152A),
       rgb(0x1A170D), rgb(0x423F33), rgb(0x3C4246), rgb(0x24693D), rgb(0x825C17), rgb(0x962F25), rgb(0x6E3B6D),
       rgb(0x30588A), 0.24},
  }};
  return palettes.at(static_cast<std::size_t>(lighting));
}

Colour Palette::of_waves(Length height) const {
  constexpr std::array<Colour, 11> by_metre{
      rgb(0xD5EEF2).faded(0),    rgb(0xD5EEF2).faded(0.2),  rgb(0xB4E2E2).faded(0.62), rgb(0x9DD8BF).faded(0.82),
      rgb(0xCFE59A).faded(0.9),  rgb(0xF7E584).faded(0.92), rgb(0xF9BE6B).faded(0.92), rgb(0xF3926A).faded(0.92),
      rgb(0xE2697A).faded(0.92), rgb(0xBC569C).faded(0.92), rgb(0x8552AE).faded(0.92)};
  const Bracket at = bracket_index(height.si(), by_metre.size());
  // On a dark ground the same wash would outshine the land.
  return dimmed(mix(by_metre[at.low], by_metre[at.high], at.share)).faded(brightness < 1 ? 0.6 : 1);
}

}  // namespace keelway
