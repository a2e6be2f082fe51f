#include "planner/studies/odds.hpp"

#include "planner/rules/chart_rules.hpp"
#include "planner/studies/risk.hpp"
#include "planner/voyage/simulator.hpp"

namespace keelway {
namespace {

constexpr std::size_t usual_members = 40;
constexpr double nearly_all = 0.98;
/// A limit that is broken for less than this may be missed, which matters little beside the made-up errors.
constexpr Duration step_of_a_member = minutes(40);

}  // namespace

std::string chance_in_words(double share) {
  if (share > 0.96) return "over 95 %";
  return share < 0.04 ? "under 5 %" : fmt::format("about {:.0f} %", 5 * std::floor(20 * share + 0.499));
}

std::optional<Odds> odds_of(const Assignment& assignment, const Plan& plan, const Progress& progress) {
  if (!assignment.world.forecast().has_wind_or_waves()) return std::nullopt;
  const Voyage& voyage = plan.voyage;
  const Ensemble ensemble = ensemble_of(assignment.world, usual_members, 1);
  const GeoBox area = GeoBox::around(voyage.route.points_along(nautical_miles(50)));
  // The widest shift first, so that one decoding serves all the perturbations.
  if (ensemble.is_perturbed)
    std::ignore = std::ranges::max_element(ensemble.members, {}, [](const World& world) {
                    return world.change().shift;
                  })->weather_over(area);
  Warnings already_said;
  const Waters waters =
      waters_for_route(*plan.model, assignment.world, assignment.restrictions, voyage.route, already_said);
  std::vector<std::vector<Violation>> broken(ensemble.members.size());
  for_each_case(broken.size(), progress, [&](std::size_t i, const Progress&) {
    const World& member = ensemble.members[i];
    // A real member's decoded fields are needed only now.
    const auto weather =
        (ensemble.is_perturbed ? member : World(member.charts(), member.forecast(), member.cache())).weather_over(area);
    const Seaway seaway{*plan.model, *weather, &waters, &assignment.restrictions, voyage.departure()};
    broken[i] = limits_broken_on(seaway, waters, voyage.route, voyage.departure(), step_of_a_member);
  });

  Odds odds{.members = broken.size(), .is_perturbed = ensemble.is_perturbed};
  const double one = 1 / static_cast<double>(broken.size());
  std::map<Criterion, int> first_broken;
  for (const std::vector<Violation>& violations : broken) {
    odds.whole_voyage += violations.empty() ? one : 0;
    odds.next_two_days += violations.empty() || violations.front().from > voyage.departure() + hours(48) ? one : 0;
    if (!violations.empty()) ++first_broken[violations.front().criterion.value_or(Criterion())];
  }
  if (!first_broken.empty())
    odds.likeliest = std::ranges::max_element(first_broken, {}, &std::pair<const Criterion, int>::second)->first;
  const auto is_forecast = [](const TrackSample& sample) {
    return sample.conditions.source == WeatherSource::Forecast;
  };
  odds.share_in_forecast =
      static_cast<double>(std::ranges::count_if(voyage.track, is_forecast)) / static_cast<double>(voyage.track.size());
  return odds;
}

std::string describe(const Odds& odds) {
  return fmt::format("The chance that her limits hold is {} over the next 48 h, and {} {}{}.",
                     chance_in_words(odds.next_two_days), chance_in_words(odds.whole_voyage),
                     odds.share_in_forecast < nearly_all ? "as far as the forecast reaches" : "over the voyage",
                     odds.likeliest && odds.whole_voyage < 0.96
                         ? fmt::format("; {} is the likeliest to fail", info_of(*odds.likeliest).label)
                         : "");
}

std::string basis_of(const Odds& odds) {
  const StormChange& usual = usual_forecast_error;
  std::string text =
      odds.is_perturbed
          ? fmt::format(
                "The chances are for unchanged orders, in {} made-up errors of this one forecast, which by day five "
                "are typically {:g} % in height, {:g} h and {:g} nm.",
                odds.members, 100 * usual.higher, in_hours(usual.late), in_nautical_miles(usual.shift))
          : fmt::format("The chances are for unchanged orders, in the forecast's {} members.", odds.members);
  if (odds.share_in_forecast < nearly_all)
    text += fmt::format(" They leave out any storm in the {:.0f} % of the voyage that the forecast does not cover.",
                        100 * (1 - odds.share_in_forecast));
  return text;
}

}  // namespace keelway
