#include "seakeeping/stability/hull_girder.hpp"

#include "seakeeping/ship/sections.hpp"
#include "seakeeping/stability/loaded_ship.hpp"

namespace keelway {
namespace {

/// Scales the parts by a straight line along the hull, so that they have the given sum and centre.
void balance(std::vector<Weight> parts, Mass total, Length centre, std::vector<Weight>& loads) {
  std::array<double, 3> moments{};
  for (const Weight& part : parts) {
    for (std::size_t power = 0; power < moments.size(); ++power)
      moments.at(power) += part.mass.si() * std::pow(part.lcg.si(), power);
  }
  const double mean = moments[1] / moments[0];
  const double tilt = (centre.si() - mean) / std::max(moments[2] / moments[0] - square(mean), 1e-9);
  for (Weight& part : parts) {
    part.mass = part.mass * (total.si() / moments[0] * (1 + tilt * (part.lcg.si() - mean)));
    loads.push_back(std::move(part));
  }
}

/// A part for each strip: `at_ends` where the hull has no section, and 1 where it is fullest.
std::vector<Weight> shaped_like(const Hull& hull, double at_ends) {
  std::vector<Weight> parts;
  const Area fullest = std::ranges::max(hull.sections, {}, &Section::area).area;
  for (const Section& strip : hull.sections)
    parts.push_back({"", Mass(mix(at_ends, 1.0, strip.area / fullest)), {}, strip.x, hull.length / strip_count});
  return parts;
}

template <typename Value>
Value largest(const std::vector<Value>& values) {
  return std::ranges::max(values, {}, [](Value value) { return abs(value); });
}

}  // namespace

Force HullGirder::greatest_shear() const { return largest(shear); }
Moment HullGirder::greatest_bending() const { return largest(bending); }

HullGirder integrate_loads(std::span<const Weight> loads, Length length) {
  HullGirder girder;
  for (int i = 0; i <= strip_count; ++i) {
    const Length x = length * (1.0 * i / strip_count - 0.5);
    Force shear;
    Moment bending;
    for (const Weight& load : loads) {
      const Length spread = std::max(std::min(load.length, length - 2 * abs(load.lcg)), metres(1e-3));
      const Length start = load.lcg - spread / 2;
      const Length abaft = std::clamp(x - start, Length(), spread);
      const Force weight(load.mass.si() * gravity * (abaft / spread));
      shear += weight;
      bending += weight * (x - start - abaft / 2);
    }
    girder.stations.push_back(x);
    girder.shear.push_back(shear);
    girder.bending.push_back(bending);
  }
  return girder;
}

HullGirder load_hull_girder(const LoadingCondition& condition, const Flotation& afloat) {
  const Booklet& booklet = *condition.booklet;
  // The light ship comes first, and is spread along her below.
  const std::vector<Weight> all = condition.weights();
  std::vector<Weight> loads(std::next(all.begin()), all.end());
  MassMoment deadweight_moment;
  for (const Weight& item : loads) deadweight_moment += item.mass * abs(item.lcg) / 2;
  // As in Biles's rule, the ends weigh about half as much for their length as the middle.
  balance(booklet.light_ship_parts.empty() ? shaped_like(booklet.ship.hull, 0.5) : booklet.light_ship_parts,
          booklet.light_ship.mass, booklet.light_ship.lcg, loads);
  balance(shaped_like(hull_afloat(booklet.ship.hull, afloat), 0), -afloat.displacement, afloat.lcg, loads);
  HullGirder girder = integrate_loads(loads, booklet.ship.hull.length);
  girder.deadweight_moment = deadweight_moment;
  return girder;
}

}  // namespace keelway
