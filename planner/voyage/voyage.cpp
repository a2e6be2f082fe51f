#include "planner/voyage/voyage.hpp"

#include <algorithm>

#include "core/text/position_text.hpp"

namespace keelway {

Length Voyage::highest_sea() const { return std::ranges::max(legs, {}, &SailedLeg::highest_sea).highest_sea; }

const TrackSample& Voyage::at(UtcTime time) const {
  const auto after = std::ranges::upper_bound(track, time, {}, &TrackSample::time);
  return after == track.begin() ? track.front() : *(after - 1);
}

std::string with_unit(Criterion criterion, double value) {
  const std::string_view unit = info_of(criterion).unit;
  const std::string number = value >= 1000  ? fmt::format("{:.0f}", value)
                             : value < 1e-4 ? "0"
                                            : fmt::format("{:.3g}", value);
  return unit.empty() ? number : fmt::format("{} {}", number, unit);
}

std::string describe(const Violation& violation) {
  if (violation.kind != "chart") return violation.obstruction;
  if (!violation.criterion) {
    return fmt::format("leg {} meets {} at {}", violation.leg + 1, violation.obstruction,
                       to_string(violation.position));
  }
  const Criterion criterion = *violation.criterion;
  std::string what = fmt::format("{} {} (limit {})", info_of(criterion).label, with_unit(criterion, violation.value),
                                 with_unit(criterion, violation.limit));
  if (is_zone(criterion)) what = fmt::format("inside the {} zone", info_of(criterion).label);
  if (criterion == Criterion::ParametricRoll) what = "in danger of parametric roll";
  if (criterion == Criterion::PureLoss) what = "in danger of losing her stability on a crest";
  if (criterion == Criterion::KeelClearance) what = "in danger of touching bottom in the waves";
  if (criterion == Criterion::Cyclone) what = "inside a cyclone's danger area";
  if (criterion == Criterion::DatedArea) what = "inside an area to avoid";
  if (criterion == Criterion::Steerage) what = "too slow to steer in this wind and sea, or for the engine to run";
  if (criterion == Criterion::Headway) what = "no headway against the current";
  return fmt::format("{} at {}, from {} to {}", what, to_string(violation.position), day_and_time(violation.from),
                     day_and_time(violation.to));
}

}  // namespace keelway
