#include <algorithm>

#include "charts/tides/tides.hpp"
#include "core/numerics/roots.hpp"

// The harmonic method of Schureman, Manual of Harmonic Analysis and Prediction of Tides (US Coast and Geodetic Survey
// Special Publication 98): h = H0 + sum of f H cos(a t + (V0 + u) - kappa), with t counted from the start of the year.

namespace keelway {
namespace {

/// The sum, or its rate of change.
double harmonic_sum(const TideStation& station, UtcTime time, bool rate) {
  const int year = date_of(time)[0];
  const int index = year - station.constituents->first_year;
  const auto years = static_cast<int>(station.constituents->all.front().node_factor.size());
  if (index < 0 || index >= years)
    throw InputError("the tides of {} are known only from {} to {}", station.name, station.constituents->first_year,
                     station.constituents->first_year + years - 1);
  const Duration since = time - UtcTime::from_date(year, 1, 1) + station.meridian;
  double sum = rate ? 0 : station.mean;
  for (const TideStation::Term& term : station.terms) {
    const TideConstituents::One& one = station.constituents->all[term.constituent];
    const Angle phase = one.speed * since + one.equilibrium[static_cast<std::size_t>(index)] - term.epoch;
    sum += one.node_factor[static_cast<std::size_t>(index)] * term.amplitude *
           (rate ? -one.speed.si() * sin(phase) : cos(phase));
  }
  return sum;
}

std::vector<TideEvent> events_of_day(const TideStation& station, long day) {
  const std::scoped_lock lock(station.days_found->turn);
  if (station.days_found->events.contains(day)) return station.days_found->events.at(day);
  using enum TideEvent::Kind;
  std::vector<TideEvent> found;
  constexpr int steps = 96;
  const auto time_at = [&](double step) { return UtcTime(days(static_cast<double>(day) + step / steps)); };
  for (const bool turns : {true, false}) {
    const auto is_positive = [&](double step) { return harmonic_sum(station, time_at(step), turns) > 0; };
    for (int step = 0; step < steps && (turns || station.is_stream); ++step) {
      const bool before = is_positive(step);
      if (before == is_positive(step + 1)) continue;
      const UtcTime time =
          time_at(last_that_holds([&](double at) { return is_positive(at) == before; }, step, step + 1, 1e-3));
      found.push_back(
          {turns ? (before ? High : Low) : (before ? EbbBegins : FloodBegins), time, turns ? station.value(time) : 0});
    }
  }
  std::ranges::sort(found, {}, &TideEvent::time);
  return station.days_found->events[day] = found;
}

/// An event of a reference station, and the same at the secondary one.
struct PairedEvent {
  TideEvent there;
  TideEvent here;
};

std::vector<PairedEvent> paired_events(const TideStation& station, UtcTime from, UtcTime to) {
  // A diurnal tide may turn only once in a day, and an offset may be half a day.
  constexpr Duration margin = days(2);
  std::vector<PairedEvent> pairs;
  for (const TideEvent& event : station.reference->events(from - margin, to + margin)) {
    const auto found = station.offsets.find(event.kind);
    if (found == station.offsets.end()) continue;
    const auto& [later, factor, added] = found->second;
    const TideEvent here{event.kind, event.time + later, event.value * factor + added};
    // Unequal offsets may swap the two turns of a slight dip; then neither is a turn here.
    if (!pairs.empty() && here.time <= pairs.back().here.time) {
      pairs.pop_back();
    } else {
      pairs.push_back({event, here});
    }
  }
  return pairs;
}

/// Between two of its events, a secondary station follows the reference's curve, stretched in time and height to fit.
double secondary_value(const TideStation& station, UtcTime time) {
  const std::vector<PairedEvent> pairs = paired_events(station, time, time);
  const auto after = std::ranges::find_if(pairs, [&](const PairedEvent& pair) { return pair.here.time > time; });
  if (after == pairs.begin() || after == pairs.end())
    throw InputError("the tide at {} has no turn within two days of {}", station.name, to_string(time));
  const PairedEvent& before = *(after - 1);
  const double share = (time - before.here.time) / (after->here.time - before.here.time);
  const double there = station.reference->value(mix(before.there.time, after->there.time, share));
  const double range = after->there.value - before.there.value;
  return mix(before.here.value, after->here.value,
             std::abs(range) > 1e-6 ? std::clamp((there - before.there.value) / range, 0.0, 1.0) : share);
}

}  // namespace

double TideStation::value(UtcTime time) const {
  if (reference) return secondary_value(*this, time);
  const double sum = harmonic_sum(*this, time, false);
  return is_squared ? std::copysign(std::sqrt(std::abs(sum)), sum) : sum;
}

std::optional<Velocity> TideStation::stream(UtcTime time) const {
  const double speed = value(time);
  const auto direction = speed >= 0 ? flood_direction : ebb_direction;
  return direction ? std::optional(Velocity::towards(*direction, Speed(std::abs(speed)))) : std::nullopt;
}

std::vector<TideEvent> TideStation::events(UtcTime from, UtcTime to) const {
  std::vector<TideEvent> found;
  if (reference) {
    for (const PairedEvent& pair : paired_events(*this, from, to)) found.push_back(pair.here);
  } else {
    const auto day_of = [](UtcTime time) { return std::lround(std::floor(time.since_1970() / days(1))); };
    for (long day = day_of(from); day <= day_of(to); ++day)
      std::ranges::copy(events_of_day(*this, day), std::back_inserter(found));
  }
  std::erase_if(found, [&](const TideEvent& event) { return event.time < from || event.time >= to; });
  return found;
}

Length TideStation::highest() const {
  if (reference) {
    const Offset& high = offsets.at(TideEvent::Kind::High);
    return reference->highest() * high.factor + metres(high.added);
  }
  double sum = mean;
  for (const Term& term : terms)
    sum += std::ranges::max(constituents->all[term.constituent].node_factor) * term.amplitude;
  return metres(sum);
}

}  // namespace keelway
