#include "tests/support/checks.hpp"

namespace keelway::test {

TEST_CASE("Wave systems add by energy") {
  const SeaState sea{{metres(1.8), seconds(6)}, {metres(1.4), seconds(12)}};
  CHECK(sea.height().si() == within(2.3, 0.03));
  CHECK(sea.dominant().peak_period == seconds(6));
}

TEST_CASE("Dispersion has its deep and shallow limits") {
  CHECK(wavelength(seconds(10)).si() == within(156.1, 0.1));
  CHECK(wavelength(seconds(10), metres(10)).si() == within(92.3, 0.1));
  CHECK((wavelength(seconds(100), metres(2)) / seconds(100)).si() == within_percent(std::sqrt(2 * gravity), 0.1));
  CHECK(wave_period(wavelength(seconds(9), metres(25)), metres(25)).si() == within(9, 1e-9));
}

TEST_CASE("A fully developed sea follows the wind") {
  CHECK(fully_developed_height(knots(40)).si() == within(8, 1e-9));
  CHECK(mean_period_ratio * estimated_peak_period(metres(8), knots(40)).si() == within(3.861 * std::sqrt(8.0), 1e-6));
  CHECK(estimated_peak_period(metres(3), knots(2)) > estimated_peak_period(metres(3), knots(35)));
  CHECK(beaufort(knots(37)) == within(8, 0.1));
}

}  // namespace keelway::test
