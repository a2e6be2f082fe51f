#include "charts/tides/tcd_reader.hpp"

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <tuple>

#include <cpl_string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <tcd.h>
#include <unistd.h>

#include "core/storage/files.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// libtcd ends the program when it meets a damaged file. So a child process reads the file through first.
bool libtcd_can_read(std::string name) {
  const auto record = std::make_unique<TIDE_RECORD>();
  const pid_t child = fork();
  if (child < 0) throw Error("{}: cannot be tested, as no process can be started", name);
  if (child == 0) {
    close(STDERR_FILENO);
    for (const int number : {SIGABRT, SIGALRM, SIGFPE, SIGSEGV}) std::ignore = std::signal(number, SIG_DFL);
    alarm(20);
    const rlimit no_core{};
    setrlimit(RLIMIT_CORE, &no_core);
    // Its call of exit must not run the parent's destructors.
    if (std::atexit([] { _exit(1); }) != 0 || open_tide_db(name.data()) == 0) _exit(1);
    for (NV_U_INT32 i = 0; i < get_tide_db_header().number_of_records; ++i) {
      if (read_tide_record(static_cast<NV_INT32>(i), record.get()) < 0) _exit(1);
    }
    _exit(0);
  }
  int status = 1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status == 0;
}

/// The format writes 1 h 30 min as 130.
Duration tcd_duration(NV_INT32 value) {
  const std::div_t parts = std::div(value, 100);
  return hours(parts.quot) + minutes(parts.rem);
}

/// The format asks for Latin-1, but newer files hold UTF-8.
std::string tcd_text(const char* text) {
  if (CPLIsUTF8(text, -1) != 0) return printable(text);
  std::string result;
  for (const unsigned char letter : std::string_view(text)) {
    if (letter >= 0x80) result += static_cast<char>(0xC0U | letter >> 6U);
    result += static_cast<char>(letter >= 0x80 ? 0x80U | (letter & 0x3FU) : letter);
  }
  return printable(result);
}

std::shared_ptr<const TideConstituents> read_constituents(const DB_HEADER_PUBLIC& header) {
  TideConstituents constituents{header.start_year};
  for (NV_INT32 i = 0; i < static_cast<NV_INT32>(header.constituents); ++i) {
    TideConstituents::One& one = constituents.all.emplace_back();
    one.speed = degrees(get_speed(i)) / hours(1);
    for (NV_INT32 year = 0; year < static_cast<NV_INT32>(header.number_of_years); ++year) {
      one.equilibrium.push_back(degrees(get_equilibrium(i, year)));
      one.node_factor.push_back(get_node_factor(i, year));
    }
  }
  return std::make_shared<const TideConstituents>(std::move(constituents));
}

/// Null if it has no position, or a unit that is not known.
std::shared_ptr<TideStation> read_station(const TIDE_RECORD& record,
                                          const std::shared_ptr<const TideConstituents>& constituents) {
  const std::string unit = get_level_units(record.level_units);
  const double plain = unit == "feet" ? 0.3048 : unit == "meters" ? 1 : unit.starts_with("knots") ? knots(1).si() : 0;
  const TIDE_STATION_HEADER& header = record.header;
  if (plain == 0 || std::abs(header.latitude) > 90 || (header.latitude == 0 && header.longitude == 0)) return nullptr;
  const auto direction = [&](NV_INT32 value) {
    return value <= 360 && std::string_view(get_dir_units(record.direction_units)) == "degrees true"
               ? std::optional(degrees(value))
               : std::nullopt;
  };
  TideStation station{tcd_text(header.name),
                      lat_lon(header.latitude, header.longitude),
                      tcd_text(get_datum(record.datum)),
                      unit.starts_with("knots"),
                      direction(record.max_direction),
                      direction(record.min_direction)};
  if (header.record_type == REFERENCE_STATION) {
    station.is_squared = unit == "knots^2";
    const double scale = station.is_squared ? plain * plain : plain;
    station.constituents = constituents;
    station.mean = record.datum_offset * scale;
    station.meridian = tcd_duration(record.zone_offset);
    for (std::size_t i = 0; i < constituents->all.size(); ++i) {
      if (record.amplitude[i] > 0) station.terms.push_back({i, record.amplitude[i] * scale, degrees(record.epoch[i])});
    }
    return station.terms.empty() ? nullptr : std::make_shared<TideStation>(std::move(station));
  }
  using enum TideEvent::Kind;
  // A factor of zero means that there is none.
  const auto factor = [](double value) { return value != 0 ? value : 1; };
  station.offsets[High] = {tcd_duration(record.max_time_add), factor(record.max_level_multiply),
                           record.max_level_add * plain};
  station.offsets[Low] = {tcd_duration(record.min_time_add), factor(record.min_level_multiply),
                          record.min_level_add * plain};
  if (record.flood_begins != NULLSLACKOFFSET) station.offsets[FloodBegins] = {tcd_duration(record.flood_begins)};
  if (record.ebb_begins != NULLSLACKOFFSET) station.offsets[EbbBegins] = {tcd_duration(record.ebb_begins)};
  return std::make_shared<TideStation>(std::move(station));
}

}  // namespace

std::vector<std::shared_ptr<const TideStation>> read_tcd(const std::filesystem::path& file) {
  if (!read_bytes(file, 0, 16).starts_with("[VERSION]"))
    throw InputError("{}: is not a tide file in XTide's format (.tcd)", file.string());
  // libtcd holds one open file for the whole program.
  static std::mutex turn;
  const std::scoped_lock lock(turn);
  std::string name = file.string();
  if (!libtcd_can_read(name) || open_tide_db(name.data()) == 0)
    throw InputError("{}: the tide file is cut short or damaged", name);
  const std::shared_ptr<void> closer(nullptr, [](void*) { close_tide_db(); });
  const DB_HEADER_PUBLIC header = get_tide_db_header();
  const auto constituents = read_constituents(header);
  const auto record = std::make_unique<TIDE_RECORD>();
  std::vector<std::shared_ptr<TideStation>> stations;
  std::vector<std::size_t> references;
  for (NV_U_INT32 i = 0; i < header.number_of_records; ++i) {
    read_tide_record(static_cast<NV_INT32>(i), record.get());
    stations.push_back(read_station(*record, constituents));
    references.push_back(static_cast<std::size_t>(record->header.reference_station));
  }
  std::vector<std::shared_ptr<const TideStation>> usable;
  for (std::size_t i = 0; i < stations.size(); ++i) {
    const std::shared_ptr<TideStation>& station = stations[i];
    if (!station) continue;
    if (!station->constituents) {
      station->reference = references[i] < stations.size() ? stations[references[i]] : nullptr;
      if (!station->reference || !station->reference->constituents) continue;
      station->datum = station->reference->datum;
    }
    usable.push_back(station);
  }
  return usable;
}

}  // namespace keelway
