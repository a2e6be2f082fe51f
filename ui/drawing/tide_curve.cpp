#include "ui/drawing/tide_curve.hpp"

namespace keelway {

Graph tide_curve(const TideStation& station, UtcTime from, Duration span) {
  const auto point_at = [&](UtcTime time, double value) {
    return Point{hours_of(time), station.is_stream ? in_knots(Speed(value)) : value};
  };
  Graph graph{.title = station.is_stream ? fmt::format("Stream in kn, flood upward: {}", station.name)
                                         : fmt::format("Height in m above {}: {}", station.datum, station.name),
              .x_title = "UTC",
              .series = {{}},
              .x_is_time = true,
              .from_zero = false};
  for (UtcTime time = from; time <= from + span; time += minutes(10))
    graph.series.front().points.push_back(point_at(time, station.value(time)));
  for (const TideEvent& event : station.events(from, from + span)) {
    const Point at = point_at(event.time, event.value);
    if (span <= days(3) && (event.kind == TideEvent::Kind::High || event.kind == TideEvent::Kind::Low))
      graph.marks.push_back({at, fmt::format("{}  {:.2f}", to_string(event.time).substr(11, 5), at.y)});
  }
  return graph;
}

}  // namespace keelway
