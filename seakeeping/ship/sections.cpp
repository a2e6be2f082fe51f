#include "seakeeping/ship/sections.hpp"

#include <algorithm>
#include <numeric>

#include "core/numerics/interpolation.hpp"
#include "core/numerics/roots.hpp"

namespace keelway {
namespace {

using Curve = std::array<double, strip_count>;

/// The middle of a strip, from -1 at the stern to 1 at the bow.
double place_of(std::size_t strip) { return (2 * static_cast<double>(strip) + 1) / strip_count - 1; }

double mean_of(const Curve& curve) { return std::reduce(curve.begin(), curve.end()) / strip_count; }

/// As a share of the length, forward of midships.
double centre_of(const Curve& curve) {
  double moment = 0;
  for (std::size_t i = 0; i < curve.size(); ++i) moment += curve[i] * place_of(i) / 2;
  return moment / strip_count / mean_of(curve);
}

/// How a curve ends: hollow above 1, and with this share of its greatest value left at the stern.
struct Ends {
  double hollow_aft;
  double hollow_forward;
  double transom;
};

/// A curve that is 1 amidships and falls as (1 - |x|^n)^hollow, with each half's n set to give the mean and centre.
Curve fair_curve(double mean, double centre, Ends ends) {
  const auto curve = [&](double fullness, double shift) {
    Curve values{};
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double x = place_of(i);
      const double body = 1 - std::pow(std::abs(x), std::exp(fullness + (x > 0 ? shift : -shift)));
      values[i] = x > 0 ? std::pow(body, ends.hollow_forward) : mix(std::pow(body, ends.hollow_aft), 1.0, ends.transom);
    }
    return values;
  };
  const auto with_mean = [&](double shift) {
    return curve(rising_root([&](double fullness) { return mean_of(curve(fullness, shift)) - mean; }, -2, 5, 1e-7),
                 shift);
  };
  return with_mean(rising_root([&](double shift) { return centre_of(with_mean(shift)) - centre; }, -1.5, 1.5, 1e-6));
}

}  // namespace

std::vector<Section> generate_sections(const Hull& hull) {
  // Single-screw merchant hulls have a wide waterline over a fine run, so it is centred abaft the buoyancy.
  constexpr double flotation_abaft_buoyancy = 0.03;
  constexpr double thinnest_section = 0.4;  // area over breadth times draught; thinner ones are overhangs
  const double centre = hull.buoyancy_centre / hull.length;
  const Curve areas = fair_curve(hull.block_coefficient() / hull.midship_coefficient, centre, {1.6, 1.6, 0});
  const Curve breadths = fair_curve(hull.waterplane_coefficient, centre - flotation_abaft_buoyancy, {1, 1.25, 0.1});
  std::vector<Section> strips;
  for (std::size_t i = 0; i < areas.size(); ++i) {
    Section strip{hull.length * place_of(i) / 2, hull.beam * breadths[i],
                  mix(hull.draught_aft, hull.draught_forward, (place_of(i) + 1) / 2),
                  hull.beam * hull.draught() * (hull.midship_coefficient * areas[i])};
    strip.draught = std::min(strip.draught, strip.area / strip.breadth / thinnest_section);
    strips.push_back(strip);
  }
  return strips;
}

std::vector<Section> strips_between(std::span<const Section> stations, Length length) {
  std::vector<double> places(stations.size());
  std::ranges::transform(stations, places.begin(), [](const Section& station) { return station.x.si(); });
  std::vector<Section> strips;
  for (std::size_t i = 0; i < strip_count; ++i) {
    const Length x = length * place_of(i) / 2;
    const Bracket at = bracket(places, x.si());
    const Section& a = stations[at.low];
    const Section& b = stations[at.high];
    strips.push_back(
        {x, mix(a.breadth, b.breadth, at.share), mix(a.draught, b.draught, at.share), mix(a.area, b.area, at.share)});
  }
  return strips;
}

Volume volume_of(std::span<const Section> strips, Length length) {
  Area sum;
  for (const Section& strip : strips) sum += strip.area;
  return sum * length / static_cast<double>(strips.size());
}

}  // namespace keelway
