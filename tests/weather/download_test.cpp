#include "weather/download/download.hpp"

#include <regex>

#include "core/storage/files.hpp"
#include "samples/forecast/grib_writer.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/loopback.hpp"
#include "tests/support/made_files.hpp"
#include "tests/support/program.hpp"
#include "weather/download/saildocs.hpp"

namespace keelway::test {
namespace {

std::string small_message() {
  return grib_message(
      {.grid = {.south = 0, .west = 0, .lat_step = 1, .lon_step = 1, .rows = 2, .columns = 2}, .run = start_time()},
      std::vector{1.F, 2.F, 3.F, 4.F});
}

DownloadRequest from_mirror(const LoopbackServer& server, Provider provider) {
  setenv("no_proxy", "127.0.0.1", 1);
  return {provider, {40, 50, -20, 30}, start_time() + hours(10),      hours(6),
          hours(6), server.address(),  Courtesy{{}, seconds(0.01), 3}};
}

bool asks_for(const std::string& request, const char* text) { return request.find(text) != std::string::npos; }

}  // namespace

TEST_CASE("A download takes the previous run when the newest is not complete, and backs off when told to") {
  const std::string message = small_message();
  int refusals = 0;
  const LoopbackServer server([&](const std::string& request) {
    if (asks_for(request, "t06z")) return http_answer(404);
    return asks_for(request, "f006") && ++refusals < 3 ? http_answer(429) : http_answer(200, message);
  });
  const Scratch scratch;
  Download download(from_mirror(server, Provider::Noaa), scratch.path("a.grib2"), {});
  CHECK(download.run() == start_time());
  CHECK(download.warnings().begin()->code == "older-run");
  CHECK(download.bytes_to_fetch() > 0);
  CHECK(!std::filesystem::exists(scratch.path("a.grib2")));
  CHECK(download.fetch() == 4 * message.size());
  CHECK_THAT(
      server.requests().back(),
      Contains(
          "/cgi-bin/"
          "filter_gfswave.pl?dir=%2Fgfs.20260115%2F00%2Fwave%2Fgridded&file=gfswave.t00z.global.0p25.f018.grib2") &&
          Contains("toplat=50&leftlon=-20&rightlon=10&bottomlat=40"));
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}) == 1);
}

TEST_CASE("A download that fails leaves the old file, and the next one goes on from there") {
  const std::string message = small_message();
  std::atomic<bool> broken = true;
  const LoopbackServer server([&](const std::string& request) {
    return http_answer(200, broken && asks_for(request, "f006") ? message.substr(0, 50) : message);
  });
  const Scratch scratch;
  const std::string file = scratch.write("a.grib2", "yesterday's");
  CHECK_THROWS_WITH(Download(from_mirror(server, Provider::Noaa), file, {}).fetch(), Contains("not whole GRIB"));
  CHECK(read_text(file) == "yesterday's");
  broken = false;
  CHECK(Download(from_mirror(server, Provider::Noaa), file, {}).fetch() == 3 * message.size());
  CHECK(std::ranges::count_if(server.requests(),
                              [](const std::string& request) { return asks_for(request, "f000"); }) == 1);
}

TEST_CASE("From ECMWF only the indexed ranges are fetched, and one that breaks off is resumed") {
  const std::string message = small_message();
  std::string index;
  std::string whole;
  for (const char* name : {"2t", "swh", "mwp", "mwd", "10u", "10v"}) {
    index +=
        fmt::format(R"({{"param": "{}", "_offset": {}, "_length": {}}})", name, whole.size(), message.size()) + "\n";
    whole += message;
  }
  const LoopbackServer server([&](const std::string& request) {
    std::smatch range;
    if (!std::regex_search(request, range, std::regex(R"(bytes=(\d+)-(\d+))"))) return http_answer(200, index);
    const std::size_t first = std::stoul(range[1]);
    const std::string answer = http_answer(206, whole.substr(first, std::stoul(range[2]) - first + 1));
    return first == message.size() ? answer.substr(0, answer.size() - 30) : answer;
  });
  const Scratch scratch;
  Download download(from_mirror(server, Provider::Ecmwf), scratch.path("a.grib2"), {});
  CHECK_THAT(server.requests().front(), Contains("/20260115/00z/ifs/0p25/wave/20260115000000-18h-wave-fc.index"));
  CHECK(download.bytes_to_fetch() == 20 * message.size());
  CHECK(download.fetch() == 20 * message.size());
  CHECK(Forecast::open(std::array{std::filesystem::path(scratch.path("a.grib2"))}).has_wind_or_waves());
}

TEST_CASE("The fetch command says the size first, and fetches nothing past the limit") {
  const std::string message = small_message();
  const LoopbackServer server([&](const std::string&) { return http_answer(200, message); });
  setenv("no_proxy", "127.0.0.1", 1);
  const Scratch scratch;
  const Words fetch{"weather",  "fetch",
                    "--server", server.address(),
                    "--pause",  "0",
                    "--from",   "49.6,-6.6",
                    "--to",     "New York",
                    "--days",   "1",
                    "--as-of",  "2026-01-15T04:00Z",
                    "--save",   scratch.path("a.grib2")};
  CHECK(run_keelway(fetch + Words{"--max-mb", "0.1"}).status == 2);
  CHECK(server.requests().size() == 1);
  CHECK(keelway_json(fetch).at("bytes") == 7 * message.size());
  CHECK(in_hours(courtesy_for({}).pause) * 3600 == Approx(10));
}

TEST_CASE("NOAA's files are found in either layout, with the ice or with a warning that there is none", "[readers]") {
  const std::string message = small_message();
  const bool is_v17 = GENERATE(false, true);
  const bool has_ice = GENERATE(false, true);
  const LoopbackServer server([&](const std::string& request) {
    const bool is_there = asks_for(request, "%2Fproducts%2F") == is_v17 && (has_ice || !asks_for(request, "var_ICEC"));
    return is_there ? http_answer(200, message) : http_answer(404);
  });
  const Scratch scratch;
  DownloadRequest request = from_mirror(server, Provider::Noaa);
  request.with_ice = true;
  Download download(request, scratch.path("a.grib2"), {});
  CHECK(download.run() == start_time() + hours(6));
  CHECK(download.fetch() == (has_ice ? 4 : 3) * message.size());
  CHECK(download.warnings().has("no-ice") == !has_ice);
  CHECK_THAT(server.requests().back(),
             Contains(is_v17 ? "%2Fproducts%2Fwave%2Fgridded%2Fglobal.0p25&file=gfs.t06z.global.0p25.f012.grib2"
                             : "gfswave.t06z"));
}

TEST_CASE("ECMWF's defaults fit the default cap, and bring the ice", "[readers]") {
  std::string index;
  for (const char* name : {"swh", "mwp", "mwd", "10u", "10v", "sithick"})
    index += fmt::format(R"({{"param": "{}", "_offset": 0, "_length": 835000}})", name) + "\n";
  const LoopbackServer server([&](const std::string&) { return http_answer(200, index); });
  setenv("no_proxy", "127.0.0.1", 1);
  const Words size{"weather", "fetch",   "--provider",        "ecmwf",      "--server", server.address(), "--pause",
                   "0",       "--as-of", "2026-01-15T14:00Z", "--size-only"};
  const Json usual = keelway_json(size);
  CHECK(number_at(usual, "/megabytes_to_fetch") == within(97.5, 2.5));
  CHECK(has_warning(usual, "steps-longer"));
  CHECK(number_at(keelway_json(size + Words{"--step", "6"}), "/megabytes_to_fetch") == Approx(0.835 * (44 * 5 + 1)));
}

TEST_CASE("A user's own file changes a provider's addresses", "[readers]") {
  const LoopbackServer server([&](const std::string&) { return http_answer(200, small_message()); });
  const Scratch scratch;
  std::filesystem::create_directory(scratch.path("keelway"));
  const Words fetch{"env",
                    "no_proxy=127.0.0.1",
                    "XDG_DATA_HOME=" + scratch.path(""),
                    built_file("keelway"),
                    "weather",
                    "fetch",
                    "--server",
                    server.address(),
                    "--area",
                    "40,-20,50,-10",
                    "--days",
                    "1",
                    "--as-of",
                    "2026-01-15T04:00Z",
                    "--size-only"};
  scratch.write("keelway/providers.toml",
                "format = 'keelway-providers/1'\n[noaa]\nwaves = '/moved/{date}{hour}?f={lead3}'\n");
  CHECK(run(fetch).status == 0);
  CHECK_THAT(server.requests().at(0), Contains("GET /moved/2026011500?f=030&var_HTSGW"));
  scratch.write("keelway/providers.toml", "[noaa]\nwave = '/moved'\n");
  CHECK_THAT(run(fetch).err, Contains("providers.toml:2") && Contains("'waves'"));
}

TEST_CASE("A request to Saildocs covers the area, asks for ice in season, and fits its size", "[readers]") {
  const SaildocsRequest winter =
      saildocs_request({.area = {40, 60, 160, 50}, .now = start_time(), .length = days(2), .step = hours(12)}, 200'000);
  CHECK(winter.body == "send GFS:40N,60N,160E,150W|1,1|0,12..60|WIND,HTSGW,WVHGT,WVPER,WVDIR,SWELL,SWPER,SWDIR,ICEC\n");
  CHECK(winter.bytes <= 200'000);
  CHECK_FALSE(saildocs_request({.area = {-10, 10, 60, 20}, .now = start_time()}, 200'000).has_ice);
  REQUIRE_SHARED_DATA();
  // This real answer has 7 fields at 16 times.
  CHECK(static_cast<double>(saildocs_bytes({14, 66, -100, 111}, 1, 7 * std::size_t{16})) ==
        within_percent(static_cast<double>(readable_size(reference_forecast())), 15));
}

}  // namespace keelway::test
