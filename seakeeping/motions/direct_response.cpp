#include "seakeeping/motions/direct_response.hpp"

#include "seakeeping/motions/spectrum.hpp"
#include "seakeeping/motions/wave_channels.hpp"

namespace keelway {

Variances DirectResponse::variances(std::span<const Encounter> sea, Speed speed) const {
  const std::vector<RollCase> cases = roll_cases(ship_);
  const WaveChannels channels(ship_, theory_, cases, speed);
  std::vector<float> one(WaveChannels::size_for(cases.size()));
  Variances total{};
  for (const Encounter& system : sea) {
    std::vector<float> sum(one.size());
    const std::vector<double> spectrum = spectrum_weights(ship_.motions.spectrum, system.peak_period);
    const std::vector<double> spread = spreading_weights(system.kind, crests_);
    const double middle = static_cast<double>(spread.size() - 1) / 2;
    for (std::size_t direction = 0; direction < spread.size(); ++direction) {
      const Angle heading =
          abs(turn_between({}, system.heading + direction_step * (static_cast<double>(direction) - middle)));
      for (std::size_t f = 0; f < frequency_count; ++f) {
        const double share = spread[direction] * spectrum[f];
        if (share < 1e-13) continue;
        channels.fill(theory_.loads(summed_frequency(f), heading), heading, one);
        for (std::size_t c = 0; c < one.size(); ++c) sum[c] += static_cast<float>(share) * one[c];
      }
    }
    const Variances worst = WaveChannels::fold(sum);
    for (std::size_t c = 0; c < channel_count; ++c) total[c] += static_cast<float>(system.height_squared) * worst[c];
  }
  return total;
}

Drag DirectResponse::drag(std::span<const Encounter> sea, Speed speed) const {
  const Variances all = variances(sea, speed);
  return {Force(all[AddedResistance]), all[SternMotion]};
}

}  // namespace keelway
