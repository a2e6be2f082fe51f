#include "charts/world/offing.hpp"

#include <tuple>

#include "charts/geometry/shapes.hpp"
#include "charts/rules/fairways.hpp"
#include "charts/world/dangers.hpp"

namespace keelway {
namespace {

constexpr int nodes_round_the_earth = 4320;
constexpr double node_step = 2 * pi / nodes_round_the_earth;
constexpr int tile_side = 90;
constexpr int tiles_round_the_earth = nodes_round_the_earth / tile_side;
constexpr int tile_nodes = tile_side + 1;  // a tile repeats its neighbours' first nodes, so that a cell lies in one
constexpr Length node_unit = nautical_miles(0.01);

/// Reefs rise steeply from any depth of the shelf, and a 5' grid misses them.
constexpr double coral_latitude = 31;
constexpr Length coral_shelf_depth = metres(200);
constexpr Length shoal_depth = metres(20);
constexpr Length ocean_depth = metres(1000);
/// A little more than half the diagonal of a cell of the depth grid.
constexpr Length shelf_margin = nautical_miles(4.5);
/// A lane this near to the land has an inshore traffic zone beside it, which through traffic may not use (rule 10).
constexpr Length widest_inshore_zone = nautical_miles(28);
/// This near to the shore the depth grid is not believed.
constexpr Length grid_wrong_within = nautical_miles(4);

/// Each node's distance from the nearest of some places, by Danielsson's vector propagation (1980).
class NearestPlaces {
 public:
  NearestPlaces(ChartPoint origin, int side)
      : origin_(origin), side_(side), nearest_(static_cast<std::size_t>(side * side), {1e6, 1e6}) {}

  void add(ChartPoint place) {
    const ChartPoint at = (place - origin_) * (1 / node_step);
    const auto column = static_cast<int>(std::floor(at.x));
    const auto row = static_cast<int>(std::floor(at.y));
    for (int corner = 0; corner < 4; ++corner) {
      if (holds(column + corner % 2, row + corner / 2)) offer(column + corner % 2, row + corner / 2, at);
    }
  }

  void add(ChartPoint from, ChartPoint to) {
    const int steps = 1 + static_cast<int>(4 * norm(to - from) / node_step);
    for (int step = 0; step <= steps; ++step) add(mix(from, to, 1.0 * step / steps));
  }

  void add_edges(const Outlines& outlines) {
    std::ignore = outlines.any_edge(box(), [&](ChartPoint a, ChartPoint b) {
      add(a, b);
      return false;
    });
  }

  void spread() {
    for (const int way : {1, -1}) {
      for (int i = 0; i < side_ * side_; ++i) {
        const auto [row, column] = std::div(way > 0 ? i : side_ * side_ - 1 - i, side_);
        for (const auto& [east, north] : {std::pair(-way, 0), {-1, -way}, {0, -way}, {1, -way}}) {
          if (holds(column + east, row + north)) offer(column, row, nearest_[index(column + east, row + north)]);
        }
      }
    }
  }

  [[nodiscard]] ChartBox box() const { return {origin_, point(side_ - 1, side_ - 1)}; }
  [[nodiscard]] ChartPoint point(int column, int row) const {
    return origin_ + ChartPoint{1.0 * column, 1.0 * row} * node_step;
  }
  /// In chart units, once spread.
  [[nodiscard]] double gap(int column, int row) const {
    return norm(nearest_[index(column, row)] - ChartPoint{1.0 * column, 1.0 * row}) * node_step;
  }
  [[nodiscard]] double gap(ChartPoint place) const {
    const ChartPoint at = (place - origin_) * (1 / node_step);
    const auto node = [&](double value) { return std::clamp(static_cast<int>(std::lround(value)), 0, side_ - 1); };
    return norm(nearest_[index(node(at.x), node(at.y))] - at) * node_step;
  }

 private:
  [[nodiscard]] bool holds(int column, int row) const {
    return column >= 0 && row >= 0 && column < side_ && row < side_;
  }
  [[nodiscard]] std::size_t index(int column, int row) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(side_) + static_cast<std::size_t>(column);
  }
  void offer(int column, int row, ChartPoint place) {
    const ChartPoint node{1.0 * column, 1.0 * row};
    ChartPoint& known = nearest_[index(column, row)];
    if (dot(place - node, place - node) < dot(known - node, known - node)) known = place;
  }

  ChartPoint origin_;
  int side_;
  std::vector<ChartPoint> nearest_;  ///< in steps from the origin
};

void add_shore(const Shore& shore, NearestPlaces& places) {
  const ChartBox box = places.box();
  const auto whole = [](double value) { return static_cast<int>(std::floor(value)); };
  for (int south = whole(from_chart(box.low).lat.degrees()); south <= from_chart(box.high).lat.degrees(); ++south) {
    for (int west = whole(in_degrees(Angle(box.low.x))); west <= in_degrees(Angle(box.high.x)); ++west) {
      for (const auto& line : shore.lines_in(south, west, nautical_miles(0.3))) {
        for (std::size_t i = 1; i < line.size(); ++i) places.add(line[i - 1], line[i]);
      }
    }
  }
}

/// `dangers` holds the shore, spread. It gains the shoals, and the rims of steep banks in coral seas.
void add_shallows(const WorldDepths& depths, NearestPlaces& dangers, NearestPlaces& shelf) {
  constexpr double per_degree = WorldDepths::per_degree;
  const auto depth_at = [&](int row, int column) {
    return metres(
        -depths.heights()[static_cast<std::size_t>(std::clamp(row, 0, WorldDepths::rows - 1)) * WorldDepths::columns +
                          static_cast<std::size_t>((column + 2 * WorldDepths::columns) % WorldDepths::columns)]);
  };
  const ChartBox box = dangers.box();
  const auto row_of = [&](ChartPoint point) {
    return static_cast<int>((90 - from_chart(point).lat.degrees()) * per_degree);
  };
  const auto column_of = [&](ChartPoint point) { return static_cast<int>(in_degrees(Angle(point.x)) * per_degree); };
  std::vector<ChartPoint> shoals;
  for (int row = row_of(box.high); row <= row_of(box.low); ++row) {
    const double lat = 90 - row / per_degree;
    const double y = to_chart(lat_lon(lat, 0)).y;
    const bool has_coral = std::abs(lat) < coral_latitude;
    for (int column = column_of(box.low); column <= column_of(box.high); ++column) {
      const Length depth = depth_at(row, column);
      if (depth >= (has_coral ? coral_shelf_depth : Offing::shelf_depth)) continue;
      const ChartPoint place{degrees(column / per_degree).si(), y};
      const Length off_shore = chart_scale(y) * dangers.gap(place);
      if (off_shore < grid_wrong_within) continue;
      shelf.add(place);
      const bool is_steep = has_coral && std::max({depth_at(row - 1, column), depth_at(row + 1, column),
                                                   depth_at(row, column - 1), depth_at(row, column + 1)}) > ocean_depth;
      if (off_shore > 2 * grid_wrong_within && (depth < shoal_depth || is_steep)) shoals.push_back(place);
    }
  }
  for (const ChartPoint place : shoals) dangers.add(place);
}

/// Whether a distance stays positive along a line. It changes by no more than a mile for each mile run, so it is safe
/// to step by what there is to spare.
template <typename Spare>
bool has_some_to_spare(ChartPoint from, ChartPoint to, const Spare& spare_at) {
  constexpr Length shortest_step = nautical_miles(0.4);
  const Length length =
      chart_scale(from.y * to.y > 0 ? std::min(std::abs(from.y), std::abs(to.y)) : 0) * norm(to - from);
  for (double share = 0;;) {
    const Length spare = spare_at(mix(from, to, share));
    if (spare < Length()) return false;
    if (share >= 1 || length <= Length()) return true;
    share = std::min(share + std::max(spare, shortest_step) / length, 1.0);
  }
}

Outlines listed(const std::function<bool(ListedDanger::Kind)>& wanted) {
  std::vector<Outlines> parts;
  for (const ListedDanger& danger : listed_dangers()) {
    if (wanted(danger.kind)) parts.push_back(danger.outlines);
  }
  return merged(parts);
}

}  // namespace

Offing::Offing(Length offing, bool minds_depths, Outlines coarse_land, std::shared_ptr<const Shore> shore,
               DiskCache cache)
    : offing_(offing),
      reach_(nautical_miles(12 * std::max(2.0, std::ceil(offing / nautical_miles(12) + 0.99)))),
      minds_depths_(minds_depths),
      coarse_land_(std::move(coarse_land)),
      shore_(std::move(shore)),
      cache_(std::move(cache)),
      key_("offing 2"),
      dangers_(listed([](ListedDanger::Kind kind) { return kind != ListedDanger::Kind::Avoid; })),
      avoided_(listed([](ListedDanger::Kind kind) { return kind == ListedDanger::Kind::Avoid; })),
      tiles_(std::size_t{tiles_round_the_earth} * tiles_round_the_earth) {
  std::vector<Outlines> lanes;
  for (const Lane& lane : recognised_routes().lanes().all()) lanes.push_back(lane.outlines);
  lanes_ = merged(lanes);
  key_.add({reach_.si(), minds_depths ? 1.0 : 0.0});
  key_.add_stamp(KEELWAY_SHORE).add_stamp(KEELWAY_COASTLINE).add_stamp(KEELWAY_DEPTHS);
}

Offing::Tile Offing::make_tile(ChartPoint corner, int halo) const {
  NearestPlaces dangers(corner - ChartPoint{1, 1} * (halo * node_step), tile_nodes + 2 * halo);
  NearestPlaces shelf = dangers;
  NearestPlaces lanes = dangers;
  add_shore(*shore_, dangers);
  dangers.add_edges(coarse_land_);
  if (minds_depths_) {
    dangers.spread();
    add_shallows(depths_.get(0, [&] { return WorldDepths(cache_); }), dangers, shelf);
  }
  dangers.add_edges(dangers_);
  shelf.add_edges(avoided_);
  lanes.add_edges(lanes_);
  lanes.spread();
  dangers.spread();
  shelf.spread();

  const auto lies_here = [&](const Outlines& areas) {
    return areas.contains(corner) || areas.any_edge(dangers.box(), [](ChartPoint, ChartPoint) { return true; });
  };
  const bool has_dangers = lies_here(dangers_);
  const bool has_avoided = lies_here(avoided_);
  const auto packed = [&](Length length) { return static_cast<std::int16_t>(std::min(length, reach_) / node_unit); };
  Tile tile;
  for (int row = halo; row < halo + tile_nodes; ++row) {
    const Length scale = chart_scale(dangers.point(0, row).y);
    for (int column = halo; column < halo + tile_nodes; ++column) {
      const ChartPoint place = dangers.point(column, row);
      const Length off_dangers = has_dangers && dangers_.contains(place) ? Length() : scale * dangers.gap(column, row);
      const Length off_shelf = has_avoided && avoided_.contains(place) ? Length() : scale * shelf.gap(column, row);
      const Length off_lanes = scale * lanes.gap(column, row);
      tile.push_back({packed(off_dangers), packed(std::min(std::min(off_shelf, off_lanes) - shelf_margin,
                                                           (off_lanes + off_dangers - widest_inshore_zone) / 2))});
    }
  }
  return tile;
}

Offing::Tile Offing::cached_tile(int column, int row) const {
  constexpr double side = tile_side * node_step;
  const ChartPoint corner{column * side - pi, row * side - pi};
  const Length step = chart_scale(std::max(-corner.y, corner.y + side)) * node_step;
  const int halo = 1 + static_cast<int>((reach_ + shelf_margin) / step);
  // Only what the tables hold near the tile is in its key, so a change to them leaves the other tiles in the cache.
  CacheKey key = CacheKey(key_).add({corner.x, corner.y});
  for (const Outlines* areas : {&dangers_, &avoided_, &lanes_}) {
    double sum = areas->contains(corner) ? 1 : 0;
    std::ignore = areas->any_edge(ChartBox::around(corner, corner + ChartPoint{side, side}, halo * node_step),
                                  [&](ChartPoint a, ChartPoint b) {
                                    sum += std::round(1e7 * (2 + std::sin(1e3 * a.x + 1.7e3 * b.y)));
                                    return false;
                                  });
    key.add({sum});
  }
  return cache_.get<Node>(key, [&] { return make_tile(corner, halo); });
}

const Offing::Node* Offing::node(int column, int row) const {
  column = (column % nodes_round_the_earth + nodes_round_the_earth) % nodes_round_the_earth;
  row = std::clamp(row, 0, nodes_round_the_earth - 1);
  const int index = row / tile_side * tiles_round_the_earth + column / tile_side;
  const Tile& tile =
      tiles_.get(static_cast<std::size_t>(index), [&] { return cached_tile(column / tile_side, row / tile_side); });
  return tile.data() + (row % tile_side * tile_nodes + column % tile_side);
}

std::pair<Length, Length> Offing::distances_at(ChartPoint place) const {
  const double x = (place.x + pi) / node_step;
  const double y = (place.y + pi) / node_step;
  const double column = std::floor(x);
  const double row = std::floor(y);
  const Node* low = node(static_cast<int>(column), static_cast<int>(row));
  const Node* high = low + tile_nodes;
  const auto between = [&](std::int16_t Node::*field) {
    return node_unit * mix(mix<double>(low[0].*field, low[1].*field, x - column),
                           mix<double>(high[0].*field, high[1].*field, x - column), y - row);
  };
  return {between(&Node::off_dangers), between(&Node::off_shelf)};
}

Length Offing::sea_room(ChartPoint place) const {
  const auto [off_dangers, off_shelf] = distances_at(place);
  return std::min(off_dangers - offing_, off_shelf);
}

std::pair<Length, Length> Offing::sea_room_in(const ChartBox& box) const {
  const auto below = [](double value) { return static_cast<int>(std::floor((value + pi) / node_step)); };
  Length least = reach_;
  Length most = -reach_;
  for (int row = below(box.low.y); row <= below(box.high.y) + 1; ++row) {
    const Node* next = nullptr;
    for (int column = below(box.low.x); column <= below(box.high.x) + 1; ++column) {
      if (next == nullptr || column % tile_side == 0) next = node(column, row);
      const Node& here = *next++;
      const Length room = std::min(node_unit * here.off_dangers - offing_, node_unit * here.off_shelf);
      least = std::min(least, room);
      most = std::max(most, room);
    }
  }
  return {least, most};
}

bool Offing::has_room(ChartPoint from, ChartPoint to, Length room, const Outlines* excused) const {
  return has_some_to_spare(from, to, [&](ChartPoint place) {
    const Length spare = sea_room(place) - room;
    return spare < Length() && excused != nullptr && excused->contains(place) ? Length() : spare;
  });
}

bool Offing::is_far_from_shore(ChartPoint from, ChartPoint to, Length margin) const {
  // An islet in the middle of a cell is this far from all four nodes.
  return has_some_to_spare(from, to,
                           [&](ChartPoint place) { return distances_at(place).first - shelf_margin - margin; });
}

double Offing::price(ChartPoint from, ChartPoint to) const {
  // A recognised route is followed even if it is this much longer than a short cut across the shelf.
  constexpr double of_the_shelf = 0.45;
  constexpr double of_a_danger = 2.5;
  const int steps = 1 + static_cast<int>(chart_scale(from.y) * norm(to - from) / nautical_miles(2));
  double sum = 0;
  for (int step = 0; step < steps; ++step) {
    const auto [off_dangers, off_shelf] = distances_at(mix(from, to, (step + 0.5) / steps));
    const double lack = off_dangers < offing_ ? 1 - off_dangers / offing_ : 0;
    sum += 1 + (off_shelf < Length() ? of_the_shelf : 0) + of_a_danger * lack * (0.3 + 0.7 * lack);
  }
  return sum / steps;
}

}  // namespace keelway
