#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/units.hpp"

namespace keelway {

/// It sets the directional spread: a wind sea is short-crested, a swell narrow.
enum class WaveKind { WindSea, Swell };

struct WaveSystem {
  Length height;  ///< significant, Hs
  Duration peak_period;
  Angle from;  ///< true direction that the waves come from
  WaveKind kind = WaveKind::WindSea;
};

/// A wind sea and up to three swells.
class SeaState {
 public:
  static constexpr std::size_t most_systems = 4;

  SeaState() = default;
  SeaState(std::initializer_list<WaveSystem> systems) {
    for (const WaveSystem& system : systems) add(system);
  }
  /// A system with no height is left out.
  void add(const WaveSystem& system) {
    if (system.height > Length()) systems_.at(count_++) = system;
  }
  [[nodiscard]] std::span<const WaveSystem> systems() const { return {systems_.data(), count_}; }
  /// The significant height of all systems together.
  [[nodiscard]] Length height() const {
    double energy = 0;
    for (const WaveSystem& system : systems()) energy += square(system.height.si());
    return metres(std::sqrt(energy));
  }
  /// The highest system; one of no height in a calm.
  [[nodiscard]] WaveSystem dominant() const;

 private:
  std::array<WaveSystem, most_systems> systems_;
  std::size_t count_ = 0;
};

/// A horizontal velocity: where air or water goes to.
struct Velocity {
  Speed east;
  Speed north;

  static Velocity towards(Angle direction, Speed speed) { return {speed * sin(direction), speed * cos(direction)}; }
  [[nodiscard]] Speed speed() const { return Speed(std::sqrt(square(east.si()) + square(north.si()))); }
  [[nodiscard]] Angle to() const { return direction_of(east.si(), north.si()); }
  [[nodiscard]] Angle from() const { return direction_of(-east.si(), -north.si()); }
};

enum class WeatherSource { Forecast, Blend, Climate, Calm };
std::string_view name_of(WeatherSource source);

/// What was estimated because the forecast does not hold it.
struct Estimates {
  bool wave_height = false;
  bool wave_period = false;
  bool wave_direction = false;
  bool wind = false;
  bool current = false;  ///< currents were given, but not for this place and time

  /// "wave period", and so on.
  [[nodiscard]] std::vector<std::string> names() const;
};

/// The weather at one place and time.
struct Conditions {
  SeaState sea;
  Velocity wind;  ///< 10 m above the sea
  Velocity current;
  double ice = 0;               ///< share of the surface, 0..1
  std::optional<Length> depth;  ///< deep water if absent
  WeatherSource source = WeatherSource::Calm;
  Estimates estimated;
  // What the voyage adds to the weather. The first two pass 1 at the border of an area that moves or has dates.
  float cyclone = 0;
  float dated_area = 0;
  float control_area = 0;  ///< 1 in an emission control area, smoothed across its border for the optimiser

  float burnt = 0;  ///< how far the ship has changed from her departure condition towards her lighter one, 0..1
};

/// Ratios to the peak period in a Bretschneider spectrum.
inline constexpr double mean_period_ratio = 0.772;
inline constexpr double zero_crossing_period_ratio = 0.710;
inline constexpr double energy_period_ratio = 0.857;
/// The height that 3 % of waves exceed, over the significant height.
inline constexpr double three_percent_height_ratio = 1.33;

Length wavelength_at_depth(Duration period, Length depth);
inline Length wavelength(Duration period, std::optional<Length> depth = std::nullopt) {
  return depth ? wavelength_at_depth(period, *depth) : metres(gravity / (2 * pi) * square(period.si()));
}
Duration wave_period(Length length, std::optional<Length> depth = std::nullopt);

/// The significant height of the sea that a wind raises given unlimited time and fetch.
Length fully_developed_height(Speed wind);
/// The likely peak period of a sea of this height under this wind: steep while it grows, long once it is swell.
Duration estimated_peak_period(Length height, Speed wind);
/// The Beaufort force, with its fraction.
double beaufort(Speed wind);

}  // namespace keelway
