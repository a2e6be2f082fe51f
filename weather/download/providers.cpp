#include "weather/download/providers.hpp"

#include <nlohmann/json.hpp>

#include "core/text.hpp"

namespace keelway {
namespace {

constexpr std::size_t largest_index = std::size_t{4} << 20U;

int hour_of(UtcTime time) { return static_cast<int>(std::lround(in_hours(time.since_1970())) % 24); }

std::string day_of(UtcTime time) {
  const auto [year, month, day] = date_of(time);
  return fmt::format("{:04}{:02}{:02}", year, month, day);
}

/// NOAA gives every third hour to 384; ECMWF to 144, and then every sixth to 360.
std::vector<int> lead_hours(const DownloadRequest& request, UtcTime run) {
  const bool noaa = request.provider == Provider::Noaa;
  const auto step = static_cast<int>(std::lround(in_hours(request.step)));
  const double wanted = in_hours(request.now + request.length - run);
  std::vector<int> leads;
  for (int lead = 0; lead <= (noaa ? 384 : 360) && lead < wanted + step; lead += step) {
    if (noaa || lead <= 144 || lead % 6 == 0) leads.push_back(lead);
  }
  return leads;
}

std::string nomads_url(const DownloadRequest& request, UtcTime run, int lead, const GeoBox& area,
                       std::string_view fields) {
  const double west = area.circles_the_earth() ? 0 : std::fmod(area.west + 720, 360);
  // The filter takes longitudes from -360 to 360, rising eastward.
  const double left = west + area.width > 360 ? west - 360 : west;
  return fmt::format(
      "{0}/cgi-bin/"
      "filter_gfswave.pl?dir=%2Fgfs.{1}%2F{2:02}%2Fwave%2Fgridded&file=gfswave.t{2:02}z.global.0p25.f{3:03}.grib2"
      "{4}&all_lev=on&subregion=&toplat={5:g}&leftlon={6:g}&rightlon={7:g}&bottomlat={8:g}",
      request.server.empty() ? "https://nomads.ncep.noaa.gov" : request.server, day_of(run), hour_of(run), lead, fields,
      area.north, left, left + area.width, area.south);
}

std::optional<std::vector<Piece>> list_noaa(const DownloadRequest& request, UtcTime run, HttpClient& client) {
  constexpr std::string_view fields =
      "&var_HTSGW=on&var_WVHGT=on&var_WVPER=on&var_WVDIR=on&var_SWELL=on&var_SWPER=on&var_SWDIR=on&var_UGRD=on&var_"
      "VGRD=on";
  constexpr double messages = 15;
  constexpr double bytes_for_a_value = 2;
  const std::vector<int> leads = lead_hours(request, run);
  // Steps are published in order, so a speck of the last one shows that all are there.
  const auto speck = client.get(nomads_url(request, run, leads.back(), {0, 1, -30, 1}, "&var_HTSGW=on"), largest_index);
  if (!speck || !speck->starts_with("GRIB")) return std::nullopt;
  const GeoBox area = request.area.rounded_out(1);
  const double nodes = (4 * (area.north - area.south) + 1) * (4 * area.width + 1);
  std::vector<Piece> pieces;
  pieces.reserve(leads.size());
  for (const int lead : leads)
    pieces.push_back({nomads_url(request, run, lead, area, fields),
                      {},
                      static_cast<std::size_t>(messages * (nodes * bytes_for_a_value + 200))});
  return pieces;
}

/// An index has one line of JSON for each message.
bool add_indexed(const std::string& stem, std::vector<std::string> wanted, HttpClient& client,
                 std::vector<Piece>& pieces) {
  const auto index = client.get(stem + ".index", largest_index);
  if (!index) return false;
  for (const std::string& line : split(*index, '\n')) {
    const nlohmann::json entry = nlohmann::json::parse(line.substr(0, 2000), nullptr, false);
    const auto has_size = [&](const char* key) { return entry.contains(key) && entry[key].is_number_unsigned(); };
    if (!entry.is_object() || !has_size("_offset") || !has_size("_length") || !entry.contains("param") ||
        !entry["param"].is_string())
      continue;
    if (std::erase(wanted, entry["param"].get<std::string>()) == 0) continue;
    const ByteRange range{entry["_offset"].get<std::size_t>(), entry["_length"].get<std::size_t>()};
    pieces.push_back({stem + ".grib2", range, range.count});
  }
  if (!wanted.empty()) throw Error("{}.index: lists no '{}'", stem, wanted.front());
  return true;
}

std::optional<std::vector<Piece>> list_ecmwf(const DownloadRequest& request, UtcTime run, HttpClient& client) {
  std::vector<Piece> pieces;
  const std::vector<int> leads = lead_hours(request, run);
  for (std::size_t i = leads.size(); i-- > 0;) {
    const auto stem = [&](const char* stream) {
      return fmt::format("{0}/{1}/{2:02}z/ifs/0p25/{3}/{1}{2:02}0000-{4}h-{3}-fc",
                         request.server.empty() ? "https://data.ecmwf.int/forecasts" : request.server, day_of(run),
                         hour_of(run), stream, leads[i]);
    };
    if (!add_indexed(stem("wave"), {"swh", "mwp", "mwd"}, client, pieces) ||
        !add_indexed(stem("oper"), {"10u", "10v"}, client, pieces))
      return std::nullopt;
  }
  return pieces;
}

}  // namespace

Courtesy courtesy_for(const DownloadRequest& request) {
  if (!request.server.empty() && request.courtesy) return *request.courtesy;
  // NOMADS asks for ten seconds between requests. ECMWF limits only the number of connections.
  return {seconds(request.provider == Provider::Noaa ? 10 : 0.1)};
}

std::vector<UtcTime> recent_runs(const DownloadRequest& request) {
  // ECMWF's runs at 06 and 18 UTC are short ones. No run is out within three hours of its time.
  const Duration interval = hours(request.provider == Provider::Noaa ? 6 : 12);
  const UtcTime newest(interval * std::floor((request.now - hours(3)).since_1970() / interval));
  return {newest, newest - interval, newest - 2 * interval, newest - 3 * interval};
}

std::optional<std::vector<Piece>> list_pieces(const DownloadRequest& request, UtcTime run, HttpClient& client) {
  return request.provider == Provider::Noaa ? list_noaa(request, run, client) : list_ecmwf(request, run, client);
}

}  // namespace keelway
