#include "planner/check/corridor.hpp"

#include "charts/geometry/shapes.hpp"
#include "weather/download/providers.hpp"

namespace keelway {

Corridor::Corridor(const LegLine& line, Length port, Length starboard) : half_width_((port + starboard) / 2) {
  const int count = 1 + static_cast<int>(line.length() / nautical_miles(8));
  const auto middle_at = [&](double share) {
    const TrackPoint point = line.at(share);
    return travel(point.position, point.course + degrees(90), (starboard - port) / 2);
  };
  ChartPoint from = to_chart(middle_at(0));
  bounds_ = {from, from};
  for (int i = 1; i <= count; ++i) {
    const ChartPoint to = to_chart(middle_at(1.0 * i / count), from);
    pieces_.push_back({from, to, {(i - 1.0) / count, 1.0 * i / count}});
    bounds_ = {ChartBox::around(bounds_.low, to, 0).low, ChartBox::around(bounds_.high, to, 0).high};
    from = to;
  }
  bounds_ =
      ChartBox::around(bounds_.low, bounds_.high, half_width_ / chart_scale(std::max(-bounds_.low.y, bounds_.high.y)));
}

void Corridor::collect(const Piece& piece, const Outlines& outlines, const Outlines& overruled,
                       std::vector<Span>& found) const {
  const ChartPoint middle = mix(piece.from, piece.to, 0.5);
  const Length scale = chart_scale(middle.y);
  const double reach = half_width_ / scale;
  const bool is_mixed =
      outlines.comes_within(piece.from, piece.to, reach) || overruled.comes_within(piece.from, piece.to, 0);
  if (is_mixed && scale * norm(piece.to - piece.from) > std::max(metres(20), half_width_ / 8)) {
    const double half = (piece.span.from + piece.span.to) / 2;
    collect({piece.from, middle, {piece.span.from, half}}, outlines, overruled, found);
    collect({middle, piece.to, {half, piece.span.to}}, outlines, overruled, found);
    return;
  }
  const auto counts = [&](ChartPoint a, ChartPoint b) {
    return segment_gap(piece.from, piece.to, a, b) <= reach &&
           !overruled.contains(nearest_on_edge(a, b, piece.from, piece.to));
  };
  if (!(is_mixed && outlines.any_edge(ChartBox::around(piece.from, piece.to, reach), counts)) &&
      !(outlines.contains(middle) && !overruled.contains(middle)))
    return;
  if (found.empty() || found.back().to < piece.span.from - 1e-12) found.push_back(piece.span);
  found.back().to = piece.span.to;
}

std::vector<Corridor::Span> Corridor::meeting(const Outlines& outlines, const Outlines& overruled) const {
  std::vector<Span> found;
  for (const Piece& piece : pieces_) collect(piece, outlines, overruled, found);
  return found;
}

}  // namespace keelway
