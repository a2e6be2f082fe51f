#include "core/numerics/dice.hpp"
#include "planner/rotation/schedule.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

UtcTime moment_at(const Json& json, const std::string& pointer) {
  return parse_time(json.at(Json::json_pointer(pointer)).get<std::string>());
}

std::string voyage_with(const std::string& more) {
  return fmt::format("ship = '{}'\nfrom = '40,-50'\ndepart = 2026-01-15T00:00:00Z\n{}",
                     source_file("samples/ships/container.toml").string(), more);
}

}  // namespace

TEST_CASE("No schedule inside the windows burns less than the one that is chosen") {
  const ShipModel container = sample_model("container");
  const ShipModel reefer = sample_model("reefer");
  Dice dice(5);
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<ScheduledPassage> passages;
    UtcTime time = start_time();
    for (int i = 0; i < 3; ++i) {
      const Length miles = nautical_miles(dice.between(200, 2000));
      time += miles / knots(dice.between(10, 15));
      const Duration slack = i < 2 ? hours(dice.between(0, 15)) : Duration();
      passages.push_back(
          {i == 1 ? &reefer : &container, miles, knots(18), {}, {}, time - slack, time + slack, hours(12)});
      time += hours(12);
    }
    const auto fuel_for = [&](const std::array<UtcTime, 3>& arrivals) {
      Mass fuel;
      for (std::size_t i = 0; i < 3; ++i) {
        const Duration at_sea = arrivals.at(i) - (i == 0 ? start_time() : arrivals.at(i - 1) + hours(12));
        if (at_sea < passages[i].distance / knots(18.001)) return tonnes(1e9);
        fuel += passages[i].model->calm_fuel_rate(passages[i].distance / at_sea) * at_sea;
      }
      return fuel;
    };
    const auto chosen = schedule_arrivals(passages, start_time(), std::nullopt);
    std::array<UtcTime, 3> arrivals;
    for (std::size_t i = 0; i < 3; ++i) {
      arrivals.at(i) = chosen[i].value_or(UtcTime());
      CHECK(arrivals.at(i) >= passages[i].earliest.value_or(UtcTime()) - seconds(2));
      CHECK(arrivals.at(i) <= passages[i].latest.value_or(UtcTime()) + seconds(2));
    }
    const auto inside = [&](std::size_t i, int step) {
      const UtcTime first = passages[i].earliest.value_or(UtcTime());
      return first + (passages[i].latest.value_or(first) - first) * (step / 20.0);
    };
    Mass least = tonnes(1e9);
    for (int step = 0; step < 21 * 21; ++step)
      least = std::min(least, fuel_for({inside(0, step / 21), inside(1, step % 21), arrivals[2]}));
    CHECK(in_tonnes(fuel_for(arrivals)) < 1.001 * in_tonnes(least));
  }
}

TEST_CASE("In a rotation she does not hurry to wait") {
  const Scratch files;
  const Json plan = keelway_json({"plan", files.write("voyage.toml", voyage_with(R"(
bunkers = 200
[[call]]
place = "40,-45"
stay_h = 10
bunkers_t = 50
[[call]]
place = "40,-35"
arrive_after = 2026-01-17T22:00:00Z
stay_h = 6
[[call]]
place = "40,-30"
)"))});
  REQUIRE(plan.at("calls").size() == 3);
  // A third of the distance to the window takes a third of the 60 h at sea.
  CHECK(in_hours(moment_at(plan, "/calls/0/arrival") - start_time()) == within(20, 0.3));
  CHECK(in_hours(moment_at(plan, "/calls/0/departure") - moment_at(plan, "/calls/0/arrival")) == within(10, 0.001));
  CHECK(in_hours(moment_at(plan, "/calls/1/arrival") - start_time()) == within(70.1, 0.1));
  // After the last window she hurries.
  CHECK(in_hours(moment_at(plan, "/calls/2/arrival") - moment_at(plan, "/calls/1/departure")) < 230.0 / 22);
  CHECK(number_at(plan, "/calls/2/fuel_on_arrival_t") == within(250 - number_at(plan, "/accounts/total_fuel_t"), 0.01));
}

TEST_CASE("A saved rotation burns nothing in port when it is sailed again") {
  const Scratch files;
  const Json plan = keelway_json(
      {"plan", files.write("voyage.toml", voyage_with("to = '40,-40'\n[[call]]\nplace = '40,-45'\nstay_h = 30\n")),
       "--out", files.path("plan.json")});
  const Json again = keelway_json({"plan", files.path("plan.json")});
  CHECK(number_at(again, "/summary/fuel_t") == within(number_at(plan, "/summary/fuel_t"), 0.01));
  CHECK(number_at(again, "/summary/duration_h") == within(number_at(plan, "/summary/duration_h"), 0.01));
}

TEST_CASE("Pilotage legs join on at each end") {
  const Scratch files;
  files.write("out.csv", "lat,lon\n51.95,4.05\n51.99,4.04\n52.02,3.88\n");
  const std::string inward = files.write("in.csv", "lat,lon\n49.52,-0.2\n49.49,0.09\n49.48,0.12\n");
  const Words voyage =
      Words{"plan", "--from", "Rotterdam", "--to", "Le Havre", "--pilotage-out", files.path("out.csv")} +
      ship_option("reefer") + leaving();
  const Json plan = keelway_json(voyage + Words{"--pilotage-in", inward, "--arrive", "2026-01-15T22:00Z"});
  CHECK(number_at(plan, "/waypoints/0/lon") == within(4.05, 1e-5));
  CHECK(plan.at("waypoints").back().at("lon") == within(0.12, 1e-5));
  CHECK(in_hours(parse_time(plan.at("waypoints").back().at("time").get<std::string>()) - start_time()) ==
        within(22, 0.17));
  CHECK_THAT(plan.at("verdict").at("text"), Contains("your own pilotage legs"));
  const std::string outward = files.write("wrong.csv", "lat,lon\n49.48,0.12\n49.52,-0.2\n");
  CHECK_THAT(run_keelway(voyage + Words{"--pilotage-in", outward}).err,
             Contains("wrong.csv") && Contains("must lead in"));
}

TEST_CASE("A rotation that cannot be is refused, with its place") {
  const Scratch files;
  const auto refusal = [&](const std::string& command, const std::string& call, int status) {
    const Run refused = run_keelway(
        {command, files.write("voyage.toml", voyage_with("to = '40,-30'\n[[call]]\nplace = '40,-40'\n" + call))});
    CHECK(refused.status == status);
    return refused.err;
  };
  CHECK_THAT(refusal("plan", "stay_h = -3", 2), Contains("voyage.toml:7"));
  CHECK_THAT(refusal("plan", "stay = 3", 2), Contains("stay_h"));
  CHECK_THAT(refusal("plan", "arrive_by = 2026-01-15T05:00:00Z", 3),
             Contains("040°00.0'W") && Contains("earliest safe arrival"));
  CHECK_THAT(refusal("risk", "", 2), Contains("port calls"));
}

}  // namespace keelway::test
