#include "seakeeping/motions/strip_theory.hpp"

#include <algorithm>

#include <Eigen/LU>

#include "core/numerics/interpolation.hpp"
#include "core/sea_state.hpp"
#include "seakeeping/motions/hull_stability.hpp"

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
  double rising = 0;    ///< as `up`, for the water's upward velocity over its value at the surface
  double carried = 0;   ///< the sway potential times the orbital flow through the outline, over g / frequency
};

/// `depth` is infinite in deep water.
PressureSums sum_pressure(std::span<const OutlinePoint> outline, std::span<const double> sway_potential,
                          double wave_number, double across, double depth = HUGE_VAL) {
  const double from_bed = std::isinf(depth) ? 0 : std::exp(-2 * wave_number * depth);
  PressureSums sums;
  for (std::size_t n = 1; n < outline.size(); ++n) {
    const double y = (outline[n].half_breadth + outline[n - 1].half_breadth) / 2;
    const double z = std::max(-(outline[n].depth + outline[n - 1].depth) / 2, -depth);
    const double dy = outline[n].half_breadth - outline[n - 1].half_breadth;
    const double dz = outline[n - 1].depth - outline[n].depth;
    const double direct = std::exp(wave_number * z);
    const double mirrored = from_bed > 0 ? from_bed / direct : 0;
    const double decay = 2 * (direct + mirrored) / (1 + from_bed);
    const double gradient = 2 * (direct - mirrored) / (1 + from_bed);
    const double cosine = std::cos(across * y);
    const double sine = std::sin(across * y);
    sums.up += decay * cosine * dy;
    sums.sideways += decay * sine * dz;
    sums.heeling += decay * sine * (y * dy + z * dz);
    sums.rising += 2 * (direct - mirrored) / (1 - from_bed) * cosine * dy;
    sums.carried += sway_potential[n - 1] * (across * decay * cosine * dz - wave_number * gradient * sine * dy);
  }
  return sums;
}

}  // namespace

StripTheory::StripTheory(const Ship& ship)
    : inertias_(frequency_nodes),
      strip_length_(ship.hull.length.si() / strip_count),
      mass_(ship.hull.displacement().si()),
      hull_(ship.hull) {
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
    for (std::size_t n = 0; n < strip.sway_potential.size(); ++n)
      strip.sway_potential[n] = section.sway_potential(degrees(90) * (static_cast<double>(n) + 0.5) / outline_segments);
    strip.stiffness = weight_density * 2 * strip.outline.back().half_breadth * strip_length_;
    const PressureSums still = sum_pressure(strip.outline, strip.sway_potential, 0, very_long_wave);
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
  metacentre_ = metacentric_moment / area;
  volume_ = area * strip_length_;
  distribute_mass(ship);
  sum_sway_masses();
}

void StripTheory::sum_sway_masses() {
  for (Strip& strip : strips_) {
    double mass = 0;
    double moment = 0;
    for (std::size_t n = 0; n < strip.sway_potential.size(); ++n) {
      const OutlinePoint& low = strip.outline[n];
      const OutlinePoint& high = strip.outline[n + 1];
      const double weight = water_density * strip_length_ * strip.sway_potential[n];
      mass -= 2 * weight * (low.depth - high.depth);
      moment +=
          weight * (square(high.half_breadth) - square(low.half_breadth) + square(high.depth) - square(low.depth));
    }
    strip.sway_lever = moment / mass;
    const double x = strip.x - gravity_x_;
    sway_mass_ = {sway_mass_[0] + mass, sway_mass_[1] + mass * x, sway_mass_[2] + mass * x * x};
    sway_roll_mass_ = {sway_roll_mass_[0] + moment, sway_roll_mass_[1] + moment * x};
  }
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
  return loads(frequency, heading, std::nullopt);
}

WaveLoads StripTheory::loads(AngularFrequency frequency, Angle heading, std::optional<Length> depth) const {
  const double k =
      depth ? 2 * pi / wavelength(seconds(2 * pi / frequency.si()), depth).si() : square(frequency.si()) / gravity;
  const double across = k * sin(heading);
  WaveLoads wave{.frequency = frequency.si(), .wave_number_along = k * cos(heading)};
  const double half_phase = wave.wave_number_along * strip_length_ / 2;
  const double mean_over_strip = std::abs(half_phase) > 1e-9 ? std::sin(half_phase) / half_phase : 1;
  Phasor heeling;
  for (std::size_t s = 0; s < strips_.size(); ++s) {
    const Strip& strip = strips_[s];
    const PressureSums sums =
        sum_pressure(strip.outline, strip.sway_potential, k, across, depth ? depth->si() : HUGE_VAL);
    const Phasor elevation = mean_over_strip * std::polar(1.0, wave.wave_number_along * strip.x);
    wave.lift[s] = weight_density * strip_length_ * sums.up * elevation;
    wave.orbital[s] = i * wave.frequency * weight_density * strip_length_ * sums.rising * elevation / strip.stiffness;
    // Sideways she goes with the water that she displaces, as her added mass and the diffraction force nearly cancel.
    const Phasor push = i * weight_density * strip_length_ * sums.sideways * elevation;
    wave.sway_acceleration += push / mass_;
    wave.yaw_acceleration += push * (strip.x - gravity_x_) / yaw_inertia_;
    heeling += -i * (sums.heeling - gravity_height_ * sums.sideways) * elevation;
    const Phasor carried = weight_density / wave.frequency * strip_length_ * sums.carried * elevation;
    const double x = strip.x - gravity_x_;
    wave.push = {wave.push[0] + push, wave.push[1] + push * x,
                 wave.push[2] - i * weight_density * strip_length_ * sums.heeling * elevation};
    wave.carried = {wave.carried[0] + carried, wave.carried[1] + carried * x,
                    wave.carried[2] + carried * strip.sway_lever};
  }
  wave.gm_change = gm_change_in_wave(hull_, wave.wave_number_along, across);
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

LateralResponse StripTheory::respond_sideways(const WaveLoads& wave, Speed speed, Length gm,
                                              Duration roll_period) const {
  // As in heave, the water passing a strip gains momentum, here sideways, and pushes back as that changes.
  const double u = speed.si();
  const double met = wave.frequency + wave.wave_number_along * u;
  const Phasor s(0, std::copysign(std::max(std::abs(met), 1e-3), met));
  const double height = metacentre_ - gm.si();
  const auto [a0, a1, a2] = sway_mass_;
  const double c0 = sway_roll_mass_[0] + height * a0;
  const double c1 = sway_roll_mass_[1] + height * a1;
  // Sway and yaw have no spring, so under way a slow helmsman holds them where she keeps pace with the waves.
  const double helm = 0.03 * std::min(hull_.froude_number(speed) / 0.1, 1.0);
  const Phasor sway_sway = s * (s * (mass_ + a0) + 3.6 * mass_ * helm);
  const Phasor sway_yaw = s * (s * a1 - u * a0);
  const Phasor yaw_sway = s * (s * a1 + u * a0);
  const Phasor yaw_yaw = s * s * (yaw_inertia_ + a2) - u * u * a0 + 1.8 * yaw_inertia_ * helm * (helm + 2.0 * s);
  const Phasor inverse = 1.0 / (sway_sway * yaw_yaw - sway_yaw * yaw_sway);
  const auto solve = [&](Phasor force, Phasor moment) {
    return std::pair((force * yaw_yaw - moment * sway_yaw) * inverse,
                     (moment * sway_sway - force * yaw_sway) * inverse);
  };
  const Phasor side_force = wave.push[0] - s * wave.carried[0];
  const auto [sway, yaw] = solve(side_force, wave.push[1] - s * wave.carried[1] - u * wave.carried[0]);
  const auto [sway_per_roll, yaw_per_roll] = solve(-s * s * c0, -s * (s * c1 + u * c0));
  const auto heeling_of = [&](Phasor swayed, Phasor yawed) {
    return -s * (s * c0 * swayed + (s * c1 - u * c0) * yawed);
  };

  const double restoring = weight_density * volume_ * gm.si();
  const double natural = 2 * pi / roll_period.si();
  const double lost_to_coupling = (c0 * c0 * (yaw_inertia_ + a2) - 2 * c0 * c1 * a1 + c1 * c1 * (mass_ + a0)) /
                                  ((mass_ + a0) * (yaw_inertia_ + a2) - a1 * a1);
  return {.moment = wave.push[2] - s * wave.carried[2] + height * side_force + heeling_of(sway, yaw),
          .stiffness = restoring + s * s * (restoring / square(natural) + lost_to_coupling) -
                       heeling_of(sway_per_roll, yaw_per_roll),
          .damper = 2 * restoring / natural * s,
          .sway = sway,
          .sway_per_roll = sway_per_roll,
          .yaw = yaw,
          .yaw_per_roll = yaw_per_roll,
          .gravity_height = height};
}

}  // namespace keelway
