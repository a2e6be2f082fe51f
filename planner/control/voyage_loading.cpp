#include "planner/control/voyage_loading.hpp"

#include "seakeeping/stability/loaded_ship.hpp"

namespace keelway {
namespace {

Mass burnt_by(const Assignment& assignment, const TrackSample& sample) {
  return sample.fuel_used + assignment.model.ship().engine.auxiliary_fuel * (sample.time - assignment.departure);
}

struct Failure {
  Requirement worst;
  bool is_draught = false;
  const TrackSample* first = nullptr;
  const TrackSample* last = nullptr;
};

}  // namespace

ShipModel lightening_ship(const Assignment& assignment, const Voyage& voyage, const Progress& progress) {
  const LoadingCondition& departure = assignment.loading.value();
  // A round figure lets similar voyages share the response tables in the cache.
  const Mass step = departure.booklet->light_ship.mass / 200;
  const Mass burnt = burnt_by(assignment, voyage.track.back());
  const Mass round = step * std::ceil(burnt / step);
  const LoadingCondition later = departure.after_burning(round);
  const Stability stability = assess_stability(later);
  Ship lighter = loaded_ship(later, stability);
  const Booklet& booklet = *departure.booklet;
  const Loading& leaving = assignment.model.ship().loading;
  // A still-water load that is not judged must not eat into the allowance for waves.
  if (!booklet.permissible_bending && !booklet.limits_total_bending)
    lighter.loading.still_water_bending = leaving.still_water_bending;
  if (!booklet.permissible_shear && !booklet.limits_total_shear)
    lighter.loading.still_water_shear = leaving.still_water_shear;
  Limits limits = assignment.model.limits();
  if (in_degrees(stability.roll_limit) < limits.limit(Criterion::Roll))
    limits.set(Criterion::Roll, in_degrees(stability.roll_limit));
  return assignment.model.with(limits).changing_to(ShipModel(lighter, assignment.world.cache(), progress),
                                                   voyage.duration() * (round / burnt));
}

void judge_loading(const Assignment& assignment, Plan& plan) {
  Voyage& voyage = plan.voyage;
  std::map<std::string, Failure> failures;
  Stability stability;
  for (int day = 0; voyage.departure() + days(day - 1) < voyage.arrival(); ++day) {
    const TrackSample& sample = voyage.at(voyage.departure() + days(day));
    stability = assess_stability(assignment.loading.value().after_burning(burnt_by(assignment, sample)));
    for (const Requirement& requirement : stability.requirements()) {
      if (requirement.is_met()) continue;
      const bool is_draught = std::ranges::count(stability.draughts, requirement.key, &Requirement::key) > 0 &&
                              requirement.key != "load_line";
      Failure& failure =
          failures.try_emplace(requirement.key + requirement.label, Failure{requirement, is_draught, &sample})
              .first->second;
      failure.last = &sample;
      if (requirement.margin() < failure.worst.margin()) failure.worst = requirement;
    }
  }
  for (const auto& [key, failure] : failures) {
    const Requirement& worst = failure.worst;
    const std::string message = fmt::format(
        "the loading condition fails '{}' from {} to {}: {:.3g} against a limit of {:.3g} {}", worst.label,
        day_and_time(failure.first->time), day_and_time(failure.last->time), worst.value, worst.limit, worst.unit);
    if (failure.is_draught) {
      plan.warnings.add("loading-draught", fmt::format("Before departure, note that {}.", trim(message)));
      continue;
    }
    voyage.violations.push_back({.obstruction = std::string(trim(message)),
                                 .leg = failure.first->leg,
                                 .from = failure.first->time,
                                 .to = failure.last->time,
                                 .position = failure.first->position,
                                 .kind = "stability"});
  }
  const Flotation& arrival = stability.afloat;
  plan.warnings.add("loading-on-arrival",
                    fmt::format("She arrives with draughts of {:.2f} m forward and {:.2f} m aft, and a GM of {:.2f} m. "
                                "Only fuel is counted as used.",
                                arrival.draught_forward.si(), arrival.draught_aft.si(), arrival.gm().si()));
}

}  // namespace keelway
