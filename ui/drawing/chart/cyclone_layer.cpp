#include "ui/drawing/chart/cyclone_layer.hpp"

#include "planner/cyclones/encounters.hpp"

namespace keelway {
namespace {

std::optional<CycloneApproach> closest_on_its_track(const CycloneEncounter& encounter) {
  return encounter.closest && encounter.closest->time <= encounter.cyclone.fixes().back().time ? encounter.closest
                                                                                               : std::nullopt;
}

}  // namespace

void draw_encounters(Scene& scene, Labels& labels, const ChartView& view, const Palette& palette, const Plan& plan) {
  for (const CycloneEncounter& encounter :
       plan.cyclones ? std::span(*plan.cyclones) : std::span<const CycloneEncounter>()) {
    const Cyclone& cyclone = encounter.cyclone;
    if (const auto closest = closest_on_its_track(encounter)) {
      const std::array ends{plan.voyage.at(closest->time).position, cyclone.at(closest->time).centre};
      scene.lines(view.line(unbroken(ends)), {palette.danger, 1.2, 2, 2});
      labels.put_beside((view.pixel(ends[0]) + view.pixel(ends[1])) * 0.5, 4,
                        fmt::format("{:.0f} nm, {}", in_nautical_miles(closest->distance), day_and_time(closest->time)),
                        palette.label_font(10.5, palette.danger, true));
    }
    const UtcTime first(days(std::ceil(cyclone.fixes().front().time.since_1970() / days(1))));
    for (UtcTime midnight = first; midnight <= cyclone.fixes().back().time; midnight += days(1)) {
      const Point place = view.pixel(cyclone.at(midnight).centre);
      scene.shape(circle(place, 3), palette.paper, {palette.danger, 1.2});
      labels.put_beside(place, 4, day_and_time(midnight), palette.label_font(9.5, palette.danger));
    }
  }
}

std::optional<UtcTime> time_nearest_a_cyclone(const Plan& plan) {
  std::optional<CycloneApproach> nearest;
  for (const CycloneEncounter& encounter :
       plan.cyclones ? std::span(*plan.cyclones) : std::span<const CycloneEncounter>()) {
    const auto closest = closest_on_its_track(encounter);
    if (closest && (!nearest || closest->distance < nearest->distance)) nearest = closest;
  }
  return nearest ? std::optional(nearest->time) : std::nullopt;
}

}  // namespace keelway
