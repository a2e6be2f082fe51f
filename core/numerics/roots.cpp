#include "core/numerics/roots.hpp"

#include <cmath>

#include <boost/math/tools/toms748_solve.hpp>

namespace keelway {

double rising_root(const std::function<double(double)>& function, double low, double high, double tolerance) {
  const double at_low = function(low);
  if (at_low >= 0 || high <= low) return low;
  const double at_high = function(high);
  if (at_high <= 0) return high;
  boost::uintmax_t iterations = 100;
  const auto [a, b] = boost::math::tools::toms748_solve(
      function, low, high, at_low, at_high, [=](double x, double y) { return y - x <= tolerance; }, iterations);
  return (a + b) / 2;
}

double last_that_holds(const std::function<bool(double)>& holds, double good, double bad, double tolerance) {
  while (std::abs(bad - good) > tolerance) {
    const double middle = (good + bad) / 2;
    (holds(middle) ? good : bad) = middle;
  }
  return good;
}

}  // namespace keelway
