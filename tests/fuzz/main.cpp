
// The entry point for libFuzzer. A reader may refuse its input with an InputError; anything else is a fault.
#include <fstream>

#include <unistd.h>

#include "charts/world/ports.hpp"
#include "core/storage/compression.hpp"
#include "core/text/position_text.hpp"
#include "core/text/toml_table.hpp"
#include "planner/files/route_files.hpp"
#include "planner/notices/nav_warning.hpp"
#include "seakeeping/monitor/instrument_choice.hpp"
#include "seakeeping/monitor/sensor_log.hpp"
#include "seakeeping/monitor/ships_clock.hpp"
#include "seakeeping/propulsion/noon_fit.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "seakeeping/stability/loading_condition.hpp"
#include "seakeeping/station_keeping/vessel.hpp"
#include "seakeeping/trials/trial_verdict.hpp"
#include "ui/settings/saved_setup.hpp"
#include "ui/settings/voyage_options.hpp"
#include "weather/cyclones/cyclone_files.hpp"
#include "weather/grib/grib_messages.hpp"
#include "weather/netcdf/netcdf_reader.hpp"
#include "weather/netcdf/quantities.hpp"
#include "weather/netcdf/time_units.hpp"

namespace keelway {
namespace {

class Input {
 public:
  Input(const std::string& bytes, const char* ending)
      : path_(std::filesystem::temp_directory_path() / fmt::format("keelway-fuzz-{}{}", getpid(), ending)) {
    std::ofstream(path_, std::ios::binary) << bytes;
  }
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input() { unlink(path_.c_str()); }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// Each line is given its checksum, which chance would never find.
void keep_time_by(const std::string& bytes) {
  NmeaReader reader;
  InstrumentChoice choice;
  std::optional<UtcTime> latest;
  ShipsClock clock([&](const NmeaSentence& sentence, bool is_sound) {
    if (sentence.said.time && latest && *sentence.said.time < *latest - minutes(1)) throw Error("the time ran back");
    latest = std::max(latest, sentence.said.time);
    (void)choice.filter(sentence, is_sound, latest.value_or(UtcTime()));
  });
  for (const std::string& line : split(bytes, '\n')) {
    if (const auto stamp = logged_time(line)) clock.take({.said = {.time = stamp}, .source = "logger"});
    if (auto sentence = reader.read_sentence(line.find('$') == std::string::npos ? nmea_sentence(line) : line))
      clock.take(*sentence);
  }
  clock.flush();
  (void)clock.wrong_clocks();
}

/// A variable's name, standard name and unit, and a unit of time with its calendar and a value.
void read_cf_words(const std::string& bytes) {
  std::vector<std::string> lines = split(bytes, '\n');
  lines.resize(6);
  if (const auto quantity = cf_quantity(lines[0], lines[1], lines[0])) (void)quantity->in_unit(lines[2]).to_field(1);
  (void)to_iso(CfTimeUnits(lines[3], lines[4]).time_of(parse_number(lines[5]).value_or(0)));
}

void read_as(char reader, const std::string& bytes) {
  Warnings warnings;
  if (reader == 'a') (void)parse_position(bytes);
  if (reader == 'b') (void)to_iso(parse_time(bytes));
  if (reader == 'c') (void)NmeaReader().read(nmea_sentence(trim(bytes)));
  if (reader == 'd') (void)read_route(Input(bytes, ".csv").path(), warnings);
  if (reader == 'e') (void)read_route(Input(bytes, ".rtz").path(), warnings);
  if (reader == 'f') (void)read_route(Input(bytes, ".json").path(), warnings);
  if (reader == 'g') (void)read_ship(Input(bytes, ".toml").path());
  if (reader == 'h') (void)read_cyclones(Input(bytes, ".dat").path(), parse_time("2012-10-27T00:00Z"), warnings);
  if (reader == 'i') (void)read_noon_reports(Input(bytes, ".csv").path(), warnings);
  if (reader == 'j') (void)judge_trials(read_trial_record(TomlTable::read(Input(bytes, ".toml").path())));
  if (reader == 'k') (void)read_dp_vessel(TomlTable::read(Input(bytes, ".toml").path()));
  if (reader == 'l') {
    for (const std::string_view message : find_grib_messages(bytes).whole) (void)split_grib_fields(message);
  }
  if (reader == 'n') (void)RaoTable::read(Input(bytes, ".csv").path());
  if (reader == 'o') (void)read_port_index(Input(bytes, ".csv").path());
  if (reader == 'p') (void)read_booklet(Input(bytes, ".toml").path());
  if (reader == 'q') (void)read_loading_condition(Input(bytes, ".toml").path(), "../samples/ships/booklet-reefer.toml");
  if (reader == 'r') (void)read_voyage_file(Input(bytes, ".toml").path());
  if (reader == 's') (void)read_saved_setup(Input(bytes, ".json").path());
  if (reader == 't' && is_compressed(bytes)) (void)decompress(bytes, 1U << 20U, "packed");
  if (reader == 'u') keep_time_by(bytes);
  if (reader == 'v') read_cf_words(bytes);
  if (reader == 'w') {
    for (const FieldRecord& record : index_netcdf(Input(bytes, ".nc").path(), warnings)) {
      if (record.grid.size() < 1000) (void)record.decode();
    }
  }
  if (reader == 'x') (void)read_noon_reports(Input(bytes, ".xlsx").path(), warnings);
  if (reader == 'y') {
    const Input input(bytes, ".txt");
    const auto messages = read_nav_warnings(std::array{input.path()}, warnings);
    (void)areas_closed_by(messages);
    tell_of_nav_warnings(messages, {.waypoints = {{lat_lon(48, -53)}, {lat_lon(48.1, -53)}}}, UtcTime(), warnings);
  }
  if (reader == 'm') {
    const Input input(bytes, ".csv");
    SensorLog log(input.path());
    while (log.peek(true)) log.pop();
  }
}

}  // namespace
}  // namespace keelway

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    if (size > 0) keelway::read_as(data[0], std::string(data + 1, size - 1));
  } catch (const keelway::InputError&) {
    return 0;
  }
  return 0;
}
