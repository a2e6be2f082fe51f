#include "seakeeping/propulsion/holtrop.hpp"

#include <algorithm>

// Symbols and numbered coefficients follow the papers, so that the code can be checked against them.

namespace keelway {
namespace {

using std::exp;
using std::pow;
using std::sqrt;

constexpr double viscosity = 1.1883e-6;  // m2/s, sea water at 15 deg C

/// The hull in the method's terms, all on the waterline length.
struct Form {
  explicit Form(const Hull& hull)
      : l(hull.waterline_length.si()),
        b(hull.beam.si()),
        t(hull.draught().si()),
        tf(hull.draught_forward.si()),
        volume(hull.volume.si()),
        cb(volume / (l * b * t)),
        cm(hull.midship_coefficient),
        cp(std::min(cb / cm, 0.88)),
        cwp(hull.waterplane_coefficient),
        lcb(100 * ((hull.buoyancy_centre + (hull.waterline_length - hull.length) / 2) / hull.waterline_length)),
        lr(l * std::max(1 - cp + 0.06 * cp * lcb / (4 * cp - 1), 0.08)),
        abt(hull.bulb_area.si()),
        hb(std::min(hull.bulb_height.si(), 0.6 * tf)),
        at(hull.transom_area.si()),
        stern(hull.stern_shape) {}

  double l, b, t, tf, volume, cb, cm, cp, cwp;
  double lcb;  ///< per cent of the waterline forward of its middle; the overhang is taken to be aft
  double lr, abt, hb, at, stern;

  [[nodiscard]] double c2() const {
    return exp(-1.89 * sqrt(0.56 * pow(abt, 1.5) / (b * t * (0.31 * sqrt(abt) + tf - hb))));
  }
  [[nodiscard]] double ca() const {
    return 0.006 * pow(l + 100, -0.16) - 0.00205 +
           0.003 * sqrt(l / 7.5) * pow(cb, 4) * c2() * (0.04 - std::min(tf / l, 0.04));
  }
};

double form_factor(const Form& f, HoltropEdition edition) {
  if (edition == HoltropEdition::Of1984) {
    return 0.93 + 0.487118 * (1 + 0.011 * f.stern) * pow(f.b / f.l, 1.06806) * pow(f.t / f.l, 0.46106) *
                      pow(f.l / f.lr, 0.121563) * pow(cube(f.l) / f.volume, 0.36486) * pow(1 - f.cp, -0.604247);
  }
  const double c12 =
      f.t / f.l > 0.05 ? pow(f.t / f.l, 0.2228446) : 48.20 * pow(std::max(f.t / f.l - 0.02, 0.0), 2.078) + 0.479948;
  return (1 + 0.003 * f.stern) * (0.93 + c12 * pow(f.b / f.lr, 0.92497) * pow(0.95 - f.cp, -0.521448) *
                                             pow(std::max(1 - f.cp + 0.0225 * f.lcb, 0.01), 0.6906));
}

double half_entrance_degrees(const Form& f) {
  return 1 + 89 * exp(-pow(f.l / f.b, 0.80856) * pow(1 - f.cwp, 0.30484) *
                      pow(std::max(1 - f.cp - 0.0225 * f.lcb, 0.03), 0.6367) * pow(f.lr / f.b, 0.34574) *
                      pow(100 * f.volume / cube(f.l), 0.16302));
}

double wave_resistance(const Form& f, double entrance, double froude, HoltropEdition edition) {
  const double slenderness = f.l / std::cbrt(f.volume);
  const double c7 = f.b / f.l < 0.11   ? 0.229577 * pow(f.b / f.l, 0.33333)
                    : f.b / f.l < 0.25 ? f.b / f.l
                                       : 0.5 - 0.0625 * f.l / f.b;
  const double c1 = 2223105 * pow(c7, 3.78613) * pow(f.t / f.b, 1.07961) * pow(90 - entrance, -1.37565);
  const double c5 = 1 - 0.8 * f.at / (f.b * f.t * f.cm);
  const double c15 = -1.69385 + std::clamp((slenderness - 8) / 2.36, 0.0, 1.69385);
  const double c16 =
      f.cp < 0.8 ? 8.07981 * f.cp - 13.8673 * square(f.cp) + 6.984388 * cube(f.cp) : 1.73014 - 0.7067 * f.cp;
  const double c17 = 6919.3 * pow(f.cm, -1.3346) * pow(f.volume / cube(f.l), 2.00977) * pow(f.l / f.b - 2, 1.40692);
  const double lambda = 1.446 * f.cp - 0.03 * std::min(f.l / f.b, 12.0);
  const double m1 = 0.0140407 * f.l / f.t - 1.75254 / slenderness - 4.79323 * f.b / f.l - c16;
  const double m3 = -7.2035 * pow(f.b / f.l, 0.326869) * pow(f.t / f.b, 0.605375);
  const auto resistance = [&](double c, double m, double fn) {
    const double humps =
        edition == HoltropEdition::Of1984 ? 0.4 * exp(-0.034 * pow(fn, -3.29)) : square(f.cp) * exp(-0.1 / square(fn));
    return c * f.c2() * c5 * f.volume * water_density * gravity *
           exp(m * pow(fn, -0.9) + c15 * humps * std::cos(lambda / square(fn)));
  };
  if (froude <= 0.4) return resistance(c1, m1, froude);
  if (froude >= 0.55) return resistance(c17, m3, froude);
  return mix(resistance(c1, m1, 0.4), resistance(c17, m3, 0.55), (froude - 0.4) / 0.15);
}

double bulb_resistance(const Form& f, double speed) {
  if (f.abt <= 0) return 0;
  const double emergence = 0.56 * sqrt(f.abt) / (f.tf - 1.5 * f.hb);
  const double froude = speed / sqrt(gravity * std::max(f.tf - f.hb - 0.25 * sqrt(f.abt), 0.1) + 0.15 * square(speed));
  return 0.11 * exp(-3 / square(emergence)) * cube(froude) * pow(f.abt, 1.5) * water_density * gravity /
         (1 + square(froude));
}

double transom_drag_area(const Form& f, double speed) {
  if (f.at <= 0) return 0;
  const double froude = speed / sqrt(2 * gravity * f.at / (f.b + f.b * f.cwp));
  return f.at * 0.2 * std::max(1 - 0.2 * froude, 0.0);
}

}  // namespace

double friction_coefficient(double reynolds_number) { return 0.075 / square(std::log10(reynolds_number) - 2); }

CalmResistance holtrop_resistance(const Hull& hull, Speed speed, HoltropEdition edition) {
  const Form f(hull);
  const double v = speed.si();
  if (v < 0.01) return {form_factor(f, edition)};
  const Pressure dynamic(0.5 * water_density * v * v);
  const double friction = friction_coefficient(v * f.l / viscosity);
  const double entrance = hull.half_entrance_angle ? in_degrees(*hull.half_entrance_angle) : half_entrance_degrees(f);
  return {.form_factor = form_factor(f, edition),
          .friction = dynamic * hull.wetted_area * friction,
          .appendages = dynamic * hull.appendage_area * (hull.appendage_factor * friction),
          .waves = Force(wave_resistance(f, entrance, v / sqrt(gravity * f.l), edition)),
          .bulb = Force(bulb_resistance(f, v)),
          .transom = dynamic * Area(transom_drag_area(f, v)),
          .correlation = dynamic * (hull.wetted_area + hull.appendage_area) * f.ca()};
}

Area holtrop_wetted_area(const Hull& hull) {
  const Form f(hull);
  return Area(f.l * (2 * f.t + f.b) * sqrt(f.cm) *
                  (0.453 + 0.4425 * f.cb - 0.2862 * f.cm - 0.003467 * f.b / f.t + 0.3696 * f.cwp) +
              2.38 * f.abt / f.cb);
}

Length holtrop_run_length(const Hull& hull) { return metres(Form(hull).lr); }

HullInteraction holtrop_interaction(const Hull& hull, const Propeller& propeller, Speed speed) {
  const Form f(hull);
  const double d = propeller.diameter.si();
  const double ta = hull.draught_aft.si();
  const double s = (hull.wetted_area + hull.appendage_area).si();
  const CalmResistance parts = holtrop_resistance(hull, speed, HoltropEdition::Of1982);
  const double cv =
      (parts.friction * parts.form_factor + parts.appendages).si() / (0.5 * water_density * square(speed.si()) * s) +
      f.ca();
  if (propeller.count == 2) {
    const double size = d / sqrt(f.b * f.t);
    return {0.3095 * f.cb + 10 * cv * f.cb - 0.23 * size, 0.325 * f.cb - 0.1885 * size,
            0.9737 + 0.111 * (f.cp - 0.0225 * f.lcb) - 0.06325 * propeller.pitch_ratio};
  }
  const double c8 = f.b / ta < 5 ? f.b * s / (f.l * d * ta) : s * (7 * f.b / ta - 25) / (f.l * d * (f.b / ta - 3));
  const double c9 = c8 < 28 ? c8 : 32 - 16 / (c8 - 24);
  const double c10 = f.l / f.b > 5.2 ? f.b / f.l : 0.25 - 0.003328402 / (f.b / f.l - 0.134615385);
  const double c11 = ta / d < 2 ? ta / d : 0.0833333 * cube(ta / d) + 1.33333;
  const double fineness = std::max(1 - (1.45 * f.cp - 0.315 - 0.0225 * f.lcb), 0.05);  // 1 - Cp1
  return {c9 * cv * f.l / ta * (0.0661875 + 1.21756 * c11 * cv / fineness) + 0.24558 * sqrt(f.b / (f.l * fineness)) -
              0.09726 / (0.95 - f.cp) + 0.11434 / (0.95 - std::min(f.cb, f.cp)) + f.stern * (0.75 * cv + 0.002),
          0.001979 * f.l / (f.b * fineness) + 1.0585 * c10 - 0.00524 - 0.1418 * d * d / (f.b * f.t) + 0.0015 * f.stern,
          0.9922 - 0.05908 * propeller.area_ratio + 0.07424 * (f.cp - 0.0225 * f.lcb)};
}

}  // namespace keelway
