#include "charts/waters.hpp"

#include <algorithm>

#include "core/roots.hpp"

namespace keelway {
namespace {

/// Lines are tested in pieces of at most this many chart units, so that each piece's box holds little coast.
constexpr double longest_piece = 0.03;

/// What `spare` is a share of where there is no clearance to widen.
constexpr Length least_spare_base = nautical_miles(1);

double in_chart_units(Length length, ChartPoint a, ChartPoint b) {
  return length / chart_scale(std::max(std::abs(a.y), std::abs(b.y)));
}

bool comes_within(const Outlines& outlines, ChartPoint from, ChartPoint to, double reach) {
  return outlines.any_edge(ChartBox::around(from, to, reach),
                           [&](ChartPoint a, ChartPoint b) { return segment_gap(from, to, a, b) <= reach; });
}

std::optional<Length> distance_to_edge(const Outlines& outlines, Position place, Length reach) {
  const ChartPoint point = to_chart(place);
  const auto nearest = outlines.nearest_edge(point, in_chart_units(reach, point, point));
  return nearest ? std::optional(distance(place, from_chart(*nearest))) : std::nullopt;
}

}  // namespace

Waters::Waters(Outlines land, Length clearance, std::vector<NamedArea> closed_areas)
    : land_(std::move(land)), clearance_(clearance), closed_areas_(std::move(closed_areas)) {}

std::optional<Length> Waters::allow_approach_to(Position place) {
  const auto offing = distance_to_edge(land_, place, 1.1 * clearance_);
  if (offing) approaches_.push_back(place);
  return offing && *offing < clearance_ ? offing : std::nullopt;
}

std::optional<std::string> Waters::fault_of(Position place) const {
  if (land_.contains(to_chart(place))) {
    // The edges between the pieces that the land is cut into are no coast.
    const ChartPoint point = to_chart(place);
    double least = in_chart_units(nautical_miles(60), point, point);
    std::optional<ChartPoint> shore;
    const auto keep_if_shore = [&](ChartPoint a, ChartPoint b) {
      const ChartPoint nearest = nearest_on_segment(point, a, b);
      if (norm(nearest - point) < least && !land_.contains(point + (nearest - point) * 1.001)) {
        least = norm(nearest - point);
        shore = nearest;
      }
      return false;
    };
    if (land_.any_edge(ChartBox::around(point, point, least), keep_if_shore) || !shore)
      return "is more than 60 nm inland";
    return fmt::format("is {:.1f} nm inland", in_nautical_miles(distance(place, from_chart(*shore))));
  }
  for (const NamedArea& area : closed_areas_) {
    if (area.outlines.contains(to_chart(place))) return fmt::format("is inside the closed area '{}'", area.name);
  }
  return std::nullopt;
}

bool Waters::is_afloat(ChartPoint point) const {
  return !land_.contains(point) &&
         std::ranges::none_of(closed_areas_, [&](const NamedArea& area) { return area.outlines.contains(point); });
}

bool Waters::is_featureless(const ChartBox& box) const {
  const ChartPoint centre = (box.low + box.high) * 0.5;
  const auto reaches_in = [&](const Outlines& outlines, Length margin) {
    const double reach = in_chart_units(margin + 0.1 * least_spare_base, box.low, box.high);
    const double radius = norm(box.high - centre) + reach;
    return outlines.any_edge(ChartBox::around(box.low, box.high, reach), [&](ChartPoint a, ChartPoint b) {
      return norm(nearest_on_segment(centre, a, b) - centre) <= radius;
    });
  };
  return !reaches_in(land_, 1.1 * clearance_) &&
         std::ranges::none_of(closed_areas_, [&](const NamedArea& area) { return reaches_in(area.outlines, {}); });
}

bool Waters::keeps_off_land(ChartPoint from, ChartPoint to, double spare) const {
  const double full = in_chart_units(clearance_ + spare * std::max(clearance_, least_spare_base), from, to);
  return !land_.any_edge(ChartBox::around(from, to, full), [&](ChartPoint a, ChartPoint b) {
    const double gap = segment_gap(from, to, a, b);
    if (gap > full) return false;
    const double here =
        (1 + spare) * in_chart_units(std::max(clearance_, spare > 0 ? 0.01 * least_spare_base : Length()), a, b);
    return gap <= here && std::ranges::all_of(approaches_, [&](Position place) {
             const ChartPoint point = to_chart(place, a);
             return gap <= 0.5 * (1 + spare) * norm(point - nearest_on_segment(point, a, b));
           });
  });
}

bool Waters::is_clear(ChartPoint from, ChartPoint to, double spare) const {
  const int pieces = 1 + static_cast<int>(norm(to - from) / longest_piece);
  for (int piece = 0; piece < pieces; ++piece) {
    const ChartPoint a = mix(from, to, static_cast<double>(piece) / pieces);
    const ChartPoint b = mix(from, to, (piece + 1.0) / pieces);
    if (!keeps_off_land(a, b, spare)) return false;
    const double reach = closed_areas_.empty() ? 0 : in_chart_units(spare * least_spare_base, a, b);
    if (std::ranges::any_of(closed_areas_,
                            [&](const NamedArea& area) { return comes_within(area.outlines, a, b, reach); }))
      return false;
  }
  return true;
}

bool Waters::is_clear(const LegLine& leg, double spare) const {
  const std::vector<ChartPoint> line = leg.on_chart();
  return std::ranges::adjacent_find(line, [&](ChartPoint a, ChartPoint b) { return !is_clear(a, b, spare); }) ==
         line.end();
}

std::optional<Obstruction> Waters::first_obstruction(const LegLine& leg) const {
  const std::vector<ChartPoint> line = leg.on_chart();
  const auto first_within = [&](const std::function<bool(ChartPoint, ChartPoint)>& passes) -> std::optional<Position> {
    const auto blocked = std::ranges::adjacent_find(line, std::not_fn(passes));
    if (blocked == line.end()) return std::nullopt;
    const auto up_to = [&](double share) { return mix(blocked[0], blocked[1], share); };
    return from_chart(
        up_to(last_that_holds([&](double share) { return passes(blocked[0], up_to(share)); }, 0, 1, 1e-6)));
  };
  const auto first_inside = [&](const Outlines& outlines) {
    return outlines.contains(line.front())
               ? leg.from()
               : first_within([&](ChartPoint a, ChartPoint b) { return !comes_within(outlines, a, b, 0); });
  };
  if (is_afloat(line.front()) && is_clear(leg)) return std::nullopt;
  if (const auto place = first_inside(land_)) return Obstruction{*place, "land"};
  for (const NamedArea& area : closed_areas_) {
    if (const auto place = first_inside(area.outlines))
      return Obstruction{*place, fmt::format("the closed area '{}'", area.name)};
  }
  const auto place = first_within([&](ChartPoint a, ChartPoint b) { return is_clear(a, b); });
  return Obstruction{place.value_or(leg.from()),
                     fmt::format("the {:g} nm clearance off land", in_nautical_miles(clearance_))};
}

}  // namespace keelway
