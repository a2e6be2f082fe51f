#include "seakeeping/propulsion/snnm.hpp"

#include <algorithm>

// Symbols follow the method's own.

namespace keelway {
namespace {

using std::exp;
using std::pow;

class Snnm {
 public:
  Snnm(const Hull& hull, double pitch_gyradius, double frequency, double speed)
      : hull_(hull),
        l_(hull.length.si()),
        b_(hull.beam.si()),
        t_(std::max(hull.draught_forward, hull.draught_aft).si()),
        cb_(hull.block_coefficient()),
        ky_(pitch_gyradius),
        w_(frequency),
        lambda_(2 * pi * gravity / square(frequency)),
        v_(speed),
        fr_(hull.froude_number(Speed(speed))) {}

  [[nodiscard]] double from_motions(double alpha) const {
    if (alpha <= pi / 2) {
      const double a1 = pow(0.87 / cb_, (1 + fr_) * std::cos(alpha)) * (1 + 2 * std::cos(alpha)) / 3;
      return a1 * speed_factor(fr_) * resonance(alpha);
    }
    const double group_speed = gravity / (2 * w_);
    const double relative = (v_ - group_speed) / std::sqrt(gravity * l_);
    const double a1 = pow(0.87 / cb_, relative >= 0.12 ? 1 + relative : 1);
    const double a2 = v_ <= group_speed ? 0.0072 * (2 * v_ / group_speed - 1) : speed_factor(relative);
    return mix(from_motions(pi / 2), a1 * a2 * resonance(pi), alpha / (pi / 2) - 1);
  }

  [[nodiscard]] double from_reflection(double alpha) const {
    const double e1 = std::atan(0.495 * b_ / hull_.entrance_length.si());
    const double e2 = std::atan(0.495 * b_ / hull_.run_length.si());
    const double cosine = std::cos(alpha);
    const auto side = [&](double e, double x) {
      return square(std::sin(x)) + 2 * w_ * v_ / gravity * (cosine - std::cos(e) * std::cos(x));
    };
    const auto depth_factor = [&](double draught) {
      return lambda_ <= 2.5 * l_ ? 1 - exp(-4 * pi * draught * (1 / lambda_ - 1 / (2.5 * l_))) : 0;
    };
    double bow = alpha <= pi - e1 ? side(e1, e1 + alpha) : 0;
    if (alpha <= e1) bow = (bow + side(e1, e1 - alpha)) * pow(0.87 / cb_, (1 + 4 * std::sqrt(fr_)) * cosine);
    const double stern = (alpha >= e2 ? side(e2, e2 - alpha) : 0) + (alpha >= pi - e2 ? side(e2, e2 + alpha) : 0);
    const double root = std::sqrt(std::abs(cosine));
    const double stern_draught = t_ * (cb_ <= 0.75 ? (4 + root) / 5 : (2 + root) / 3);
    return 2.25 / 4 * water_density * gravity * b_ * (bow * depth_factor(t_) - stern * depth_factor(stern_draught));
  }

 private:
  static double speed_factor(double froude) {
    return froude < 0.12 ? 0.0072 + 0.1676 * froude : pow(froude, 1.5) * exp(-3.5 * froude);
  }

  /// The motion part without a1's dependence on heading and without a2.
  [[nodiscard]] double resonance(double alpha) const {
    const double trim = std::atan(std::abs((hull_.draught_aft - hull_.draught_forward).si()) / l_);
    const double tuning =
        2.142 * std::cbrt(ky_) * std::sqrt(l_ / lambda_) * pow(cb_ / 0.65, 0.17) *
        (1 - 0.111 / cb_ * std::log(b_ / (2.75 * t_))) *
        ((1.157 * fr_ - 1.377 * square(fr_)) * std::abs(std::cos(alpha)) + 0.618 * (13 + std::cos(2 * alpha)) / 14);
    const double b = tuning < 1 ? 11 : -8.5;
    // Past a trim of 1.8 deg the last factor would change sign, and short waves would resist without bound.
    const double d =
        tuning < 1 ? 566 * pow(l_ * cb_ / b_, -2.66) : -566 * pow(l_ / b_, -2.66) * std::max(4 - 125 * trim, 0.5);
    return 3859.2 * water_density * gravity * square(b_) / l_ * pow(cb_, 1.34) * square(ky_) / std::log(b_ / t_) *
           (1 + 28.7 * trim) * pow(tuning, b) * exp(b / d * (1 - pow(tuning, d)));
  }

  const Hull& hull_;
  double l_, b_, t_, cb_, ky_, w_, lambda_, v_, fr_;
};

}  // namespace

Force snnm_added_resistance(const Hull& hull, double pitch_gyradius, AngularFrequency frequency, Angle heading,
                            Speed speed) {
  const Snnm method(hull, pitch_gyradius, frequency.si(), speed.si());
  const double alpha = abs(turn_between({}, heading)).si();
  return Force(method.from_motions(alpha) + method.from_reflection(alpha));
}

}  // namespace keelway
