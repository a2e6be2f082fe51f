#include "seakeeping/monitor/sea_simulator.hpp"

#include <numeric>

#include "core/numerics/interpolation.hpp"
#include "seakeeping/criteria/motion_criteria.hpp"
#include "seakeeping/motions/regular_wave.hpp"
#include "seakeeping/motions/spectrum.hpp"

namespace keelway {
namespace {

constexpr std::size_t waves_in_a_system = 400;

/// The fractional index below which a share of the weights lies.
double quantile(const std::vector<double>& weights, double share) {
  double left = share * std::reduce(weights.begin(), weights.end());
  std::size_t i = 0;
  for (; i + 1 < weights.size() && left > weights[i]; ++i) left -= weights[i];
  return static_cast<double>(i) - 0.5 + left / std::max(weights[i], 1e-300);
}

}  // namespace

SeaSimulator::SeaSimulator(Ship ship, unsigned seed, double response_error)
    : ship_(std::move(ship)), theory_(ship_), dice_(seed), scale_(1 + response_error) {
  // Each wave carries an equal share of the energy; the golden ratio spreads neighbours over the directions.
  double direction = dice_.between(0, 1);
  for (std::size_t i = 0; i < SeaState::most_systems * waves_in_a_system; ++i) {
    direction = std::fmod(direction + std::numbers::phi, 1.0);
    const double share = (static_cast<double>(i % waves_in_a_system) + dice_.between(0, 1)) / waves_in_a_system;
    waves_.push_back({share, direction, std::polar(1.0, dice_.between(0, 2 * pi))});
  }
}

void SeaSimulator::sail_in(const Conditions& conditions, const Regime& regime) {
  regime_ = regime;
  waves_in_use_ = 0;
  const double damping = roll_damping(ship_, regime.speed, regime.motions.roll);
  for (const WaveSystem& system : conditions.sea.systems()) {
    const std::vector<double> spectrum = spectrum_weights(ship_.motions.spectrum, system.peak_period);
    const std::vector<double> spreading = spreading_weights(system.kind, Crests::Short);
    const double amplitude = scale_ * system.height.si() / std::sqrt(8.0 * waves_in_a_system);
    for (Wave& wave : std::span(waves_).subspan(waves_in_use_, waves_in_a_system)) {
      const AngularFrequency frequency = summed_frequency(0) * std::pow(summed_frequency(1) / summed_frequency(0),
                                                                        quantile(spectrum, wave.frequency_draw));
      const Angle from = turn_between(
          regime.heading,
          system.from + direction_step * (quantile(spreading, wave.direction_draw) - steps_in_right_angle));
      const WaveMotions motions =
          regular_wave_motions(ship_, theory_, theory_.loads(frequency, abs(from)), abs(from), regime.speed, damping);
      const VerticalResponse& body = motions.vertical;
      const double side = from < Angle() ? -1 : 1;
      const auto lift = [&](Length x) {
        return -square(body.encounter_frequency) / gravity * (body.heave - x.si() * body.pitch);
      };
      wave.responses = {motions.roll * (side * 180 / pi),
                        body.pitch * (-180 / pi),
                        body.heave,
                        lift(ship_.hull.length / 2),
                        lift(ship_.loading.bridge.x),
                        side * motions.bridge_lateral,
                        body.bending / 1e6};
      // A sensor's filter stops what is too quick for its sampling.
      for (Phasor& response : wave.responses) response *= std::abs(body.encounter_frequency) < 3 ? amplitude : 0;
      wave.turn = std::polar(1.0, body.encounter_frequency * sample_interval.si());
      wave.phase /= std::abs(wave.phase);
    }
    waves_in_use_ += waves_in_a_system;
  }
}

std::array<double, sensor_count> SeaSimulator::next() {
  std::array<double, 7> sums{};
  for (Wave& wave : std::span(waves_).first(waves_in_use_)) {
    wave.phase *= wave.turn;
    for (std::size_t i = 0; i < sums.size(); ++i)
      sums[i] += wave.responses[i].real() * wave.phase.real() - wave.responses[i].imag() * wave.phase.imag();
  }
  const bool bow_plunges = std::exchange(bow_before_, sums[3]) < 0 && sums[3] >= 0;
  const double slam =
      bow_plunges && dice_.between(0, 1) < regime_.measures.value(Criterion::Slamming) ? dice_.between(0.25, 0.6) : 0;
  // The least section modulus that the rules allow, in m3.
  const Hull& hull = ship_.hull;
  const double stress = sums[6] / (9e-6 * square(hull.length.si()) * hull.beam.si() * (hull.block_coefficient() + 0.7));
  const auto noisy = [&](double value, double noise) { return value + noise * dice_.normal(); };
  const double shaft_power = in_kilowatts(regime_.power) * ship_.propeller.shaft_efficiency;
  return {noisy(sums[0], 0.02),
          noisy(sums[1], 0.02),
          noisy(sums[2], 0.02),
          noisy(sums[3] + slam, 0.003),
          noisy(sums[4], 0.002),
          noisy(sums[5], 0.002),
          noisy(stress, 0.3),
          noisy(stress, 0.3),
          noisy(sums[6], 1),
          noisy(in_rpm(regime_.rate), 0.2),
          noisy(shaft_power, 0.005 * shaft_power),
          (regime_.fuel * hours(1)).si()};
}

}  // namespace keelway
