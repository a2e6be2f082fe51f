#include "seakeeping/motions/regular_wave.hpp"

#include <algorithm>

#include "seakeeping/propulsion/snnm.hpp"

namespace keelway {
namespace {

/// The square of ISO 2631-1's weighting Wf, which peaks at a period of 6 s.
double sickness_weight(double angular_frequency) {
  const double hertz = std::abs(angular_frequency) / (2 * pi);
  const auto pole = [&](double corner, double quality) {
    return square(1 - square(hertz / corner)) + square(hertz / (corner * quality));
  };
  const double band = 1 / (1 + std::pow(0.08 / std::max(hertz, 1e-6), 4)) / (1 + std::pow(hertz / 0.63, 4));
  return band / pole(0.25, 0.86) * pole(0.0625, 0.80) / pole(0.1, 0.80) * std::pow(0.0625 / 0.1, 4);
}

/// Tasaki's factor for the water that the plunging bow piles up. It was fitted round the pitch resonance, so it grows
/// no further above that.
double swell_up(const Hull& hull, double encounter_frequency) {
  constexpr double highest_fitted = 4;
  const double frequency =
      std::min(std::abs(encounter_frequency) * std::sqrt(hull.length.si() / gravity), highest_fitted);
  return 1 + std::max(hull.block_coefficient() - 0.45, 0.0) / 3 * frequency;
}

Phasor with_size(Phasor phase, double size) { return std::abs(phase) > 0 ? phase * (size / std::abs(phase)) : size; }

void set_vertical(const Ship& ship, const WaveLoads& wave, const VerticalResponse& body, Variances& variances) {
  const auto set = [&](Channel channel, double value) { variances[channel] = static_cast<float>(value); };
  const double length = ship.hull.length.si();
  const double we2 = square(body.encounter_frequency);
  const auto rise = [&](double x) { return body.heave - x * body.pitch; };
  const auto lift = [&](double x) { return std::norm(rise(x)) * square(we2 / gravity); };
  // Ripples under a tenth of her length would swamp the velocities and count as events, though they do her no harm.
  const bool ripple = 2 * pi * gravity / square(wave.frequency) < 0.1 * length;
  const auto set_relative = [&](Channel motion, Channel velocity, double x, double factor) {
    const double variance = std::norm(rise(x) - std::polar(1.0, wave.wave_number_along * x)) * square(factor);
    set(motion, variance);
    set(velocity, ripple ? 0 : variance * we2);
  };
  const double piled = swell_up(ship.hull, body.encounter_frequency);
  set_relative(BowMotion, BowVelocity, length / 2, piled);
  set_relative(KeelMotion, KeelVelocity, length * (0.5 - slam_station), piled);
  set_relative(SternMotion, SternVelocity, -0.48 * length, 1);
  set(Heave, std::norm(body.heave));
  set(Pitch, std::norm(body.pitch));
  set(BowLift, lift(length / 2));
  set(BridgeLift, lift(ship.loading.bridge.x.si()));
  set(CargoLift, lift(ship.loading.cargo.x.si()));
  set(SickeningLift, variances[BridgeLift] * sickness_weight(body.encounter_frequency));
  set(Bending, std::norm(body.bending / 1e6));
  set(ShearForward, std::norm(body.shear_forward / 1e6));
  set(ShearAft, std::norm(body.shear_aft / 1e6));
}

/// By strip theory, or by the ship's own table if she has one.
struct Body {
  VerticalResponse vertical;
  std::optional<double> tabled_roll;
};

Body body_in(const Ship& ship, const StripTheory& theory, const WaveLoads& wave, Angle heading, Speed speed) {
  Body body{theory.respond(wave, speed)};
  if (const auto own =
          ship.motions.raos ? ship.motions.raos->at(speed, heading, AngularFrequency(wave.frequency)) : std::nullopt) {
    const bool phases = ship.motions.raos->has_phases();
    body.vertical.heave = with_size(phases ? own->heave_phase : body.vertical.heave, own->heave);
    body.vertical.pitch = with_size(phases ? own->pitch_phase : body.vertical.pitch, own->pitch);
    body.tabled_roll = own->roll;
  }
  return body;
}

Phasor roll_of(const Ship& ship, const WaveLoads& wave, const Body& body, double damping) {
  const double tuning = body.vertical.encounter_frequency * ship.loading.roll_period.si() / (2 * pi);
  const Phasor roll = wave.slope / Phasor(1 - square(tuning), 2 * damping * tuning);
  return body.tabled_roll ? with_size(roll, *body.tabled_roll) : roll;
}

/// In g, with gravity's share.
Phasor lateral_acceleration(const StripTheory& theory, const WaveLoads& wave, const Body& body, Phasor roll,
                            ShipPoint point) {
  const Phasor moved =
      wave.sway_acceleration + (point.x - theory.gravity_centre()).si() * wave.yaw_acceleration +
      (point.height - theory.gravity_centre_height()).si() * square(body.vertical.encounter_frequency) * roll;
  return moved / gravity + roll;
}

}  // namespace

Variances regular_wave_variances(const Ship& ship, const StripTheory& theory, const WaveLoads& wave, Angle heading,
                                 Speed speed) {
  const Body body = body_in(ship, theory, wave, heading, speed);
  Variances variances{};
  // A unit of variance is a squared amplitude of 2.
  variances[AddedResistance] =
      static_cast<float>(2 * snnm_added_resistance(ship.hull, ship.loading.pitch_gyradius,
                                                   AngularFrequency(wave.frequency), heading, speed)
                                 .si());
  set_vertical(ship, wave, body.vertical, variances);
  for (std::size_t level = 0; level < roll_dampings.size(); ++level) {
    const Phasor roll = roll_of(ship, wave, body, roll_dampings.at(level));
    const auto set = [&](RollPart part, Phasor value) {
      variances.at(roll_channel(part, level)) = static_cast<float>(std::norm(value));
    };
    set(RollPart::Heel, roll);
    set(RollPart::BridgeLateral, lateral_acceleration(theory, wave, body, roll, ship.loading.bridge));
    set(RollPart::CargoLateral, lateral_acceleration(theory, wave, body, roll, ship.loading.cargo));
  }
  return variances;
}

WaveMotions regular_wave_motions(const Ship& ship, const StripTheory& theory, const WaveLoads& wave, Angle heading,
                                 Speed speed, double roll_damping) {
  const Body body = body_in(ship, theory, wave, heading, speed);
  const Phasor roll = roll_of(ship, wave, body, roll_damping);
  return {body.vertical, roll, lateral_acceleration(theory, wave, body, roll, ship.loading.bridge)};
}

CacheKey response_key(const Ship& ship) {
  const Hull& hull = ship.hull;
  const Loading& loading = ship.loading;
  CacheKey key("response 1");
  key.add({hull.length.si(), hull.beam.si(), hull.draught_forward.si(), hull.draught_aft.si(), hull.volume.si(),
           hull.entrance_length.si(), hull.run_length.si(), loading.gm.si(), loading.roll_period.si(),
           loading.pitch_gyradius, loading.bridge.x.si(), loading.bridge.height.si(), loading.cargo.x.si(),
           loading.cargo.height.si(), static_cast<double>(ship.motions.spectrum)});
  for (const Section& section : hull.sections)
    key.add({section.x.si(), section.breadth.si(), section.draught.si(), section.area.si()});
  if (ship.motions.raos) ship.motions.raos->add_to(key);
  return key;
}

}  // namespace keelway
