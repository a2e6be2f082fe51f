#include "tests/bench/parts.hpp"
#include "tests/support/seeded_crossings.hpp"

namespace keelway::test {

void bench_audit(Scoreboard& board) {
  const unsigned cases = cases_to_run(300);
  SeededCrossings crossings;
  int planned = 0;
  int beaten = 0;
  int worse_when_looser = 0;
  int flawed = 0;
  double most_gained = 0;
  for (unsigned seed = 1000; seed < 1000 + cases; ++seed) {
    const SeededCrossing crossing = crossings(seed);
    const PlanAudit found = audit(crossing);
    if (!found.cost) continue;
    ++planned;
    beaten += found.gain_by_via > 0.5 ? 1 : 0;
    worse_when_looser += found.loss_by_looser_limit > 0.5 ? 1 : 0;
    flawed += found.flaw.empty() ? 0 : 1;
    most_gained = std::max(most_gained, found.gain_by_via);
    if (found.gain_by_via > 0.5 || found.loss_by_looser_limit > 0.5 || !found.flaw.empty())
      fmt::print("{}: a via point saves {:.2f} %; a looser limit costs {:+.2f} %. {}\n", crossing.name,
                 found.gain_by_via, found.loss_by_looser_limit, found.flaw);
    std::fflush(stdout);
  }
  fmt::print("{} of {} storm crossings have a plan. The most that a via point saves is {:.2f} %.\n", planned, cases,
             most_gained);
  const double percent = 100.0 / std::max(planned, 1);
  board.report("Plans that a forced via point beats by over 0.5 %", beaten * percent, 1, "%");
  board.report("Plans that a looser limit loses, or makes over 0.5 % worse", worse_when_looser * percent, 1, "%");
  board.report("Plans with a leg that doubles back, has no length, or is needless", flawed * percent, 1, "%");
}

}  // namespace keelway::test
