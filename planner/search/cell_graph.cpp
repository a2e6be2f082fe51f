#include "planner/search/cell_graph.hpp"

#include "planner/search/channel_network.hpp"
#include "planner/search/spare_clearance.hpp"

namespace keelway {
namespace {

constexpr int coarsest_level = 8;   // 84 nm at the equator
constexpr int open_sea_level = 11;  // 11 nm; up to here a cell also has long arcs, for more headings
constexpr int harbour_level = 18;   // 150 m, close to the two ends
constexpr int finest_level = 20;
constexpr Vertex root = 2;
constexpr Vertex first_channel_point = 3;
constexpr double terminal_reach = 8;
constexpr Length coarse_cell = nautical_miles(11);
/// The edge of the open sea is smooth, and recognised routes lead through the gaps that such cells miss.
constexpr Length cell_at_the_edge_of_open_sea = nautical_miles(22);
constexpr Length always_fine_within = nautical_miles(60);
constexpr Length banks_crossed_within = nautical_miles(150);
constexpr Length shallow_routes_taken_within = nautical_miles(300);
constexpr Length zone_round_a_block = nautical_miles(14);
constexpr double price_of_a_bank = 4;
/// She uses a traffic scheme that lies near her way, and does not skirt it.
constexpr double price_of_a_lane = 0.8;

ChartPoint copy_near(ChartPoint point, ChartPoint near) {
  return {near.x + std::remainder(point.x - near.x, 2 * pi), point.y};
}

Length miles_between(ChartPoint centre, ChartPoint place) {
  return chart_scale(centre.y) * norm(copy_near(place, centre) - centre);
}

}  // namespace

CellGraph::CellGraph(const CellSearch& search)
    : search_(search),
      waters_(search.waters),
      anywhere_(waters_.with_only([](const Barrier& barrier) { return barrier.kind != Barrier::Kind::Unsure; })),
      without_banks_(anywhere_.with_only([](const Barrier& barrier) { return barrier.kind != Barrier::Kind::Bank; })),
      channels_(search.channels ? search.channels : std::make_shared<const ChannelNetwork>(waters_)) {
  for (const Barrier& barrier : waters_.barriers()) {
    if (barrier.kind == Barrier::Kind::Bank) banks_ = &barrier;
    if (barrier.kind == Barrier::Kind::Unsure) offing_ = waters_.directions()->offing.get();
  }
  if (offing_ != nullptr && search.reach)
    zones_ = {{to_chart(search.from), search.reach->first}, {to_chart(search.to), search.reach->second}};
  for (const bool first : {true, false}) {
    const ChartPoint end = to_chart(first == search.backward ? search.to : search.from);
    cells_.push_back({end, harbour_level, Cell::Kind::Coastal, 0, waters_.rules_at(end).passage});
  }
  cells_.emplace_back();
  for (const ChannelNetwork::Point& point : channels_->points())
    cells_.push_back({point.place, harbour_level, Cell::Kind::Channel, 0, point.passage});
  near_goal_ = leaves_in(cells_[goal].box(terminal_reach));
}

Length CellGraph::distance_from_an_end(ChartPoint place) const {
  return std::min(miles_between(point(start), place), miles_between(point(goal), place));
}

bool CellGraph::is_in_a_zone(ChartPoint place, Length margin) const {
  return zones_.empty() || std::ranges::any_of(zones_, [&](const Zone& zone) {
           return std::abs(place.y - zone.centre.y) < 1.2 && miles_between(zone.centre, place) < zone.radius + margin;
         });
}

/// The cells there were made for a search that keeps to the routes, and are looked at again.
void CellGraph::open_zone_at(ChartPoint place) {
  if (is_in_a_zone(place, -zone_round_a_block / 2)) return;
  const double reach = zone_round_a_block / chart_scale(place.y);
  for (const Vertex leaf : leaves_in(ChartBox::around(place, place, reach))) cells_[leaf].kind = Cell::Kind::Unseen;
  zones_.push_back({place, zone_round_a_block});
}

/// Cells are reached only along clear lines, so only the ends and the channels can be ashore.
bool CellGraph::is_afloat(Vertex vertex) {
  Cell& cell = cells_[vertex];
  if (cell.passage != nullptr && !cell.afloat) cell.afloat = without_banks_.is_afloat(cell.centre);
  return cell.afloat.value_or(true);
}

bool CellGraph::is_on_bank(Vertex vertex) {
  Cell& cell = cells_[vertex];
  if (!cell.on_bank)
    cell.on_bank =
        banks_ != nullptr && banks_->outlines.contains(cell.centre) && !banks_->overruled.contains(cell.centre);
  return *cell.on_bank;
}

std::pair<ChartPoint, ChartPoint> CellGraph::as_sailed(Vertex from, Vertex to) const {
  const ChartPoint there = copy_near(point(to), point(from));
  return search_.backward ? std::pair(there, point(from)) : std::pair(point(from), there);
}

double CellGraph::length_of(Vertex from, Vertex to) const {
  const ChartPoint there = copy_near(point(to), point(from));
  return norm(there - point(from)) / std::cosh((there.y + point(from).y) / 2);
}

std::optional<CellGraph::Going> CellGraph::off_the_channels(Vertex from, Vertex to, bool touches) {
  const auto [a, b] = as_sailed(from, to);
  const bool surely_clear =
      touches && cells_[from].kind == Cell::Kind::Featureless && cells_[to].kind == Cell::Kind::Featureless;
  const bool is_open = offing_ == nullptr || (touches && cells_[from].is_open_sea && cells_[to].is_open_sea) ||
                       offing_->has_room(a, b, nautical_miles(10 * spare_for_search));
  if (!is_open && !(is_in_a_zone(a) && is_in_a_zone(b))) return std::nullopt;
  if (!is_afloat(from) || !is_afloat(to)) return std::nullopt;
  const Going going = is_open ? Going() : Going{Going::Water::Unsure, offing_->price(a, b)};
  const bool near_an_end = banks_ != nullptr && distance_from_an_end(point(from)) < banks_crossed_within;
  if (!((near_an_end || !is_open) && is_on_bank(from)) && (surely_clear || anywhere_.is_clear(a, b, spare_for_search)))
    return going;
  // A recognised route may cross what the grid takes for a bank, so she may have to leave it on one.
  const bool may_cross = (near_an_end && distance_from_an_end(point(to)) < banks_crossed_within) ||
                         (banks_ != nullptr && !is_open && !zones_.empty());
  if (!may_cross || !(surely_clear || without_banks_.is_clear(a, b, spare_for_search))) return std::nullopt;
  return Going{Going::Water::Bank, going.price + price_of_a_bank - 1};
}

const Fairway* CellGraph::leg_between(Vertex from, Vertex to) const {
  if (cells_[from].kind != Cell::Kind::Channel) return nullptr;
  for (const ChannelNetwork::Link& link : channels_->points()[from - first_channel_point].links) {
    if (link.other + first_channel_point == to && (search_.backward ? link.is_inward : link.is_outward))
      return link.leg;
  }
  return nullptr;
}

std::optional<CellGraph::Going> CellGraph::along(const Fairway& leg, Vertex from, Vertex to) {
  const auto [a, b] = as_sailed(from, to);
  const Directions* directions = waters_.directions();
  const bool is_open_passage = std::ranges::find(waters_.passages(), leg.passage) != waters_.passages().end();
  if (leg.passage != nullptr && !is_open_passage) {
    const bool is_clear = without_banks_.is_afloat(a) && waters_.is_clear_in_passage(a, b) &&
                          waters_.keeps_off_coast(a, b, spare_for_refinement) && !waters_.lanes().fault(a, b, false);
    return is_clear ? std::optional(Going{Going::Water::Channel}) : std::nullopt;
  }
  double price = leg.passage != nullptr ? std::max(leg.passage->transit * search_.pace / leg.passage->length, 1.0) : 1;
  if (leg.traffic == Fairway::Traffic::Lane && leg.passage == nullptr) price = price_of_a_lane;
  if (directions != nullptr && !leg.takes(directions->draught)) {
    if (distance_from_an_end(a) > shallow_routes_taken_within) return std::nullopt;
    // Beside a shallow route the water is no deeper, whatever the grid says.
    price *= is_in_a_zone(a) ? 1.4 : price_of_a_bank;
  }
  const auto fault = waters_.lanes().fault(a, b, false);
  const bool is_against_lanes = fault && fault->kind != LaneFault::Kind::Oblique;
  const bool is_clear =
      waters_.is_clear_in_passage(a, b) &&
      (is_open_passage || (directions != nullptr && directions->routes_are_clear) || waters_.keeps_off_coast(a, b, 0));
  if (is_clear && !is_against_lanes) return Going{Going::Water::Channel, price};
  open_zone_at(point(from));
  // A strait has room to follow its lanes. In narrows the world's coastline may leave none.
  const bool is_narrow = leg.passage != nullptr && leg.passage->kind != Passage::Kind::Strait;
  return is_clear && is_narrow ? std::optional(Going{Going::Water::Channel, 4 * price}) : std::nullopt;
}

/// From an end that lies in a passage to the channel, or to the other end.
std::optional<CellGraph::Going> CellGraph::within_a_passage(Vertex from, Vertex to) const {
  if (std::min(from, to) > goal || cells_[from].passage == nullptr || cells_[to].passage == nullptr)
    return std::nullopt;
  const auto [a, b] = as_sailed(from, to);
  const std::vector<Stretch> stretches = waters_.stretches(LegLine(from_chart(a), from_chart(b), LegGeometry::Rhumb));
  if (std::ranges::any_of(stretches, [](const Stretch& stretch) { return stretch.rules.passage == nullptr; }) ||
      !waters_.is_clear_in_passage(a, b))
    return std::nullopt;
  const Passage& passage = *cells_[from].passage;
  const Outlines shore = waters_.barriers().front().outlines.only_tiles();
  if (passage.kind != Passage::Kind::Canal && shore.comes_within(a, b, 0)) return std::nullopt;
  const double price = std::max(passage.transit * search_.pace / passage.length, 1.2);
  const auto is_wrong = [&, a = a, b = b](const Lanes& lanes) { return lanes.fault(a, b, true).has_value(); };
  if (!is_wrong(waters_.lanes()))
    return Going{Going::Water::Channel,
                 offing_ != nullptr && is_wrong(waters_.directions()->lanes) ? 8 * price : price};
  return passage.kind == Passage::Kind::Strait ? std::nullopt : std::optional(Going{Going::Water::Channel, 8 * price});
}

std::optional<CellGraph::Going> CellGraph::best_going(Vertex from, Vertex to, bool touches) {
  if (length_of(from, to) < 1e-9) return Going{Going::Water::Channel};
  if (const Fairway* leg = leg_between(from, to)) {
    if (const auto going = along(*leg, from, to)) return going;
  }
  const auto going = off_the_channels(from, to, touches);
  if (going && going->water == Going::Water::Open) return going;
  const auto in_passage = within_a_passage(from, to);
  return in_passage && (!going || in_passage->price < going->price) ? in_passage : going;
}

void CellGraph::add_arcs(Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) {
  const Cell cell = cells_[vertex];
  const Length size = chart_scale(cell.centre.y) * (2 * cell.half_size());
  const Length corridor_reach = zones_.empty() ? nautical_miles(90) : nautical_miles(20) + 2 * size;
  if (!search_.corridor.empty() &&
      !search_.corridor.comes_within(cell.centre, cell.centre, corridor_reach / chart_scale(cell.centre.y)))
    return;
  const auto try_arc = [&](Vertex other, bool touches) {
    if (tree.is_settled(other) || other == vertex || cells_[other].kind == Cell::Kind::Shut) return;
    const double length = length_of(vertex, other);
    if (other < tree.nodes.size() &&
        tree.nodes[other].cost <=
            tree.nodes[vertex].cost + (cell.kind == Cell::Kind::Channel ? price_of_a_lane : 1) * length)
      return;
    if (const auto going = best_going(vertex, other, touches)) arcs.push_back({other, length * going->price});
  };

  const bool in_channel = cell.kind == Cell::Kind::Channel;
  const double step = ChannelNetwork::step / chart_scale(cell.centre.y);
  if (in_channel) {
    for (const ChannelNetwork::Link& link : channels_->points()[vertex - first_channel_point].links) {
      if (search_.backward ? link.is_inward : link.is_outward)
        try_arc(first_channel_point + static_cast<Vertex>(link.other), false);
    }
  }
  if (offing_ != nullptr && !is_in_a_zone(cell.centre) && offing_->sea_room(cell.centre) < Length()) return;
  const ChartBox around = in_channel ? ChartBox::around(cell.centre, cell.centre, 0.6 * step)
                                     : cell.box(vertex == start ? terminal_reach : 1.001);
  for (const Vertex other : leaves_in(around)) try_arc(other, vertex != start);
  for (const std::size_t i :
       channels_->near(vertex == start ? ChartBox::around(cell.centre, cell.centre, step / 2) : around))
    try_arc(first_channel_point + static_cast<Vertex>(i), false);
  if (((in_channel || vertex == start) && miles_between(cell.centre, point(goal)) < 1.1 * ChannelNetwork::step) ||
      std::ranges::find(near_goal_, vertex) != near_goal_.end())
    try_arc(goal, false);
  if (cell.level > open_sea_level || cell.kind != Cell::Kind::Featureless) return;
  for (const ChartPoint stride : {ChartPoint{2, 1}, {1, 2}, {4, 1}, {1, 4}, {3, 2}, {2, 3}}) {
    for (const ChartPoint turned : {stride, stride * -1, {-stride.x, stride.y}, {stride.x, -stride.y}}) {
      const ChartPoint there = cell.centre + turned * (2 * cell.half_size()) + ChartPoint{1e-9, 1e-9};
      if (const auto other = open_sea_at(there)) try_arc(*other, false);
    }
  }
}

/// Cells allow few headings. Where the way is priced, and so cannot simply be pulled taut, this finds the cheapest
/// chain of longer lines between its points.
void CellGraph::straighten(std::vector<Vertex>& path, std::vector<Going>& goings) {
  const double price_of_a_turn = nautical_miles(0.15) / equatorial_radius;
  const auto is_priced = [](const Going& going) { return going.water >= Going::Water::Unsure; };
  struct Best {
    double cost = 0;
    std::size_t from = 0;
    Going going;
  };
  std::vector<Best> best(path.size());
  for (std::size_t to = 1; to < path.size(); ++to) {
    const auto reached = [&](std::size_t from, const Going& going) {
      return Best{
          best[from].cost + going.price * length_of(path[from], path[to]) + (is_priced(going) ? price_of_a_turn : 0),
          from, going};
    };
    best[to] = reached(to - 1, goings[to - 1]);
    for (std::size_t span = 2; span <= std::min<std::size_t>(to, 100); span += (span + 2) / 3) {
      const std::size_t from = to - span;
      if (std::none_of(&goings[from], &goings[to - 1] + 1, is_priced)) continue;
      const auto [a, b] = as_sailed(path[from], path[to]);
      if (reached(from, {Going::Water::Open, offing_->price(a, b)}).cost >= best[to].cost) continue;
      const auto going = off_the_channels(path[from], path[to], false);
      if (going && reached(from, *going).cost < best[to].cost) best[to] = reached(from, *going);
    }
  }
  std::vector<Vertex> kept{path.back()};
  goings.clear();
  for (std::size_t at = path.size() - 1; at > 0; at = best[at].from) {
    kept.push_back(path[best[at].from]);
    goings.push_back(best[at].going);
  }
  path.assign(kept.rbegin(), kept.rend());
  std::ranges::reverse(goings);
}

std::vector<Way::Step> CellGraph::steps_of(std::vector<Vertex> path) {
  std::vector<Going> goings;
  for (std::size_t i = 0; i + 1 < path.size(); ++i)
    goings.push_back(best_going(path[i], path[i + 1], false).value_or(Going{Going::Water::Unsure}));
  if (offing_ != nullptr) straighten(path, goings);
  // In the open sea a route binds nobody. A short gap between two parts that do bind is not worth leaving it for.
  constexpr std::size_t longest_gap = 8;
  std::vector<bool> is_free(goings.size());
  for (std::size_t i = 0; i < goings.size(); ++i) {
    const auto other =
        goings[i].water == Going::Water::Channel ? off_the_channels(path[i], path[i + 1], false) : std::nullopt;
    is_free[i] = other && other->water == Going::Water::Open;
  }
  for (std::size_t first = 0, end = 0; first < goings.size(); first = end + 1) {
    for (end = first; end < goings.size() && is_free[end];) ++end;
    const auto binds = [&](std::size_t i) { return i < goings.size() && goings[i].water == Going::Water::Channel; };
    if (end - first <= longest_gap && binds(first - 1) && binds(end)) continue;
    for (std::size_t i = first; i < end; ++i) goings[i].water = Going::Water::Open;
  }
  if (search_.backward) {
    std::ranges::reverse(path);
    std::ranges::reverse(goings);
  }
  std::vector<Way::Step> steps;
  for (std::size_t i = 0; i + 1 < path.size(); ++i) {
    if (length_of(path[i], path[i + 1]) < 1e-9) continue;
    const Going::Water water = goings[i].water;
    steps.push_back({steps.empty() ? search_.from : from_chart(point(path[i])), water == Going::Water::Channel,
                     water == Going::Water::Bank, water >= Going::Water::Unsure});
  }
  steps.push_back({search_.to});
  return steps;
}

bool CellGraph::needs_splitting(const Cell& cell, Length detail) const {
  const Length size = chart_scale(cell.centre.y) * (2 * cell.half_size());
  const Length from_an_end = distance_from_an_end(cell.centre);
  // A coarse cell might have no clear line to the mouth of a channel, and the canal would count as shut.
  const auto is_at_a_mouth = [&](const Passage* passage) {
    const ChartBox box = cell.box(2);
    return passage->kind != Passage::Kind::Strait &&
           (box.meets(ChartBox::around(passage->line.front(), passage->line.front(), 0)) ||
            box.meets(ChartBox::around(passage->line.back(), passage->line.back(), 0)));
  };
  if (search_.coarse && from_an_end > always_fine_within && std::ranges::none_of(waters_.passages(), is_at_a_mouth))
    detail = coarse_cell;
  return cell.level < finest_level && (size > detail || (cell.level < harbour_level && from_an_end < 6 * size));
}

void CellGraph::look_at(Vertex vertex) {
  Cell cell = cells_[vertex];
  if (cell.kind != Cell::Kind::Unseen) return;
  const Length size = chart_scale(cell.centre.y) * (2 * cell.half_size());
  bool splits = cell.level < coarsest_level;
  if (!splits) {
    const auto [least, most] = offing_ != nullptr ? offing_->sea_room_in(cell.box()) : std::pair(size, size);
    cell.is_open_sea = offing_ == nullptr || least > nautical_miles(1);
    const bool in_a_zone = is_in_a_zone(cell.centre, 0.75 * size);
    if (cell.is_open_sea || in_a_zone) {
      const auto detail = anywhere_.detail_in(cell.box());
      // Off the open sea the price changes within a few miles.
      const Length for_the_price = std::clamp(distance_from_an_end(cell.centre) / 5, nautical_miles(3), coarse_cell);
      splits = (detail && needs_splitting(cell, in_a_zone ? *detail : std::max(*detail, coarse_cell))) ||
               (!cell.is_open_sea && size > for_the_price);
      cell.kind = detail ? Cell::Kind::Coastal : Cell::Kind::Featureless;
    } else {
      splits = most > Length() && size > cell_at_the_edge_of_open_sea;
      cell.kind = offing_->sea_room(cell.centre) > Length() ? Cell::Kind::Coastal : Cell::Kind::Shut;
    }
  }
  if (splits) {
    cell.kind = Cell::Kind::Split;
    cell.first_child = static_cast<Vertex>(cells_.size());
    for (const ChartPoint corner : {ChartPoint{-1, -1}, {1, -1}, {-1, 1}, {1, 1}})
      cells_.push_back({cell.centre + corner * (cell.half_size() / 2), cell.level + 1});
  }
  cells_[vertex] = cell;
}

std::optional<Vertex> CellGraph::open_sea_at(ChartPoint place) {
  place = copy_near(place, {});
  for (Vertex vertex = root; cells_[vertex].level <= open_sea_level;) {
    look_at(vertex);
    const Cell& cell = cells_[vertex];
    if (cell.kind != Cell::Kind::Split)
      return cell.kind == Cell::Kind::Featureless ? std::optional(vertex) : std::nullopt;
    vertex = cell.first_child + (place.x > cell.centre.x ? 1 : 0) + (place.y > cell.centre.y ? 2 : 0);
  }
  return std::nullopt;
}

void CellGraph::collect(Vertex vertex, const ChartBox& box, std::vector<Vertex>& leaves) {
  if (!cells_[vertex].box().meets(box)) return;
  look_at(vertex);
  if (cells_[vertex].kind != Cell::Kind::Split) return leaves.push_back(vertex);
  for (Vertex child = 0; child < 4; ++child) collect(cells_[vertex].first_child + child, box, leaves);
}

std::vector<Vertex> CellGraph::leaves_in(const ChartBox& box) {
  std::vector<Vertex> leaves;
  for (const double lap : {0.0, -2 * pi, 2 * pi})
    collect(root, {box.low + ChartPoint{lap, 0}, box.high + ChartPoint{lap, 0}}, leaves);
  return leaves;
}

}  // namespace keelway
