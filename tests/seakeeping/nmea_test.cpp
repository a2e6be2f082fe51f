#include "seakeeping/monitor/nmea.hpp"

#include <random>

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include "core/storage/files.hpp"
#include "core/text/line_stream.hpp"
#include "core/text/text.hpp"
#include "seakeeping/monitor/watch.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/made_files.hpp"

namespace keelway::test {
namespace {

const ShipModel& watched_ship() {
  static const ShipModel model = sample_model("container");
  return model;
}

MonitorStatus replay_file(const std::string& file) {
  Monitor monitor(watched_ship());
  keep_watch({file}, monitor, [](bool) {}, {});
  return monitor.status({});
}

using Bodies = std::vector<std::string>;

/// Five minutes from noon, with these sentences each second.
MonitorStatus replay(const std::function<Bodies(int)>& sentences) {
  std::string text;
  for (int second = 0; second < 300; ++second) {
    for (const std::string& body : sentences(second)) text += nmea_sentence(body);
  }
  const Scratch scratch;
  return replay_file(scratch.write("a.nmea", text));
}

std::string clock_at(int second) {
  return fmt::format("{:02}{:02}{:02}", 12 + second / 3600, second / 60 % 60, second % 60);
}

/// Northward at 15 kn.
std::string place_at(int second) { return fmt::format("48{:07.4f},N,01500.0000,W", second / 240.0); }

std::string rmc(int second, const std::string& talker = "GP", const std::string& date = "100126", int fast = 0) {
  return fmt::format("{}RMC,{},A,{},15.0,0.0,{},,,A", talker, clock_at(second + fast), place_at(second), date);
}

void check_fix_and_gale(const MonitorStatus& status) {
  INFO(text_of(status.warnings));
  CHECK(abs(status.time - parse_time("2026-01-10T12:04:59Z")) <= seconds(2));
  CHECK(distance(status.position.value_or(Position()), lat_lon(48 + 299 / 240.0 / 60, -15)) < metres(20));
  CHECK(status.measures.value(Criterion::WindSpeed) == within(60, 0.2));
}

constexpr const char* gale = "WIMWV,0.0,T,60.0,N,A";

}  // namespace

TEST_CASE("The sentences of a modern bridge are read", "[readers]") {
  NmeaReader reader;
  const auto read = [&](const char* body) { return reader.read(nmea_sentence(body)).value_or(Observation()); };
  const auto heading = [&](const char* body) { return in_degrees(read(body).heading.value_or(degrees(-1))); };
  CHECK(heading("HETHS,40.0,A") == Approx(40));
  CHECK(heading("HETHS,40.0,V") == Approx(-1));
  CHECK(heading("HCHDG,100.0,,,,") == Approx(-1));
  CHECK(heading("HCHDG,5.0,2.0,E,12.0,W") == Approx(355));
  CHECK(in_knots(read("VDVBW,12.0,0.0,A,15.0,0.0,A").through_water.value_or(Speed())) == Approx(12));
  CHECK(!read("VDVBW,12.0,0.0,V,15.0,0.0,A").through_water);
  CHECK(read("WIMWD,270.0,T,,M,,N,30.0,M").true_wind_speed == Speed(30));
  CHECK(read("WIMWV,45,R,10,M").wind);
  CHECK(!read("WIMWV,45,R,10,M,V").wind);
  CHECK(read("GPGLL,4830.0,S,01515.0,E,120000,A,A").position == lat_lon(-48.5, 15.25));
  CHECK(!read("GPGLL,4830.0,S,01515.0,E,120000,V,N").position);
  CHECK(read("GNGNS,120000,4830.0,N,01515.0,W,NA,08,1.0,10,0,,").position == lat_lon(48.5, -15.25));
  CHECK(!read("GNGNS,120000,4830.0,N,01515.0,W,NN,08,1.0,10,0,,").position);
  const EchoDepth sounding = read("SDDPT,25.0,-1.5,100").sounding.value_or(EchoDepth());
  CHECK((sounding.depth == metres(23.5) && sounding.from == EchoDepth::From::Keel));
  CHECK(in_degrees(read("TIROT,-12.0,A").rate_of_turn.value_or(AngularFrequency()) * minutes(1)) == Approx(-12));
  CHECK(read("PSXN,23,0.35,-1.74,218.26,0.58").values ==
        std::vector{std::pair(Sensor::Roll, 0.35), std::pair(Sensor::Pitch, -1.74), std::pair(Sensor::Heave, -0.58)});
  read("PSXN,20,0,2,0,2");
  CHECK(read("PSXN,23,0.35,-1.74,218.26,0.58").values.empty());
  CHECK(read("GPZDA,120000,10,01,26,-02,00").time == parse_time("2026-01-10T12:00Z"));
  read("GPDTM,999,,0.5,N,1.5,W,0,W84");
  CHECK(distance(read("GPGLL,4830.5,N,01516.5,W").position.value_or(Position()), lat_lon(48.5, -15.25)) < metres(0.1));
  read("GPGSV,1,1,00");
  CHECK(reader.unused().contains("GPGSV"));
  CHECK(reader.unused().contains("HCHDG (no variation is known)"));
}

TEST_CASE("A missing checksum passes only from equipment that never sends one", "[readers]") {
  NmeaReader reader;
  CHECK(!reader.read("$HEHDT,274.1,T"));
  CHECK(!reader.read("$HEHDT,274.1,T"));
  CHECK(reader.read("$HEHDT,274.1,T"));
  CHECK(!reader.read("$HEHDT,27"));
  CHECK(reader.read(nmea_sentence("HEHDT,274.1,T")));
  CHECK(!reader.read("$HEHDT,274.1,T"));
}

TEST_CASE("A watch is kept on GLL, MWD, THS and VBW, and names what it does not use", "[readers]") {
  const MonitorStatus status = replay([](int second) {
    return Bodies{fmt::format("GPZDA,{},10,01,26,-02,00", clock_at(second)),
                  fmt::format("GPGLL,{},{},A,A", place_at(second), clock_at(second)),
                  "HCHDG,60,,,0,E",
                  "HETHS,40.0,A",
                  "VDVBW,12.0,0.0,A,15.0,0.0,A",
                  "WIMWD,270.0,T,,M,60.0,N,30.9,M",
                  "WIMTW,9,C"};
  });
  check_fix_and_gale(status);
  CHECK(in_degrees(status.heading.value_or(Angle())) == Approx(40));
  CHECK(in_knots(status.speed.value_or(Speed())) == Approx(12));
  CHECK(status.alert(watched_ship().limits()) == Alert::Alarm);
  CHECK_THAT(text_of(status.warnings), Contains("WIMTW") && Contains("the heading of HC"));
}

TEST_CASE("A second receiver with a wrong clock never silences the rest", "[readers]") {
  const std::string talker = GENERATE("II", "GP");
  const bool comes_first = GENERATE(false, true);
  const int from = GENERATE(0, 100);
  const auto fault =
      GENERATE(std::pair("270506", 0), std::pair("100146", 0), std::pair("100126", 1200), std::pair("320126", 0));
  // With nothing else to go by, the first receiver that is heard is believed.
  if (comes_first && from == 0 && std::string(fault.first) != "270506" && std::string(fault.first) != "320126") return;
  INFO(talker << " " << comes_first << " " << from << " " << fault.first << " " << fault.second);
  check_fix_and_gale(replay([&](int second) {
    Bodies bodies{rmc(second), gale};
    if (second >= from)
      bodies.insert(bodies.begin() + (comes_first ? 0 : 1), rmc(second, talker, fault.first, fault.second));
    return bodies;
  }));
}

TEST_CASE("Wrong times from the only receiver never silence the rest", "[readers]") {
  std::mt19937 dice(GENERATE(1U, 2U, 3U, 4U));
  check_fix_and_gale(replay([&](int second) {
    const bool is_wrong = second == 0 || (second < 298 && dice() % 20 == 0);
    return Bodies{is_wrong
                      ? rmc(second, "GP", fmt::format("1001{}", 20 + dice() % 9), static_cast<int>(100 + dice() % 9000))
                      : rmc(second),
                  gale};
  }));
  const MonitorStatus rolled = replay([](int second) {
    return Bodies{rmc(second, "GP", second < 100 ? "100126" : "270506"), gale};
  });
  check_fix_and_gale(rolled);
  CHECK_THAT(text_of(rolled.warnings), Contains("wrong-clock") && Contains("2006-05-27"));
  check_fix_and_gale(replay([](int second) { return Bodies{rmc(0, "II"), rmc(second), gale}; }));
}

TEST_CASE("A slow receiver and a gap in a log keep their own times", "[readers]") {
  CHECK(replay([](int second) { return Bodies{rmc(0, "GP", "100126", 60 * second)}; }).time ==
        parse_time("2026-01-10T16:59Z"));
  const MonitorStatus status = replay([](int second) {
    return Bodies{rmc(second, "GP", second < 60 ? "070126" : "100126"), gale};
  });
  CHECK(status.time == parse_time("2026-01-10T12:04:59Z"));
  CHECK(status.position);
  CHECK(status.warnings.empty());
}

TEST_CASE("A real ship's logs give the statistics of their own columns", "[readers]") {
  REQUIRE_SHARED_DATA();
  const std::string name = GENERATE("seap.log", "s330.log");
  const std::string file = shared_file("nmea/nbp1406/" + name);
  const MonitorStatus status = replay_file(file);
  CHECK(status.garbled == 0);
  for (const auto& [sensor, field, sign] :
       {std::tuple(Sensor::Roll, 2U, 1), {Sensor::Pitch, 3U, 1}, {Sensor::Heave, 5U, -1}}) {
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (const std::string& line : split(read_text(file), '\n')) {
      if (line.find("$PSXN,23,") == std::string::npos) continue;
      const double value = sign * std::stod(split(line, ',').at(field));
      ++count;
      sum += value;
      squares += value * value;
    }
    const Statistics found = status.sensors.at(static_cast<std::size_t>(sensor)).statistics.value_or(Statistics());
    INFO(name << " " << info_of(sensor).label);
    CHECK(found.mean == within(sum / count, 0.02));
    CHECK(found.rms == within_percent(std::sqrt(squares / count - square(sum / count)), 2));
  }
}

TEST_CASE("Real logs with no checksums, or with only a logger's times, are read", "[readers]") {
  REQUIRE_SHARED_DATA();
  const MonitorStatus old = replay_file(shared_file("nmea/nbp1406/gp02.log"));
  CHECK(distance(old.position.value_or(Position()), lat_lon(-22 - 3.675 / 60, -17 - 59.541 / 60)) < metres(1));
  CHECK(old.warnings.has("no-checksum"));
  const MonitorStatus gyro = replay_file(shared_file("nmea/nbp1406/gyr1.log"));
  CHECK(abs(gyro.time - parse_time("2014-08-01T00:16:40.076Z")) < seconds(0.01));
  CHECK(in_degrees(gyro.heading.value_or(Angle())) == Approx(218.26));
}

TEST_CASE("IEC 61162-450 datagrams are heard in a multicast group, on the loopback interface", "[readers]") {
  const int sender = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  sockaddr_in own{.sin_family = AF_INET, .sin_port = 0, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof own;
  const int no_hops = 0;
  REQUIRE(bind(sender, reinterpret_cast<sockaddr*>(&own), size) == 0);
  REQUIRE(getsockname(sender, reinterpret_cast<sockaddr*>(&own), &size) == 0);
  REQUIRE(setsockopt(sender, IPPROTO_IP, IP_MULTICAST_IF, &own.sin_addr, sizeof own.sin_addr) == 0);
  REQUIRE(setsockopt(sender, IPPROTO_IP, IP_MULTICAST_TTL, &no_hops, sizeof no_hops) == 0);
  LineStream stream = LineStream::from_any(fmt::format("udp://239.192.0.4:{}@127.0.0.1", ntohs(own.sin_port)));
  const sockaddr_in group{.sin_family = AF_INET, .sin_port = own.sin_port, .sin_addr = {inet_addr("239.192.0.4")}};
  const std::string datagram =
      std::string("UdPbC\0", 6) + "\\s:HE0001,c:1768046400*00\\" + nmea_sentence("HETHS,40.0,A");
  CHECK(sendto(sender, datagram.data(), datagram.size(), 0, reinterpret_cast<const sockaddr*>(&group), sizeof group) >
        0);
  close(sender);
  const std::string line = stream.next(seconds(2)).value_or("");
  const NmeaSentence sentence = NmeaReader().read_sentence(line).value_or(NmeaSentence());
  CHECK(sentence.said.heading == degrees(40));
  CHECK(sentence.source == "HETHS of HE0001");
  CHECK(logged_time(line) == parse_time("2026-01-10T12:00Z"));
}

}  // namespace keelway::test
