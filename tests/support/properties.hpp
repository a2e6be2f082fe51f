#pragma once

#include <sstream>

#include <rapidcheck.h>

#include "tests/support/checks.hpp"

namespace keelway::test {

/// A number for a property; call it inside one.
inline double any_between(double low, double high) {
  constexpr int steps = 1'000'000;
  return mix(low, high,
             static_cast<double>(*rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, steps + 1))) / steps);
}

inline Position any_position(double highest_latitude = 80) {
  return lat_lon(any_between(-highest_latitude, highest_latitude), any_between(-180, 180));
}

/// With a fixed seed, so that a failure can be repeated.
inline void check_property(const std::function<void()>& property, int cases = 200) {
  rc::detail::TestParams parameters;
  parameters.seed = 20260115;
  parameters.maxSuccess = cases;
  const rc::detail::TestResult result = rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  INFO(report.str());
  CHECK(result.is<rc::detail::SuccessResult>());
}

}  // namespace keelway::test
