#include "tests/support/seeded_crossings.hpp"

#include "core/numerics/dice.hpp"
#include "core/text/position_text.hpp"
#include "planner/check/turns.hpp"

namespace keelway::test {
namespace {

struct SeededSea {
  const char* name;
  std::vector<const char*> files;  ///< none for a synthetic one
  GeoBox box;
};

const std::vector<SeededSea>& seeded_seas() {
  static const std::vector<SeededSea> seas{
      {"synthetic North Atlantic", {}, {30, 56, -62, 48}},
      {"Saildocs Atlantic", {"saildocs_gfs_north_atlantic_20230312.grb"}, {30, 58, -72, 62}},
      {"synthetic North Pacific", {}, {28, 50, 155, 70}},
      {"WAVEWATCH III Indian Ocean", {"ww3_global"}, {-42, -22, 15, 60}},
      {"synthetic South Atlantic", {}, {-48, -28, -48, 62}},
      {"GFS wind only", {"gfs_wind_ne_atlantic_20260304_10d.grb2"}, {33, 54, -31, 20}},
      {"synthetic South Pacific", {}, {-48, -28, -160, 70}},
      {"GFS hurricane Irma", {"gfs_hurricane_irma_20170906_6d.grib2"}, {22, 34, -79, 15}}};
  return seas;
}

double cost_in_tonnes(const Plan& plan) {
  // An arrival may be minutes off, which must not pass for a saving.
  const Objective& objective = plan.objective.value_or(Objective());
  const double lateness =
      (plan.voyage.arrival() - objective.arrival.value_or(plan.voyage.arrival())) / plan.voyage.duration();
  return in_tonnes(objective.cost_of(plan.voyage)) * (1 + 2 * lateness);
}

}  // namespace

SeededCrossing SeededCrossings::operator()(unsigned seed) {
  const bool has_real = std::filesystem::exists(reference_forecast());
  const SeededSea& sea = seeded_seas()[(has_real ? seed : 2 * seed) % seeded_seas().size()];
  const unsigned storms = 1 + seed / 8 % 3;
  const std::string key = sea.files.empty() ? std::to_string(storms) : sea.name;
  if (!worlds_.contains(key) && sea.files.empty()) {
    SyntheticForecast forecast = forecast_of(stormy_world(storms), {-70, 0, 1, 1, 141, 360}, hours(6), 41);
    forecast.fields = gfs_wave_fields();
    worlds_.emplace(key, World(real_land(), forecast.in_memory(), DiskCache::for_user()));
  } else if (!worlds_.contains(key)) {
    std::vector<std::filesystem::path> files;
    for (const char* name : sea.files) files.push_back(shared_file("forecasts") / name);
    worlds_.emplace(key, World(real_land(), Forecast::open(files), DiskCache::for_user()));
  }
  const World& world = worlds_.at(key);
  // Crossings in all seas then share what is decoded.
  std::ignore = world.weather_over(GeoBox());

  Dice dice(7919 * seed + 13);
  const std::string ship = std::array{"container", "tanker", "reefer"}.at(static_cast<std::size_t>(dice.between(0, 3)));
  if (!models_.contains(ship)) models_.emplace(ship, sample_model(ship));
  const auto open_sea = [&] {
    for (;;) {
      const Position place =
          lat_lon(dice.between(sea.box.south, sea.box.north), sea.box.west + dice.between(0, sea.box.width));
      const ChartPoint point = to_chart(place);
      if (!real_land().contains(point) && !real_land().comes_within(point, point, 0.01)) return place;
    }
  };
  const auto weather = world.weather_over(sea.box.widened(nautical_miles(1500)));
  std::vector<Position> ends;
  UtcTime departure;
  Duration passage;
  double limit = 0;
  // It has a storm on the direct way, and a limit that this breaks; but she can leave and arrive.
  for (int tries = 0; limit == 0; ++tries) {
    ends = {open_sea(), open_sea()};
    const LegLine direct(ends[0], ends[1], LegGeometry::GreatCircle);
    departure = world.forecast().span().value_or(TimeSpan()).first + hours(6 * std::floor(dice.between(0, 9)));
    passage = direct.length() / (dice.between(0.55, 0.8) * models_.at(ship).top_speed());
    if (direct.length() < nautical_miles(8) * sea.box.width + nautical_miles(450)) continue;
    const auto height = [&](double share) {
      return weather->at(direct.at(share).position, departure + passage * share).sea.height().si();
    };
    double highest = 0;
    for (int i = 0; i <= 40; ++i) highest = std::max(highest, height(i / 40.0));
    const double wanted = std::round(10 * dice.between(0.7, 1) * highest) / 10;
    if (highest > 5.5 - 0.002 * tries && wanted > std::max(height(0), height(1)) + 1) limit = wanted;
  }
  const ShipModel model = with_wave_limit(models_.at(ship), limit);
  const bool is_in_a_hurry = dice.between(0, 1) < 0.3;
  return {
      fmt::format("{}: {}, {}, {:g} m, {}", seed, sea.name, ship, limit, is_in_a_hurry ? "least time" : "least fuel"),
      model, world,
      request(ends, is_in_a_hurry ? Objective::least_time(model.ship()) : Objective::least_fuel(departure + passage),
              departure),
      limit};
}

std::optional<Plan> plan_of(const SeededCrossing& crossing) {
  try {
    return plan_voyage(crossing.model, crossing.world, crossing.request);
  } catch (const NoPlanError&) {
    return std::nullopt;
  }
}

std::string flaw_in(const SeededCrossing& crossing, const Plan& plan) {
  const Route& route = plan.voyage.route;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    if (route.leg(i).length() < nautical_miles(0.3)) return fmt::format("leg {} has no length", i + 1);
    if (i == 0 || route.waypoints[i].zigzag || route.waypoints[i - 1].zigzag) continue;
    if (abs(turn_at(route, i)) > degrees(150)) return fmt::format("leg {} doubles back", i + 1);
    if (route.waypoints[i].wait > Duration()) continue;
    // The same time over both legs, at one order.
    const auto* before = std::get_if<ShaftRate>(&route.waypoints[i - 1].order);
    const auto* after = std::get_if<ShaftRate>(&route.waypoints[i].order);
    if (before == nullptr || after == nullptr) continue;
    Route fewer = route;
    const SailedLeg& leg = plan.voyage.legs[i];
    fewer.waypoints[i - 1].order =
        mix(*before, *after, (leg.ended - leg.left) / (leg.ended - plan.voyage.legs[i - 1].left));
    fewer.waypoints.erase(fewer.waypoints.begin() + static_cast<std::ptrdiff_t>(i));
    Plan other = assess_route(crossing.model, crossing.world, fewer, crossing.request.departure);
    other.objective = plan.objective;
    const auto arrival = crossing.request.objective.arrival;
    if (other.voyage.feasible() && (!arrival || abs(other.voyage.arrival() - *arrival) < minutes(10)) &&
        cost_in_tonnes(other) <= cost_in_tonnes(plan))
      return fmt::format("waypoint {} could be dropped for nothing", i + 1);
  }
  return {};
}

PlanAudit audit(const SeededCrossing& crossing) {
  const std::optional<Plan> plan = plan_of(crossing);
  if (!plan) return {};
  PlanAudit found{.cost = cost_in_tonnes(*plan), .flaw = flaw_in(crossing, *plan)};
  for (const double share : {0.3, 0.65}) {
    const TrackSample& there =
        *std::ranges::lower_bound(plan->voyage.track, share * plan->voyage.distance(), {}, &TrackSample::run);
    for (const double side : {-90, 90}) {
      SeededCrossing forced = crossing;
      const Position via = travel(there.position, there.course + degrees(side), nautical_miles(120));
      // Outside the forecast there are no storms, and the planner may not hide there by itself.
      if (crossing.world.forecast().distance_outside(via) > Length()) continue;
      forced.request.route.waypoints.insert(forced.request.route.waypoints.begin() + 1,
                                            {.position = via, .pinned = true});
      if (const auto other = plan_of(forced))
        found.gain_by_via = std::max(found.gain_by_via, 100 * (1 - cost_in_tonnes(*other) / *found.cost));
    }
  }
  SeededCrossing looser = crossing;
  looser.model = with_wave_limit(crossing.model, crossing.wave_limit + 1);
  const auto other = plan_of(looser);
  found.loss_by_looser_limit = other ? 100 * (cost_in_tonnes(*other) / *found.cost - 1) : HUGE_VAL;
  return found;
}

}  // namespace keelway::test
