#pragma once

#include <vector>

#include "charts/geometry/outlines.hpp"
#include "core/geometry/geodesy.hpp"

namespace keelway {

/// The band that a ship may use along a line: so far to port, and so far to starboard.
class Corridor {
 public:
  Corridor(const LegLine& line, Length port, Length starboard);

  /// From one share of the line's length to another.
  struct Span {
    double from = 0;
    double to = 0;
  };

  [[nodiscard]] const ChartBox& bounds() const { return bounds_; }
  /// Where it touches an area, line or point, leaving out what lies in `overruled`. In order, and good to about 20 m.
  [[nodiscard]] std::vector<Span> meeting(const Outlines& outlines, const Outlines& overruled) const;

 private:
  struct Piece {
    ChartPoint from;
    ChartPoint to;
    Span span;
  };

  void collect(const Piece& piece, const Outlines& outlines, const Outlines& overruled, std::vector<Span>& found) const;

  Length half_width_;
  std::vector<Piece> pieces_;  ///< of its middle line
  ChartBox bounds_;
};

}  // namespace keelway
