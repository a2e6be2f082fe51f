#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/loopback.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

std::string repeated(std::string_view text, std::size_t times) {
  std::string all(text);
  while (all.size() < times * text.size()) all += all;
  all.resize(times * text.size());
  return all;
}

}  // namespace

TEST_CASE("Input past a limit is refused with the file's name and the limit") {
  const Scratch scratch;
  const auto refusal = [&](const Words& command, const std::string& name, const std::string& text) {
    const Run result = run_keelway(command + Words{scratch.write(name, text)});
    CHECK(result.status == 2);
    CHECK_THAT(result.err, Contains(name));
    return result.err;
  };
  const Words assess = Words{"assess"} + leaving() + ship_option("container");
  CHECK_THAT(refusal(assess, "lines.csv", repeated("\n", 5'000'001) + "x"), Contains("5000000 lines"));
  CHECK_THAT(refusal(assess, "wide.csv", "lat,lon\n" + repeated(",", 2000)), Contains("1000 columns"));
  CHECK_THAT(refusal(assess, "long.csv", "lat,lon\n" + repeated("1,2\n2,2\n", 2501)), Contains("5000 waypoints"));
  CHECK_THAT(refusal(assess, "deep.json", repeated("[", 200)), Contains("100 deep"));
  CHECK_THAT(refusal(assess, "flat.json", "[" + repeated("{},", 2'600'000)), Contains("5000000 values"));
  CHECK_THAT(refusal(assess, "quoted.json", R"({"a":"\")" + repeated("[", 200) + "\"}"), !Contains("deep"));
  CHECK_THAT(refusal(assess, "deep.rtz", repeated("<a>", 200) + repeated("</a>", 200)), Contains("100 deep"));
  CHECK_THAT(refusal(assess, "flat.gpx", repeated("<a/>", 2'000'001)), Contains("2000000 tags"));
  CHECK_THAT(refusal({"trials"}, "flat.toml", "a=[" + repeated("1,", 2'200'000)), Contains("4 MB"));
}

TEST_CASE("A file of areas that names a server makes no request to it") {
  const LoopbackServer server([](const std::string&) { return http_answer(404); });
  const std::vector<std::pair<std::string, std::string>> files{
      {"crs.geojson",
       R"({"type":"FeatureCollection","crs":{"type":"link","properties":{"href":"URL/crs"}},"features":[)" +
           box_feature("", 5, -26, 6, -25) + "]}"},
      {"layer.vrt",
       "<OGRVRTDataSource><OGRVRTLayer "
       "name='a'><SrcDataSource>/vsicurl/URL/a.shp</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"},
      {"link.kml",
       "<kml "
       "xmlns='http://www.opengis.net/kml/2.2'><NetworkLink><Link><href>URL/a.kml</href></Link></NetworkLink></kml>"},
      {"schema.gml",
       R"(<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml" )"
       R"(xsi:schemaLocation="a URL/?SERVICE=WFS&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=a"/>)"},
      {"address.geojson", "URL/a.geojson"}};
  const Scratch scratch;
  for (const auto& [name, text] : files) {
    INFO(name);
    const std::string file = scratch.write(name, replace_all(text, "URL", server.address()));
    if (name == "crs.geojson") {
      CHECK(read_areas(file).size() == 1);
    } else {
      CHECK_THROWS_WITH(read_areas(file), Contains(name));
    }
    CHECK(server.requests().empty());
  }
  CHECK_THROWS_AS(read_areas("/vsicurl/" + server.address() + "/a.shp"), InputError);
  CHECK(server.requests().empty());
}

TEST_CASE("Ctrl-C or a kill in the middle of writing leaves the earlier file, and nothing else") {
  const Scratch scratch;
  const std::string route = scratch.write("route.csv", "lat,lon\n0,-30\n0,-20\n");
  const std::string log = scratch.write("log.csv", "old");
  for (const char* signal : {"INT", "KILL"}) {
    // Its first sentence shows that it has begun to write. `set -m` keeps the shell from making it deaf to Ctrl-C.
    const std::string script =
        R"(set -m; coproc { exec "$@"; }; pid=$COPROC_PID; read -r <&"${COPROC[0]}" && kill -s $0 $pid; wait $pid)";
    const Run result = run(Words{"bash", "-c", script, signal, built_file("keelway"), "simulate", route, "--nmea", "-",
                                 "--sensors", log, "--rate", "1"} +
                           leaving() + ship_option("container"));
    CHECK(result.status > 128);
    CHECK(read_text(log) == "old");
    CHECK(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}) == 2);
  }
}

TEST_CASE("A file that is written again stays as private as it was") {
  const Scratch scratch;
  const std::string file = scratch.write("a.json", "old");
  constexpr auto private_file = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
  std::filesystem::permissions(file, private_file);
  write_file(file, "new");
  CHECK(read_text(file) == "new");
  CHECK(std::filesystem::status(file).permissions() == private_file);
}

TEST_CASE("An archive that expands hugely is refused") {
  const Scratch scratch;
  REQUIRE(run({"sh", "-c", "head -c 60000000 /dev/zero | gzip >\"$0\"", scratch.path("a.grb.gz")}).status == 0);
  const Run result = run_keelway({"weather", "info", scratch.path("a.grb.gz")});
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Contains("a.grb.gz") && Contains("MB"));
}

TEST_CASE("Sound NetCDF files print no errors of a library, whichever thread reads them") {
  // With an empty cache the shoreline is read too, and it is NetCDF as well.
  const Scratch cache;
  const Run result = run(Words{"env", "KEELWAY_CACHE_DIR=" + cache.folder().string(), built_file("keelway"), "plan",
                               "--weather", shared_file("forecasts/Waves_MEDSEA_20200120.nc"), "--from", "39.225,2.9",
                               "--to", "39.0,2.2", "--depart", "2020-01-20T00:00Z"} +
                         ship_option("container"));
  CHECK(result.status == 0);
  CHECK_THAT(result.err, !Contains("HDF5"));
}

TEST_CASE("When a write fails half way, every earlier file stays as it was") {
  const Scratch scratch;
  const std::string small = scratch.write("a.csv", "old");
  const std::string large = scratch.write("a.json", "old");
  // The limit on a file's size stands in for a full disk, and spoils the cache as well.
  const Run result = run(Words{"sh", "-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh", built_file("keelway"),
                               "plan", "--from", "0,-30", "--to", "0,-20", "--out", small, "--out", large} +
                         leaving() + ship_option("container"));
  CHECK(result.status == 1);
  CHECK_THAT(result.err, Contains("a.json: cannot be written"));
  CHECK(read_text(small) + read_text(large) == "oldold");
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}) == 2);
}

}  // namespace keelway::test
