#include "planner/check/route_check.hpp"
#include "planner/cyclones/encounters.hpp"
#include "planner/rotation/rotation.hpp"
#include "planner/studies/odds.hpp"

namespace keelway {
namespace {

void append_voyage(Voyage& whole, Voyage part) {
  const std::size_t legs = whole.legs.size();
  Waypoint& joint = part.route.waypoints.front();
  joint.waits_in_port = part.departure() - whole.arrival() > joint.wait + seconds(1);
  joint.wait += part.departure() - whole.arrival();
  if (joint.name.empty()) joint.name = whole.route.waypoints.back().name;
  part.legs.front().reached = whole.arrival();
  for (SailedLeg& leg : part.legs) leg.worst_sample += whole.track.size();
  for (Violation& violation : part.violations) violation.leg += legs;
  for (TrackSample& sample : part.track) {
    sample.leg += legs;
    sample.run += whole.distance();
    sample.fuel_used += whole.fuel();
  }
  whole.route.waypoints.pop_back();
  std::ranges::move(part.route.waypoints, std::back_inserter(whole.route.waypoints));
  std::ranges::move(part.legs, std::back_inserter(whole.legs));
  std::ranges::move(part.violations, std::back_inserter(whole.violations));
  whole.track.insert(whole.track.end(), part.track.begin(), part.track.end());
}

void append_check(RouteCheck& whole, RouteCheck part) {
  const std::size_t legs = whole.legs.size();
  for (Finding& finding : part.findings) finding.leg += legs;
  for (ZoneVisit& visit : part.zones) {
    visit.first_leg += legs;
    visit.last_leg += legs;
  }
  std::ranges::move(part.findings, std::back_inserter(whole.findings));
  std::ranges::move(part.zones, std::back_inserter(whole.zones));
  std::ranges::move(part.legs, std::back_inserter(whole.legs));
  whole.has_users_lanes = whole.has_users_lanes || part.has_users_lanes;
}

/// The passages are taken to fail independently, which errs on the safe side.
std::shared_ptr<const Odds> joined_odds(const RotationPlan& rotation, const Voyage& whole) {
  std::optional<Odds> joined;
  double in_forecast = 0;
  for (const RotationPlan::Part& part : rotation.parts) {
    const std::shared_ptr<const Odds>& odds = part.plan.odds;
    if (!odds) continue;
    if (!joined) joined = Odds{1, 1, odds->members, odds->is_perturbed};
    if (odds->whole_voyage < joined->whole_voyage) joined->likeliest = odds->likeliest;
    if (part.plan.voyage.departure() < whole.departure() + hours(48)) joined->next_two_days *= odds->next_two_days;
    joined->whole_voyage *= odds->whole_voyage;
    in_forecast += odds->share_in_forecast * static_cast<double>(part.plan.voyage.track.size());
    joined->share_in_forecast = in_forecast / static_cast<double>(whole.track.size());
  }
  return joined ? std::make_shared<const Odds>(*joined) : nullptr;
}

}  // namespace

Plan joined_plan(const RotationPlan& rotation) {
  Plan whole{.voyage = rotation.parts.front().plan.voyage, .model = rotation.parts.front().plan.model};
  whole.voyage.route.rtz_route.clear();
  whole.voyage.route.name.clear();
  RouteCheck check;
  std::vector<CycloneEncounter> cyclones;
  for (const RotationPlan::Part& part : rotation.parts) {
    const Plan& plan = part.plan;
    const std::size_t number = static_cast<std::size_t>(&part - rotation.parts.data()) + 1;
    if (number > 1) append_voyage(whole.voyage, plan.voyage);
    append_check(check, *plan.check);
    if (plan.cyclones) cyclones.insert(cyclones.end(), plan.cyclones->begin(), plan.cyclones->end());
    // A warning that is not the same for all parts counts its legs and shares within its own.
    for (const Warning& warning : plan.warnings) {
      const bool is_general = std::ranges::all_of(rotation.parts, [&](const RotationPlan::Part& other) {
        return (other.is_pilotage && !part.is_pilotage) ||
               std::ranges::find(other.plan.warnings, warning) != other.plan.warnings.end();
      });
      whole.warnings.add(warning.code,
                         is_general ? warning.message : fmt::format("Part {}: {}", number, warning.message));
    }
  }
  // Waypoints from several files would repeat their identifiers.
  for (Waypoint& waypoint : whole.voyage.route.waypoints) waypoint.rtz_waypoint.clear();
  whole.check = std::make_shared<const RouteCheck>(std::move(check));
  whole.odds = joined_odds(rotation, whole.voyage);
  if (!cyclones.empty()) whole.cyclones = std::make_shared<const std::vector<CycloneEncounter>>(std::move(cyclones));
  return whole;
}

}  // namespace keelway
