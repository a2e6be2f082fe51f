#include "seakeeping/criteria/criteria.hpp"

#include <algorithm>

namespace keelway {
namespace {

/// Events an hour are measured as the chance of one in any second.
double certainty(CriterionScale scale) { return scale == CriterionScale::EventsAnHour ? 3600 : 1; }

double value_of(CriterionScale scale, double measure) {
  if (scale == CriterionScale::Linear || measure <= 0) return measure;
  return certainty(scale) * std::exp(-1 / square(measure));
}

double measure_of(CriterionScale scale, double value) {
  return scale == CriterionScale::Linear ? value : 1 / std::sqrt(-std::log(value / certainty(scale)));
}

}  // namespace

const CriterionInfo& info_of(Criterion criterion) { return criterion_table.at(index_of(criterion)); }

std::optional<Criterion> criterion_named(std::string_view name) {
  const auto* found = std::ranges::find(criterion_table, name, &CriterionInfo::name);
  return found != criterion_table.end() ? std::optional(static_cast<Criterion>(found - criterion_table.begin()))
                                        : std::nullopt;
}

double Measures::value(Criterion criterion) const { return value_of(info_of(criterion).scale, measure(criterion)); }

void Limits::set(Criterion criterion, double limit, std::optional<double> warning) {
  constexpr double usual_warning_share = 0.85;
  const CriterionScale scale = info_of(criterion).scale;
  const std::size_t i = index_of(criterion);
  limits_[i] = limit;
  warnings_[i] = warning.value_or(value_of(scale, usual_warning_share * measure_of(scale, limit)));
  per_measure_[i] = 1 / measure_of(scale, limit);
}

void Limits::turn_off(Criterion criterion) {
  const std::size_t i = index_of(criterion);
  limits_[i] = warnings_[i] = per_measure_[i] = 0;
}

Alert Limits::alert(Criterion criterion, const Measures& measures) const {
  if (!is_on(criterion)) return Alert::None;
  if (usage(criterion, measures).is_broken()) return Alert::Alarm;
  return warning(criterion) < limit(criterion) && measures.value(criterion) > warning(criterion) ? Alert::Warning
                                                                                                 : Alert::None;
}

Alert Limits::alert(const Measures& measures) const {
  Alert highest = Alert::None;
  for (const Criterion criterion : all_criteria) highest = std::max(highest, alert(criterion, measures));
  return highest;
}

}  // namespace keelway
