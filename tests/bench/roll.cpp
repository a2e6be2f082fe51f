#include "tests/bench/roll.hpp"

#include <chrono>
#include <map>

#include <fmt/core.h>

#include "core/numerics/dice.hpp"
#include "seakeeping/motions/direct_response.hpp"
#include "seakeeping/tactics/best_regime.hpp"
#include "tests/support/roll_cases.hpp"

namespace keelway::test {
namespace {

using CaseModels = std::map<std::string, ShipModel>;

CaseModels build_case_models(Scoreboard& board) {
  CaseModels models;
  double slowest = 0;
  for (const RollTrial& trial : roll_trials()) {
    if (models.contains(trial.ship)) continue;
    const auto began = std::chrono::steady_clock::now();
    models.emplace(trial.ship, ShipModel(case_ship(trial.ship)));
    slowest = std::max(slowest, std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
  }
  board.report("ship's tables, the slowest of the cases", slowest, 3, "s");
  return models;
}

void list_roll_trials(const CaseModels& models, Scoreboard& board) {
  fmt::print("  {:<14}{:>5}{:>6}{:>5}{:>6}{:>7}{:>7}{:>7}  {:<7}{:<8}{:<30}{}\n", "ship", "Hs", "Tp", "deg", "kn",
             "roll", "param", "lat g", "is", "must be", "governing", "note");
  std::array<int, 2> wrong{};
  for (const RollTrial& trial : roll_trials()) {
    const ShipModel& model = models.at(trial.ship);
    const Regime regime = trial.sail(model);
    const Usage usage = model.limits().governing(regime.measures, is_motion_limit);
    if (usage.is_broken() != trial.is_dangerous) ++wrong.at(trial.is_dangerous ? 0 : 1);
    fmt::print("  {:<14}{:>5}{:>6}{:>5}{:>6}{:>7.1f}{:>7.1f}{:>7.2f}  {:<7}{:<8}{:<30}{}\n", trial.ship, trial.height,
               trial.period, trial.wave_heading, trial.speed_kn, in_degrees(regime.motions.roll),
               in_degrees(regime.motions.parametric_roll), regime.measures.value(Criterion::LateralAcceleration),
               usage.is_broken() ? "unsafe" : "safe", trial.is_dangerous ? "unsafe" : "safe",
               info_of(usage.criterion).label, trial.note);
  }
  board.report("dangerous cases called safe", wrong[0], 0, "");
  board.report("ordinary cases called unsafe", wrong[1], 0, "");
}

void list_forbidden_shares(const CaseModels& models) {
  fmt::print("  Per cent of the polar forbidden at Tp 13 s and Hs 2, 4 and 6 m: by parametric roll; by any motion\n");
  for (const char* name : {"toptier240", "essen", "washington", "c11", "svendborg", "c14k", "mr", "vlcc"}) {
    fmt::print("  {:<14}", name);
    for (bool (*counts)(Criterion) :
         {+[](Criterion one) { return one == Criterion::ParametricRoll; }, is_motion_limit}) {
      for (const double height : {2, 4, 6})
        fmt::print("{:>5.0f}", 100 * forbidden_share(models.at(name), case_sea(height, 13, 0), counts));
      fmt::print("    ");
    }
    fmt::print("\n");
  }
}

/// Of a criterion's value, where it is within 15 % of its limit.
double worst_table_error(const CaseModels& models) {
  Dice dice(15);
  double worst = 0;
  for (const auto& [name, tabled] : models) {
    const ShipModel direct(tabled.ship(), std::make_shared<DirectResponse>(tabled.ship()));
    for (int i = 0; i < 20; ++i) {
      const double height = dice.between(3, 9);
      const double period = dice.between(4.2, 6.2) * std::sqrt(height);
      const Conditions sea = case_sea(height, period, dice.between(0, 180));
      const Speed speed = tabled.top_speed() * dice.between(0.2, 1);
      const Measures exact = direct.on(sea, {}).at_speed(speed).measures;
      const Measures quick = tabled.on(sea, {}).at_speed(speed).measures;
      for (const Criterion criterion : all_criteria) {
        if (std::abs(tabled.limits().usage(criterion, exact).share - 1) < 0.15)
          worst = std::max(worst, std::abs(quick.value(criterion) / exact.value(criterion) - 1));
      }
    }
  }
  return worst;
}

void sail_ordinary_ships(Scoreboard& board) {
  constexpr unsigned count = 200;
  int stopped = 0;
  Dice dice(1);
  for (unsigned i = 0; i < count; ++i) {
    const OrdinaryPassage passage(dice);
    const ShipModel model(passage.ship);
    if (fastest_safe_regime(model, passage.sea, {})) continue;
    ++stopped;
    const Usage usage = model.limits().governing(prudent_regime(model, passage.sea, {}, {}).measures);
    fmt::print("  No safe speed: {}: {} at {:.0f} % of its limit\n", passage.description,
               info_of(usage.criterion).label, 100 * usage.share);
  }
  board.report("200 ordinary ships in seas under 5 m: no safe speed on the course", 100.0 * stopped / count, 2, "%");
}

}  // namespace

void bench_roll(Scoreboard& board) {
  const CaseModels models = build_case_models(board);
  list_roll_trials(models, board);
  list_forbidden_shares(models);
  board.report("tables against direct integration near a limit, worst", 100 * worst_table_error(models), 3, "%");
  sail_ordinary_ships(board);
}

}  // namespace keelway::test
