#include "weather/estimates/sea_composition.hpp"

#include <algorithm>

namespace keelway {
namespace {

constexpr Length negligible = metres(0.005);

/// A system of the given height with the period and direction of its slot; else those of the total sea; else estimates.
WaveSystem describe(const Reading& waves, int system, Length height, Velocity wind, Estimates& estimated) {
  std::optional<Duration> period;
  std::optional<Angle> from;
  for (const int source : {system, 0}) {
    const Slot& slot = waves.slots[static_cast<std::size_t>(source)];
    if (!period && has(waves.fields, wave_field(source, WaveAspect::Period)) && slot[1] > slot[0])
      period = std::min(seconds(slot[1] / slot[0]), seconds(30));
    if (!from && has(waves.fields, wave_field(source, WaveAspect::Direction)) && (slot[2] != 0 || slot[3] != 0))
      from = direction_of(slot[2], slot[3]);
  }
  const bool matters = height > metres(0.1);
  estimated.wave_period = estimated.wave_period || (matters && !period);
  estimated.wave_direction = estimated.wave_direction || (matters && !from);
  return {height, period ? *period : estimated_peak_period(height, system > 1 ? Speed() : wind.speed()),
          from ? *from : wind.from(), system > 1 ? WaveKind::Swell : WaveKind::WindSea};
}

}  // namespace

SeaState compose_sea(const Reading& waves, Velocity wind, Estimates& estimated) {
  const Length total = metres(waves.slots[0][0]);
  if (total < negligible) return {};
  std::array<Length, wave_system_count> heights{};
  double energy = 0;
  for (int system = 1; system < wave_system_count; ++system) {
    const auto slot = static_cast<std::size_t>(system);
    if (has(waves.fields, wave_field(system, WaveAspect::Height)) && metres(waves.slots[slot][0]) > negligible) {
      heights[slot] = metres(waves.slots[slot][0]);
      energy += square(heights[slot].si());
    }
  }
  if (energy == 0) return {describe(waves, 0, total, wind, estimated)};

  // With both kinds given, any shortfall is rounding and small partitions. With one, the rest is the other kind.
  const bool both_kinds = has(waves.fields, Field::WindSeaHeight) && has(waves.fields, Field::Swell1Height);
  const double shortfall = square(total.si()) - energy;
  const bool has_rest = !both_kinds && shortfall > square(negligible.si());
  const double scale = has_rest ? 1 : total.si() / std::sqrt(energy);
  SeaState sea;
  for (int system = 1; system < wave_system_count; ++system) {
    const Length height = heights[static_cast<std::size_t>(system)];
    if (height > Length()) sea.add(describe(waves, system, height * scale, wind, estimated));
  }
  if (has_rest) {
    const bool is_swell = has(waves.fields, Field::WindSeaHeight);
    WaveSystem rest = describe(waves, 0, metres(std::sqrt(shortfall)), is_swell ? Velocity() : wind, estimated);
    if (!has(waves.fields, Field::WaveDirection)) rest.from = wind.from();
    rest.kind = is_swell ? WaveKind::Swell : WaveKind::WindSea;
    sea.add(rest);
  }
  return sea;
}

WaveSystem sea_raised_by(Velocity wind) {
  const Speed speed = wind.speed();
  const Length height = fully_developed_height(speed);
  return {height, estimated_peak_period(height, speed), wind.from()};
}

Velocity wind_that_raised(const SeaState& sea) {
  if (sea.systems().empty()) return {};
  const WaveSystem& system = sea.systems().front();
  const Speed full = knots(10 * std::cbrt(square(system.height.si())));
  const double youth = std::min(estimated_peak_period(system.height, full) / system.peak_period, 1.0);
  return Velocity::towards(system.from + degrees(180), full * youth);
}

SeaState blend(const SeaState& sea, const WaveSystem& other, double share) {
  if (sea.systems().empty()) return {{other.height * (1 - share), other.peak_period, other.from}};
  const Length total = sea.height();
  const double height = mix(other.height, total, share).si();
  const double own_part = share * total.si() / height;  // of the blend's energy
  const double scale = std::sqrt(own_part) * height / total.si();
  SeaState blended;
  for (WaveSystem system : sea.systems()) {
    system.height = system.height * scale;
    if (blended.systems().empty()) {
      // The other sea joins the first system: as one more, it would halve both heights and hide a resonance.
      const double own = square(system.height.si());
      const double added = (1 - own_part) * height * height;
      const double weight = added / (own + added);
      system.height = metres(std::sqrt(own + added));
      system.peak_period = mix(system.peak_period, other.peak_period, weight);
      system.from =
          direction_of(mix(sin(system.from), sin(other.from), weight), mix(cos(system.from), cos(other.from), weight));
    }
    blended.add(system);
  }
  return blended;
}

}  // namespace keelway
