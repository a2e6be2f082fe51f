#pragma once

#include <cmath>
#include <compare>
#include <numbers>

namespace keelway {

/// An SI value whose type carries its powers of mass, length, time and angle, so that a mix-up fails to compile.
template <int M, int L, int T, int A = 0>
class Quantity {
 public:
  constexpr Quantity() = default;
  constexpr explicit Quantity(double si) : si_(si) {}
  [[nodiscard]] constexpr double si() const { return si_; }

  constexpr auto operator<=>(const Quantity&) const = default;
  constexpr Quantity operator-() const { return Quantity(-si_); }
  constexpr Quantity operator+(Quantity other) const { return Quantity(si_ + other.si_); }
  constexpr Quantity operator-(Quantity other) const { return Quantity(si_ - other.si_); }
  constexpr Quantity& operator+=(Quantity other) { return *this = *this + other; }
  constexpr Quantity& operator-=(Quantity other) { return *this = *this - other; }
  constexpr Quantity operator*(double factor) const { return Quantity(si_ * factor); }
  constexpr Quantity operator/(double divisor) const { return Quantity(si_ / divisor); }
  friend constexpr Quantity operator*(double factor, Quantity quantity) { return quantity * factor; }
  friend Quantity abs(Quantity quantity) { return Quantity(std::abs(quantity.si_)); }

 private:
  double si_ = 0;
};

namespace detail {
template <int M, int L, int T, int A>
constexpr auto quantity_or_number(double si) {
  if constexpr (M == 0 && L == 0 && T == 0 && A == 0) {
    return si;
  } else {
    return Quantity<M, L, T, A>(si);
  }
}
}  // namespace detail

template <int M1, int L1, int T1, int A1, int M2, int L2, int T2, int A2>
constexpr auto operator*(Quantity<M1, L1, T1, A1> a, Quantity<M2, L2, T2, A2> b) {
  return detail::quantity_or_number<M1 + M2, L1 + L2, T1 + T2, A1 + A2>(a.si() * b.si());
}
template <int M1, int L1, int T1, int A1, int M2, int L2, int T2, int A2>
constexpr auto operator/(Quantity<M1, L1, T1, A1> a, Quantity<M2, L2, T2, A2> b) {
  return detail::quantity_or_number<M1 - M2, L1 - L2, T1 - T2, A1 - A2>(a.si() / b.si());
}

using Mass = Quantity<1, 0, 0>;
using Length = Quantity<0, 1, 0>;
using Area = Quantity<0, 2, 0>;
using Volume = Quantity<0, 3, 0>;
using Duration = Quantity<0, 0, 1>;
using Speed = Quantity<0, 1, -1>;
using Force = Quantity<1, 1, -2>;
using Moment = Quantity<1, 2, -2>;
using Power = Quantity<1, 2, -3>;
using MassMoment = Quantity<1, 1, 0>;
using Pressure = Quantity<1, -1, -2>;
using MassFlow = Quantity<1, 0, -1>;
using ShaftRate = Quantity<0, 0, -1>;  ///< revolutions a second
using Angle = Quantity<0, 0, 0, 1>;
using AngularFrequency = Quantity<0, 0, -1, 1>;

inline constexpr double pi = std::numbers::pi;
inline constexpr double gravity = 9.80665;       ///< m/s2
inline constexpr double water_density = 1025.0;  ///< kg/m3, sea water
inline constexpr double air_density = 1.225;     ///< kg/m3

constexpr Length metres(double value) { return Length(value); }
constexpr Length nautical_miles(double value) { return Length(value * 1852); }
constexpr Duration seconds(double value) { return Duration(value); }
constexpr Duration minutes(double value) { return Duration(value * 60); }
constexpr Duration hours(double value) { return Duration(value * 3600); }
constexpr Duration days(double value) { return Duration(value * 86400); }
constexpr Speed knots(double value) { return Speed(value * 1852 / 3600); }
constexpr Angle degrees(double value) { return Angle(value * (pi / 180)); }
constexpr Mass tonnes(double value) { return Mass(value * 1000); }
constexpr Power kilowatts(double value) { return Power(value * 1000); }
constexpr Force kilonewtons(double value) { return Force(value * 1000); }
constexpr MassMoment tonne_metres(double value) { return MassMoment(value * 1000); }
constexpr ShaftRate rpm(double value) { return ShaftRate(value / 60); }

constexpr double in_nautical_miles(Length length) { return length / nautical_miles(1); }
constexpr double in_minutes(Duration duration) { return duration / minutes(1); }
constexpr double in_hours(Duration duration) { return duration / hours(1); }
constexpr double in_knots(Speed speed) { return speed / knots(1); }
constexpr double in_degrees(Angle angle) { return angle.si() * (180 / pi); }
constexpr double in_tonnes(Mass mass) { return mass / tonnes(1); }
constexpr double in_kilowatts(Power power) { return power / kilowatts(1); }
constexpr double in_kilonewtons(Force force) { return force.si() / 1000; }
constexpr double in_kilonewton_metres(Moment moment) { return moment.si() / 1000; }
constexpr double in_tonne_metres(MassMoment moment) { return moment.si() / 1000; }
constexpr double in_kilometres_an_hour(Speed speed) { return speed.si() * 3.6; }
constexpr double in_hectopascals(Pressure pressure) { return pressure.si() / 100; }
constexpr double in_rpm(ShaftRate rate) { return rate.si() * 60; }

constexpr double square(double value) { return value * value; }
constexpr double cube(double value) { return value * value * value; }
/// The value a `share` of the way from `a` to `b`; unlike std::lerp it takes quantities and has no branches.
template <typename Value>
constexpr Value mix(Value a, Value b, double share) {
  return a + (b - a) * share;
}

inline double sin(Angle angle) { return std::sin(angle.si()); }
inline double cos(Angle angle) { return std::cos(angle.si()); }

/// The same direction in 0 <= angle < 360 deg.
inline Angle compass(Angle angle) {
  const double wrapped = angle.si() - 2 * pi * std::floor(angle.si() / (2 * pi));
  return Angle(wrapped < 2 * pi ? wrapped : 0);
}
/// The shorter turn from one direction to another, -180..180 deg, positive to starboard.
inline Angle turn_between(Angle from, Angle to) { return compass(to - from + Angle(pi)) - Angle(pi); }
/// The compass direction in which a vector points.
inline Angle direction_of(double east, double north) { return compass(Angle(std::atan2(east, north))); }

}  // namespace keelway
