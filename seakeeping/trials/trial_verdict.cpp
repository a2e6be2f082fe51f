#include "seakeeping/trials/trial_verdict.hpp"

#include <set>

#include "core/error.hpp"

namespace keelway {
namespace {

bool is_standing_water(const TrialRecord& record) { return record.current < Speed(0.2); }

bool is_within(const TrialRecord& record, double length, double beam) {
  return record.length <= metres(length) && record.beam <= metres(beam);
}

Length stopping_limit(const TrialRecord& record) {
  const bool small = is_within(record, 110, 11.45);
  return metres(is_standing_water(record) ? (small ? 305 : 350) : (small ? 480 : 550));
}

CalculatedStop calculate_stop(const TrialRecord& record, Duration reversal, double resistance, Speed ground_speed,
                              Speed current) {
  // Table 10.4-1 has one row for each number abreast, in even steps.
  const double more_abreast = record.formation == Formation::ThreeAbreast ? 2
                              : record.formation == Formation::TwoAbreast ? 1
                                                                          : 0;
  const double k2 = 0.115 + 0.005 * more_abreast;
  const double k3 = 1.2 - 0.05 * more_abreast;
  const double k6 = 0.9 - 0.05 * more_abreast;
  const double k7 = 0.58 - 0.03 * more_abreast;
  constexpr double g = 9.81;
  CalculatedStop stop{0.95 * (ground_speed * reversal), k6 * (ground_speed - current)};
  const double speed = stop.speed_when_astern.si();
  stop.resistance = kilonewtons(resistance * square(k7 * speed));
  stop.downhill = Force(record.gradient * record.displacement.si() * g);
  const double braking =
      k3 * record.astern_pull * in_kilowatts(record.power) + in_kilonewtons(stop.resistance - stop.downhill);
  if (braking <= 0)
    throw InputError(
        "the river's slope outweighs her pull astern, so the stopping formula has no meaning; check the power and the "
        "gradient");
  stop.time_astern = seconds(k2 * speed * record.displacement.si() * g / braking);
  stop.going_astern = (0.48 * stop.speed_when_astern + current) * stop.time_astern;
  return stop;
}

void judge_stop(const TrialRecord& record, const StoppingRun& run, TrialVerdict& verdict) {
  using enum Requirement::Sense;
  const bool standing = is_standing_water(record);
  const double entry = in_kilometres_an_hour(run.ground_speed - record.current);
  verdict.conditions.insert(verdict.conditions.end(),
                            {{"entry_speed_min", "Entry speed through the water", entry, AtLeast, 12, "km/h"},
                             {"entry_speed_max", "Entry speed through the water", entry, AtMost, 14, "km/h"},
                             {"reversal_time", "Time to reverse", run.reversal.si(), AtMost, 20, "s"},
                             {"current_max", "Current", record.current.si(), AtMost, standing ? 0.2 : 2.2, "m/s"}});
  if (!standing)
    verdict.conditions.push_back(
        {"current_min", "Current, unless under 0.2 m/s", record.current.si(), AtLeast, 1.3, "m/s"});
  const double resistance =
      run.resistance.value_or(0.0224 * std::cbrt(record.displacement.si()) * (record.beam + 2 * record.draught).si());
  if (!run.resistance)
    verdict.warnings.add("resistance-estimated",
                         fmt::format("The record gives no resistance coefficient, so it is estimated as {:.1f} kN "
                                     "s2/m2. The result hardly depends on it.",
                                     resistance));
  const Speed standard_current(standing ? 0 : 1.5);
  CorrectedStop stop{calculate_stop(record, run.reversal, resistance, run.ground_speed, record.current),
                     calculate_stop(record, run.reversal, resistance, standard_current + Speed(3.6), standard_current)};
  const double measured_share = run.distance / stop.actual.distance();
  stop.standard_distance = stop.reference.distance() * measured_share;
  stop.limiting_displacement =
      record.displacement *
      std::max((stopping_limit(record) / measured_share - stop.reference.reversing) / stop.reference.going_astern, 0.0);
  stop.permitted_displacement =
      std::min(stop.limiting_displacement, record.load() < 0.7 ? record.displacement : record.greatest_displacement);
  stop.permitted_deadweight = std::max(
      record.greatest_deadweight - tonnes((record.greatest_displacement - stop.permitted_displacement).si()), Mass());
  stop.deadweight_by_ratio = record.greatest_deadweight * (stop.permitted_displacement / record.greatest_displacement);
  verdict.results.push_back({"stopping_distance", "Stopping distance, corrected", stop.standard_distance.si(), AtMost,
                             stopping_limit(record).si(), "m"});
  verdict.stop = stop;
}

void judge_evasions(const TrialRecord& record, TrialVerdict& verdict) {
  using enum Requirement::Sense;
  const bool in_file = record.formation <= Formation::SingleFile;
  const bool two = record.formation == Formation::TwoAbreast;
  const std::size_t size_class =
      record.formation == Formation::MotorVessel || (in_file && is_within(record, 110, 11.45)) ? 0
      : (in_file && is_within(record, 193, 11.45)) || (two && is_within(record, 110, 22.9))    ? 1
      : (in_file || two) && is_within(record, 193, 22.9)                                       ? 2
                                                                                               : 3;
  // With no depth on record the strictest column holds.
  const double depth_ratio = record.depth ? *record.depth / record.draught : 3;
  const auto limit = size_class == 3 ? record.agreed_evasion_time
                                     : seconds(depth_ratio > 2     ? 110
                                               : depth_ratio > 1.4 ? (size_class == 0 ? 110 : 130)
                                                                   : (size_class == 0 ? 150 : 180));
  if (!limit && !record.evasions.empty())
    verdict.not_tried.emplace_back(
        "the time of evasive action, whose limit for a convoy this large the surveyor sets (evasion_limit_s)");
  std::set<std::pair<bool, bool>> made;
  for (const EvasiveRun& run : record.evasions) {
    const bool hard_over = run.rudder > degrees(20.5);
    made.emplace(run.to_starboard, hard_over);
    const std::string name =
        fmt::format("Evasion to {}, {:g}°", run.to_starboard ? "starboard" : "port", in_degrees(run.rudder));
    verdict.results.push_back(
        {"evasion_rate", name + ": rate of turn", run.rate, AtLeast,
         (hard_over ? std::array{28.0, 18.0, 12.0, 8.0} : std::array{20.0, 12.0, 8.0, 6.0}).at(size_class), "deg/min"});
    if (limit) verdict.results.push_back({"evasion_time", name + ": t4", run.times[3].si(), AtMost, limit->si(), "s"});
  }
  if (record.evasions.empty()) verdict.not_tried.emplace_back("evasive action");
  if (!record.evasions.empty())
    verdict.conditions.push_back(
        {"evasion_runs", "Evasive runs: each side at 20° and 45°", static_cast<double>(made.size()), AtLeast, 4});
}

}  // namespace

TrialVerdict judge_trials(const TrialRecord& record) {
  using enum Requirement::Sense;
  TrialVerdict verdict;
  verdict.conditions.push_back({"load", "Load, of her deadweight", 100 * record.load(), AtLeast, 70, "%", true});
  if (record.load() < 0.7)
    verdict.warnings.add(
        "light-trial",
        "She was tried with under 70 % of her deadweight, so approval downstream is limited to that load.");
  if (record.depth)
    verdict.conditions.push_back({"under_keel_clearance", "Under-keel clearance", (*record.depth - record.draught).si(),
                                  AtLeast, std::max(0.2 * record.draught.si(), 0.5), "m"});
  if (record.reach)
    verdict.conditions.push_back({"reach", "Length of the reach", record.reach->si() / 1000, AtLeast, 2, "km"});
  if (!record.depth || !record.reach)
    verdict.warnings.add("site-not-recorded",
                         "The depth or the length of the reach is not on record, so it is not judged.");

  if (record.speed_ahead)
    verdict.results.push_back(
        {"speed_ahead", "Speed ahead", in_kilometres_an_hour(*record.speed_ahead), AtLeast, 13, "km/h"});
  if (record.speed_astern)
    verdict.results.push_back(
        {"speed_astern", "Speed astern", in_kilometres_an_hour(*record.speed_astern), AtLeast, 6.5, "km/h"});
  if (!record.speed_ahead) verdict.not_tried.emplace_back("speed ahead");
  if (!record.speed_astern && record.stop && is_standing_water(record)) verdict.not_tried.emplace_back("going astern");
  judge_evasions(record, verdict);
  if (record.turning_distance)
    verdict.results.push_back({"turning_distance", "Distance to turn upstream", record.turning_distance->si(), AtMost,
                               stopping_limit(record).si(), "m"});
  if (record.rudder_per_wheel_turn)
    verdict.results.push_back(
        {"rudder_per_wheel_turn", "Rudder for a turn of the wheel", *record.rudder_per_wheel_turn, AtLeast, 3, "deg"});
  if (record.rudder_rate)
    verdict.results.push_back({"rudder_rate", "Rudder rate", *record.rudder_rate, AtLeast, 4, "deg/s"});
  if (record.rudder_rate_at_speed)
    verdict.results.push_back(
        {"rudder_rate_at_speed", "Rudder rate at top speed", *record.rudder_rate_at_speed, AtLeast, 4, "deg/s"});
  if (!record.rudder_per_wheel_turn && !record.rudder_rate) verdict.not_tried.emplace_back("the steering gear");
  if (record.stop) judge_stop(record, *record.stop, verdict);
  if (!record.stop && !(record.turning_distance && is_within(record, 86, 22.9)))
    verdict.not_tried.emplace_back("stopping");
  if (verdict.results.empty()) throw InputError("the record holds no trial");
  if (!verdict.not_tried.empty())
    verdict.warnings.add("not-tried", fmt::format("Not on record, so not judged: {}.", join(verdict.not_tried, "; ")));
  return verdict;
}

std::vector<std::pair<Duration, Speed>> speeds_between_marks(const StoppingRun& stop) {
  std::vector<std::pair<Duration, Speed>> speeds;
  for (std::size_t i = 1; i < stop.marks.size(); ++i) {
    const auto [from, start] = stop.marks[i - 1];
    const auto [to, end] = stop.marks[i];
    speeds.emplace_back((from + to) / 2, (end - start) / (to - from));
  }
  return speeds;
}

}  // namespace keelway
