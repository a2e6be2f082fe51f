#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/loopback.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

const Words ten_degrees = Words{"--from", "0,-30", "--to", "0,-20"} + leaving() + ship_option("container");

/// A sea of 2 m, with a hump that stands north of the track and dies away after `lasting`.
std::string hump_forecast(const Scratch& scratch, double lat, double height, Duration lasting = days(99)) {
  const SyntheticWeather weather = [=](Position place, Duration time) {
    const double near = std::exp(-square(distance(place, lat_lon(lat, -25)) / nautical_miles(90)));
    return SyntheticPoint{
        .waves = {WaveSystem{metres(2 + (time < lasting ? height - 2 : 0) * near), seconds(9), degrees(90)}}};
  };
  return scratch.write(
      fmt::format("{}-{}.grib2", lat, height),
      forecast_of(weather, {.south = -8, .west = -36, .lat_step = 0.5, .lon_step = 0.5, .rows = 33, .columns = 45},
                  hours(6), 24));
}

}  // namespace

TEST_CASE("A storm that shifts onto the track breaks today's plan, and the best plan goes round it") {
  const Scratch scratch;
  const Json found =
      keelway_json(Words{"compare", "--weather", hump_forecast(scratch, 3, 7), "--max-wave", "5", "--storm",
                         "south=180", "--storm", "higher=20", "--case", "speed=15", "--out", scratch.path("a.png")} +
                   ten_degrees);
  const Json& shifted = found.at("cases").at(0);
  CHECK(number_at(shifted, "/unchanged/max_wave_height_m") == within(7, 0.3));
  CHECK(shifted.at("unchanged").at("feasible") == false);
  CHECK(shifted.at("best").at("feasible") == true);
  CHECK(number_at(found, "/cases/1/unchanged/max_wave_height_m") ==
        within_percent(1.2 * number_at(found, "/today/max_wave_height_m"), 1));
  CHECK(number_at(found, "/cases/2/best/duration_h") == within_percent(601.1 / 15, 1));
}

TEST_CASE("In a calm the price of an hour is the slope of the fuel curve, and a window takes its late end") {
  const Words window{"--arrive-after", "2026-01-16T10:00Z", "--arrive-by", "2026-01-16T16:00Z"};
  const Json curve = keelway_json(Words{"arrival", "--points", "3"} + window + ten_degrees).at("arrivals");
  CHECK(number_at(curve, "/1/hour_price_t") ==
        within_percent((number_at(curve, "/0/fuel_t") - number_at(curve, "/2/fuel_t")) / 6, 2));
  // Fuel goes about as the square of the speed.
  CHECK(number_at(curve, "/1/hour_price_t") == within_percent(2 * number_at(curve, "/1/fuel_t") / 37, 20));
  CHECK(number_at(keelway_json(Words{"plan"} + window + ten_degrees), "/summary/duration_h") == within(40, 0.17));
}

TEST_CASE("The best departure waits in port for a storm to die, and counts the fuel burnt there") {
  const Scratch scratch;
  const Json found = keelway_json(Words{"departure", "--weather", hump_forecast(scratch, 0, 9, hours(24)), "--max-wave",
                                        "4", "--from", "0,-25", "--to", "0,-20", "--step", "24", "--port-fuel", "3"} +
                                  leaving() + ship_option("container"));
  CHECK(found.at("departures").at(0).at("feasible") == false);
  CHECK(found.at("best") == "2026-01-16T00:00:00Z");
  CHECK(number_at(found, "/departures/2/port_fuel_t") == 6);
}

TEST_CASE("Perturbations are labelled and seeded, and a plan can be made safe in a share of them") {
  const Scratch scratch;
  const Words risk =
      Words{"risk",     "--weather", hump_forecast(scratch, 0.5, 7), "--max-wave", "5", "--members", "20",
            "--margin", "0"} +
      ten_degrees;
  const Json plain = keelway_json(risk);
  CHECK(has_warning(plain, "perturbed"));
  CHECK(plain == keelway_json(risk));
  CHECK(number_at(plain, "/safe_share") < 0.8);
  CHECK(number_at(keelway_json(risk + Words{"--safe-share", "90"}), "/safe_share") >= 0.9);
}

TEST_CASE("With the same forecast she keeps her plan, and with a storm on the track she changes it") {
  const Scratch scratch;
  keelway_json(Words{"plan", "--weather", hump_forecast(scratch, 4, 7), "--max-wave", "5", "--arrive",
                     "2026-01-16T16:00Z", "--out", scratch.path("a.json")} +
               ten_degrees);
  const Words replan{"replan", scratch.path("a.json"), "--time", "2026-01-15T05:00Z"};
  const Json same = keelway_json(replan);
  CHECK(same.at("verdict") == "keep");
  CHECK(number_at(same, "/hours_behind_plan") == within(0, 0.02));
  CHECK(keelway_json(replan + Words{"--weather", hump_forecast(scratch, 0, 7)}).at("verdict") == "change-route");
}

TEST_CASE("A ship that is over a limit at sea is given the shortest way out") {
  const Scratch scratch;
  keelway_json(
      Words{"plan", "--weather", hump_forecast(scratch, 4, 7), "--max-wave", "5", "--out", scratch.path("a.json")} +
      ten_degrees);
  // She is 30 nm south of the top of the hump, so the sea falls most quickly due south.
  const Words replan{"replan",    scratch.path("a.json"),         "--time", "2026-01-15T12:00Z",    "--at",  "0,-25",
                     "--weather", hump_forecast(scratch, 0.5, 7), "--save", scratch.path("b.json"), "--json"};
  const Run told = run_keelway(replan);
  CHECK(told.status == 3);
  CHECK_FALSE(std::filesystem::exists(scratch.path("b.json")));
  const Json found = Json::parse(told.out);
  CHECK(found.at("verdict") == "no-safe-plan");
  const Json& way = found.at("way_out");
  CHECK(way.at("feasible") == false);
  CHECK(number_at(way, "/track/0/course_deg") == within(180, 15));
  CHECK(number_at(way, "/summary/max_wave_height_m") == number_at(way, "/track/0/wave_height_m"));
  // The sea is 5 m at 90 sqrt(ln(5 / 3)) = 64 nm from the top.
  for (const Json& sample : way.at("track")) {
    const double off = in_nautical_miles(distance(lat_lon(sample.at("lat"), sample.at("lon")), lat_lon(0.5, -25)));
    if (sample.at("leg") > 1) CHECK(off > 60);
  }
  CHECK(run_keelway(replan + Words{"--take-way-out"}).status == 3);
  CHECK(Json::parse(read_text(scratch.path("b.json"))).at("waypoints").size() == way.at("waypoints").size());
}

TEST_CASE("A ship that can no longer be on time is given a safe, late plan") {
  const Scratch scratch;
  keelway_json(Words{"plan", "--weather", hump_forecast(scratch, 4, 7), "--max-wave", "5", "--arrive",
                     "2026-01-16T16:00Z", "--out", scratch.path("a.json")} +
               ten_degrees);
  const Run told =
      run_keelway({"replan", scratch.path("a.json"), "--time", "2026-01-16T10:00Z", "--at", "0,-27", "--json"});
  CHECK(told.status == 3);
  const Json way = Json::parse(told.out).at("way_out");
  CHECK(way.at("feasible") == true);
  // 420 nm, at about her 24 kn.
  CHECK(number_at(way, "/summary/duration_h") == within(420.0 / 24, 1));
}

TEST_CASE("A reserve keeps her off her limits, or says how much of it is kept") {
  const Scratch scratch;
  const auto planned = [&](const char* limit, const char* reserve) {
    return keelway_json(
        Words{"plan", "--weather", hump_forecast(scratch, 0, 7), "--max-wave", limit, "--limit-reserve", reserve} +
        ten_degrees);
  };
  const auto warns_of = [](const Json& plan, const char* code) {
    return std::ranges::any_of(plan.at("warnings"), [&](const Json& warning) { return warning.at("code") == code; });
  };
  const Json usual = planned("5", "0");
  const Json safer = planned("5", "20");
  CHECK(number_at(usual, "/summary/max_wave_height_m") > 4.1);
  CHECK(number_at(safer, "/summary/max_wave_height_m") <= 4);
  CHECK(number_at(safer, "/track/0/criteria/wave_height/limit") == 5);
  CHECK(safer.at("baseline") == usual.at("baseline"));
  CHECK(number_at(safer, "/summary/duration_h") > number_at(usual, "/summary/duration_h"));
  CHECK(warns_of(safer, "limit-reserve"));
  // The sea is nowhere under 2 m, which leaves 17 % of this limit.
  const Json tight = planned("2.4", "20");
  CHECK(number_at(tight, "/summary/max_wave_height_m") <= 0.9 * 2.4);
  CHECK(warns_of(tight, "reserve-not-kept"));
}

TEST_CASE("Replanning restores a reserve that a new forecast has used up") {
  const Scratch scratch;
  keelway_json(Words{"plan", "--weather", hump_forecast(scratch, 4, 7), "--max-wave", "5", "--limit-reserve", "20",
                     "--out", scratch.path("a.json")} +
               ten_degrees);
  const Words replan{"replan", scratch.path("a.json"), "--time", "2026-01-15T02:00Z"};
  CHECK(keelway_json(replan).at("verdict") == "keep");
  const Json later = keelway_json(replan + Words{"--weather", hump_forecast(scratch, 0, 4.7)});
  CHECK(later.at("old_orders").at("feasible") == true);
  CHECK(later.at("verdict") == "change-route");
  CHECK(number_at(later, "/new_route/max_wave_height_m") <= 4);
}

TEST_CASE("An area with dates binds only while they last") {
  const Scratch scratch;
  const auto miles = [&](const char* dates) {
    const std::string area = scratch.write("range.geojson", feature_collection(box_feature(dates, -1, -26, 1, -24)));
    return number_at(keelway_json(Words{"plan", "--avoid", area} + ten_degrees), "/summary/distance_nm");
  };
  CHECK(miles(R"("from":"2026-01-14","until":"2026-01-20")") > 612);
  CHECK(miles(R"("from":"2026-01-18","until":"2026-01-20")") == within(601.1, 0.5));
}

TEST_CASE("Dearer fuel in a control area slows her there, and the accounts add up") {
  const Words voyage =
      Words{"plan",         "--from", "36,-55",      "--to", "Norfolk", "--arrive", "2026-01-18T00:00Z",
            "--fuel-price", "500",    "--eca-price", "1000", "--hire",  "24000"} +
      leaving() + ship_option("container");
  const Json plan = keelway_json(voyage + Words{"--bunkers", "400"});
  const Json& track = plan.at("track");
  CHECK(number_at(track.at(track.size() - 5), "/speed_kn") < 0.9 * number_at(track.at(5), "/speed_kn"));
  const Json& accounts = plan.at("accounts");
  const double fuel = number_at(accounts, "/total_fuel_t");
  CHECK(number_at(accounts, "/eca_distance_nm") == within(230, 40));
  CHECK(number_at(accounts, "/cost/total") ==
        within_percent(500 * (fuel + number_at(accounts, "/eca_fuel_t")) + 72'000, 0.2));
  CHECK(number_at(accounts, "/remaining_t") == within(400 - fuel, 0.01));
  const Run short_of_fuel = run_keelway(voyage + Words{"--bunkers", "50"});
  CHECK(short_of_fuel.status == 3);
  CHECK_THAT(short_of_fuel.err, Contains("reserve"));
}

TEST_CASE("A voyage file serves in place of a plan to compare with") {
  const Scratch scratch;
  const std::string voyage =
      scratch.write("voyage.toml", "format = 'keelway-voyage/1'\nfrom = '0,-30'\nto = '0,-20'\nspeed = 12\n");
  const Json found =
      keelway_json(Words{"compare", voyage, "--case", "speed=15"} + leaving() + ship_option("container"));
  CHECK(number_at(found, "/today/duration_h") == within(601.1 / 12, 0.05));
  CHECK(number_at(found, "/cases/0/best/duration_h") == within(601.1 / 15, 0.05));
}

TEST_CASE("GNU Parallel plans a fleet from its voyage files") {
  const Scratch scratch;
  Words command{"parallel", "--will-cite", built_file("keelway"), "plan", "{}", "--out", "{.}.json", ":::"};
  for (const std::string ship : {"container", "reefer"}) {
    command.push_back(scratch.write(ship + " voyage.toml",
                                    fmt::format("format = \"keelway-voyage/1\"\nship = '{}'\nfrom = \"0,-30\"\nto = "
                                                "\"0,-20\"\ndepart = 2026-01-15T00:00:00Z\nspeed = 15\n",
                                                ship_option(ship).back())));
  }
  REQUIRE(run(command).status == 0);
  for (const char* name : {"container voyage.json", "reefer voyage.json"})
    CHECK(number_at(Json::parse(read_text(scratch.path(name))), "/summary/duration_h") == within(601.1 / 15, 0.05));
}

TEST_CASE("The monitor follows the simulator along a plan, and counts garbage") {
  const Scratch scratch;
  const std::string plan = scratch.path("a.json");
  keelway_json(Words{"plan", "--weather", hump_forecast(scratch, 0, 4), "--speed", "14", "--out", plan} + ten_degrees);
  const Words files{"--nmea", scratch.path("a.nmea"), "--sensors", scratch.path("a.csv")};
  const Json sea = keelway_json(Words{"simulate", plan, "--time", "2026-01-15T21:00Z", "--hours", "0.4"} + files);
  scratch.write("a.nmea", "\x01garbage\n" + read_text(scratch.path("a.nmea")));
  const Json watch = keelway_json(Words{"monitor", plan, "--log", scratch.path("log.jsonl")} + files);
  CHECK(number_at(watch, "/sea/wave_height_m") == within_percent(number_at(sea, "/wave_height_m"), 15));
  CHECK(number_at(watch, "/progress/off_track_nm") == within(0, 0.1));
  CHECK(watch.at("garbled") == 1);
  CHECK(Json::parse(split(read_text(scratch.path("log.jsonl")), '\n').front()).at("format") == "keelway-monitor/1");

  const LoopbackServer receiver([&](const std::string&) { return read_text(scratch.path("a.nmea")); }, true);
  const Run live = run_keelway(Words{"monitor", "--nmea", receiver.address("tcp"), "--hours", "0.1", "--json"} +
                               ship_option("container"));
  CHECK_THAT(live.out, Contains("\"heading_deg\""));
}

}  // namespace keelway::test
