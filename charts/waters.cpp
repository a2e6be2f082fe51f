#include "charts/waters.hpp"

#include <tuple>

#include "charts/geometry/shapes.hpp"
#include "charts/rules/directions.hpp"
#include "charts/world/dangers.hpp"
#include "core/numerics/roots.hpp"

namespace keelway {
namespace {

/// Lines are tested in pieces of at most this many chart units, so that each piece's box holds little coast.
constexpr double longest_piece = 0.03;
/// A finely drawn shore has too many edges in a piece longer than this.
constexpr double longest_piece_by_the_shore = 0.002;
/// What `spare` is a share of at the edge of the open sea.
constexpr Length sea_room_spare_base = nautical_miles(10);
/// What `spare` is a share of where a closed area has no margin to widen.
constexpr Length least_spare_base = nautical_miles(1);
constexpr Length sliver = metres(100);
/// The world's coast and banks show nothing smaller than this.
constexpr Length coarse_detail = nautical_miles(1.4);

double in_chart_units(Length length, ChartPoint a, ChartPoint b) {
  return length / chart_scale(std::max(std::abs(a.y), std::abs(b.y)));
}

bool outlines_cover(const Barrier& barrier, ChartPoint point) {
  return barrier.outlines.contains(point) && !barrier.overruled.contains(point);
}

bool is_coarse(const Barrier& barrier) {
  return barrier.kind == Barrier::Kind::Coast || barrier.kind == Barrier::Kind::Bank;
}

bool binds_only_the_planner(const Barrier& barrier) {
  using enum Barrier::Kind;
  return barrier.kind == Bank || barrier.kind == Avoided || barrier.kind == Unsure;
}

/// Leaving better data, a line may find itself inside a barrier without having crossed any edge of it.
bool enters_at_a_seam(const Barrier& barrier, ChartPoint from, ChartPoint to) {
  std::vector<double> shares;
  barrier.overruled.add_crossings(from, to, shares);
  const double step = 3e-7 / std::max(norm(to - from), 1e-12);
  return std::ranges::any_of(shares, [&](double share) {
    return outlines_cover(barrier, mix(from, to, share + step)) || outlines_cover(barrier, mix(from, to, share - step));
  });
}

std::string distance_inland(const Outlines& land, Position place) {
  // The edges between the pieces that the land is cut into are no coast.
  const ChartPoint point = to_chart(place);
  double least = in_chart_units(nautical_miles(60), point, point);
  std::optional<ChartPoint> shore;
  const auto keep_if_shore = [&](ChartPoint a, ChartPoint b) {
    const ChartPoint nearest = nearest_on_segment(point, a, b);
    if (norm(nearest - point) < least && !land.contains(point + (nearest - point) * 1.001)) {
      least = norm(nearest - point);
      shore = nearest;
    }
    return false;
  };
  if (land.any_edge(ChartBox::around(point, point, least), keep_if_shore) || !shore) return "is more than 60 nm inland";
  return fmt::format("is {:.1f} nm inland", in_nautical_miles(distance(place, from_chart(*shore))));
}

ChartBox box_round(std::span<const ChartPoint> line) {
  const auto [west, east] = std::ranges::minmax(line, {}, &ChartPoint::x);
  const auto [south, north] = std::ranges::minmax(line, {}, &ChartPoint::y);
  return {{west.x, south.y}, {east.x, north.y}};
}

bool has_an_edge_in(const Outlines& outlines, const ChartBox& box) {
  return outlines.any_edge(box, [](ChartPoint, ChartPoint) { return true; });
}

Length margin_of(const Barrier& barrier, double spare) {
  return barrier.margin > Length() || barrier.kind == Barrier::Kind::Coast
             ? (1 + spare) * std::max(barrier.margin, spare > 0 ? metres(20) : Length())
             : spare * least_spare_base;
}

/// Whether `test` holds for all of the short pieces of a line.
template <typename Test>
bool all_pieces(ChartPoint from, ChartPoint to, Test test) {
  const int pieces = 1 + static_cast<int>(norm(to - from) / longest_piece);
  for (int piece = 0; piece < pieces; ++piece) {
    if (!test(mix(from, to, static_cast<double>(piece) / pieces), mix(from, to, (piece + 1.0) / pieces))) return false;
  }
  return true;
}

}  // namespace

Waters::Waters(Outlines land, Length clearance, const std::vector<NamedArea>& closed_areas)
    : barriers_{{Barrier::Kind::Coast, "land", std::move(land), clearance}} {
  for (const NamedArea& area : closed_areas)
    add({Barrier::Kind::Closed, fmt::format("the closed area '{}'", area.name), area.outlines});
}

void Waters::add(Barrier barrier) {
  if (!barrier.outlines.empty()) barriers_.push_back(std::move(barrier));
}

void Waters::keep_to_known_water(std::span<const Position> places) {
  if (!directions_ || std::exchange(keeps_to_known_water_, true)) return;
  std::vector<Outlines> dangers;
  for (const ListedDanger& danger : listed_dangers()) {
    if (std::ranges::none_of(places, [&](Position place) { return danger.outlines.contains(to_chart(place)); }))
      dangers.push_back(danger.outlines);
  }
  add({Barrier::Kind::Avoided, "a reef, a bank or an area to be avoided", merged(dangers)});
  barriers_.push_back({Barrier::Kind::Unsure, "water that is not known to be good"});
}

void Waters::overrule(Barrier::Kind kind, const Outlines& area) {
  for (Barrier& barrier : barriers_) {
    if (barrier.kind == kind && !area.empty())
      barrier.overruled = barrier.overruled.empty() ? area : merged(std::array{barrier.overruled, area});
  }
}

void Waters::open(const Passage& passage) {
  if (passage.line.empty()) return;
  passages_.push_back(&passage);
  if (directions_ && directions_->routes_are_clear) return;
  for (const ChartPoint end : {passage.line.front(), passage.line.back()}) {
    if (barriers_.front().outlines.comes_within(end, end, in_chart_units(1.1 * clearance(), end, end)))
      approaches_.push_back(end);
  }
}

void Waters::close(const Passage& passage, const std::string& reason) {
  add({Barrier::Kind::Closed, fmt::format("{}, which {}", passage.name, reason), passage.gate});
}

std::optional<Length> Waters::allow_approach_to(Position place) {
  const ChartPoint point = to_chart(place);
  const auto is_near = [&](const Barrier& barrier) {
    return barrier.outlines.comes_within(point, point, in_chart_units(1.1 * barrier.margin, point, point));
  };
  if (std::ranges::any_of(barriers_, is_near)) approaches_.push_back(point);
  const Barrier& coast = barriers_.front();
  const auto shore = coast.outlines.nearest_edge(point, in_chart_units(coast.margin, point, point));
  if (!shore || coast.overruled.contains(*shore) || rules_at(point).passage != nullptr) return std::nullopt;
  return distance(place, from_chart(*shore));
}

Waters Waters::with_only(const std::function<bool(const Barrier&)>& keeps) const {
  Waters fewer = *this;
  std::erase_if(fewer.barriers_,
                [&](const Barrier& barrier) { return barrier.kind != Barrier::Kind::Coast && !keeps(barrier); });
  return fewer;
}

std::optional<std::string> Waters::fault_of(Position place) const {
  using enum Barrier::Kind;
  const ChartPoint point = to_chart(place);
  for (const Barrier& barrier : barriers_) {
    if (binds_only_the_planner(barrier) || (barrier.kind == Coast && rules_at(point).passage != nullptr)) continue;
    if (covers(barrier, point))
      return barrier.kind == Coast ? distance_inland(barrier.outlines, place) : "is inside " + barrier.what;
    if (barrier.kind == Charted && meets(barrier, point, point, 0))
      return fmt::format("is within {:.2g} nm of {}", in_nautical_miles(barrier.least_margin), barrier.what);
  }
  return std::nullopt;
}

bool Waters::covers(const Barrier& barrier, ChartPoint point) const {
  if (barrier.kind != Barrier::Kind::Unsure) return outlines_cover(barrier, point);
  return directions_->offing->sea_room(point) < Length() && !barrier.overruled.contains(point);
}

bool Waters::is_afloat(ChartPoint point) const {
  // The last are the quickest to test.
  return std::none_of(barriers_.rbegin(), barriers_.rend(),
                      [&](const Barrier& barrier) { return covers(barrier, point); });
}

std::optional<Length> Waters::detail_in(const ChartBox& box) const {
  const ChartPoint centre = mix(box.low, box.high, 0.5);
  std::optional<Length> finest = lanes_->detail_in(box);
  const bool is_open_sea = directions_ && directions_->offing->sea_room_in(box).first > 0.1 * sea_room_spare_base;
  const bool is_off_shore = is_open_sea && directions_->offing->distance() > 1.1 * clearance() + nautical_miles(4);
  if (keeps_to_known_water_ && !is_open_sea && !finest) finest = directions_->lanes.detail_in(box);
  // Known first, this spares reading the fine shore.
  const auto is_unsure = [](const Barrier& barrier) { return barrier.kind == Barrier::Kind::Unsure; };
  if (!is_open_sea && std::ranges::any_of(barriers_, is_unsure))
    finest = std::min(finest.value_or(coarse_detail), coarse_detail);
  for (const Barrier& barrier : barriers_) {
    if ((barrier.kind == Barrier::Kind::Coast && is_off_shore) ||
        (barrier.kind == Barrier::Kind::Bank && is_open_sea && directions_->open_sea_is_deep))
      continue;
    const Length detail =
        barrier.kind == Barrier::Kind::Charted ? std::clamp(barrier.margin, metres(15), coarse_detail) : coarse_detail;
    if ((finest && *finest <= detail) || is_unsure(barrier)) continue;
    const Length margin =
        1.1 * barrier.margin + (barrier.kind == Barrier::Kind::Charted ? metres(10) : 0.1 * least_spare_base);
    const double reach = in_chart_units(margin, box.low, box.high);
    const double radius = norm(box.high - centre) + reach;
    const auto is_near = [&](ChartPoint a, ChartPoint b) {
      return norm(nearest_on_segment(centre, a, b) - centre) <= radius;
    };
    const ChartBox wider = ChartBox::around(box.low, box.high, reach);
    const bool at_seam = barrier.overruled.any_edge(wider, is_near);
    if (at_seam || (barrier.outlines.any_edge(wider, is_near) && !barrier.overruled.contains(centre))) finest = detail;
  }
  return finest;
}

bool Waters::meets(const Barrier& barrier, ChartPoint from, ChartPoint to, double spare) const {
  if (barrier.kind == Barrier::Kind::Unsure)
    return !directions_->offing->has_room(from, to, spare * sea_room_spare_base, &barrier.overruled);
  if (directions_ && barrier.kind == Barrier::Kind::Coast &&
      directions_->offing->is_far_from_shore(from, to, margin_of(barrier, spare)))
    return false;
  if (!barrier.outlines.is_tiled() || norm(to - from) < longest_piece_by_the_shore)
    return meets_an_edge(barrier, from, to, spare);
  const ChartPoint middle = mix(from, to, 0.5);
  return meets(barrier, from, middle, spare) || meets(barrier, middle, to, spare);
}

bool Waters::meets_an_edge(const Barrier& barrier, ChartPoint from, ChartPoint to, double spare) const {
  const Length margin = margin_of(barrier, spare);
  const double reach = in_chart_units(margin, from, to);
  const ChartPoint along = to - from;
  const double band = reach * norm(along);
  const auto is_too_near = [&](ChartPoint a, ChartPoint b) {
    // In a harbour, the box round a slanting line holds thousands of edges that lie well to one side of it.
    const double side_a = cross(along, a - from);
    const double side_b = cross(along, b - from);
    if (std::min(side_a, side_b) > band || std::max(side_a, side_b) < -band) return false;
    const double gap = segment_gap(from, to, a, b);
    if (gap > reach) return false;
    const ChartPoint nearest = nearest_on_edge(a, b, from, to);
    if (gap > in_chart_units(margin, nearest, nearest) || barrier.overruled.contains(nearest)) return false;
    if (gap <= (1 + spare) * in_chart_units(barrier.least_margin, nearest, nearest)) return true;
    return std::ranges::all_of(approaches_, [&](ChartPoint place) {
      place.x = a.x + std::remainder(place.x - a.x, 2 * pi);
      return gap <= 0.5 * (1 + spare) * norm(place - nearest_on_segment(place, a, b));
    });
  };

  return barrier.outlines.any_edge(ChartBox::around(from, to, reach), is_too_near) ||
         (!barrier.overruled.empty() && enters_at_a_seam(barrier, from, to));
}

bool Waters::is_clear(ChartPoint from, ChartPoint to, double spare) const {
  const Offing* offing = directions_ ? directions_->offing.get() : nullptr;
  const bool is_open_sea = offing != nullptr && offing->has_room(from, to, spare * sea_room_spare_base);
  const auto is_ruled_out = [&](const Barrier& barrier) {
    using enum Barrier::Kind;
    return is_open_sea && (barrier.kind == Unsure || (barrier.kind == Bank && directions_->open_sea_is_deep) ||
                           (barrier.kind == Coast && offing->distance() > 1.1 * clearance() + nautical_miles(4)));
  };
  // The last are the quickest to test.
  const auto is_in_the_way = [&](const Barrier& barrier) {
    return !is_ruled_out(barrier) &&
           !all_pieces(from, to, [&](ChartPoint a, ChartPoint b) { return !meets(barrier, a, b, spare); });
  };
  if (std::any_of(barriers_.rbegin(), barriers_.rend(), is_in_the_way)) return false;
  return all_pieces(from, to, [&](ChartPoint a, ChartPoint b) {
    return !lanes_->fault(a, b, spare > 0) &&
           !(keeps_to_known_water_ && !is_open_sea && directions_->lanes.fault(a, b, spare > 0));
  });
}

bool Waters::is_clear(const LegLine& leg, double spare) const {
  const std::vector<ChartPoint> line = leg.on_chart();
  return std::ranges::adjacent_find(line, [&](ChartPoint a, ChartPoint b) { return !is_clear(a, b, spare); }) ==
         line.end();
}

bool Waters::keeps_off_coast(ChartPoint from, ChartPoint to, double spare) const {
  return !meets(barriers_.front(), from, to, spare);
}

bool Waters::is_clear_in_passage(ChartPoint from, ChartPoint to) const {
  return std::ranges::none_of(barriers_, [&](const Barrier& barrier) {
    return !is_coarse(barrier) && barrier.kind != Barrier::Kind::Unsure &&
           (covers(barrier, from) || meets(barrier, from, to, 0.01));
  });
}

std::optional<Obstruction> Waters::first_obstruction(ChartPoint from, ChartPoint to, const Passage* passage,
                                                     bool starts) const {
  std::optional<Obstruction> first;
  double least = 2;
  for (const Barrier& barrier : barriers_) {
    if (binds_only_the_planner(barrier) || (barrier.kind == Barrier::Kind::Coast && passage != nullptr)) continue;
    if (starts && covers(barrier, from)) return Obstruction{from_chart(from), barrier.what};
    if (!meets(barrier, from, to, 0)) continue;
    const double share =
        last_that_holds([&](double s) { return !meets(barrier, from, mix(from, to, s), 0); }, 0, 1, 1e-6);
    if (share >= least) continue;
    least = share;
    first = Obstruction{from_chart(mix(from, to, share)), barrier.what};
  }
  const auto fault =
      passage == nullptr || passage->kind == Passage::Kind::Strait ? lanes_->fault(from, to, false) : std::nullopt;
  if (first || !fault || fault->kind == LaneFault::Kind::Oblique) return first;
  return Obstruction{from_chart(fault->point),
                     fault->lane->direction ? "a traffic lane the wrong way" : "a separation zone"};
}

std::optional<Obstruction> Waters::first_obstruction(const LegLine& leg) const {
  const auto search = [&](const Waters& waters) {
    std::optional<Obstruction> found;
    for (const Stretch& stretch : stretches(leg)) {
      const std::vector<ChartPoint> line = leg.part(stretch.from, stretch.to).on_chart();
      bool starts = true;
      for (std::size_t i = 1; i < line.size() && !found; ++i) {
        all_pieces(line[i - 1], line[i], [&](ChartPoint a, ChartPoint b) {
          return !(found = waters.first_obstruction(a, b, stretch.rules.passage, std::exchange(starts, false)));
        });
      }
    }
    return found;
  };
  std::optional<Obstruction> found = search(*this);
  if (!found) return found;
  // Running onto something matters more than passing too near it.
  Waters bare = *this;
  for (Barrier& barrier : bare.barriers_) barrier.margin = barrier.least_margin = {};
  if (auto struck = search(bare)) return struck;
  found->what = found->what == "land" ? fmt::format("the {:g} nm clearance off land", in_nautical_miles(clearance()))
                                      : "the margin round " + found->what;
  return found;
}

std::vector<Stretch> Waters::banks_on(const LegLine& leg) const {
  std::vector<Stretch> found;
  const auto bank = std::ranges::find(barriers_, Barrier::Kind::Bank, &Barrier::kind);
  if (bank == barriers_.end()) return found;
  const auto cut = [&](ChartPoint a, ChartPoint b, std::vector<double>& shares) {
    bank->outlines.add_crossings(a, b, shares);
    bank->overruled.add_crossings(a, b, shares);
  };
  for_each_piece(leg.on_chart(), cut, [&](double from, double to, ChartPoint middle) {
    if (!covers(*bank, middle) || rules_at(middle).passage != nullptr) return;
    // A recognised route has a depth of its own, which is better than the grid's.
    const auto is_on_a_route = [&](double share) {
      const TrackPoint point = leg.at(share);
      return directions_->routes.followed_at(to_chart(point.position), point.course) != nullptr;
    };
    if (directions_ && is_on_a_route(mix(from, to, 0.1)) && is_on_a_route(mix(from, to, 0.9))) return;
    if (found.empty() || found.back().to < from - 1e-9) found.push_back({from});
    found.back().to = to;
  });
  return found;
}

LocalRules Waters::rules_at(ChartPoint point) const {
  LocalRules rules;
  const auto limit = [&](Speed speed, const std::string& name) {
    if (speed < rules.speed_limit.value_or(2 * speed))
      std::tie(rules.speed_limit, rules.limited_by) = std::pair(speed, &name);
  };
  for (const Passage* passage : passages_) {
    if (rules.passage != nullptr || !passage->corridor.contains(point)) continue;
    rules.passage = passage;
    if (passage->speed) limit(*passage->speed, passage->name);
  }
  for (const SpeedArea& area : speed_areas_) {
    if (area.outlines.contains(point)) limit(area.limit, area.name);
  }
  return rules;
}

bool Waters::may_limit_speed_in(const ChartBox& box) const {
  return std::ranges::any_of(passages_, [&](const Passage* one) { return has_an_edge_in(one->corridor, box); }) ||
         std::ranges::any_of(speed_areas_, [&](const SpeedArea& area) { return has_an_edge_in(area.outlines, box); }) ||
         rules_at(box.low).speed_limit;
}

std::vector<Stretch> Waters::stretches(const LegLine& leg) const {
  if (passages_.empty() && speed_areas_.empty()) return {{}};
  const std::vector<ChartPoint> line = leg.on_chart();
  const ChartBox box = box_round(line);
  if (std::ranges::none_of(passages_, [&](const Passage* passage) { return has_an_edge_in(passage->corridor, box); }) &&
      std::ranges::none_of(speed_areas_, [&](const SpeedArea& area) { return has_an_edge_in(area.outlines, box); }))
    return {{.rules = rules_at(line.front())}};
  const auto cut = [&](ChartPoint a, ChartPoint b, std::vector<double>& shares) {
    for (const Passage* passage : passages_) passage->corridor.add_crossings(a, b, shares);
    for (const SpeedArea& area : speed_areas_) area.outlines.add_crossings(a, b, shares);
  };
  std::vector<Stretch> all;
  for_each_piece(line, cut, [&](double from, double to, ChartPoint middle) {
    const LocalRules rules = rules_at(middle);
    if (all.empty() || all.back().rules != rules) all.push_back({from, to, rules});
    all.back().to = to;
  });
  std::vector<Stretch> kept;
  for (const Stretch& stretch : all) {
    const bool is_sliver =
        leg.length() * (stretch.to - stretch.from) < sliver && (!kept.empty() || &stretch != &all.back());
    if (!is_sliver && (kept.empty() || kept.back().rules != stretch.rules))
      kept.push_back({kept.empty() ? 0 : kept.back().to, 0, stretch.rules});
    if (!kept.empty()) kept.back().to = stretch.to;
  }
  if (kept.empty()) return {{}};
  kept.back().to = 1;
  return kept;
}

std::vector<const Passage*> passages_on(const LegLine& leg) {
  const std::vector<ChartPoint> line = leg.on_chart();
  std::vector<const Passage*> found;
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (const Passage& passage : named_passages()) {
      if (passage.gate.comes_within(line[i - 1], line[i], 0) && (found.empty() || found.back() != &passage))
        found.push_back(&passage);
    }
  }
  return found;
}

}  // namespace keelway
