#include "charts/outlines.hpp"

#include <algorithm>

#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace keelway {
namespace {

namespace bg = boost::geometry;
using Point = bg::model::point<double, 2, bg::cs::cartesian>;
using Box = bg::model::box<Point>;
/// A few edges in a row share one entry, which makes the tree quick to build on every run.
using Run = std::pair<Box, std::span<const ChartPoint>>;
constexpr std::size_t edges_per_run = 16;

Run run_of(std::span<const ChartPoint> points) {
  const auto [west, east] = std::ranges::minmax(points, {}, &ChartPoint::x);
  const auto [south, north] = std::ranges::minmax(points, {}, &ChartPoint::y);
  return {Box({west.x, south.y}, {east.x, north.y}), points};
}

}  // namespace

struct Outlines::Index {
  std::vector<Ring> rings;
  bg::index::rtree<Run, bg::index::linear<16>> tree;
  ChartBox bounds{{1, 1}, {-1, -1}};
};

Outlines::Outlines(std::vector<Ring> rings) {
  auto index = std::make_shared<Index>();
  index->rings = std::move(rings);
  std::vector<Run> runs;
  for (const Ring& ring : index->rings) {
    for (std::size_t first = 0; first + 1 < ring.size(); first += edges_per_run) {
      runs.push_back(run_of(std::span(ring).subspan(first, std::min(edges_per_run + 1, ring.size() - first))));
    }
  }
  index->tree = decltype(index->tree)(runs);
  if (!runs.empty()) {
    const Box all = index->tree.bounds();
    index->bounds = {{all.min_corner().get<0>(), all.min_corner().get<1>()},
                     {all.max_corner().get<0>(), all.max_corner().get<1>()}};
  }
  index_ = std::move(index);
}

const std::vector<Ring>& Outlines::rings() const { return index_->rings; }

bool Outlines::any_edge(const ChartBox& box, const EdgeTest& test) const {
  const ChartBox& bounds = index_->bounds;
  if (index_->tree.empty() || box.low.y > bounds.high.y || box.high.y < bounds.low.y) return false;
  bool found = false;
  const auto last_lap = static_cast<int>(std::floor((box.high.x - bounds.low.x) / (2 * pi)));
  for (auto lap = static_cast<int>(std::ceil((box.low.x - bounds.high.x) / (2 * pi))); lap <= last_lap && !found;
       ++lap) {
    const ChartPoint shift{2 * pi * lap, 0};
    const ChartBox here{box.low - shift, box.high - shift};
    const auto visit = [&](const Run& run) {
      for (std::size_t i = 1; !found && i < run.second.size(); ++i) {
        const ChartPoint a = run.second[i - 1];
        const ChartPoint b = run.second[i];
        found = here.meets(ChartBox::around(a, b, 0)) && test(a + shift, b + shift);
      }
    };
    index_->tree.query(bg::index::intersects(Box({here.low.x, here.low.y}, {here.high.x, here.high.y})),
                       boost::make_function_output_iterator(visit));
  }
  return found;
}

bool Outlines::contains(ChartPoint point) const {
  // On 180 deg itself the ray would run along the edges that cut the land there.
  if (std::abs(std::remainder(point.x - pi, 2 * pi)) < 1e-6) point.x += 2e-6;
  bool inside = false;
  const auto count_crossing = [&](ChartPoint a, ChartPoint b) {
    if ((a.x <= point.x) != (b.x <= point.x) && mix(a.y, b.y, (point.x - a.x) / (b.x - a.x)) > point.y)
      inside = !inside;
    return false;
  };
  return !any_edge({point, {point.x, std::max(point.y, index_->bounds.high.y)}}, count_crossing) && inside;
}

std::optional<ChartPoint> Outlines::nearest_edge(ChartPoint point, double reach) const {
  std::optional<ChartPoint> nearest;
  double least = reach;
  const auto keep_if_nearer = [&](ChartPoint a, ChartPoint b) {
    const ChartPoint candidate = nearest_on_segment(point, a, b);
    if (norm(candidate - point) <= least) {
      least = norm(candidate - point);
      nearest = candidate;
    }
    return least == 0;
  };
  return any_edge(ChartBox::around(point, point, reach), keep_if_nearer) ? point : nearest;
}

double segment_gap(ChartPoint a, ChartPoint b, ChartPoint c, ChartPoint d) {
  if (cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0) return 0;
  const auto gap2 = [](ChartPoint point, ChartPoint from, ChartPoint to) {
    const ChartPoint offset = point - nearest_on_segment(point, from, to);
    return dot(offset, offset);
  };
  return std::sqrt(std::min({gap2(a, c, d), gap2(b, c, d), gap2(c, a, b), gap2(d, a, b)}));
}

Ring ring_through(std::span<const Position> corners) {
  Ring ring;
  for (const Position& corner : corners)
    ring.push_back(ring.empty() ? to_chart(corner) : to_chart(corner, ring.back()));
  if (!ring.empty()) ring.push_back(ring.front());
  return ring;
}

}  // namespace keelway
