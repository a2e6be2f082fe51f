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

TEST_CASE("An arrival within minutes of the earliest is not lost to a looser limit") {
  REQUIRE_SHARED_DATA();
  SeededCrossing crossing = SeededCrossings()(4055);
  crossing.model = with_wave_limit(crossing.model, crossing.wave_limit + GENERATE(0, 1));
  const std::optional<Plan> plan = plan_of(crossing);
  REQUIRE(plan);
  CHECK(plan->voyage.feasible());
  CHECK(abs(plan->voyage.arrival() - crossing.request.objective.arrival.value_or(UtcTime())) <= minutes(10));
}

}  // namespace keelway::test
