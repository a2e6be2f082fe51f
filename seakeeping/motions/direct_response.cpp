#include "seakeeping/motions/direct_response.hpp"

#include "seakeeping/motions/regular_wave.hpp"
#include "seakeeping/motions/spectrum.hpp"

namespace keelway {

Variances DirectResponse::variances(std::span<const Encounter> sea, Speed speed) const {
  Variances sum{};
  for (const Encounter& system : sea) {
    const std::vector<double> spectrum = spectrum_weights(ship_.motions.spectrum, system.peak_period);
    const std::vector<double> spread = spreading_weights(system.kind, crests_);
    const double middle = static_cast<double>(spread.size() - 1) / 2;
    for (std::size_t direction = 0; direction < spread.size(); ++direction) {
      const Angle heading =
          abs(turn_between({}, system.heading + direction_step * (static_cast<double>(direction) - middle)));
      for (std::size_t f = 0; f < frequency_count; ++f) {
        const double share = spread[direction] * spectrum[f];
        if (share < 1e-13) continue;
        const Variances one =
            regular_wave_variances(ship_, theory_, theory_.loads(summed_frequency(f), heading), heading, speed);
        for (std::size_t c = 0; c < channel_count; ++c)
          sum[c] += static_cast<float>(system.height_squared * share) * one[c];
      }
    }
  }
  return sum;
}

Drag DirectResponse::drag(std::span<const Encounter> sea, Speed speed) const {
  const Variances all = variances(sea, speed);
  return {Force(all[AddedResistance]), all[SternMotion]};
}

}  // namespace keelway
