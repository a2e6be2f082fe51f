
// The entry point for libFuzzer. A reader may refuse its input with an InputError; anything else is a fault.
#include <fstream>

#include <unistd.h>

#include "charts/ports.hpp"
#include "core/compression.hpp"
#include "core/position_text.hpp"
#include "core/toml_table.hpp"
#include "planner/files/route_files.hpp"
#include "seakeeping/monitor/nmea.hpp"
#include "seakeeping/monitor/sensor_log.hpp"
#include "seakeeping/propulsion/noon_fit.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "seakeeping/stability/loading_condition.hpp"
#include "seakeeping/station_keeping/vessel.hpp"
#include "seakeeping/trials/trial_verdict.hpp"
#include "ui/settings/saved_setup.hpp"
#include "ui/settings/voyage_options.hpp"
#include "weather/cyclone_files.hpp"
#include "weather/grib_messages.hpp"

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
