#include "seakeeping/stability/gz_curve.hpp"

#include "core/numerics/interpolation.hpp"

namespace keelway {

Length GzCurve::at(Angle heel) const { return metres(interpolate(levers_, bracket(heels_, in_degrees(heel)))); }

Length GzCurve::area_to(Angle heel) const {
  Length area;
  for (std::size_t i = 1; i < heels_.size() && degrees(heels_[i - 1]) < heel; ++i) {
    const Angle end = std::min(degrees(heels_[i]), heel);
    area += (metres(levers_[i - 1]) + at(end)) / 2 * (end - degrees(heels_[i - 1])).si();
  }
  return area;
}

GzCurve::Peak GzCurve::peak() const {
  const auto top = static_cast<std::size_t>(std::ranges::max_element(levers_) - levers_.begin());
  if (top == 0 || top + 1 == levers_.size()) return {degrees(heels_[top]), metres(levers_[top])};
  const auto slope = [&](std::size_t i) { return (levers_[i + 1] - levers_[i]) / (heels_[i + 1] - heels_[i]); };
  const double bend = (slope(top) - slope(top - 1)) / (heels_[top + 1] - heels_[top - 1]);
  const double heel = (heels_[top - 1] + heels_[top]) / 2 - slope(top - 1) / (2 * bend);
  return {degrees(heel),
          metres(levers_[top] + (heel - heels_[top]) * (slope(top - 1) + bend * (heel - heels_[top - 1])))};
}

Angle GzCurve::vanishing_angle() const {
  const auto top = static_cast<std::size_t>(std::ranges::max_element(levers_) - levers_.begin());
  if (levers_[top] <= 0) return {};
  for (std::size_t i = top + 1; i < levers_.size(); ++i) {
    if (levers_[i] <= 0) return degrees(mix(heels_[i - 1], heels_[i], levers_[i - 1] / (levers_[i - 1] - levers_[i])));
  }
  return degrees(heels_.back());
}

Length GzCurve::capsizing_lever(Angle roll, Angle farthest) const {
  Length most;
  for (Angle heel = std::min(farthest, degrees(heels_.back())); heel > roll; heel -= degrees(0.1))
    most = std::max(most, (area_to(heel) - area_to(roll)) / (heel + roll).si());
  return most;
}

Angle GzCurve::heel_in_a_squall(Length lever) const {
  const Angle vanishing = vanishing_angle();
  Angle heel = degrees(0.1);
  while (heel < vanishing && area_to(heel) < lever * heel.si()) heel += degrees(0.1);
  return std::min(heel, vanishing);
}

}  // namespace keelway
