#include "charts/geometry/outlines.hpp"

#include <algorithm>
#include <tuple>

#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include "charts/geometry/lazy_tiles.hpp"
#include "charts/geometry/shapes.hpp"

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

int degree_south_of(ChartPoint point) {
  return std::min(static_cast<int>(std::floor(from_chart(point).lat.degrees())), 89);
}

int degree_west_of(ChartPoint point) { return static_cast<int>(std::floor(in_degrees(Angle(point.x)))); }

}  // namespace

struct Outlines::Tiles {
  TileMaker make;
  LazyTiles<Outlines> made{std::size_t{180} * 360};
};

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

Outlines Outlines::with_tiles(TileMaker make) const {
  auto tiles = std::make_shared<Tiles>();
  tiles->make = std::move(make);
  Outlines both = *this;
  both.tiles_ = std::move(tiles);
  return both;
}

Outlines Outlines::only_tiles() const {
  Outlines fine;
  fine.tiles_ = tiles_;
  return fine;
}

Outlines Outlines::without_tiles() const {
  Outlines coarse = *this;
  coarse.tiles_ = nullptr;
  return coarse;
}

const Outlines& Outlines::tile(int south, int west) const {
  const int column = ((west + 180) % 360 + 360) % 360;
  return tiles_->made.get(static_cast<std::size_t>(south + 90) * 360 + static_cast<std::size_t>(column), [&] {
    // Most squares are open sea, and can share one empty index.
    static const Outlines none;
    std::vector<Ring> rings = tiles_->make(south, column - 180);
    return rings.empty() ? none : Outlines(std::move(rings));
  });
}

const std::vector<Ring>& Outlines::rings() const { return index_->rings; }

const ChartBox& Outlines::bounds() const { return index_->bounds; }

bool Outlines::comes_within(ChartPoint from, ChartPoint to, double reach) const {
  return any_edge(ChartBox::around(from, to, reach),
                  [&](ChartPoint a, ChartPoint b) { return segment_gap(from, to, a, b) <= reach; });
}

void Outlines::add_crossings(ChartPoint from, ChartPoint to, std::vector<double>& shares) const {
  std::ignore = any_edge(ChartBox::around(from, to, 0), [&](ChartPoint a, ChartPoint b) {
    const double across = cross(to - from, b - a);
    const double share = across != 0 ? cross(a - from, b - a) / across : -1;
    const double along_edge = across != 0 ? cross(a - from, to - from) / across : -1;
    if (std::min(share, along_edge) >= 0 && std::max(share, along_edge) <= 1) shares.push_back(share);
    return false;
  });
}

bool Outlines::any_edge(const ChartBox& box, const EdgeTest& test) const {
  if (any_own_edge(box, test)) return true;
  if (!tiles_) return false;
  const int north = degree_south_of(box.high);
  const int east = std::min(degree_west_of(box.high), degree_west_of(box.low) + 359);
  for (int south = degree_south_of(box.low); south <= north; ++south) {
    for (int west = degree_west_of(box.low); west <= east; ++west) {
      if (tile(south, west).any_own_edge(box, test)) return true;
    }
  }
  return false;
}

bool Outlines::any_own_edge(const ChartBox& box, const EdgeTest& test) const {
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
  if (own_rings_contain(point)) return true;
  // A whole degree lies on the edge of two tiles, and must count as inside one of them.
  const ChartPoint inside = point + ChartPoint{3e-9, 3e-9};
  return tiles_ && tile(degree_south_of(inside), degree_west_of(inside)).own_rings_contain(inside);
}

bool Outlines::own_rings_contain(ChartPoint point) const {
  const ChartBox& box = bounds();
  if (point.y < box.low.y || point.y > box.high.y) return false;
  // On 180 deg itself the ray would run along the edges that cut the land there.
  if (std::abs(compass(Angle(point.x)).si() - pi) < 1e-6) point.x += 2e-6;
  int winding = 0;
  const auto count_crossing = [&](ChartPoint a, ChartPoint b) {
    if ((a.x <= point.x) != (b.x <= point.x) && mix(a.y, b.y, (point.x - a.x) / (b.x - a.x)) > point.y)
      winding += a.x < b.x ? -1 : 1;
    return false;
  };
  return !any_own_edge({point, {point.x, std::max(point.y, index_->bounds.high.y)}}, count_crossing) && winding != 0;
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

struct BoxIndex::Tree : bg::index::rtree<std::pair<Box, std::size_t>, bg::index::linear<16>> {
  using rtree::rtree;
};

BoxIndex::BoxIndex(std::span<const ChartBox> boxes) {
  std::vector<std::pair<Box, std::size_t>> entries;
  for (const ChartBox& box : boxes)
    entries.emplace_back(Box({box.low.x, box.low.y}, {box.high.x, box.high.y}), entries.size());
  tree_ = std::make_shared<const Tree>(entries);
}

std::vector<std::size_t> BoxIndex::meeting(const ChartBox& box) const {
  std::vector<std::size_t> found;
  if (tree_->empty()) return found;
  const double home = std::remainder(box.low.x, 2 * pi) - box.low.x;
  for (const double shift : {home - 2 * pi, home, home + 2 * pi}) {
    tree_->query(bg::index::intersects(Box({box.low.x + shift, box.low.y}, {box.high.x + shift, box.high.y})),
                 boost::make_function_output_iterator([&](const auto& entry) { found.push_back(entry.second); }));
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace keelway
