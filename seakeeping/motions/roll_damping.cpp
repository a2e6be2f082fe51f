#include "seakeeping/motions/roll_damping.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/numerics/interpolation.hpp"
#include "core/text/text.hpp"

// Letters follow the method's own. The regressions' terms nearly cancel, so every digit counts.

namespace keelway {
namespace {

/// Highest power first.
double poly(std::initializer_list<double> coefficients, double x) {
  double sum = 0;
  for (const double coefficient : coefficients) sum = sum * x + coefficient;
  return sum;
}

struct IkedaForm {
  double b;  ///< beam over draught
  double c;  ///< block coefficient
  double m;  ///< midship coefficient
  double o;  ///< depth of G below the waterline, over the draught
  double w;  ///< frequency times sqrt(B / 2g)
};

IkedaForm form_of(const IkedaHull& hull) {
  return {hull.beam / hull.draught, hull.block_coefficient, hull.midship_coefficient, 1 - hull.kg / hull.draught,
          2 * pi / hull.period.si() * std::sqrt(hull.beam.si() / (2 * gravity))};
}

IkedaForm inside_range(const IkedaForm& form) {
  return {std::clamp(form.b, 2.5, 4.5), std::clamp(form.c, 0.5, 0.85), std::clamp(form.m, 0.9, 0.99),
          std::clamp(form.o, -1.5, 0.2), std::min(form.w, 1.0)};
}

double wave_part(const IkedaForm& form) {
  const auto [b, c, m, o, w] = form;
  const double u = 1 - o;
  const double q1 =
      poly({poly({-0.002222, 0.040871, -0.286866, 0.599424}, b), poly({0.010185, -0.161176, 0.904989, -1.641389}, b),
            poly({-0.015422, 0.220371, -1.084987, 1.834167}, b)},
           c);
  const double q2 = poly({poly({-0.0628667, 0.4989259, 0.52735, -10.7918672, 16.616327}, b),
                          poly({0.1140667, -0.8108963, -2.2186833, 25.1269741, -37.7729778}, b),
                          poly({-0.0589333, 0.2639704, 3.1949667, -21.8126569, 31.4113508}, b),
                          poly({0.0107667, 0.0018704, -1.2494083, 6.9427931, -10.2018992}, b)},
                         c);
  const double q3 = poly(
      {poly({0.192207, -2.787462, 12.507855, -14.764856}, b), poly({-0.350563, 5.222348, -23.974852, 29.007851}, b),
       poly({0.237096, -3.535062, 16.368376, -20.539908}, b), poly({-0.067119, 0.966362, -4.407535, 5.894703}, b)},
      c);
  const double q4 = poly({poly({17.945, -166.294, 489.799, -493.142}, b),
                          poly({-25.507, 236.275, -698.683, 701.494}, b), poly({9.077, -84.332, 249.983, -250.787}, b)},
                         c);
  const double q5 = poly({poly({-16.872, 156.399, -460.689, 463.848}, b),
                          poly({24.015, -222.507, 658.027, -660.665}, b), poly({-8.56, 79.549, -235.827, 236.579}, b)},
                         c);
  const double e =
      poly({poly({-7686.0287, 30131.5678, -49048.9664, 42480.7709, -20665.147, 5355.2035, -577.8827}, c),
            poly({61639.9103, -241201.0598, 392579.5937, -340629.4699, 166348.6917, -43358.7938, 4714.7918}, c),
            poly({-130677.4903, 507996.2604, -826728.7127, 722677.104, -358360.7392, 95501.4948, -10682.8619}, c),
            poly({-110034.6584, 446051.22, -724186.4643, 599411.9264, -264294.7189, 58039.7328, -4774.6414}, c),
            poly({709672.0656, -2803850.2395, 4553780.5017, -3888378.9905, 1839829.259, -457313.6939, 46600.823}, c),
            poly({-822735.9289, 3238899.7308, -5256636.5472, 4500543.147, -2143487.3508, 538548.1194, -55751.1528}, c),
            poly({299122.8727, -1175773.1606, 1907356.1357, -1634256.8172, 780020.9393, -196679.7143, 20467.0904}, c)},
           u);
  const double f = poly({-0.3767, 3.39, -10.356, 11.588}, b);
  const double g = u * poly({-17.102, 41.495, -33.234, 8.8007}, c) + poly({36.566, -89.203, 71.8, -18.108}, c);
  const double s = u - poly({-0.0727, 0.7, -1.2818}, b);
  const double h =
      poly({-1.05584, 12.688, -63.70534, 172.84571, -274.05701, 257.68705, -141.40915, 44.13177, -7.1654, 0}, s) +
      poly({-0.0495, 0.4518, -0.61655}, b);
  const double a1 = poly({q1, q2, q3}, u) * (1 + o * (q4 * m + q5));
  const double a2 = poly({-1.402, 7.189, -10.993, 9.45}, u);
  return std::max(a1, 0.0) / w * std::exp(-a2 * square(std::log(w) - (e + f * g * h)) / 1.44);
}

double eddy_part_per_radian(const IkedaForm& form) {
  const auto [b, block, m, o, w] = form;
  const double c = std::min(block, 0.84);  // just above this the regression turns negative
  const double size = (0.0155 - 0.0182 * c) * cube(b - 1.8) + poly({-79.414, 215.695, -215.883, 93.894, -14.848}, c);
  const double e1 =
      o * (3.98 * c - 5.1525) * (1.6 - 0.2 * b) * (o * poly({0.9717, -1.55, 0.723}, c) + 0.04567 * c + 0.9408);
  const double e2 = o * (0.25 * o + 0.95) + poly({-219.2, 443.7, -283.3, 59.6}, c);
  const double e3 = (46.5 - 15 * b) * c + 11.2 * b - 28.6;
  return 4 * w * std::max(size, 0.0) * std::exp(e1 + e2 * std::pow(m, e3)) / (3 * pi * c * cube(b));
}

double keel_part(const IkedaForm& form, const IkedaHull& hull, Angle amplitude) {
  const auto [b, c, m, o, w] = form;
  const double l = std::clamp(hull.keel_length, 0.05, 0.4);
  const double h = std::clamp(hull.keel_height, 0.01, 0.06);
  const double p = in_degrees(amplitude);
  const double f1 = (0.3907 - 0.3651 * c) * square(b - 2.83) - 2.21 * c + 2.632;
  const double f2 = poly({0.00255, 0.122, 0.4794}, p);
  const double f3 = l * l * poly({-0.8913, -0.0733, 0}, h) + l * poly({5.2857, -0.01185, 0.00189}, h);
  const double k1 = o * (5 * h + 0.3 * b - 0.2 * l + poly({0.00125, -0.0425, -1.86}, p));
  const double k2 = 1.2 * c - 15 * h - 0.1 * b + poly({-0.0657, 0.0586, 1.6164}, o);
  const double under_range = std::min(hull.keel_length * hull.keel_height / (l * h), 1.0);
  return under_range * w * f1 * f2 * f3 * std::exp(k1 + k2 * std::pow(m, 2.5 * o + 15.75));
}

/// Eddies are left behind as she gathers way.
double eddy_fading(const IkedaHull& hull) { return hull.period.si() / (0.04 * 2 * pi * hull.length.si()); }

}  // namespace

IkedaHull ikeda_hull(const Ship& ship, const RollCase& loading) {
  const Hull& hull = ship.hull;
  const double keel_area = hull.bilge_keel_area / (hull.length * hull.beam) / 2;
  const double height = std::max(keel_area / 0.3, 0.01);
  return {hull.length,
          hull.beam,
          hull.draught(),
          hull.block_coefficient(),
          hull.midship_coefficient,
          metacentre_height(hull) - loading.gm,
          loading.gm,
          loading.period,
          keel_area / height,
          height};
}

IkedaParts ikeda_damping(const IkedaHull& hull, Speed speed, Angle amplitude) {
  const IkedaForm own = form_of(hull);
  const IkedaForm held = inside_range(own);
  const double length = hull.length.si();
  const double beam = hull.beam.si();
  const double draught = hull.draught.si();
  const double frequency = 2 * pi / hull.period.si();
  const double scale = own.w / frequency / (own.c * length * draught * cube(beam));
  const double radius = draught * ((0.887 + 0.145 * own.c) * (1.7 + own.c * own.b) - 2 * own.o) / pi;
  constexpr std::array midships{0.92, 0.97, 0.99};
  constexpr std::array fullness{0.0, 0.1, 0.3};
  const double lift_slope =
      2 * pi * draught / length + interpolate(fullness, bracket(midships, own.m)) * (4.1 * beam / length - 0.045);
  // Ikeda's factor for speed on the wave part is left out: it doubles the KVLCC2's measured damping.
  IkedaParts parts{.friction = scale * 0.787 * length * (1.75 * draught + own.c * beam) * square(radius) *
                               std::sqrt(frequency * hull.viscosity) * (1 + 4.1 * speed.si() / (frequency * length)),
                   .waves = wave_part(held),
                   .eddies = eddy_part_per_radian(held) * amplitude.si() / (1 + square(speed.si() * eddy_fading(hull))),
                   .bilge_keels = keel_part(held, hull, amplitude),
                   .lift = scale * 0.075 * speed.si() * length * cube(draught) * lift_slope *
                           (1 - 2.8 * own.o + 4.667 * square(own.o))};
  parts.ratio =
      (parts.friction + parts.waves + parts.eddies + parts.bilge_keels + parts.lift) * own.w * (hull.beam / hull.gm);
  return parts;
}

std::string beyond_ikedas_range(const Ship& ship) {
  const IkedaForm own = form_of(ikeda_hull(ship, {ship.loading.gm, ship.loading.roll_period}));
  const IkedaForm held = inside_range(own);
  std::vector<std::string> names;
  const auto note = [&](const char* name, double value, double inside) {
    if (std::abs(value / inside - 1) > 0.05) names.push_back(fmt::format("{} ({:.2f})", name, value));
  };
  note("beam over draught", own.b, held.b);
  note("block coefficient", own.c, held.c);
  note("KG over draught", 1 - own.o, 1 - held.o);
  note("roll frequency number", own.w, held.w);
  return names.empty() ? "" : join(names, " and ") + (names.size() == 1 ? " is" : " are");
}

RollDamping::RollDamping(const Ship& ship, const RollCase& loading) {
  const MotionSettings& settings = ship.motions;
  if (settings.has_own_roll_damping || settings.quadratic_roll_damping != MotionSettings().quadratic_roll_damping) {
    constexpr double speed_effect = 2;  // k_v, the middle of its range
    const Hull& hull = ship.hull;
    linear_ = 0.025;
    eddies_ = 0.425 / equal_loss * settings.quadratic_roll_damping *
              (1 + 20 * (hull.bilge_keel_area / (hull.length * hull.beam)));
    quadratic_per_speed_ = eddies_ * speed_effect * hull.froude_number(Speed(1));
    return;
  }
  const IkedaHull hull = ikeda_hull(ship, loading);
  const IkedaForm form = form_of(hull);
  const double to_ratio = form.w * (hull.beam / hull.gm);
  const IkedaParts still = ikeda_damping(hull, {}, Angle(1));
  const IkedaParts moving = ikeda_damping(hull, Speed(1), Angle(1));
  linear_ = to_ratio * (still.friction + still.waves);
  linear_per_speed_ = to_ratio * (moving.friction - still.friction + moving.lift);
  eddies_ = to_ratio * still.eddies;
  eddies_fading_ = eddy_fading(hull);
  for (std::size_t i = 0; i < keels_.size(); ++i)
    keels_[i] = to_ratio * keel_part(inside_range(form), hull, keel_step * static_cast<double>(i));
}

double RollDamping::regular(Speed speed, Angle amplitude) const {
  const double v = speed.si();
  return linear_ + linear_per_speed_ * v +
         (eddies_ / (1 + square(v * eddies_fading_)) + quadratic_per_speed_ * v) * amplitude.si() +
         interpolate(keels_, bracket_index(amplitude.si() * (1 / keel_step.si()), keels_.size()));
}

}  // namespace keelway
