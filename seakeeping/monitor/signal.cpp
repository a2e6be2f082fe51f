#include "seakeeping/monitor/signal.hpp"

#include <algorithm>

namespace keelway {
namespace {

long slot_at(UtcTime time) { return std::lround(time.since_1970() / sample_interval); }

void bridge_gaps(std::vector<float>& samples, std::size_t longest) {
  const std::vector<float> known = samples;
  std::optional<std::size_t> before;
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (std::isnan(known[i])) continue;
    for (std::size_t gap = before.value_or(i) + 1; gap < i && i - *before <= longest; ++gap) {
      samples[gap] =
          mix(known[*before], known[i], static_cast<double>(gap - *before) / static_cast<double>(i - *before));
      // In a log of one sample a second, straight lines would flatten the waves.
      const float outer = i - *before == 2 && gap >= 3 && gap + 3 < known.size() ? (known[gap - 3] + known[gap + 3]) / 2
                                                                                 : std::nanf("");
      if (!std::isnan(outer)) samples[gap] += (samples[gap] - outer) / 8;
    }
    before = i;
  }
}

}  // namespace

std::string_view name_of(SensorState state) {
  constexpr std::array<std::string_view, 6> names{"absent", "silent", "stuck", "gaps", "starting", "working"};
  return names.at(static_cast<std::size_t>(state));
}

std::optional<Statistics> statistics_of(std::span<const float> samples) {
  Statistics found;
  double count = 0;
  for (const float value : samples) {
    if (!std::isnan(value)) {
      found.mean += value;
      ++count;
    }
  }
  if (count == 0) return std::nullopt;
  found.mean /= count;
  for (const float value : samples) {
    if (std::isnan(value)) continue;
    found.rms += square(value - found.mean) / count;
    found.peak = std::max(found.peak, std::abs(value - found.mean));
  }
  found.rms = std::sqrt(found.rms);
  // A crossing counts only after she has been clearly below the mean, so that noise adds none.
  bool is_below = false;
  double cycles = 0;
  double in_cycles = 0;
  double since_crossing = std::nan("");
  for (const float value : samples) {
    since_crossing += std::isnan(value) ? value : 1.0;
    if (is_below && value > found.mean) {
      cycles += std::isnan(since_crossing) ? 0 : 1;
      in_cycles += std::isnan(since_crossing) ? 0 : since_crossing;
      since_crossing = 0;
    }
    is_below = (is_below && value <= found.mean) || value < found.mean - 0.1 * found.rms;
  }
  if (cycles >= 2) found.period = sample_interval * (in_cycles / cycles);
  return found;
}

bool Signal::add(UtcTime time, double value) {
  const long index = slot_at(time);
  if (!(std::abs(value) <= info_of(sensor_).greatest) || index < slot_count) return false;
  if (index <= newest_) return true;
  for (long missed = std::max(newest_ + 1, index - slot_count); missed < index; ++missed) slot(missed) = std::nanf("");
  const bool was_stuck = is_stuck();
  if (value != value_ || first_ == 0) unchanged_since_ = index;
  first_ = first_ == 0 ? index : first_;
  newest_ = index;
  value_ = value;
  slot(index) = static_cast<float>(value);
  for (long i = was_stuck ? index : std::max(unchanged_since_, index - slot_count + 1); is_stuck() && i <= index; ++i)
    slot(i) = std::nanf("");
  return true;
}

std::vector<float> Signal::last(Duration time, UtcTime now) const {
  std::vector<float> samples;
  const long end = slot_at(now);
  for (long i = std::max(end - std::lround(time / sample_interval) + 1, first_); first_ > 0 && i <= end; ++i)
    samples.push_back(i <= newest_ && i > newest_ - slot_count ? slots_[static_cast<std::size_t>(i % slot_count)]
                                                               : std::nanf(""));
  bridge_gaps(samples, is_oscillating(sensor_) ? 4 : 130);
  return samples;
}

SensorState Signal::state(UtcTime now) const {
  if (first_ == 0) return SensorState::Absent;
  if (slot_at(now) - newest_ > std::lround(seconds(is_oscillating(sensor_) ? 30 : 130) / sample_interval))
    return SensorState::Silent;
  if (is_stuck()) return SensorState::Stuck;
  const std::vector<float> latest = last(minutes(10), now);
  if (5 * std::ranges::count_if(latest, [](float value) { return std::isnan(value); }) > std::ssize(latest))
    return SensorState::Patchy;
  return is_oscillating(sensor_) && sample_interval * static_cast<double>(latest.size()) < minutes(3)
             ? SensorState::Starting
             : SensorState::Working;
}

}  // namespace keelway
