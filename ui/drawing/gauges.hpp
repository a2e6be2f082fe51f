#pragma once

#include <optional>
#include <span>
#include <string>

#include "ui/drawing/palette.hpp"

namespace keelway {

struct Gauge {
  std::string label;
  std::string reading;
  std::optional<double> share;  ///< of the limit; absent if it is not known
  Alert alert = Alert::None;
  std::string note;
};

/// Dials in rows. One with no value is struck out, so that it cannot be taken for a low one.
Scene draw_gauges(std::span<const Gauge> gauges, Point size, const Palette& palette);

}  // namespace keelway
