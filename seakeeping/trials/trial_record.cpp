#include "seakeeping/trials/trial_record.hpp"

#include "seakeeping/ship/ship_file.hpp"

namespace keelway {
namespace {

constexpr Range times{0, 3600};

template <typename Unit>
std::optional<Unit> in_units(std::optional<double> value, Unit unit) {
  return value ? std::optional(unit * *value) : std::nullopt;
}

void note_words(const TomlTable& keys, const std::vector<std::string>& names, TrialRecord& record) {
  for (const std::string& name : names) {
    if (keys.has(name))
      record.particulars.emplace_back(replace_all(name, "_", " "), printable(join(keys.typed_values(name), ", ")));
  }
}

void read_vessel(const TomlTable& keys, TrialRecord& record) {
  keys.allow_only({"ship", "name", "owner", "type", "rudder", "rate_indicator", "active_steering", "formation",
                   "length_m", "beam_m", "draught_m", "displacement_m3", "greatest_displacement_m3",
                   "greatest_deadweight_t", "power_kw", "propulsion"});
  const auto file = keys.path("ship", ".toml");
  const Ship ship = file ? read_ship(*file) : Ship();
  const auto figure = [&](const char* key, Range range, double of_ship) {
    return of_ship > 0 ? keys.number(key, range).value_or(of_ship) : keys.required_number(key, range);
  };
  record.name = printable(keys.text("name").value_or(file ? ship.name : keys.file().stem().string()));
  record.formation = static_cast<Formation>(
      keys.choice("formation", {"motor-vessel", "single-file", "two-abreast", "three-abreast"}).value_or(0));
  record.length = metres(figure("length_m", {5, 300}, ship.hull.length.si()));
  record.beam = metres(figure("beam_m", {1, 40}, ship.hull.beam.si()));
  record.draught = metres(figure("draught_m", {0.2, 10}, ship.hull.deepest_draught().si()));
  record.displacement = Volume(
      figure("displacement_m3", {1, (record.length * record.beam * record.draught).si()}, ship.hull.volume.si()));
  record.greatest_displacement =
      Volume(keys.required_number("greatest_displacement_m3", {record.displacement.si(), 1e5}));
  record.greatest_deadweight = tonnes(figure("greatest_deadweight_t", {1, record.greatest_displacement.si()},
                                             in_tonnes(ship.deadweight.value_or(Mass()))));
  record.power = kilowatts(figure("power_kw", {10, 20'000}, in_kilowatts(ship.engine.rated_power)));
  const auto propulsion = keys.choice("propulsion", {"modern-nozzles", "old-nozzles", "open-propellers",
                                                     "rudder-propellers-in-nozzles", "rudder-propellers"});
  if (!propulsion) keys.fail("propulsion", "is required");
  record.astern_pull = std::array{0.118, 0.112, 0.096, 0.157, 0.113}.at(*propulsion);
  note_words(keys, {"owner", "type", "formation", "propulsion", "rudder", "rate_indicator", "active_steering"}, record);
}

EvasiveRun read_evasion(const TomlTable& keys) {
  keys.allow_only({"side", "rudder_deg", "rate_deg_min", "times_s"});
  const auto side = keys.choice("side", {"port", "starboard"});
  const std::vector<double> noted = keys.axis("times_s", times);
  if (!side) keys.fail("side", "is required");
  if (noted.size() != 4) keys.fail("times_s", "must be the four times t1 to t4");
  return {*side == 1,
          degrees(keys.required_number("rudder_deg", {5, 90})),
          keys.required_number("rate_deg_min", {0, 600}),
          {seconds(noted[0]), seconds(noted[1]), seconds(noted[2]), seconds(noted[3])}};
}

StoppingRun read_stop(const TomlTable& keys, Speed current) {
  keys.allow_only({"ground_speed_ms", "reversal_s", "distance_m", "resistance_kn_s2_m2", "marks", "events_s"});
  StoppingRun stop{Speed(keys.required_number("ground_speed_ms", {current.si() + 0.1, 15})),
                   seconds(keys.required_number("reversal_s", {0, 300})),
                   metres(keys.required_number("distance_m", {1, 5000})),
                   keys.number("resistance_kn_s2_m2", {0.1, 200})};
  for (const auto& row : keys.rows("marks", {times, {0, 10'000}})) {
    if (!stop.marks.empty() && seconds(row[0]) <= stop.marks.back().first)
      keys.fail("marks", "must be in rising order of time");
    stop.marks.emplace_back(seconds(row[0]), metres(row[1]));
  }
  for (const double time : keys.numbers("events_s", times)) stop.events.push_back(seconds(time));
  if (stop.events.size() > 5 || !std::ranges::is_sorted(stop.events))
    keys.fail("events_s", "must be the times of the events A to E, in order");
  return stop;
}

}  // namespace

TrialRecord read_trial_record(const TomlTable& root) {
  root.require_format("keelway-trial/1");
  root.allow_only({"format", "vessel", "trial", "speed", "evasion", "turning", "steering", "stopping"});
  TrialRecord record;
  read_vessel(root.table("vessel"), record);
  const TomlTable trial = root.table("trial");
  trial.allow_only({"body", "surveyor", "date", "site", "gauge", "run", "reach_km", "depth_m", "current_ms",
                    "gradient_m_km", "evasion_limit_s"});
  note_words(trial, {"body", "surveyor", "date", "site", "gauge", "run"}, record);
  record.current = Speed(trial.required_number("current_ms", {0, 6}));
  record.gradient = trial.number("gradient_m_km", {0, 5}).value_or(record.gradient);
  record.depth = in_units(trial.number("depth_m", {0.2, 500}), metres(1));
  record.reach = in_units(trial.number("reach_km", {0.1, 500}), metres(1000));
  record.agreed_evasion_time = in_units(trial.number("evasion_limit_s", {10, 1000}), seconds(1));

  const TomlTable speed = root.table("speed");
  speed.allow_only({"ahead_kmh", "astern_kmh"});
  record.speed_ahead = in_units(speed.number("ahead_kmh", {0, 100}), Speed(1 / 3.6));
  record.speed_astern = in_units(speed.number("astern_kmh", {0, 100}), Speed(1 / 3.6));
  for (const TomlTable& run : root.tables("evasion")) record.evasions.push_back(read_evasion(run));
  if (root.has("turning")) {
    const TomlTable turning = root.table("turning");
    turning.allow_only({"start_km", "end_km"});
    record.turning_distance = metres(1000 * std::abs(turning.required_number("end_km", {0, 10'000}) -
                                                     turning.required_number("start_km", {0, 10'000})));
  }
  const TomlTable steering = root.table("steering");
  steering.allow_only({"deg_per_wheel_turn", "rate_deg_s", "rate_at_speed_deg_s"});
  record.rudder_per_wheel_turn = steering.number("deg_per_wheel_turn", {0, 90});
  record.rudder_rate = steering.number("rate_deg_s", {0, 90});
  record.rudder_rate_at_speed = steering.number("rate_at_speed_deg_s", {0, 90});
  if (root.has("stopping")) record.stop = read_stop(root.table("stopping"), record.current);
  return record;
}

}  // namespace keelway
