#include "planner/search/cell_graph.hpp"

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
constexpr Length channel_step = nautical_miles(4);
constexpr Length coarse_cell = nautical_miles(11);
constexpr Length always_fine_within = nautical_miles(60);
constexpr Length banks_crossed_within = nautical_miles(150);
constexpr double price_of_a_bank = 4;

ChartPoint copy_near(ChartPoint point, ChartPoint near) {
  return {near.x + std::remainder(point.x - near.x, 2 * pi), point.y};
}

}  // namespace

CellGraph::CellGraph(const CellSearch& search)
    : search_(search),
      waters_(search.waters),
      without_banks_(waters_.with_only([](const Barrier& barrier) { return barrier.kind != Barrier::Kind::Bank; })) {
  for (const Barrier& barrier : waters_.barriers()) banks_ = barrier.kind == Barrier::Kind::Bank ? &barrier : banks_;
  for (const bool first : {true, false}) {
    const ChartPoint end = to_chart(first == search.backward ? search.to : search.from);
    cells_.push_back({end, harbour_level, Cell::Kind::Coastal, 0, waters_.rules_at(end).passage});
  }
  cells_.emplace_back();
  lay_channels();
  near_goal_ = leaves_in(cells_[goal].box(terminal_reach));
}

void CellGraph::lay_channels() {
  std::vector<ChartBox> boxes;
  for (const Passage* passage : waters_.passages()) {
    const auto add = [&](ChartPoint place) {
      cells_.push_back({place, harbour_level, Cell::Kind::Channel, 0, passage});
      boxes.push_back(ChartBox::around(place, place, 0.6 * (channel_step / chart_scale(place.y))));
    };
    add(passage->line.front());
    for (std::size_t i = 1; i < passage->line.size(); ++i) {
      const ChartPoint from = passage->line[i - 1];
      const ChartPoint to = passage->line[i];
      const int pieces = 1 + static_cast<int>(chart_scale(from.y) * norm(to - from) / channel_step);
      for (int piece = 1; piece <= pieces; ++piece) add(mix(from, to, 1.0 * piece / pieces));
    }
  }
  channel_points_ = BoxIndex(boxes);
}

Length CellGraph::distance_from_an_end(ChartPoint place) const {
  const auto from = [&](Vertex end) {
    return chart_scale(point(end).y) * norm(copy_near(place, point(end)) - point(end));
  };
  return std::min(from(start), from(goal));
}

/// Cells are reached only along clear lines, so only the ends and the channels can be ashore.
bool CellGraph::is_afloat(Vertex vertex) {
  Cell& cell = cells_[vertex];
  if (cell.passage != nullptr && !cell.afloat) cell.afloat = without_banks_.is_afloat(cell.centre);
  return cell.afloat.value_or(true);
}

bool CellGraph::is_on_bank(Vertex vertex) {
  return banks_ != nullptr && banks_->outlines.contains(point(vertex)) && !banks_->overruled.contains(point(vertex));
}

std::pair<ChartPoint, ChartPoint> CellGraph::as_sailed(Vertex from, Vertex to) const {
  const ChartPoint there = copy_near(point(to), point(from));
  return search_.backward ? std::pair(there, point(from)) : std::pair(point(from), there);
}

std::optional<double> CellGraph::price_in_open_water(Vertex from, Vertex to, bool touches) {
  if (!is_afloat(from) || !is_afloat(to)) return std::nullopt;
  const auto [a, b] = as_sailed(from, to);
  const bool surely_clear =
      touches && cells_[from].kind == Cell::Kind::Featureless && cells_[to].kind == Cell::Kind::Featureless;
  const bool near_an_end = banks_ != nullptr && distance_from_an_end(point(from)) < banks_crossed_within;
  if (!(near_an_end && is_on_bank(from)) && (surely_clear || waters_.is_clear(a, b, spare_for_search))) return 1;
  if (!near_an_end || distance_from_an_end(point(to)) >= banks_crossed_within) return std::nullopt;
  return surely_clear || without_banks_.is_clear(a, b, spare_for_search) ? std::optional(price_of_a_bank)
                                                                         : std::nullopt;
}

bool CellGraph::are_in_one_channel(Vertex from, Vertex to) const {
  const Cell& a = cells_[from];
  const Cell& b = cells_[to];
  if (a.passage == nullptr || b.passage == nullptr) return false;
  if (a.passage != b.passage) return norm(a.centre - b.centre) < 1e-9;  // one passage leads into the next
  if (std::min(from, to) > goal) return std::max(from, to) - std::min(from, to) == 1;
  const std::vector<Stretch> stretches =
      waters_.stretches(LegLine(from_chart(a.centre), from_chart(b.centre), LegGeometry::Rhumb));
  return std::ranges::all_of(stretches, [](const Stretch& stretch) { return stretch.rules.passage != nullptr; });
}

std::optional<double> CellGraph::price_in_channel(Vertex from, Vertex to) const {
  const auto [a, b] = as_sailed(from, to);
  if (!are_in_one_channel(from, to) || !waters_.is_clear_in_passage(a, b)) return std::nullopt;
  const Passage& passage = *cells_[from].passage;
  const double price = std::max(passage.transit * search_.pace / passage.length, 1.08);
  if (norm(b - a) < 1e-9 || !waters_.lanes().fault(a, b, true)) return price;
  // A strait has room to follow its lanes. In narrows the world's coastline may leave none.
  return passage.kind == Passage::Kind::Strait ? std::nullopt : std::optional(4 * price);
}

void CellGraph::add_arcs(Vertex vertex, const SearchTree& tree, std::vector<Arc>& arcs) {
  const Cell cell = cells_[vertex];
  constexpr Length corridor_reach = nautical_miles(90);
  if (!search_.corridor.empty() &&
      !search_.corridor.comes_within(cell.centre, cell.centre, corridor_reach / chart_scale(cell.centre.y)))
    return;
  const auto try_arc = [&](Vertex other, bool touches) {
    if (tree.is_settled(other)) return;
    const ChartPoint there = copy_near(point(other), cell.centre);
    const double length = norm(there - cell.centre) / std::cosh((there.y + cell.centre.y) / 2);
    if (other < tree.nodes.size() && tree.nodes[other].cost <= tree.nodes[vertex].cost + length) return;
    auto price = price_in_open_water(vertex, other, touches);
    if (price != 1) {
      if (const auto by_channel = price_in_channel(vertex, other)) price = by_channel;
    }
    if (price) arcs.push_back({other, length * *price});
  };

  const bool in_channel = cell.kind == Cell::Kind::Channel;
  const ChartBox around =
      in_channel ? ChartBox::around(cell.centre, cell.centre, 0.6 * (channel_step / chart_scale(cell.centre.y)))
                 : cell.box(vertex == start ? terminal_reach : 1.001);
  for (const Vertex other : leaves_in(around)) try_arc(other, vertex != start);
  for (const std::size_t i : channel_points_.meeting(around))
    try_arc(first_channel_point + static_cast<Vertex>(i), false);
  if ((cell.passage != nullptr && around.meets(cells_[goal].box(terminal_reach))) ||
      std::ranges::find(near_goal_, vertex) != near_goal_.end())
    try_arc(goal, false);
  if (cell.level > open_sea_level || cell.kind != Cell::Kind::Featureless) return;
  for (const ChartPoint step : {ChartPoint{2, 1}, {1, 2}, {4, 1}, {1, 4}, {3, 2}, {2, 3}}) {
    for (const ChartPoint turned : {step, step * -1, {-step.x, step.y}, {step.x, -step.y}}) {
      const ChartPoint there = cell.centre + turned * (2 * cell.half_size()) + ChartPoint{1e-9, 1e-9};
      if (const auto other = open_sea_at(there)) try_arc(*other, false);
    }
  }
}

std::vector<Way::Step> CellGraph::steps_of(std::vector<Vertex> path) {
  std::vector<Way::Step> steps;
  if (search_.backward) std::ranges::reverse(path);
  for (std::size_t i = 0; i + 1 < path.size(); ++i) {
    if (norm(point(path[i]) - point(path[i + 1])) < 1e-9) continue;
    const Vertex from = path[search_.backward ? i + 1 : i];
    const Vertex to = path[search_.backward ? i : i + 1];
    const bool is_open = price_in_open_water(from, to, false) == 1;
    const bool in_channel = !is_open && price_in_channel(from, to);
    steps.push_back({steps.empty() ? search_.from : from_chart(point(path[i])), in_channel, !is_open && !in_channel});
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
  const auto detail = cell.level >= coarsest_level ? waters_.detail_in(cell.box()) : std::nullopt;
  if (cell.level < coarsest_level || (detail && needs_splitting(cell, *detail))) {
    cell.kind = Cell::Kind::Split;
    cell.first_child = static_cast<Vertex>(cells_.size());
    for (const ChartPoint corner : {ChartPoint{-1, -1}, {1, -1}, {-1, 1}, {1, 1}})
      cells_.push_back({cell.centre + corner * (cell.half_size() / 2), cell.level + 1});
  } else {
    cell.kind = detail ? Cell::Kind::Coastal : Cell::Kind::Featureless;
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
