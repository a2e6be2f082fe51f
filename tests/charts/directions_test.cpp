#include "charts/rules/directions.hpp"

#include <map>

#include "charts/geometry/shapes.hpp"
#include "charts/rules/control_areas.hpp"
#include "charts/rules/sea_zones.hpp"
#include "charts/tables.hpp"
#include "charts/world/dangers.hpp"
#include "charts/world/ports.hpp"
#include "core/numerics/dice.hpp"
#include "core/text/csv.hpp"
#include "core/text/position_text.hpp"
#include "planner/search/channel_network.hpp"
#include "tests/support/checks.hpp"

namespace keelway::test {
namespace {

const Charts& real_charts() {
  static const Charts charts(DiskCache::for_user());
  return charts;
}

Waters real_waters(Length offing = usual_offing) {
  return real_charts().waters_for({.clearance = nautical_miles(2), .safety_depth = metres(15), .offing = offing});
}

const SeaZone& zone_called(const std::string& name) { return *zones_named(name).front(); }

std::vector<std::string> load_line_zones_at(double lat, double lon, const char* day) {
  std::vector<std::string> kinds;
  for (const SeaZone& zone : sea_zones()) {
    if (zone.kind <= SeaZone::Kind::Tropical && zone.holds_for(metres(200), tonnes(5e4)) &&
        zone.is_in_season(parse_time(day)) && zone.outlines.contains(to_chart(lat_lon(lat, lon))))
      kinds.emplace_back(name_of(zone.kind));
  }
  return kinds;
}

}  // namespace

TEST_CASE("The shore holds the islets that Natural Earth lacks, and tells land from sea in every hemisphere") {
  const Outlines& land = real_charts().land();
  // Great Quoin in the Strait of Hormuz, Burhou by the Casquets, and Raffles Lighthouse's neighbour Pulau Senang.
  for (const Position islet : {lat_lon(26.506, 56.513), lat_lon(49.731, -2.251), lat_lon(1.172, 103.735)}) {
    INFO(to_string(islet));
    const ChartPoint point = to_chart(islet);
    const double reach = nautical_miles(0.5) / chart_scale(point.y);
    CHECK(land.comes_within(point, point, reach));
    CHECK_FALSE(land.without_tiles().comes_within(point, point, reach));
  }
  const Outlines shore = land.only_tiles();
  for (const Position ashore : {lat_lon(48.85, 2.35), lat_lon(-25, 135), lat_lon(67, 180), lat_lon(-80, 0),
                                lat_lon(20, 0), lat_lon(-16.85, 179.99), lat_lon(40.78, -73.97)})
    CHECK(shore.contains(to_chart(ashore)));
  for (const Position afloat :
       {lat_lon(0, 0), lat_lon(55, 180), lat_lon(51, 1.5), lat_lon(-58, -65), lat_lon(42, 50.5)})
    CHECK_FALSE(land.contains(to_chart(afloat)));
}

TEST_CASE("The two shores agree wherever a place is far from both, so every tile is closed the right way round") {
  const Outlines shore = real_charts().land().only_tiles();
  const Outlines coarse = real_charts().land().without_tiles();
  Dice dice(7);
  int compared = 0;
  while (compared < 300) {
    const ChartPoint point = to_chart(lat_lon(dice.between(-55, 60), dice.between(-180, 180)));
    const auto is_within = [&](const Outlines& edges, double miles) {
      return edges.comes_within(point, point, nautical_miles(miles) / chart_scale(point.y));
    };
    // Only GSHHG has lakes, so it may show water in the other's land; but never land in its sea.
    if (!is_within(coarse, 30) || is_within(coarse, 8) || coarse.contains(point) || is_within(shore, 5)) continue;
    INFO(to_string(from_chart(point)));
    CHECK_FALSE(shore.contains(point));
    ++compared;
  }
}

TEST_CASE("A look at one strait reads a small part of the shore") {
  const auto shore = std::make_shared<const Shore>();
  CHECK(with_shore({}, shore).comes_within(to_chart(lat_lon(51, 0.5)), to_chart(lat_lon(51, 2.5)), 0));
  CHECK(shore->points_read() < 200'000);
}

TEST_CASE("The open sea starts at the offing") {
  // Jamestown, on the steep north-west side of St Helena.
  const Position shore = lat_lon(-15.924, -5.72);
  const double miles = GENERATE(12.0, 25.0);
  const Waters waters = real_waters(nautical_miles(miles));
  const Offing& offing = *waters.directions()->offing;
  const auto room = [&](double off) {
    return offing.sea_room(to_chart(travel(shore, degrees(325), nautical_miles(off))));
  };
  CHECK(room(miles - 1) < Length());
  CHECK(room(miles + 3) > Length());
  // The Dogger Bank, the Sunda Shelf and the middle of the Atlantic.
  CHECK(offing.sea_room(to_chart(lat_lon(54.7, 2))) < Length());
  CHECK(offing.sea_room(to_chart(lat_lon(6, 105))) < Length());
  CHECK(offing.sea_room(to_chart(lat_lon(40, -45))) > nautical_miles(5));
}

TEST_CASE("Every recognised route keeps 2 nm off the shore outside the passages, and clear of the listed dangers") {
  const Outlines& land = real_charts().land();
  for (const Fairway& leg : recognised_routes().all()) {
    INFO(leg.name << " from " << to_string(from_chart(leg.from)));
    const LegLine line(from_chart(leg.from), from_chart(leg.to), LegGeometry::Rhumb);
    const double mile = nautical_miles(1) / chart_scale(std::max(std::abs(leg.from.y), std::abs(leg.to.y)));
    if (leg.passage == nullptr) CHECK_FALSE(Waters(land, nautical_miles(2.02)).first_obstruction(line));
    if (leg.passage != nullptr && leg.passage->kind != Passage::Kind::Canal)
      CHECK_FALSE(land.only_tiles().comes_within(leg.from, leg.to, 0));
    for (const ListedDanger& danger : listed_dangers()) {
      if (danger.outlines.comes_within(leg.from, leg.to, 0.15 * mile)) FAIL_CHECK("it meets " << danger.name);
    }
  }
}

TEST_CASE("A recognised route ends only at another, in the open sea or at a port") {
  const Waters waters = real_waters();
  const ChannelNetwork network(waters);
  for (const ChannelNetwork::Point& point : network.points()) {
    const Position place = from_chart(point.place);
    const auto is_near = [&](const Port& port) { return distance(port.approach, place) < nautical_miles(8); };
    const bool is_through = point.links.size() > 1 &&
                            std::ranges::any_of(point.links, &ChannelNetwork::Link::is_inward) &&
                            std::ranges::any_of(point.links, &ChannelNetwork::Link::is_outward);
    if (is_through) continue;
    INFO(point.links.front().leg->name << " at " << to_string(place));
    CHECK((waters.directions()->offing->sea_room(point.place) > nautical_miles(0.7) ||
           std::ranges::any_of(major_ports(), is_near)));
  }
}

TEST_CASE("Every built-in place is afloat, and in no listed danger") {
  const Waters waters = real_waters();
  for (const auto* places : {&major_ports(), &junction_points()}) {
    for (const Port& port : *places) {
      for (const Position place : {port.approach, port.other_lane.value_or(port.approach)}) {
        INFO(port.name);
        CHECK_FALSE(waters.fault_of(place));
        for (const ListedDanger& danger : listed_dangers()) {
          if (danger.outlines.contains(to_chart(place))) FAIL_CHECK("it lies in " << danger.name);
        }
      }
    }
  }
}

TEST_CASE("Load-line zones follow the Convention's map and seasons") {
  using Kinds = std::vector<std::string>;
  CHECK(load_line_zones_at(50, -30, "2026-10-16") == Kinds{"winter"});
  CHECK(load_line_zones_at(50, -30, "2026-10-15").empty());
  CHECK(load_line_zones_at(40, -40, "2026-03-31") == Kinds{"winter"});
  CHECK(load_line_zones_at(40, -40, "2026-04-01").empty());
  CHECK(load_line_zones_at(35.5, -40, "2026-01-15").empty());
  CHECK(load_line_zones_at(58, 20, "2026-01-15").empty());
  CHECK(load_line_zones_at(36, -179, "2026-01-15") == Kinds{"winter"});
  CHECK(load_line_zones_at(-35.5, 20, "2026-07-01").empty());
  for (const double lon : {-100.0, -60.0, 0.0, 100.0, 179.9})
    CHECK(load_line_zones_at(-48, lon, "2026-07-01") == Kinds{"winter"});
  for (const double lon : {-100.0, -30.0, 0.0, 70.0, 179.9})
    CHECK(load_line_zones_at(0, lon, "2026-07-01") == Kinds{"tropical"});
  CHECK(load_line_zones_at(15, 65, "2026-01-15") == Kinds{"tropical"});
  CHECK(load_line_zones_at(15, 65, "2026-07-01").empty());
}

TEST_CASE("The navigating limits leave the triangle round Cape Horn open") {
  const Outlines& shut = zone_called("South of 50 S").outlines;
  for (const double lon : {-170.0, -40.0, 90.0}) CHECK(shut.contains(to_chart(lat_lon(-51, lon))));
  CHECK_FALSE(shut.contains(to_chart(lat_lon(-56.2, -67.3))));
  CHECK(shut.contains(to_chart(lat_lon(-57.2, -67.3))));
  CHECK_THROWS_WITH(zones_named("pirates"), Contains("is not a zone"));
}

TEST_CASE("The newer emission control areas lie within 5 nm of the legal points") {
  REQUIRE_SHARED_DATA();
  const std::map<std::string, std::pair<std::string, std::string>> known{
      {"us_caribbean", {"United States Caribbean", "2015-01-01"}},
      {"norwegian_sea", {"Norwegian Sea", "2027-03-01"}},
      {"canadian_arctic", {"Canadian Arctic", "2027-03-01"}},
      {"north_east_atlantic", {"North-East Atlantic", "2028-09-01"}}};
  const CsvTable points(shared_file("world/eca_points.csv"), {{"area"}, {"lat"}, {"lon"}});
  REQUIRE(points.rows().size() == 420);
  for (const CsvTable::Row& row : points.rows()) {
    const auto& [name, from] = known.at(CsvTable::text(row, points.column({"area"})));
    const auto area = std::ranges::find(emission_control_areas(), name, &NamedArea::name);
    REQUIRE(area != emission_control_areas().end());
    const ChartPoint point = to_chart(
        lat_lon(points.required_number(row, {"lat"}, {0, 90}), points.required_number(row, {"lon"}, {-180, 180})));
    INFO(name << ", line " << row.line);
    CHECK(area->from == parse_time(from));
    CHECK(area->outlines.comes_within(point, point, nautical_miles(5) / chart_scale(point.y)));
  }
}

TEST_CASE("Canals measure a ship in their own way") {
  const Passage& panama = passage_named("panama");
  ShipSize ship{metres(15), metres(48), metres(350)};
  CHECK_FALSE(panama.objection(ship));
  CHECK(panama.unchecked_limits(ship).size() == 2);
  ship.fresh_water_sinkage = metres(0.35);
  CHECK_THAT(panama.objection(ship).value_or(""), Contains("fresh water"));
  CHECK_THAT(panama.objection({metres(12), metres(48), metres(355), metres(371)}).value_or(""), Contains("overall"));
  CHECK_THAT(panama.objection({metres(12), metres(32), metres(280), metres(294), metres(60)}).value_or(""),
             Contains("air draught"));
  CHECK(panama.unchecked_limits({metres(12), metres(32), metres(280), metres(294), metres(50)}).empty());
  const Passage& kiel = passage_named("kiel");
  CHECK_FALSE(kiel.objection({metres(9.4), metres(24), metres(150), metres(158)}));
  CHECK_THAT(kiel.objection({metres(8.5), metres(28), metres(220), metres(230)}).value_or(""),
             Contains("at her length"));
}

TEST_CASE("A user's table replaces entries by name and adds the rest, and its faults name the line") {
  const Scratch scratch;
  const auto dangers_with = [&](const std::string& text) {
    return table_entries("dangers.toml", "danger", {"kind", "area", "circles"}, scratch.write("dangers.toml", text));
  };
  const std::size_t built_in = dangers_with("danger = []").size();
  const auto entries =
      dangers_with("[[danger]]\nname = 'ROCKALL'\n[[danger]]\nname = 'Mine'\ncircles = '10:30N,20:15W,3'\n");
  REQUIRE(entries.size() == built_in + 1);
  CHECK(std::ranges::count_if(entries, [](const TomlTable& entry) { return rings_in(entry).empty(); }) == 1);
  CHECK(Outlines(rings_in(entries.back())).contains(to_chart(lat_lon(10.5, -20.25))));
  CHECK_THROWS_WITH(rings_in(dangers_with("[[danger]]\nname = 'Mine'\narea = '1,2 3,4 95,6'\n").back()),
                    Contains("dangers.toml:3") && Contains("95,6"));
  CHECK_THROWS_WITH(dangers_with("format = 'keelway-directions/2'\n"), Contains("keelway-directions/1"));
  CHECK_THROWS_WITH(fairways_in(TomlTable::parse("name = 'a'\nlines = '1,2 to 3,4'", "routes.toml")),
                    Contains("'to' where"));
}

}  // namespace keelway::test
