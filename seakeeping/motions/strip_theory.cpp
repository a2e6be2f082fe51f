#include "seakeeping/motions/strip_theory.hpp"

#include <algorithm>

#include <Eigen/LU>

#include "core/interpolation.hpp"

namespace keelway {
namespace {

constexpr Phasor i{0, 1};
constexpr double weight_density = water_density * gravity;
constexpr std::size_t frequency_nodes = 64;

/// The wave's pressure, decaying with depth and waving across the beam, summed round both sides of a section.
struct PressureSums {
  double up = 0;        ///< force over rho g
  double sideways = 0;  ///< force over i rho g, to port
  double heeling = 0;   ///< moment about the waterline over -i rho g
};

PressureSums sum_pressure(std::span<const OutlinePoint> outline, double wave_number, double across) {
  PressureSums sums;
  for (std::size_t n = 1; n < outline.size(); ++n) {
    const double y = (outline[n].half_breadth + outline[n - 1].half_breadth) / 2;
    const double z = -(outline[n].depth + outline[n - 1].depth) / 2;
    const double dy = outline[n].half_breadth - outline[n - 1].half_breadth;
    const double dz = outline[n - 1].depth - outline[n].depth;
    const double decay = 2 * std::exp(wave_number * z);
    sums.up += decay * std::cos(across * y) * dy;
    sums.sideways += decay * std::sin(across * y) * dz;
    sums.heeling += decay * std::sin(across * y) * (y * dy + z * dz);
  }
  return sums;
}

}  // namespace

StripTheory::StripTheory(const Ship& ship)
    : inertias_(frequency_nodes),
      strip_length_(ship.hull.length.si() / strip_count),
      mass_(ship.hull.displacement().si()) {
  const double top_frequency = 5 * std::sqrt(gravity / ship.hull.draught().si());
  root_frequency_step_ = std::sqrt(top_frequency) / (frequency_nodes - 1);
  constexpr double very_long_wave = 1e-7;
  double area = 0;
  double metacentric_moment = 0;
  for (std::size_t s = 0; s < strips_.size(); ++s) {
    const LewisSection section(ship.hull.sections.at(s));
    Strip& strip = strips_[s];
    strip.x = ship.hull.sections[s].x.si();
    for (std::size_t n = 0; n < strip.outline.size(); ++n)
      strip.outline[n] = section.outline(degrees(90) * static_cast<double>(n) / outline_segments);
    strip.stiffness = weight_density * 2 * strip.outline.back().half_breadth * strip_length_;
    const PressureSums still = sum_pressure(strip.outline, 0, very_long_wave);
    area += still.sideways / very_long_wave;
    metacentric_moment += still.heeling / very_long_wave;
    for (std::size_t node = 0; node < frequency_nodes; ++node) {
      // In two dimensions the added mass grows without bound as the frequency falls. A real hull's does not, so it is
      // held at the frequency of a wave some twenty ship lengths long.
      const double lowest = std::sqrt(2 * pi * gravity / (20 * ship.hull.length.si()));
      const double frequency = square(static_cast<double>(node) * root_frequency_step_);
      const double held = std::max(frequency, lowest);
      const HeaveCoefficients heave = section.heave(AngularFrequency(held));
      inertias_[node][s] = strip_length_ * Phasor(heave.added_mass, -heave.damping / held * frequency / held);
    }
  }
  gravity_height_ = metacentric_moment / area - ship.loading.gm.si();
  roll_stiffness_ = area * ship.loading.gm.si();
  distribute_mass(ship);
}

/// Weight follows buoyancy, reshaped by a parabola to give the ship's pitch gyradius.
void StripTheory::distribute_mass(const Ship& ship) {
  const double length = ship.hull.length.si();
  const double even_share = 0.15 * ship.hull.volume.si() / length;
  Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
  Eigen::Vector2d buoyancy = Eigen::Vector2d::Zero();
  const auto powers = [&](double x) { return Eigen::Vector3d(1, x / length, square(x / length)); };
  for (const Section& section : ship.hull.sections) {
    moments += (section.area.si() + even_share) * powers(section.x.si()) * powers(section.x.si()).transpose();
    buoyancy += section.area.si() * Eigen::Vector2d(1, section.x.si());
  }
  gravity_x_ = buoyancy[1] / buoyancy[0];
  yaw_inertia_ = mass_ * square(ship.loading.pitch_gyradius * length);
  const Eigen::Vector3d wanted =
      mass_ * (powers(gravity_x_) + Eigen::Vector3d(0, 0, square(ship.loading.pitch_gyradius)));
  const Eigen::Vector3d shape = moments.inverse() * wanted;
  for (std::size_t s = 0; s < strips_.size(); ++s)
    strips_[s].mass = (ship.hull.sections[s].area.si() + even_share) * shape.dot(powers(strips_[s].x));
}

WaveLoads StripTheory::loads(AngularFrequency frequency, Angle heading) const {
  const double k = square(frequency.si()) / gravity;
  const double across = k * sin(heading);
  WaveLoads wave{.frequency = frequency.si(), .wave_number_along = k * cos(heading)};
  const double half_phase = wave.wave_number_along * strip_length_ / 2;
  const double mean_over_strip = std::abs(half_phase) > 1e-9 ? std::sin(half_phase) / half_phase : 1;
  Phasor heeling;
  for (std::size_t s = 0; s < strips_.size(); ++s) {
    const Strip& strip = strips_[s];
    const PressureSums sums = sum_pressure(strip.outline, k, across);
    const Phasor elevation = mean_over_strip * std::polar(1.0, wave.wave_number_along * strip.x);
    wave.lift[s] = weight_density * strip_length_ * sums.up * elevation;
    wave.orbital[s] = i * wave.frequency * wave.lift[s] / strip.stiffness;
    // Sideways she goes with the water that she displaces, as her added mass and the diffraction force nearly cancel.
    const Phasor push = i * weight_density * strip_length_ * sums.sideways * elevation;
    wave.sway_acceleration += push / mass_;
    wave.yaw_acceleration += push * (strip.x - gravity_x_) / yaw_inertia_;
    heeling += -i * (sums.heeling - gravity_height_ * sums.sideways) * elevation;
  }
  wave.slope = heeling / roll_stiffness_;
  // With a small GM this is a small difference of large moments; the hull cannot feel more slope than there is.
  if (std::abs(wave.slope) > std::abs(across)) wave.slope *= std::abs(across) / std::abs(wave.slope);
  return wave;
}

StripTheory::Inertias StripTheory::inertias_at(double encounter_frequency) const {
  const Bracket at = bracket_index(std::sqrt(std::abs(encounter_frequency)) / root_frequency_step_, frequency_nodes);
  Inertias result;
  for (std::size_t s = 0; s < result.size(); ++s) {
    const Phasor inertia = mix(inertias_[at.low][s], inertias_[at.high][s], at.share);
    result[s] = encounter_frequency >= 0 ? inertia : std::conj(inertia);
  }
  return result;
}

VerticalResponse StripTheory::respond(const WaveLoads& wave, Speed speed) const {
  // The water passing a strip gains the upward momentum p = inertia (dz/dt - U dz/dx - orbital velocity), and pushes
  // back with -(d/dt - U d/dx) p. Summed by parts along the hull, no term divides by the encounter frequency.
  const double u = speed.si();
  const double we = wave.frequency + wave.wave_number_along * u;
  const Inertias inertias = inertias_at(we);
  using Row = Eigen::RowVector3cd;  // for unit heave, for unit pitch, and from the wave
  std::array<Row, strip_count> momentum;
  std::array<Row, strip_count> force;
  Eigen::Matrix<Phasor, 2, 3> balance = decltype(balance)::Zero();
  for (std::size_t s = 0; s < strips_.size(); ++s) {
    const Strip& strip = strips_[s];
    const double spring = we * we * strip.mass - strip.stiffness;
    momentum[s] = inertias[s] * Row(i * we, u - i * we * strip.x, -wave.orbital[s]);
    force[s] = Row(spring, -spring * strip.x, wave.lift[s]) - i * we * momentum[s];
    balance.row(0) += force[s];
    balance.row(1) += strip.x * force[s] - u * momentum[s];
  }
  Eigen::Vector3cd motion(0, 0, 1);
  motion.head<2>() = -(balance.leftCols<2>().inverse() * balance.col(2));

  const auto shear_at = [&](std::size_t cut) {
    Row sum = -u * (momentum[cut - 1] + momentum[cut]) / (2 * strip_length_);
    for (std::size_t s = cut; s < strips_.size(); ++s) sum += force[s];
    return (sum * motion).value();
  };
  Row bending = Row::Zero();
  for (std::size_t s = strip_count / 2; s < strips_.size(); ++s) bending += strips_[s].x * force[s] - u * momentum[s];
  constexpr std::size_t quarter = (strip_count + 2) / 4;
  return {we, motion[0], motion[1], (bending * motion).value(), shear_at(strip_count - quarter), shear_at(quarter)};
}

}  // namespace keelway
