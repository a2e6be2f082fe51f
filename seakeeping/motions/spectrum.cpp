#include "seakeeping/motions/spectrum.hpp"

#include <numeric>

namespace keelway {
namespace {

constexpr double lowest_frequency = 0.14;
constexpr double highest_frequency = 4.5;

double log_step() { return std::log(highest_frequency / lowest_frequency) / (frequency_count - 1); }

}  // namespace

AngularFrequency summed_frequency(std::size_t index) {
  return AngularFrequency(lowest_frequency * std::exp(log_step() * static_cast<double>(index)));
}

std::vector<double> spectrum_weights(SpectrumShape shape, Duration peak_period) {
  constexpr double peak_enhancement = 3.3;
  std::vector<double> weights(frequency_count);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const double over_peak = summed_frequency(i).si() * peak_period.si() / (2 * pi);
    const double inverse4 = 1 / square(square(over_peak));
    // Bretschneider's spectrum [Textbook 2]. JONSWAP multiplies it by a peak, and by a factor that keeps the height.
    weights[i] = 5.0 / 16 * inverse4 * std::exp(-1.25 * inverse4) * log_step();
    if (shape == SpectrumShape::Jonswap) {
      const double width = over_peak <= 1 ? 0.07 : 0.09;
      weights[i] *= (1 - 0.287 * std::log(peak_enhancement)) *
                    std::pow(peak_enhancement, std::exp(-square((over_peak - 1) / width) / 2));
    }
  }
  return weights;
}

std::vector<double> spreading_weights(WaveKind kind, Crests crests) {
  std::vector<double> weights;
  for (int step = -steps_in_right_angle; step <= steps_in_right_angle; ++step) {
    weights.push_back(crests == Crests::Long && step != 0
                          ? 0
                          : std::pow(cos(direction_step * step), kind == WaveKind::WindSea ? 4 : 10));
  }
  const double total = std::reduce(weights.begin(), weights.end());
  for (double& weight : weights) weight /= total;
  return weights;
}

}  // namespace keelway
