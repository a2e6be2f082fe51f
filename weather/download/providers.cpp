#include "weather/download/providers.hpp"

#include <algorithm>
#include <map>

#include <nlohmann/json.hpp>

#include "core/text/text.hpp"
#include "weather/download/addresses.hpp"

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

std::string address_of(const DownloadRequest& request, const ProviderEntries& entries, std::string pattern, UtcTime run,
                       int lead) {
  for (const auto& [name, value] : {std::pair("{date}", day_of(run)),
                                    {"{hour}", fmt::format("{:02}", hour_of(run))},
                                    {"{lead}", std::to_string(lead)},
                                    {"{lead3}", fmt::format("{:03}", lead)}})
    pattern = replace_all(pattern, name, value);
  return (request.server.empty() ? entries.text("server") : request.server) + pattern;
}

std::string nomads_query(const GeoBox& area, std::string_view fields) {
  const double west = area.circles_the_earth() ? 0 : std::fmod(area.west + 720, 360);
  // The filter takes longitudes from -360 to 360, rising eastward.
  const double left = west + area.width > 360 ? west - 360 : west;
  return fmt::format("{}&all_lev=on&subregion=&toplat={:g}&leftlon={:g}&rightlon={:g}&bottomlat={:g}", fields,
                     area.north, left, left + area.width, area.south);
}

std::optional<std::vector<Piece>> list_noaa(const DownloadRequest& request, UtcTime run, HttpClient& client) {
  constexpr std::string_view fields =
      "&var_HTSGW=on&var_WVHGT=on&var_WVPER=on&var_WVDIR=on&var_SWELL=on&var_SWPER=on&var_SWDIR=on&var_UGRD=on&var_"
      "VGRD=on";
  constexpr std::size_t messages = 15;
  constexpr double bytes_for_a_value = 2;
  const ProviderEntries entries("noaa");
  const std::vector<int> leads = lead_hours(request, run);
  const std::vector<std::string> layouts = entries.list("waves");
  // Steps are published in order, so a speck of the last one shows that all are there.
  const auto layout = std::ranges::find_if(layouts, [&](const std::string& pattern) {
    const auto speck = client.get(
        address_of(request, entries, pattern, run, leads.back()) + nomads_query({0, 1, -30, 1}, "&var_HTSGW=on"),
        largest_index);
    return speck && speck->starts_with("GRIB");
  });
  if (layout == layouts.end()) return std::nullopt;
  const GeoBox area = request.area.rounded_out(1);
  const double nodes = (4 * (area.north - area.south) + 1) * (4 * area.width + 1);
  const auto message_bytes = static_cast<std::size_t>(nodes * bytes_for_a_value + 200);
  std::vector<Piece> pieces;
  if (request.with_ice) {
    std::vector<std::string> urls = entries.list("ice");
    for (std::string& url : urls) url = address_of(request, entries, url, run, 0) + nomads_query(area, "&var_ICEC=on");
    pieces.push_back({urls.front(), {}, message_bytes, {}, true, {urls.begin() + 1, urls.end()}});
  }
  for (const int lead : leads)
    pieces.push_back({address_of(request, entries, *layout, run, lead) + nomads_query(area, fields),
                      {},
                      messages * message_bytes,
                      hours(lead)});
  return pieces;
}

/// The ranges of a file's messages by their parameter; its index has one line of JSON for each.
std::map<std::string, ByteRange> ranges_in(const std::string& index) {
  std::map<std::string, ByteRange> ranges;
  for (const std::string& line : split(index, '\n')) {
    const nlohmann::json entry = nlohmann::json::parse(line.substr(0, 2000), nullptr, false);
    const auto has_size = [&](const char* key) { return entry.contains(key) && entry[key].is_number_unsigned(); };
    if (entry.is_object() && has_size("_offset") && has_size("_length") && entry.contains("param") &&
        entry["param"].is_string())
      ranges.emplace(entry["param"].get<std::string>(),
                     ByteRange{entry["_offset"].get<std::size_t>(), entry["_length"].get<std::size_t>()});
  }
  return ranges;
}

/// Adds the wanted messages of the first of these files that is there, and of `ice` the first that it has.
bool add_indexed(const std::vector<std::string>& stems, const std::vector<std::string>& wanted,
                 const std::vector<std::string>& ice, Duration lead, HttpClient& client, std::vector<Piece>& pieces) {
  for (const std::string& stem : stems) {
    const auto index = client.get(stem + ".index", largest_index);
    if (!index) continue;
    const std::map<std::string, ByteRange> ranges = ranges_in(*index);
    for (const std::string& name : wanted) {
      if (!ranges.contains(name)) throw Error("{}.index: lists no '{}'", stem, name);
      pieces.push_back({stem + ".grib2", ranges.at(name), ranges.at(name).count, lead});
    }
    const auto found = std::ranges::find_if(ice, [&](const std::string& name) { return ranges.contains(name); });
    if (found != ice.end()) pieces.push_back({stem + ".grib2", ranges.at(*found), ranges.at(*found).count, lead, true});
    return true;
  }
  return false;
}

std::optional<std::vector<Piece>> list_ecmwf(const DownloadRequest& request, UtcTime run, HttpClient& client) {
  const ProviderEntries entries("ecmwf");
  std::vector<Piece> pieces;
  const std::vector<int> leads = lead_hours(request, run);
  for (std::size_t i = leads.size(); i-- > 0;) {
    const auto stems = [&](const char* key) {
      std::vector<std::string> all = entries.list(key);
      for (std::string& stem : all) stem = address_of(request, entries, stem, run, leads[i]);
      return all;
    };
    // The concentration if it is published, and else the thickness.
    std::vector<std::string> ice;
    if (request.with_ice && i == 0) ice = {"ci", "siconc", "sithick"};
    if (!add_indexed(stems("waves"), {"swh", "mwp", "mwd"}, {}, hours(leads[i]), client, pieces) ||
        !add_indexed(stems("wind"), {"10u", "10v"}, ice, hours(leads[i]), client, pieces))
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
