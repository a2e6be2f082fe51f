#include "planner/rotation/schedule.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"

namespace keelway {
namespace {

/// The fuel that one more second at sea saves at this speed, in kg: v f'(v) - f(v).
double worth_of_time(const ShipModel& model, Speed speed) {
  const MassFlow rate = model.calm_fuel_rate(speed);
  return ((rate - model.calm_fuel_rate(0.98 * speed)) / 0.02 - rate).si();
}

Duration time_at(const ScheduledPassage& stretch, double price) {
  const Speed slowest = std::min(stretch.model->ship().performance.steerage_speed, stretch.top_speed);
  const Speed speed(rising_root([&](double tried) { return worth_of_time(*stretch.model, Speed(tried)) - price; },
                                slowest.si(), stretch.top_speed.si(), 1e-5));
  return std::max(stretch.delay + stretch.distance / speed, stretch.least);
}

/// More than any ship's hour is worth, in kg/s.
constexpr double boundless_price = 100;

std::vector<Duration> times_at(std::span<const ScheduledPassage> stretches, double price) {
  std::vector<Duration> times;
  for (const ScheduledPassage& stretch : stretches) times.push_back(time_at(stretch, price));
  return times;
}

Duration sum_of(const std::vector<Duration>& times) {
  Duration total;
  for (const Duration time : times) total += time;
  return total;
}

std::vector<Duration> times_to_fill(std::span<const ScheduledPassage> stretches, Duration available) {
  for (const ScheduledPassage& stretch : stretches.first(stretches.size() - 1)) available -= stretch.stay;
  const double price = rising_root([&](double tried) { return (available - sum_of(times_at(stretches, tried))).si(); },
                                   -1, boundless_price, 1e-7);
  std::vector<Duration> times = times_at(stretches, price);
  // Time that is left over at her least speed is shared out too.
  const double stretching = std::max(available / sum_of(times), 1.0);
  for (Duration& time : times) time = time * stretching;
  return times;
}

}  // namespace

std::vector<std::optional<UtcTime>> schedule_arrivals(std::span<const ScheduledPassage> stretches, UtcTime departure,
                                                      std::optional<MassFlow> price_of_time) {
  // Again and again, the window that is missed by the most is made binding.
  std::vector<std::optional<UtcTime>> bound(stretches.size());
  std::vector<std::optional<UtcTime>> arrivals(stretches.size());
  UtcTime start = departure;
  for (std::size_t first = 0; first < stretches.size();) {
    std::size_t last = first;
    while (last + 1 < stretches.size() && !bound[last]) ++last;
    const std::optional<UtcTime> end = bound[last];
    const auto part = stretches.subspan(first, last + 1 - first);
    const std::vector<Duration> times =
        end ? times_to_fill(part, *end - start) : times_at(part, price_of_time ? price_of_time->si() : boundless_price);
    Duration worst_miss = seconds(1);
    std::optional<std::pair<std::size_t, UtcTime>> worst;
    UtcTime time = start;
    for (std::size_t i = first; i <= last; time += stretches[i++].stay) {
      time += times[i - first];
      arrivals[i] = end ? std::optional(time) : std::nullopt;
      const UtcTime allowed =
          std::max(std::min(time, stretches[i].latest.value_or(time)), stretches[i].earliest.value_or(UtcTime()));
      if (bound[i] || abs(allowed - time) <= worst_miss) continue;
      worst_miss = abs(allowed - time);
      worst = {i, allowed};
    }
    if (worst) {
      bound[worst->first] = worst->second;
      continue;
    }
    start = time;
    first = last + 1;
  }
  return arrivals;
}

}  // namespace keelway
