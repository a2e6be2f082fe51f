#include "charts/tides/tides.hpp"

#include <algorithm>
#include <set>

#include "charts/tides/tcd_reader.hpp"
#include "core/geometry/geodesy.hpp"
#include "core/storage/data_files.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

constexpr const char* installed_tides = "/usr/share/xtide";

std::set<std::filesystem::path> tide_files_in(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> files;
  std::error_code absent;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(
           folder, std::filesystem::directory_options::skip_permission_denied, absent)) {
    if (file_ending(entry) == ".tcd" && !entry.path().filename().string().starts_with('.')) files.insert(entry);
  }
  return files;
}

double latitude_of_station(const std::shared_ptr<const TideStation>& station) {
  return station->position.lat.degrees();
}

}  // namespace

bool is_chart_datum(const TideStation& station, int sounding_datum) {
  struct Datum {
    int verdat;
    std::string_view name;
    std::string_view letters;
  };
  // A datum that is only approximate, or only called "chart datum", cannot be shown to be the chart's.
  constexpr std::array<Datum, 8> datums{{{1, "meanlowwatersprings", "mlws"},
                                         {2, "meanlowerlowwatersprings", "mllws"},
                                         {3, "meansealevel", "msl"},
                                         {5, "meanlowwater", "mlw"},
                                         {8, "indianspringlowwater", "islw"},
                                         {12, "meanlowerlowwater", "mllw"},
                                         {23, "lowestastronomicaltide", "lat"},
                                         {27, "lowerlowwaterlargetide", "llwlt"}}};
  const auto* datum = std::ranges::find(datums, sounding_datum, &Datum::verdat);
  const std::string key = name_key(station.datum);
  return !station.is_stream && datum != datums.end() && (key == datum->name || key == datum->letters);
}

Tides::Tides(std::vector<std::shared_ptr<const TideStation>> stations) : stations_(std::move(stations)) {
  std::ranges::stable_sort(stations_, {}, latitude_of_station);
}

std::shared_ptr<const Tides> Tides::open(std::span<const std::filesystem::path> paths) {
  std::vector<std::filesystem::path> files;
  for (const std::filesystem::path& path : paths) {
    std::error_code absent;
    const auto found = std::filesystem::is_directory(path, absent) ? tide_files_in(path) : std::set{path};
    if (found.empty()) throw InputError("{}: holds no tide file (.tcd)", path.string());
    files.insert(files.end(), found.begin(), found.end());
  }
  for (const std::filesystem::path& folder : {user_data_folder(), std::filesystem::path(installed_tides)})
    std::ranges::copy(tide_files_in(folder), std::back_inserter(files));
  std::vector<std::shared_ptr<const TideStation>> stations;
  for (const std::filesystem::path& file : files) std::ranges::move(read_tcd(file), std::back_inserter(stations));
  return std::make_shared<const Tides>(std::move(stations));
}

std::vector<std::pair<Length, const TideStation*>> Tides::near(Position place, Length reach, bool streams) const {
  const double span = in_nautical_miles(reach) / 59;
  std::vector<std::pair<Length, const TideStation*>> found;
  for (auto at = std::ranges::lower_bound(stations_, place.lat.degrees() - span, {}, latitude_of_station);
       at != stations_.end() && latitude_of_station(*at) <= place.lat.degrees() + span; ++at) {
    const TideStation& station = **at;
    const double east = wrap_degrees(station.position.lon.degrees() - place.lon.degrees()) * cos(place.lat.angle());
    if (station.is_stream != streams || std::abs(east) > 2 * span) continue;
    if (const Length gap = distance(place, station.position); gap <= reach) found.emplace_back(gap, &station);
  }
  // Some gauges are listed a second time, as secondary stations. The harmonic constants are the better.
  std::ranges::stable_sort(found, {},
                           [](const auto& one) { return one.first + metres(one.second->reference ? 200 : 0); });
  return found;
}

const TideStation* Tides::nearest_height(Position place, Length reach, std::optional<int> sounding_datum) const {
  const TideStation* best = nullptr;
  for (const auto& [gap, station] : near(place, reach, false)) {
    if (sounding_datum && !is_chart_datum(*station, *sounding_datum)) continue;
    // A file may hold several analyses of one gauge, whose datums differ by decimetres. The lowest heights are safest.
    const bool is_lower_twin = best != nullptr && station->name == best->name && station->datum == best->datum &&
                               !station->reference && station->mean < best->mean &&
                               distance(station->position, best->position) < nautical_miles(1);
    if (best == nullptr || is_lower_twin) best = station;
  }
  return best;
}

const TideStation* Tides::nearest_stream(Position place, Length reach) const {
  // A stream may be given at several depths, as "... (Depth 15ft)". The shallowest is the one that sets a ship.
  const auto depth_of = [](const TideStation& station) {
    const std::size_t at = lower_case(station.name).find("(depth ");
    return at == std::string::npos ? 0 : std::strtod(station.name.c_str() + at + 7, nullptr);
  };
  const TideStation* best = nullptr;
  for (const auto& [gap, station] : near(place, reach, true)) {
    if (!station->flood_direction || !station->ebb_direction) continue;
    if (best == nullptr ||
        (distance(station->position, best->position) < metres(50) && depth_of(*station) < depth_of(*best)))
      best = station;
  }
  return best;
}

Velocity Tides::current_at(Position place, UtcTime time, Velocity otherwise) const {
  const TideStation* station = nearest_stream(place, tidal_stream_reach);
  if (station == nullptr) return otherwise;
  const Velocity stream = station->stream(time).value_or(otherwise);
  const double weight = std::min(2 - 2 * (distance(place, station->position) / tidal_stream_reach), 1.0);
  return {mix(otherwise.east, stream.east, weight), mix(otherwise.north, stream.north, weight)};
}

}  // namespace keelway
