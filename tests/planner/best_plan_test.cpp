#include "tests/support/checks.hpp"
#include "tests/support/seeded_crossings.hpp"

namespace keelway::test {

TEST_CASE("Neither a forced via point nor a tighter limit gives a better plan") {
  static SeededCrossings crossings;
  const SeededCrossing crossing = crossings(GENERATE(2U, 3U));
  INFO(crossing.name);
  const PlanAudit found = audit(crossing);
  REQUIRE(found.cost);
  CHECK(found.gain_by_via < 0.5);
  CHECK(found.loss_by_looser_limit < 0.5);
  CHECK(found.flaw.empty());
}

}  // namespace keelway::test
