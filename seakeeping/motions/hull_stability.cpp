#include "seakeeping/motions/hull_stability.hpp"

#include <algorithm>
#include <complex>

#include "seakeeping/motions/lewis_section.hpp"

namespace keelway {
namespace {

double strip_length_of(const Hull& hull) { return hull.length.si() / static_cast<double>(hull.sections.size()); }

}  // namespace

Length metacentre_height(const Hull& hull) {
  constexpr int segments = 16;
  double area = 0;
  double moment = 0;  // of the area, below the waterline
  for (const Section& strip : hull.sections) {
    const LewisSection section(strip);
    OutlinePoint last = section.outline({});
    for (int n = 1; n <= segments; ++n) {
      const OutlinePoint point = section.outline(degrees(90) * n / segments);
      const double slice = (point.half_breadth + last.half_breadth) * (last.depth - point.depth);
      area += slice;
      moment += slice * (last.depth + point.depth) / 2;
      last = point;
    }
  }
  return hull.draught() - metres(moment / area) + metacentric_radius(hull);
}

Length breadth_after_sinking(const Hull& hull, const Section& strip, Length sinking) {
  return std::clamp(strip.breadth + (hull.beam - strip.breadth) * (hull.flare * (sinking / hull.draught())), Length(),
                    std::max(hull.beam, strip.breadth));
}

Length metacentric_radius(const Hull& hull, Length sinking) {
  double inertia = 0;
  for (const Section& strip : hull.sections) inertia += cube(breadth_after_sinking(hull, strip, sinking).si()) / 12;
  return metres(inertia * strip_length_of(hull) / hull.volume.si());
}

double gm_change_in_wave(const Hull& hull, double wave_number_along, double wave_number_across) {
  using Complex = std::complex<double>;
  // Sums over the strips of a weight times 1, x and the wave's elevation.
  struct Sums {
    double one = 0;
    double x = 0;
    Complex wave;
  };
  Sums waterplane;
  Sums waterplane_moment;
  Sums inertia;
  const double half_phase = wave_number_along * strip_length_of(hull) / 2;
  const double mean_over_strip = std::abs(half_phase) > 1e-9 ? std::sin(half_phase) / half_phase : 1;
  for (const Section& strip : hull.sections) {
    const double x = strip.x.si();
    const double breadth = strip.breadth.si();
    const Complex elevation =
        std::polar(1.0, wave_number_along * x) * (mean_over_strip * std::cos(wave_number_across * breadth / 2));
    const auto add = [&](Sums& sums, double weight) {
      sums = {sums.one + weight, sums.x + weight * x, sums.wave + weight * elevation};
    };
    add(waterplane, breadth);
    add(waterplane_moment, breadth * x);
    add(inertia, square(breadth) / 4 * hull.flare * std::max((hull.beam - strip.breadth) / hull.draught(), 0.0));
  }
  const double determinant = waterplane.one * waterplane_moment.x - square(waterplane.x);
  const Complex rise = (waterplane.wave * waterplane_moment.x - waterplane_moment.wave * waterplane.x) / determinant;
  const Complex tilt = (waterplane_moment.wave * waterplane.one - waterplane.wave * waterplane.x) / determinant;
  return std::abs(inertia.wave - rise * inertia.one - tilt * inertia.x) * strip_length_of(hull) / hull.volume.si();
}

std::vector<RollCase> roll_cases(const Ship& ship) {
  // A resonance in following seas is about this wide, so none can hide between two cases.
  constexpr double widest_step = 1.14;
  const Loading& loading = ship.loading;
  std::vector<RollCase> cases{{loading.gm, loading.roll_period}};
  const auto add_towards = [&](double gm_share, double doubt) {
    const Length gm = loading.gm * gm_share;
    const double period_share = (1 + doubt) * (usual_roll_period(ship.hull, gm, ship.type) /
                                               usual_roll_period(ship.hull, loading.gm, ship.type));
    const int steps = static_cast<int>(std::ceil(std::abs(std::log(period_share)) / std::log(widest_step) - 1e-9));
    for (int step = 1; step <= steps; ++step) {
      const double part = static_cast<double>(step) / steps;
      cases.push_back({loading.gm * std::pow(gm_share, part), loading.roll_period * std::pow(period_share, part)});
    }
  };
  add_towards(loading.least_gm_share, loading.roll_period_doubt);
  add_towards(loading.greatest_gm_share, -loading.roll_period_doubt);
  return cases;
}

}  // namespace keelway
