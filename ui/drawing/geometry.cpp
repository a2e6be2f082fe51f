#include "ui/drawing/geometry.hpp"

#include <algorithm>

namespace keelway {

Polyline regular_polygon(Point centre, double radius, int corners, Angle bearing) {
  Polyline ring;
  for (int i = 0; i <= corners; ++i)
    ring.push_back(towards(centre, bearing + degrees(360) * (i % corners) / corners, radius));
  return ring;
}

Polyline circle(Point centre, double radius) {
  return regular_polygon(centre, radius, std::clamp(static_cast<int>(2 * radius), 14, 180));
}

std::vector<Polyline> arrow(Point tail, Point head, double barb) {
  const Angle back = direction_of(tail.x - head.x, head.y - tail.y);
  return {{tail, head}, {towards(head, back - degrees(28), barb), head, towards(head, back + degrees(28), barb)}};
}

void scan(std::span<const Polyline> rings, double first, double step, int count,
          const std::function<void(double, double, double)>& visit) {
  std::vector<std::pair<int, double>> crossings;
  const auto line_after = [&](double y) {
    return static_cast<int>(std::clamp(std::ceil((y - first) / step), 0.0, static_cast<double>(count)));
  };
  for (const Polyline& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[i + 1 == ring.size() ? 0 : i + 1];
      const int end = line_after(std::max(a.y, b.y));
      for (int line = line_after(std::min(a.y, b.y)); line < end; ++line)
        crossings.emplace_back(line, mix(a.x, b.x, (first + line * step - a.y) / (b.y - a.y)));
    }
  }
  std::ranges::sort(crossings);
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2)
    visit(first + crossings[i].first * step, crossings[i].second, crossings[i + 1].second);
}

std::vector<Polyline> hatching(std::vector<Polyline> rings, Angle slope, double spacing) {
  const double cosine = cos(slope);
  const double sine = sin(slope);
  const auto turned = [&](Point p, double sense) {
    return Point{p.x * cosine - sense * p.y * sine, sense * p.x * sine + p.y * cosine};
  };
  for (Polyline& ring : rings) {
    for (Point& point : ring) point = turned(point, 1);
  }
  constexpr int lines_each_way = 4000;
  std::vector<Polyline> lines;
  scan(rings, -lines_each_way * spacing, spacing, 2 * lines_each_way, [&](double y, double from, double to) {
    lines.push_back({turned({from, y}, -1), turned({to, y}, -1)});
  });
  return lines;
}

std::vector<Polyline> clipped(const Polyline& line, const Rect& area) {
  std::vector<Polyline> parts;
  bool joined = false;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point a = line[i - 1];
    const Point run = line[i] - a;
    double enters = 0;
    double leaves = 1;
    const auto narrow = [&](double start, double change, double low, double high) {
      if (change == 0) {
        leaves = start < low || start > high ? -1 : leaves;
        return;
      }
      enters = std::max(enters, std::min((low - start) / change, (high - start) / change));
      leaves = std::min(leaves, std::max((low - start) / change, (high - start) / change));
    };
    narrow(a.x, run.x, area.left, area.right());
    narrow(a.y, run.y, area.top, area.bottom());
    if (enters <= leaves) {
      if (!joined) parts.push_back({a + run * enters});
      parts.back().push_back(a + run * leaves);
    }
    joined = enters <= leaves && leaves == 1;
  }
  return parts;
}

std::vector<Polyline> dashes(const Polyline& line, double dash, double gap) {
  std::vector<Polyline> parts;
  if (line.empty()) return parts;
  parts.push_back({line.front()});
  bool drawing = true;
  double left = dash;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double length = length_of(line[i] - line[i - 1]);
    double done = 0;
    while (length - done > left) {
      done += left;
      const Point turn = mix(line[i - 1], line[i], done / length);
      (drawing ? parts.back() : parts.emplace_back()).push_back(turn);
      drawing = !drawing;
      left = drawing ? dash : gap;
    }
    left -= length - done;
    if (drawing) parts.back().push_back(line[i]);
  }
  return parts;
}

}  // namespace keelway
