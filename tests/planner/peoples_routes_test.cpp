#include <random>

#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/files/route_files.hpp"
#include "planner/voyage/ice_warning.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/made_files.hpp"

namespace keelway::test {
namespace {

struct Opened {
  Route route;
  std::string said;
};

Opened opened(const std::filesystem::path& file) {
  Warnings warnings;
  Route route = read_route(file, warnings);
  return {std::move(route), text_of(warnings)};
}

Opened opened_case(const std::string& name) { return opened(source_file("tests/cases/routes/" + name)); }

Opened opened_text(const std::string& text, const std::string& name = "a.csv") {
  const Scratch scratch;
  return opened(scratch.write(name, text));
}

double ordered_knots(const Waypoint& waypoint) {
  const auto* speed = std::get_if<Speed>(&waypoint.order);
  return speed != nullptr ? in_knots(*speed) : 0;
}

bool lies_at(const Waypoint& waypoint, double lat, double lon) {
  UNSCOPED_INFO(to_string(waypoint.position));
  return distance(waypoint.position, lat_lon(lat, lon)) < metres(1);
}

}  // namespace

TEST_CASE("Positions that are split over columns are read whole", "[readers]") {
  const std::string name = GENERATE("ns-column.csv", "deg-min.csv", "jrc-sheet.csv");
  INFO(name);
  const Route route = opened_case(name).route;
  CHECK(lies_at(route.waypoints.at(0), -15.5, 65.75));
  CHECK(lies_at(route.waypoints.at(1), -12.25, 62.5));
}

TEST_CASE("Every usual layout of a position gives the same place, in each quarter of the earth", "[readers]") {
  // Fields: 0 degrees, 1 minutes, 2 whole minutes, 3 seconds, 4 side, 5 decimal degrees, 6 sign, 7 the side's word.
  const auto [header, lat_form, lon_form] = GENERATE(table<const char*, const char*, const char*>(
      {{"Lat,N/S,Lon,E/W", "{5:.8f},{4}", "{5:.8f},{4}"},
       {"Lat,N/S,Lon,E/W", "{5:.9E},{4}", "{5:.9E},{4}"},
       {"Position,Master\nLat min,Lat deg,NS,Lon min,Lon deg,EW", "{1:.6f},{0},{4}", "{1:.6f},{0},{4}"},
       {"Lat,Speed,Lon,RPM", "{6}{5:.8f},12", "{6}{5:.8f},50"},
       {"N/S,Lat,E/W,Lon", "{4},{5:.8f}", "{4},{5:.8f}"},
       {"Latitude,Hemisphere,Longitude,Hemisphere", "{5:.8f},{7}", "{5:.8f},{7}"},
       {"Lat,NS,Lon,EW", "{6}{5:.8f},{4}", "{6}{5:.8f},{4}"},
       {"LatDeg,LatMin,LatHem,LonDeg,LonMin,LonHem", "{0},{1:.6f},{4}", "{0},{1:.6f},{4}"},
       {"Lat (°),Lat ('),Lon (°),Lon (')", "{6}{0},{1:.6f}", "{6}{0},{1:.6f}"},
       {"Lat,Min,Sec,N/S,Long,Min,Sec,E/W", "{0},{2},{3:.4f},{4}", "{0},{2},{3:.4f},{4}"},
       {"lat_d,lat_m,lat_s,lat_h,lon_d,lon_m,lon_s,lon_h", "{0},{2},{3:.4f},{4}", "{0},{2},{3:.4f},{4}"},
       {"Latitude,,,Longitude,,\ndeg,min,N/S,deg,min,E/W", "{0},{1:.6f},{4}", "{0},{1:.6f},{4}"},
       {"Lat,Lat,Lat,Lon,Lon,Lon", "{0},{1:.6f},{4}", "{0},{1:.6f},{4}"},
       {"Lat,,Lon,", "{0}°,{1:.6f}'{4}", "{0}°,{1:.6f}'{4}"},
       {"Lat,Lon", "{0:02}{1:09.6f}{4}", "{0:03}{1:09.6f}{4}"},
       {"Lat,Lon", "{4}{0:02}{2:02}{3:07.4f}", "{4}{0:03}{2:02}{3:07.4f}"},
       {"Lat,NS,Lon,EW", "{0:02}{1:09.6f},{4}", "{0}{1:09.6f},{4}"},
       {"Lat (ddmm.mm),Lon (dddmm.mm)", "{6}{0}{1:09.6f}", "{6}{0}{1:09.6f}"},
       {"Lat,Lat deg,Lat min,NS,Lon,Lon deg,Lon min,EW", "{6}{5:.8f},{0},{1:.6f},{4}", "{6}{5:.8f},{0},{1:.6f},{4}"}}));
  std::mt19937 dice(19);
  for (int trial = 0; trial < 12; ++trial) {
    std::vector<Position> places;
    std::string text = std::string(header) + "\n";
    for (int row = 0; row < 3; ++row) {
      const auto any = [&](double most) { return std::uniform_real_distribution(-most, most)(dice); };
      const Position place = places.emplace_back(lat_lon(any(trial % 3 == 0 ? 2 : 70), any(trial % 2 == 0 ? 2 : 179)));
      const auto typed = [](const char* form, double value, const char* plus, const char* minus) {
        const double size = std::abs(value);
        const double rest = 60 * std::fmod(size, 1);
        return fmt::format(fmt::runtime(form), static_cast<int>(size), rest, static_cast<int>(rest),
                           60 * std::fmod(rest, 1), (value < 0 ? minus : plus)[0], size, value < 0 ? "-" : "",
                           value < 0 ? minus : plus);
      };
      text += typed(lat_form, place.lat.degrees(), "North", "South") + "," +
              typed(lon_form, place.lon.degrees(), "East", "West") + "\n";
    }
    INFO(text);
    const Route route = opened_text(text).route;
    for (std::size_t i = 0; i < places.size(); ++i)
      CHECK(distance(route.waypoints.at(i).position, places[i]) < metres(1));
  }
}

TEST_CASE("A hemisphere may stand in the heading, and a position in one column", "[readers]") {
  CHECK(lies_at(opened_text("Lat (S),Lon °W\n15.5,65.75\n12,62\n").route.waypoints[0], -15.5, -65.75));
  CHECK(lies_at(opened_text("Lat (N),Lon (E)\n-15.5,-65.75\n12,62\n").route.waypoints[0], -15.5, -65.75));
  CHECK(lies_at(opened_text("Name;Position\nA;15°30'S 065°45'E\nB;12 S 62 E\n").route.waypoints[0], -15.5, 65.75));
  CHECK(lies_at(opened_case("ddmm.csv").route.waypoints[1], 42.75, -50.25));
  CHECK(parse_position("0030.0N 00130.0W") == lat_lon(0.5, -1.5));
  CHECK(parse_position("048.5N 130.0W") == lat_lon(48.5, -130));
}

TEST_CASE("A column that could change a position is never dropped, and any other is named", "[readers]") {
  CHECK_THROWS_WITH(opened_text("Lat,Lon,Side\n15.5,65.5,S\n12.5,62.5,S\n"), Contains("'Side', may hold hemispheres"));
  CHECK_THROWS_WITH(opened_text("Lat,a,Lon,b\n15,30,65,45\n12,15,62,30\n"), Contains("may hold minutes"));
  CHECK_THROWS_WITH(opened_text("Lat,NS,Lon,EW\n15,S,65,E\n12,,62,E\n"), Contains("a.csv:3") && Contains("no N or S"));
  CHECK_THROWS_WITH(opened_text("Lat,NS,Lon,EW\n-15,N,65,E\n12,N,62,E\n"), Contains("minus sign and N"));
  CHECK_THROWS_WITH(opened_text("Lat,,,Lon,,\n15,30,S,65,45,W\n12,75,S,62,75,W\n"), Contains("a.csv:3"));
  CHECK_THROWS_WITH(opened_text("Lat,,Lon,\n15.5,S,65.5,W\n12.5,5,62.5,W\n"), Contains("a.csv:3"));
  CHECK_THROWS_WITH(opened_text("Lat,,Lon,\n15.5,S,65.5,O\n12.5,S,62.5,O\n"), Contains("'O' stands where"));
  CHECK_THROWS_WITH(opened_text("Lat,Lon,Datum\n15,65,ED50\n12,62,ED50\n"), Contains("ED50"));
  CHECK_THROWS_WITH(opened_text("Lat,Lon,Lat dec,Lon dec\n15,65,16.5,65\n12,62,12,62\n"), Contains("two positions"));
  CHECK_THROWS_WITH(opened_text("Lat,Lon\n4830.0,1045.0\n4245.0,5015.0\n"), Contains("more than 90"));
  CHECK_THAT(opened_text("Lat,Lon,Remarks,Max speed\n15.5,65,calm,9\n12,62,,9\n").said,
             Contains("not used: column 'Remarks' and column 'Max speed'"));
}

TEST_CASE("Planned speeds are sailed, on the leg that each maker means", "[readers]") {
  const Route jrc = opened_case("jrc-sheet.csv").route;
  CHECK(jrc.name == "SOUTH");
  CHECK(jrc.waypoints[1].name == "BRAVO");
  CHECK(ordered_knots(jrc.waypoints[0]) == Approx(14));
  CHECK(jrc.waypoints[0].cross_track.port == nautical_miles(0.5));
  const Route furuno = opened_case("furuno.txt").route;
  CHECK(ordered_knots(furuno.waypoints[0]) == Approx(14));
  CHECK(in_hours(furuno.length() / knots(14)) == within(120, 0.5));
  CHECK(furuno.waypoints[0].cross_track.starboard == metres(185));
  const std::string dated =
      replace_all(all_bytes(source_file("tests/cases/routes/furuno.txt")), "0\t0\t0\t0\t0", "2026\t1\t5\t6\t5");
  CHECK(opened_text(dated).route.departure == parse_time("2026-01-05T06:05Z"));
  CHECK(ordered_knots(opened_text("Lat,Lon,Plan Speed (km/h)\n1.5,2,18.52\n3,4,\n").route.waypoints[0]) == Approx(10));
  const Opened passage = opened_text("Lat,Lon,Speed\n1.5,2,-\n3,4,10\n5,6,12\n");
  CHECK(ordered_knots(passage.route.waypoints[1]) == Approx(12));
  CHECK_THAT(passage.said, Contains("the leg that ends there"));
  CHECK(ordered_knots(opened_case("points.geojson").route.waypoints[0]) == Approx(6 * 3600.0 / 1852));
  CHECK(ordered_knots(opened_text("<gpx><rte><extensions><o:planned_speed>9.5</o:planned_speed></extensions>"
                                  "<rtept lat='1' lon='2'/><rtept lat='2' lon='2'/></rte></gpx>")
                          .route.waypoints[0]) == Approx(9.5));
}

TEST_CASE("Tracks that follow on are one route, and the rest are named", "[readers]") {
  CHECK(in_nautical_miles(opened_case("two-tracks.gpx").route.length()) == within(201, 0.6));
  CHECK(in_nautical_miles(opened_case("route.kml").route.length()) == within(201, 0.6));
  CHECK(in_nautical_miles(opened_case("points.geojson").route.length()) == within(40, 0.5));
  const std::string kml = all_bytes(source_file("tests/cases/routes/route.kml"));
  CHECK(in_nautical_miles(opened_text(zip_of({{"doc.kml", kml}}), "a.kmz").route.length()) == within(201, 0.6));
  const Opened lines = opened_text(R"({"type":"FeatureCollection","features":[
    {"properties":{"name":"a"},"geometry":{"type":"LineString","coordinates":[[0,0],[1,0]]}},
    {"properties":{"name":"far"},"geometry":{"type":"LineString","coordinates":[[9,9],[8,8]]}},
    {"properties":{"name":"b"},"geometry":{"type":"LineString","coordinates":[[1,0],[2,0]]}},
    {"properties":{"name":"end"},"geometry":{"type":"Point","coordinates":[2,0]}},
    {"geometry":{"type":"Point","coordinates":[5,5]}}]})");
  REQUIRE(lines.route.waypoints.size() == 3);
  CHECK(lines.route.waypoints[2].name == "end");
  CHECK_THAT(lines.said, Contains("'a' and 'b' follow on") && Contains("not used: 'far' and 1 loose point"));
  const Opened track = opened_text(
      "<kml><Folder><Placemark><gx:Track><gx:coord>-10 48 0</gx:coord><gx:coord>-11 47 0</gx:coord>"
      "</gx:Track></Placemark><NetworkLink><name>more</name></NetworkLink></Folder></kml>");
  CHECK(lies_at(track.route.waypoints.at(1), 47, -11));
  CHECK_THAT(track.said, Contains("the link 'more'"));
  CHECK_THROWS_WITH(opened_text("<kml><Point>\n<coordinates>48,-110</coordinates></Point></kml>"),
                    Contains(":2: '48,-110'"));
  CHECK_THROWS_WITH(opened_text(R"({"type":"LineString","crs":{"name":"EPSG:4230"},"coordinates":[[0,0],[1,0]]})"),
                    Contains("WGS 84"));
}

TEST_CASE("A long track across 180 deg is thinned, and keeps within 20 m", "[readers]") {
  std::vector<Position> track;
  std::string gpx = "<gpx><trk><trkseg>";
  for (int i = 0; i < 20'000; ++i) {
    const Position place = track.emplace_back(lat_lon(50 + 0.2 * std::sin(i / 900.0), 175 + i / 2000.0));
    gpx += fmt::format("<trkpt lat='{:.7f}' lon='{:.7f}'/>", place.lat.degrees(), place.lon.degrees());
  }
  const Opened thinned = opened_text(gpx + "</trkseg></trk></gpx>");
  CHECK(thinned.route.waypoints.size() < 400);
  CHECK_THAT(thinned.said, Contains("20000 points are thinned"));
  const std::vector<Position> line = thinned.route.points_along(metres(4));
  const auto run = [](Position place) { return wrap_degrees(place.lon.degrees() - 175); };
  Length worst;
  for (std::size_t i = 10; i + 10 < track.size(); i += 97) {
    const auto near = std::ranges::lower_bound(line, run(track[i]), {}, run);
    Length least = metres(1e9);
    for (auto point = near - 12; point < near + 12; ++point) least = std::min(least, distance(*point, track[i]));
    worst = std::max(worst, least);
  }
  CHECK(worst < metres(20.2));
}

TEST_CASE("A route may be a sheet of a workbook", "[readers]") {
  const Opened sheet = opened_text(workbook_of({{{"Notes"}},
                                                {{"Passage plan"},
                                                 {},
                                                 {"WP", "Lat", "", "", "Lon"},
                                                 {"1", "15", "30", "S", "65", "45", "E"},
                                                 {"2", "12", "15", "S", "62", "30", "E"}}}),
                                   "a.xlsx");
  CHECK(lies_at(sheet.route.waypoints.at(1), -12.25, 62.5));
  CHECK_THAT(sheet.said, Contains("sheet 'Sheet1'"));
}

TEST_CASE("The S-421 samples are read, and one agrees with its RTZ twin", "[readers]") {
  REQUIRE_SHARED_DATA();
  const Route flesa = opened(shared_file("routes/s421/NCA_7_5m_Flesa_Skudefj_20240322.s421")).route;
  const Route twin = opened(shared_file("routes/rtz_real/NCA_7_5m_Flesa_Skudefj_20240322.rtz")).route;
  REQUIRE(flesa.waypoints.size() == twin.waypoints.size());
  for (std::size_t i = 0; i < twin.waypoints.size(); ++i) {
    CHECK(flesa.waypoints[i].position == twin.waypoints[i].position);
    CHECK(flesa.waypoints[i].name == trim(twin.waypoints[i].name));
  }
  const Opened full = opened(shared_file("routes/s421/RTE-TEST-GFULL.s421.gml"));
  REQUIRE(full.route.waypoints.size() == 10);
  CHECK(full.route.departure == parse_time("2019-10-18T15:00Z"));
  CHECK(full.route.waypoints[0].cross_track.port == metres(500));
  CHECK(full.route.waypoints[0].geometry == LegGeometry::Rhumb);
  CHECK(full.route.waypoints[1].geometry == LegGeometry::GreatCircle);
  CHECK_THAT(full.said, Contains("action points") && Contains("recommended schedule"));
  CHECK(lies_at(opened(shared_file("routes/s421/RTE-TEST-MIN.s421")).route.waypoints.at(1), 54.752189, 12.686162));
}

TEST_CASE("Entering ice waters in their season with no ice field gives a warning", "[readers]") {
  const auto said = [](Position place, const char* time, const Forecast& forecast = {}) {
    Warnings warnings;
    warn_of_unknown_ice({.track = {{parse_time(time), place}}}, forecast, warnings);
    return text_of(warnings);
  };
  CHECK_THAT(said(lat_lon(47.5, -61), "2026-02-15"), Contains("ice-unknown") && Contains("St Lawrence"));
  CHECK_THAT(said(lat_lon(58, -179), "2026-03-15"), Contains("Bering"));
  CHECK(said(lat_lon(47.5, -61), "2026-08-15").empty());
  CHECK(said(lat_lon(50, -30), "2026-02-15").empty());
  const auto ice_over = [](const Grid& grid) { return Forecast({{.field = Field::Ice, .grid = grid}}); };
  CHECK(said(lat_lon(47.5, -61), "2026-02-15", ice_over({40, -70, 1, 1, 20, 20})).empty());
  CHECK_FALSE(said(lat_lon(47.5, -61), "2026-02-15", ice_over({40, 120, 1, 1, 20, 20})).empty());
}

}  // namespace keelway::test
