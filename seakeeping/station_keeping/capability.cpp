#include "seakeeping/station_keeping/capability.hpp"

#include <tuple>

#include "core/numerics/roots.hpp"
#include "core/parallel.hpp"

namespace keelway {
namespace {

/// Limiting winds are rounded down to this, in m/s, as all those of the Register's example are.
constexpr double wind_step = 0.2;

/// Upward in steps, as a wind that she could hold again beyond one that she cannot is of no use.
std::optional<Speed> wind_up_to(Speed highest, const DpVessel& vessel, const ThrustAllocator& allocator, Speed current,
                                Angle from) {
  const auto holds = [&](double wind) {
    return allocator.can_cancel(collinear_loads(vessel, Speed(wind), current, from).total());
  };
  if (!holds(0)) return std::nullopt;
  for (double held = 0; held < highest.si();) {
    const double next = std::min(held + 4, highest.si());
    if (!holds(next)) {
      const double below = wind_step * std::floor(last_that_holds(holds, held, next, wind_step / 2) / wind_step + 1e-9);
      return Speed(below + wind_step < next && holds(below + wind_step) ? below + wind_step : below);
    }
    held = next;
  }
  return highest;
}

}  // namespace

std::vector<Configuration> configurations_of(const DpVessel& vessel) {
  std::vector<Configuration> all;
  const auto add = [&](const std::string& name, const std::function<bool(std::size_t)>& is_lost) {
    std::vector<bool> working;
    for (std::size_t i = 0; i < vessel.propulsors.size(); ++i) working.push_back(!is_lost(i));
    all.push_back({name, ThrustAllocator(vessel, working)});
  };
  add("intact", [](std::size_t) { return false; });
  for (std::size_t board = 0; board < vessel.switchboards.size(); ++board)
    add("switchboard " + vessel.switchboards[board].name,
        [&](std::size_t i) { return vessel.propulsors[i].switchboard == board; });
  for (std::size_t unit = 0; unit < vessel.propulsors.size(); ++unit)
    add(vessel.propulsors[unit].name, [&](std::size_t i) { return i == unit; });
  return all;
}

std::optional<Speed> limiting_wind(const DpVessel& vessel, const ThrustAllocator& allocator, Speed current,
                                   Angle from) {
  return wind_up_to(vessel.highest_wind, vessel, allocator, current, from);
}

CapabilityPlot plot_capability(const DpVessel& vessel, Speed current, int directions, const Progress& progress) {
  const std::vector<Configuration> configurations = configurations_of(vessel);
  CapabilityPlot plot{current, std::vector<CapabilityPoint>(static_cast<std::size_t>(directions))};
  parallel_for(plot.points.size(), [&](std::size_t i) {
    progress.report("Allocating thrust", static_cast<double>(i) / directions);
    CapabilityPoint& point = plot.points[i];
    point.from = degrees(360) * static_cast<double>(i) / directions;
    point.wind_after_failure = point.wind =
        limiting_wind(vessel, configurations.front().allocator, current, point.from);
    point.loads = collinear_loads(vessel, point.wind.value_or(Speed()), current, point.from);
    point.thrusts = configurations.front().allocator.allocate(point.loads.total()).value_or(std::vector<Thrust>());
    for (const Configuration& failure : std::span(configurations).subspan(1)) {
      if (!point.wind_after_failure) break;
      const auto wind = wind_up_to(*point.wind_after_failure, vessel, failure.allocator, current, point.from);
      if (wind < point.wind_after_failure)
        std::tie(point.wind_after_failure, point.worst_failure) = std::pair(wind, failure.name);
    }
  });
  return plot;
}

Headings headings_held(const DpVessel& vessel, std::span<const Configuration> configurations,
                       const Conditions& conditions) {
  Headings held;
  for (std::size_t i = 0; i < held.intact.size(); ++i) {
    const PlanarLoad load = loads_in(vessel, conditions, degrees(10) * static_cast<double>(i)).total();
    const auto holds = [&](const Configuration& one) { return one.allocator.can_cancel(load); };
    held.intact.at(i) = holds(configurations.front());
    held.after_failure.at(i) = held.intact.at(i) && std::ranges::all_of(configurations.subspan(1), holds);
  }
  return held;
}

}  // namespace keelway
