#include "seakeeping/motions/lewis_section.hpp"

#include <algorithm>

#include <Eigen/Cholesky>

// The section is the image of the unit circle under w = M (z - a1 / z + a3 / z^3), with w = depth + i half-breadth.
// Each flow is an analytic function of w: its real part is the potential and its imaginary part the stream function.

namespace keelway {
namespace {

using Complex = std::complex<double>;

constexpr int multipoles = 10;
constexpr int points = 40;

/// The source at the origin that meets the free-surface condition, -exp(-Kw) Ei(Kw); far away, a standing sine wave.
Complex standing_source(Complex kw) {
  Complex sum = std::numbers::egamma + std::log(kw);
  Complex term = 1;
  for (int n = 1; n < 100 && std::norm(term) > 1e-28; ++n) {
    term *= kw / static_cast<double>(n);
    sum += term / static_cast<double>(n);
  }
  return -std::exp(-kw) * sum;
}

}  // namespace

LewisSection::LewisSection(const Section& section) {
  constexpr double least_size = 0.01;
  const double half_breadth = std::max(section.breadth.si() / 2, least_size);
  const double draught = std::max(section.draught.si(), least_size);
  const double ratio = half_breadth / draught;
  const double fullness = std::clamp(section.area.si() / (2 * half_breadth * draught),
                                     3 * pi / 32 * (2 - std::min(ratio, 1 / ratio)) + 1e-3,
                                     std::min(pi / 32 * (10 + ratio + 1 / ratio), 1.5) - 1e-3);
  const double flatness = (ratio - 1) / (ratio + 1);
  const double c = 3 + 4 * fullness / pi + (1 - 4 * fullness / pi) * square(flatness);
  a3_ = (3 - c + std::sqrt(9 - 2 * c)) / c;
  a1_ = (1 + a3_) * flatness;
  scale_ = half_breadth / (1 + a1_ + a3_);
}

OutlinePoint LewisSection::outline(Angle angle) const {
  return {scale_ * ((1 + a1_) * sin(angle) - a3_ * sin(3 * angle)),
          scale_ * ((1 - a1_) * cos(angle) + a3_ * cos(3 * angle))};
}

double LewisSection::sway_potential(Angle angle) const {
  return -scale_ * ((1 - a1_) * sin(angle) + a3_ * sin(3 * angle));
}

HeaveCoefficients LewisSection::heave(AngularFrequency frequency) const {
  // Beyond this the source's series loses its digits. The added mass has settled by then, and the damping is dying.
  const double highest_wave_number = 10 / (scale_ * (1 + std::abs(a1_) + std::abs(a3_)));
  const double true_wave_number = square(frequency.si()) / gravity;
  const double k = std::min(true_wave_number, highest_wave_number);

  using Terms = Eigen::Matrix<Complex, multipoles + 1, 1>;
  Eigen::Matrix<Complex, multipoles + 1, multipoles + 1> normal = decltype(normal)::Zero();
  Terms right = Terms::Zero();
  Terms potential_over_breadth = Terms::Zero();
  const Angle step = degrees(90) / points;
  for (int point = 0; point < points; ++point) {
    const Angle angle = step * (point + 0.5);
    const OutlinePoint at = outline(angle);
    const Complex kw = k * Complex(at.depth, at.half_breadth);
    const Complex wave = pi * std::exp(-kw);
    const Complex source = standing_source(kw);
    Terms potential;
    Terms stream;
    potential[0] = {wave.real(), source.real()};  // a quarter period apart, the two make an outgoing wave
    stream[0] = {wave.imag(), source.imag()};
    const Complex inverse = std::polar(1.0, -angle.si());
    Complex odd_power = inverse;
    for (int m = 1; m <= multipoles; ++m, odd_power *= inverse * inverse) {
      const Complex inverse2 = inverse * inverse;
      const Complex pole = odd_power * (inverse + k * scale_ *
                                                      (1.0 / (2 * m - 1) + a1_ * inverse2 / (2.0 * m + 1) -
                                                       3 * a3_ * inverse2 * inverse2 / (2.0 * m + 3)));
      potential[m] = pole.real();
      stream[m] = pole.imag();
    }
    // On a body that sinks at unit speed, the stream function equals the half-breadth.
    normal += stream.conjugate() * stream.transpose();
    right += stream.conjugate() * at.half_breadth;
    potential_over_breadth +=
        potential * 2 * (outline(angle + step / 2).half_breadth - outline(angle - step / 2).half_breadth);
  }
  const Terms strengths = normal.ldlt().solve(right);
  const Complex inertia = -water_density * (potential_over_breadth.transpose() * strengths).value();
  const double fading = k / true_wave_number;
  return {inertia.real(), std::max(-inertia.imag(), 0.0) * std::sqrt(gravity * k) * cube(fading),
          pi * k * std::abs(strengths[0]) * fading};
}

}  // namespace keelway
