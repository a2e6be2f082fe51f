#include "core/sea_state.hpp"

#include <algorithm>

namespace keelway {

WaveSystem SeaState::dominant() const {
  return count_ == 0 ? WaveSystem() : *std::ranges::max_element(systems(), {}, &WaveSystem::height);
}

std::string_view name_of(WeatherSource source) {
  constexpr std::array<std::string_view, 4> names{"forecast", "blend", "climate", "calm"};
  return names.at(static_cast<std::size_t>(source));
}

std::vector<std::string> Estimates::names() const {
  std::vector<std::string> list;
  if (wave_height) list.emplace_back("wave height");
  if (wave_period) list.emplace_back("wave period");
  if (wave_direction) list.emplace_back("wave direction");
  if (wind) list.emplace_back("wind");
  if (current) list.emplace_back("current");
  return list;
}

Length wavelength_at_depth(Duration period, Length depth) {
  // Newton's method on x tanh x = deep, with x = k h, from Eckart's approximation.
  const double deep = 2 * pi * (depth / wavelength(period));
  if (deep > 18) return wavelength(period);
  double x = deep / std::sqrt(std::tanh(deep));
  for (int pass = 0; pass < 4; ++pass) {
    const double t = std::tanh(x);
    x -= (x * t - deep) / (t + x * (1 - t * t));
  }
  return depth * (2 * pi / x);
}

Duration wave_period(Length length, std::optional<Length> depth) {
  const double k = 2 * pi / length.si();
  return seconds(2 * pi / std::sqrt(gravity * k * (depth ? std::tanh(k * depth->si()) : 1)));
}

Length fully_developed_height(Speed wind) {
  // The wind in knots is 10 Hs^(2/3) [Textbook 2].
  const double tens_of_knots = in_knots(wind) / 10;
  return metres(tens_of_knots * std::sqrt(tens_of_knots));
}

Duration estimated_peak_period(Length height, Speed wind) {
  // A fully developed sea has T1 = 3.861 sqrt(Hs), so Tp = 5.0 sqrt(Hs). The steeper and flatter ends are rounded from
  // the medians of NOAA's global wave model.
  constexpr double developed = 3.861 / mean_period_ratio;
  constexpr double young = 4.5;
  constexpr double swell = 7.5;
  const double support = fully_developed_height(wind) / std::max(height, metres(0.01));
  const double factor =
      support >= 1 ? mix(developed, young, std::min(support - 1, 1.0)) : mix(swell, developed, support);
  return seconds(std::clamp(factor * std::sqrt(height.si()), 2.5, 20.0));
}

/// The WMO's scale: the wind in m/s is 0.836 B^(3/2).
double beaufort(Speed wind) { return std::cbrt(square(wind.si() / 0.836)); }

}  // namespace keelway
