#include "core/parallel.hpp"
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
  std::vector<SeededCrossing> all;
  const unsigned first = from_environment("KEELWAY_BENCH_SEED", 1000);
  for (unsigned seed = first; seed < first + cases; ++seed) all.push_back(crossings(seed));
  std::vector<PlanAudit> audits(all.size());
  parallel_for(all.size(), [&](std::size_t i) { with_threads(1, [&] { audits[i] = audit(all[i]); }); });
  for (std::size_t i = 0; i < all.size(); ++i) {
    const SeededCrossing& crossing = all[i];
    const PlanAudit& found = audits[i];
    if (!found.cost) continue;
    ++planned;
    beaten += found.gain_by_via > 0.5 ? 1 : 0;
    worse_when_looser += found.loss_by_looser_limit > 0.5 ? 1 : 0;
    flawed += found.flaw.empty() ? 0 : 1;
    most_gained = std::max(most_gained, found.gain_by_via);
    if (found.gain_by_via > 0.5 || found.loss_by_looser_limit > 0.5 || !found.flaw.empty())
      fmt::print("{}: a via point saves {:.2f} %; a looser limit costs {:+.2f} %. {}\n", crossing.name,
                 found.gain_by_via, found.loss_by_looser_limit, found.flaw);
  }
  fmt::print("{} of {} storm crossings have a plan. The most that a via point saves is {:.2f} %.\n", planned, cases,
             most_gained);
  const double percent = 100.0 / std::max(planned, 1);
  board.report("Plans that a forced via point beats by over 0.5 %", beaten * percent, 1, "%");
  board.report("Plans that a looser limit loses, or makes over 0.5 % worse", worse_when_looser * percent, 1, "%");
  board.report("Plans with a leg that doubles back, has no length, or is needless", flawed * percent, 1, "%");
}

}  // namespace keelway::test
