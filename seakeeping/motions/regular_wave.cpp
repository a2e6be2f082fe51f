#include "seakeeping/motions/regular_wave.hpp"

#include <algorithm>

#include "seakeeping/motions/wave_channels.hpp"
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

/// Tasaki's factor for the water that the plunging bow piles up [Textbook 5.66]. It was fitted round the pitch
/// resonance, so it grows no further above that.
double swell_up(const Hull& hull, double encounter_frequency) {
  constexpr double highest_fitted = 4;
  const double frequency =
      std::min(std::abs(encounter_frequency) * std::sqrt(hull.length.si() / gravity), highest_fitted);
  return 1 + std::max(hull.block_coefficient() - 0.45, 0.0) / 3 * frequency;
}

Phasor with_size(Phasor phase, double size) { return std::abs(phase) > 0 ? phase * (size / std::abs(phase)) : size; }

void set_vertical(const Ship& ship, const WaveLoads& wave, const VerticalResponse& body, std::span<float> variances) {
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

Phasor roll_of(const Body& body, const LateralResponse& lateral, double damping) {
  return body.tabled_roll ? with_size(lateral.roll(damping), *body.tabled_roll) : lateral.roll(damping);
}

/// What is felt sideways at a point, in g, with gravity's share.
class LateralAcceleration {
 public:
  LateralAcceleration(const StripTheory& theory, const Body& body, const LateralResponse& lateral, ShipPoint point) {
    const double x = (point.x - theory.gravity_centre()).si();
    const double per_metre = -square(body.vertical.encounter_frequency) / gravity;
    upright_ = per_metre * (lateral.sway + x * lateral.yaw);
    per_roll_ = 1.0 + per_metre * (lateral.sway_per_roll + x * lateral.yaw_per_roll -
                                   (point.height.si() - lateral.gravity_height));
  }
  [[nodiscard]] Phasor at(Phasor roll) const { return upright_ + per_roll_ * roll; }

 private:
  Phasor upright_;
  Phasor per_roll_;
};

/// 1 within 45 deg of astern, where a crest stays with her, and fading to 0 over the next 15.
double share_from_astern(Angle heading) { return std::clamp((in_degrees(heading) - 120) / 15, 0.0, 1.0); }

}  // namespace

WaveChannels::WaveChannels(const Ship& ship, const StripTheory& theory, const std::vector<RollCase>& cases, Speed speed)
    : ship_(ship), theory_(theory), speed_(speed) {
  const Length radius = metacentric_radius(ship.hull);
  for (const RollCase& loading : cases) {
    const RollDamping damping(ship, loading);
    Tuning& tuning = tunings_.emplace_back(Tuning{loading});
    for (std::size_t p = 0; p < parametric_amplitudes.size(); ++p) {
      const Angle amplitude = degrees(parametric_amplitudes[p]);
      // GZ is about GM p + 0.3 BM p^3 for the KCS and DTC hulls.
      tuning.stiffening[p] = static_cast<float>(std::sqrt(1 + 0.225 * (radius / loading.gm) * square(amplitude.si())));
      tuning.damping[p] = static_cast<float>(damping.regular(speed, amplitude));
    }
  }
}

void WaveChannels::fill(const WaveLoads& wave, Angle heading, std::span<float> channels) const {
  const Body body = body_in(ship_, theory_, wave, heading, speed_);
  const Force added = snnm_added_resistance(ship_.hull, ship_.loading.pitch_gyradius, AngularFrequency(wave.frequency),
                                            heading, speed_);
  // A unit of variance is a squared amplitude of 2. The formula's push from following waves is too unsure to plan on.
  channels[AddedResistance] = static_cast<float>(2 * std::max(added.si(), 0.0));
  set_vertical(ship_, wave, body.vertical, channels);
  for (std::size_t c = 0; c < tunings_.size(); ++c) {
    const Tuning& tuning = tunings_[c];
    const std::span<float> own = channels.subspan(c * roll_channels);
    const LateralResponse lateral = theory_.respond_sideways(wave, speed_, tuning.loading.gm, tuning.loading.period);
    const LateralAcceleration bridge(theory_, body, lateral, ship_.loading.bridge);
    const LateralAcceleration cargo(theory_, body, lateral, ship_.loading.cargo);
    for (std::size_t level = 0; level < roll_dampings.size(); ++level) {
      const Phasor roll = roll_of(body, lateral, roll_dampings[level]);
      const auto set = [&](RollPart part, Phasor value) {
        own[roll_channel(part, level)] = static_cast<float>(square(value.real()) + square(value.imag()));
      };
      set(RollPart::Heel, roll);
      set(RollPart::BridgeLateral, bridge.at(roll));
      set(RollPart::CargoLateral, cargo.at(roll));
    }
    own[following_gm_channel] = static_cast<float>(square(wave.gm_change) * share_from_astern(heading));
    // The second moments of Mathieu's equation. In one wave, exactly tuned, this is its border dGM / GM = 4 damping.
    const auto driving = static_cast<float>(square(wave.gm_change / tuning.loading.gm.si()));
    const auto met =
        static_cast<float>(std::abs(body.vertical.encounter_frequency) * tuning.loading.period.si() / (2 * pi));
    for (std::size_t p = 0; p < parametric_amplitudes.size(); ++p) {
      const float n = tuning.stiffening[p];
      const float z = tuning.damping[p];
      own[parametric_channel(p)] = driving / (n * n * (8 * z * z + 2 * (met - 2 * n) * (met - 2 * n)));
    }
  }
}

Variances WaveChannels::fold(std::span<const float> channels) {
  Variances worst{};
  std::copy_n(channels.begin(), worst.size(), worst.begin());
  for (std::size_t start = roll_channels; start + channel_count <= channels.size(); start += roll_channels) {
    for (std::size_t c = FirstRollChannel; c < channel_count; ++c) worst[c] = std::max(worst[c], channels[start + c]);
  }
  return worst;
}

Variances regular_wave_variances(const Ship& ship, const StripTheory& theory, const WaveLoads& wave, Angle heading,
                                 Speed speed) {
  Variances variances{};
  WaveChannels(ship, theory, {{ship.loading.gm, ship.loading.roll_period}}, speed).fill(wave, heading, variances);
  return variances;
}

WaveMotions regular_wave_motions(const Ship& ship, const StripTheory& theory, const WaveLoads& wave, Angle heading,
                                 Speed speed, double roll_damping) {
  const Body body = body_in(ship, theory, wave, heading, speed);
  const LateralResponse lateral = theory.respond_sideways(wave, speed, ship.loading.gm, ship.loading.roll_period);
  const Phasor roll = roll_of(body, lateral, roll_damping);
  return {body.vertical, roll, LateralAcceleration(theory, body, lateral, ship.loading.bridge).at(roll)};
}

void WaveChannels::fill_bottom(const WaveLoads& wave, Angle heading, std::span<float> channels) const {
  const Body body = body_in(ship_, theory_, wave, heading, speed_);
  const double length = ship_.hull.length.si();
  const double half_beam = ship_.hull.beam.si() / 2;
  const auto rise = [&](double share) { return body.vertical.heave - share * length * body.vertical.pitch; };
  auto out = channels.begin();
  for (const Tuning& tuning : tunings_) {
    const LateralResponse lateral = theory_.respond_sideways(wave, speed_, tuning.loading.gm, tuning.loading.period);
    for (const double damping : roll_dampings) {
      const Phasor lifted = half_beam * roll_of(body, lateral, damping);
      for (const Phasor motion : {rise(0.5), rise(-0.5), rise(0.25) + lifted, rise(0.25) - lifted, rise(-0.25) + lifted,
                                  rise(-0.25) - lifted})
        *out++ = static_cast<float>(square(motion.real()) + square(motion.imag()));
    }
  }
}

CacheKey response_key(const Ship& ship) {
  const Hull& hull = ship.hull;
  const Loading& loading = ship.loading;
  CacheKey key("response 2");
  key.add({hull.length.si(), hull.beam.si(), hull.draught_forward.si(), hull.draught_aft.si(), hull.volume.si(),
           hull.entrance_length.si(), hull.run_length.si(), loading.gm.si(), loading.roll_period.si(),
           loading.pitch_gyradius, loading.bridge.x.si(), loading.bridge.height.si(), loading.cargo.x.si(),
           loading.cargo.height.si(), static_cast<double>(ship.motions.spectrum)});
  for (const RollCase& one : roll_cases(ship)) {
    const RollDamping damping(ship, one);
    key.add({one.gm.si(), one.period.si(), hull.flare, damping.regular({}, degrees(10)),
             damping.regular(knots(10), degrees(20))});
  }
  for (const Section& section : hull.sections)
    key.add({section.x.si(), section.breadth.si(), section.draught.si(), section.area.si()});
  if (ship.motions.raos) ship.motions.raos->add_to(key);
  return key;
}

}  // namespace keelway
