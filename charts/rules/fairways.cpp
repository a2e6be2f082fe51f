#include "charts/rules/fairways.hpp"

#include "charts/geometry/shapes.hpp"
#include "charts/tables.hpp"

namespace keelway {
namespace {

/// A ship this near to a route, and this near to its direction, is following it.
constexpr Length route_half_width = nautical_miles(1.2);
constexpr Angle widest_off_route = degrees(35);
constexpr Length gives_way_within = nautical_miles(5);

std::vector<Lane> lanes_of(const std::vector<Fairway>& legs) {
  std::vector<Lane> lanes;
  for (const Fairway& leg : legs) {
    if (leg.traffic == Fairway::Traffic::Lane)
      lanes.push_back({leg.name, Outlines(strip_along(std::array{leg.from, leg.to}, leg.lane_width / 2)),
                       direction_of(leg.to.x - leg.from.x, leg.to.y - leg.from.y)});
  }
  return lanes;
}

}  // namespace

std::vector<Fairway> fairways_in(const TomlTable& entry) {
  Fairway leg{.name = required_text(entry, "name"),
              .greatest_draught = metres(entry.number("draught_m", {0.5, 40}).value_or(0)),
              .lane_width = nautical_miles(entry.number("lane_width_nm", {0.05, 10}).value_or(2))};
  constexpr std::array<std::string_view, 3> signs{"-", ">", ">>"};
  std::vector<Fairway> legs;
  for (const std::string& text : entry.typed_values("lines")) {
    const std::vector<std::string> words = words_of(text);
    if (words.size() < 3 || words.size() % 2 == 0)
      entry.fail("lines", "must each be two or more positions, with -, > or >> between them");
    for (std::size_t i = 1; i < words.size(); i += 2) {
      const auto* sign = std::ranges::find(signs, words[i]);
      if (sign == signs.end())
        entry.fail("lines", fmt::format("has '{}' where -, > or >> must stand", abridged(words[i])));
      leg.traffic = static_cast<Fairway::Traffic>(sign - signs.begin());
      leg.from = to_chart(position_in(entry, "lines", words[i - 1]));
      leg.to = to_chart(position_in(entry, "lines", words[i + 1]), leg.from);
      if (norm(leg.to - leg.from) == 0) entry.fail("lines", fmt::format("has {} twice in a row", words[i - 1]));
      legs.push_back(leg);
    }
  }
  return legs;
}

Fairways::Fairways(std::vector<Fairway> legs) : legs_(std::move(legs)), lanes_(lanes_of(legs_)) {
  std::vector<ChartBox> boxes;
  for (const Fairway& leg : legs_)
    boxes.push_back(ChartBox::around(leg.from, leg.to, (route_half_width + leg.lane_width) / chart_scale(leg.from.y)));
  index_ = BoxIndex(boxes);
}

Lanes Fairways::lanes_away_from(const Lanes& better) const {
  if (better.all().empty()) return lanes_;
  std::vector<Lane> kept = lanes_.all();
  std::erase_if(kept, [&](const Lane& lane) {
    const ChartBox& box = lane.outlines.bounds();
    return better.detail_in(ChartBox::around(box.low, box.high, gives_way_within / chart_scale(box.low.y))).has_value();
  });
  return Lanes(std::move(kept));
}

const Fairway* Fairways::followed_at(ChartPoint place, Angle course) const {
  const Fairway* best = nullptr;
  for (const std::size_t i : index_.meeting({place, place})) {
    const Fairway& leg = legs_[i];
    const ChartPoint here{leg.from.x + std::remainder(place.x - leg.from.x, 2 * pi), place.y};
    const Length off = chart_scale(place.y) * norm(nearest_on_segment(here, leg.from, leg.to) - here);
    Angle turn = abs(turn_between(direction_of(leg.to.x - leg.from.x, leg.to.y - leg.from.y), course));
    if (leg.traffic == Fairway::Traffic::TwoWay) turn = std::min(turn, degrees(180) - turn);
    const Length reach =
        std::max(route_half_width, leg.traffic == Fairway::Traffic::Lane ? leg.lane_width / 2 : Length());
    if (off > reach || turn > widest_off_route) continue;
    if (best == nullptr || !best->takes(leg.greatest_draught > Length() ? leg.greatest_draught : metres(99)))
      best = &leg;
  }
  return best;
}

const Fairways& recognised_routes() {
  static const Fairways routes = [] {
    std::vector<Fairway> legs;
    for (std::size_t i = 0; i < named_passages().size(); ++i) {
      for (Fairway& leg : fairways_in(passage_entries()[i])) {
        // Its gate is what keeps a deeper ship out, so that she can still reach a port inside.
        leg.greatest_draught = {};
        leg.passage = &named_passages()[i];
        legs.push_back(std::move(leg));
      }
    }
    for (const TomlTable& entry : table_entries("routes.toml", "route", {"lines", "draught_m", "lane_width_nm"}))
      std::ranges::move(fairways_in(entry), std::back_inserter(legs));
    return Fairways(std::move(legs));
  }();
  return routes;
}

}  // namespace keelway
