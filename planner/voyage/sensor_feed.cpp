#include "planner/voyage/sensor_feed.hpp"

#include "seakeeping/monitor/nmea.hpp"
#include "seakeeping/monitor/sea_simulator.hpp"

namespace keelway {
namespace {

constexpr std::size_t logged_sensors = sensor_count - 1;  // the wind comes by NMEA

std::string packed(double angle, int digits, std::string_view sides) {
  const double minutes_of_arc = std::round(std::abs(angle) * 60 * 1e4) / 1e4;
  const double whole = std::floor(minutes_of_arc / 60);
  return fmt::format("{:0{}.0f}{:07.4f},{}", whole, digits, minutes_of_arc - 60 * whole, sides[angle < 0 ? 1 : 0]);
}

/// "2026-01-15T06:00:00.5"
std::string stamp_of(UtcTime time) {
  const double second = std::floor(time.since_1970().si());
  return fmt::format("{}.{:.0f}", to_iso(UtcTime(seconds(second))).substr(0, 19),
                     10 * (time.since_1970().si() - second));
}

std::string fix_sentence(const std::string& stamp, const TrackSample& sample, Position position) {
  return nmea_sentence(fmt::format(
      "GPRMC,{}{}{},A,{},{},{:.1f},{:.1f},{}{}{},,,S", stamp.substr(11, 2), stamp.substr(14, 2), stamp.substr(17),
      packed(position.lat.degrees(), 2, "NS"), packed(position.lon.degrees(), 3, "EW"), in_knots(sample.over_ground),
      in_degrees(compass(sample.course)), stamp.substr(8, 2), stamp.substr(5, 2), stamp.substr(2, 2)));
}

std::string instrument_sentences(const TrackSample& sample) {
  const Regime& regime = sample.regime;
  const Velocity own = Velocity::towards(sample.course, sample.over_ground);
  const Velocity apparent{sample.conditions.wind.east - own.east, sample.conditions.wind.north - own.north};
  return nmea_sentence(fmt::format("HEHDT,{:.1f},T", in_degrees(compass(regime.heading)))) +
         nmea_sentence(fmt::format("VWVHW,,T,,M,{:.1f},N,,K", in_knots(regime.speed))) +
         nmea_sentence(fmt::format("WIMWV,{:.1f},R,{:.1f},N,A", in_degrees(compass(apparent.from() - regime.heading)),
                                   in_knots(apparent.speed()))) +
         nmea_sentence(fmt::format("ERRPM,S,1,{:.1f},,A", in_rpm(regime.rate)));
}

}  // namespace

std::string sensor_log_header() {
  std::string header = "# Simulated by Keelway: not measurements.\ntime";
  for (std::size_t i = 0; i < logged_sensors; ++i) header += fmt::format(",{}", info_of(static_cast<Sensor>(i)).column);
  return header + "\n";
}

void feed_sensors(const Ship& ship, const Voyage& voyage, const FeedSettings& settings,
                  const std::function<void(const std::string&, const std::string&)>& emit, const Progress& progress) {
  if (settings.from < voyage.departure() || settings.from >= voyage.arrival())
    throw InputError("the voyage lasts from {} to {}, and {} is outside it", to_string(voyage.departure()),
                     to_string(voyage.arrival()), to_string(settings.from));
  SeaSimulator simulator(ship, settings.seed, settings.response_error);
  const TrackSample* sailing = nullptr;
  const UtcTime start(seconds(std::ceil(settings.from.since_1970().si())));
  const auto samples = static_cast<long>(std::min(settings.length, voyage.arrival() - start) / sample_interval);
  for (long i = 0; i <= samples; ++i) {
    const UtcTime time = start + sample_interval * static_cast<double>(i);
    const TrackSample& sample = voyage.at(time);
    if (std::exchange(sailing, &sample) != &sample) {
      simulator.sail_in(sample.conditions, sample.regime);
      progress.report("Simulating", static_cast<double>(i) / static_cast<double>(samples + 1));
    }
    const auto values = simulator.next();
    const std::string stamp = stamp_of(time);
    const bool reports = i % 10 == 0;
    std::string nmea;
    if (reports || settings.motions_in_nmea)
      nmea = fix_sentence(stamp, sample,
                          travel(sample.position, sample.course, sample.over_ground * (time - sample.time)));
    if (reports) nmea += instrument_sentences(sample);
    if (settings.motions_in_nmea)
      nmea += nmea_sentence(
          fmt::format("IIXDR,A,{:.2f},D,ROLL,A,{:.2f},D,PITCH,D,{:.2f},M,HEAVE", values[0], values[1], values[2]));
    std::string row = stamp + "Z";
    for (std::size_t sensor = 0; sensor < logged_sensors; ++sensor)
      row += fmt::format(",{:.{}f}", values.at(sensor), sensor < 6 ? 3 : 1);
    emit(nmea, row + "\n");
  }
}

}  // namespace keelway
