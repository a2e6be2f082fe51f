#include "seakeeping/monitor/monitor.hpp"

#include "core/text/text.hpp"
#include "seakeeping/monitor/nmea.hpp"
#include "tests/support/buoy_trials.hpp"
#include "tests/support/checks.hpp"

namespace keelway::test {
namespace {

void feed(Monitor& monitor, UtcTime start, Duration length,
          const std::function<std::vector<std::pair<Sensor, double>>(double)>& values) {
  for (int step = 0; step < 2 * length.si(); ++step)
    monitor.take({.time = start + seconds(step / 2.0),
                  .heading = Angle(),
                  .through_water = knots(12),
                  .values = values(step / 2.0)});
}

}  // namespace

TEST_CASE("Rainflow counting gives the example of ASTM E1049") {
  Rainflow counter(1);
  for (const double load : {-2, 1, -3, 5, -1, 3, -4, 4, -2}) counter.add(load);
  CHECK(counter.cycles() == std::map<double, double>{{3, 0.5}, {4, 1.5}, {6, 0.5}, {8, 1}, {9, 0.5}});
}

TEST_CASE("NMEA sentences are read, and a wrong checksum or a void fix gives nothing") {
  NmeaReader reader;
  const auto read = [&](const char* body) { return reader.read(nmea_sentence(body)).value_or(Observation()); };
  const Observation fix =
      reader.read("$GPRMC,123519,A,4807.038,N,01131.000,E,022.4,084.4,230394,003.1,W*6A").value_or(Observation());
  CHECK(fix.time == parse_time("1994-03-23T12:35:19Z"));
  CHECK(distance(fix.position.value_or(Position()), lat_lon(48.1173, 11.516667)) < metres(1));
  CHECK(in_knots(fix.over_ground.value_or(Speed())) == Approx(22.4));
  CHECK(read("GPGGA,123520,0030.000,S,00030.000,W,1,08,0.9,5,M,46,M,,").position == lat_lon(-0.5, -0.5));
  CHECK(in_degrees(read("GPVTG,054.7,T,034.4,M,005.5,N,010.2,K").course.value_or(Angle())) == Approx(54.7));
  CHECK(in_degrees(read("HEHDT,274.1,T").heading.value_or(Angle())) == Approx(274.1));
  CHECK(read("WIMWV,45,R,10,M,A").wind.value_or(Observation::Wind()).speed.si() == Approx(10));
  CHECK(read("ERRPM,S,1,90.5,,A").values == std::vector{std::pair(Sensor::ShaftRpm, 90.5)});
  CHECK(read("IIXDR,A,1.5,D,PITCH,A,-3,D,ROLL").values ==
        std::vector{std::pair(Sensor::Pitch, 1.5), std::pair(Sensor::Roll, -3.0)});
  CHECK(!reader.read("$HEHDT,274.1,T*00"));
  CHECK(!read("GPRMC,123519,V,4807.038,N,01131.000,E,022.4,084.4,230394,,").position);
}

TEST_CASE("From twenty minutes of simulated motions in head and bow seas the sea is found") {
  for (const BuoyTrial& trial : buoy_trials(GENERATE("container", "reefer"), 0, 1)) {
    CHECK(trial.height_error == within(0, 0.15));
    CHECK(trial.period_error == within(0, 0.1));
    CHECK(in_degrees(trial.direction_error) == within(0, 25));
  }
}

TEST_CASE("A ship that moves 10 % more or less than her model reads the period right, and the height that much off") {
  const double error = GENERATE(0.1, -0.1);
  const std::vector<BuoyTrial> trials = buoy_trials("container", error, 1);
  double sum = 0;
  for (const BuoyTrial& trial : trials) {
    CHECK(trial.period_error == within(0, 0.1));
    sum += trial.height_error;
  }
  CHECK(sum / static_cast<double>(trials.size()) == within(error, 0.05));
}

TEST_CASE("A stuck or silent sensor is a fault, never a calm") {
  const ShipModel model = sample_model("container");
  Monitor monitor(model);
  feed(monitor, start_time(), minutes(12), [](double t) {
    return std::vector{std::pair(Sensor::Roll, 0.0), std::pair(Sensor::Pitch, 2 * std::sin(t))};
  });
  const MonitorStatus status = monitor.status({});
  CHECK_THAT(join(status.faults(), "; "), Contains("roll: stuck") && !Contains("pitch"));
  CHECK(status.evidence[static_cast<std::size_t>(Criterion::Roll)] == Evidence::None);
  monitor.advance_to(start_time() + minutes(20));
  CHECK_THAT(join(monitor.status({}).faults(), "; "), Contains("pitch: silent"));
  CHECK(!monitor.status({}).alert(model.limits()));
}

TEST_CASE("Roll that grows at twice the period of pitch raises the alarm, and roll at its period does not") {
  const ShipModel model = sample_model("container");
  const bool parametric = GENERATE(true, false);
  Monitor monitor(model);
  const double frequency = 2 * pi / 20.1;
  feed(monitor, start_time(), minutes(10), [&](double t) {
    const double roll = std::min(1 + std::exp((t - 420) / 60), 20.0) * std::sin(frequency * t);
    return std::vector{std::pair(Sensor::Roll, roll),
                       std::pair(Sensor::Pitch, 2 * std::sin((parametric ? 2 : 1) * frequency * t))};
  });
  CHECK((monitor.status({}).parametric_roll == Alert::Alarm) == parametric);
}

}  // namespace keelway::test
