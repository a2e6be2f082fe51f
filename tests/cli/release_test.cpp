#include <set>

#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "planner/files/route_files.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/program.hpp"

namespace keelway::test {
namespace {

Json released_promises() { return Json::parse(read_text(source_file("tests/release/promises.json"))); }

std::string released_file(const std::string& name) { return source_file("tests/release/files/" + name); }

/// Each value's path and type, as "/waypoints/*/lat:number".
void collect_typed_keys(const Json& json, const std::string& path, std::set<std::string>& keys) {
  keys.insert(path + ":" + json.type_name());
  if (!json.is_structured()) return;
  for (const auto& item : json.items())
    collect_typed_keys(item.value(), path + "/" + (json.is_array() ? "*" : item.key()), keys);
}

}  // namespace

TEST_CASE("Every option of release 0.1.0 is still offered", "[release]") {
  const Json promises = released_promises();
  for (const auto& command : promises.at("options").items()) {
    const Run help = run_keelway(split(command.key(), ' ') + Words{"--help"});
    for (const std::string& option : split(command.value().get<std::string>(), ' ')) {
      INFO(command.key());
      CHECK_THAT(help.out, Contains("  " + option + " "));
    }
  }
}

TEST_CASE("Command lines of release 0.1.0 end with the same status and print the same keys", "[release]") {
  const Scratch scratch;
  std::filesystem::copy(released_file(""), scratch.folder(), std::filesystem::copy_options::recursive);
  REQUIRE(run({built_file("keelway-sample-forecast"), "zigzag", scratch.path("sea.grib2")}).status == 0);
  const Json promises = released_promises();
  for (const Json& promise : promises.at("runs")) {
    const Run result = run(Words{"env", "--chdir", scratch.path(""), built_file("keelway")} +
                           split(promise.at("command").get<std::string>(), ' ') + Words{"--json"});
    INFO(promise.at("command") << result.err);
    CHECK(result.status == promise.at("status"));
    if (promise.at("keys").get<std::string>().empty()) continue;
    const Json printed = Json::parse(result.out);
    CHECK(printed.value("format", "") == promise.at("format"));
    std::set<std::string> keys;
    collect_typed_keys(printed, "", keys);
    for (const std::string& key : split(promise.at("keys").get<std::string>(), ' ')) {
      INFO(key);
      CHECK(keys.contains(key));
    }
  }
  const std::string old_log = read_text(released_file("watch.jsonl"));
  const std::string log = read_text(scratch.path("watch.jsonl"));
  CHECK((log.starts_with(old_log) && log.size() > old_log.size()));
}

TEST_CASE("The routes that release 0.1.0 wrote open whole", "[release]") {
  for (const char* name : {"plan.json", "plan.rtz", "plan-1.0.rtz", "plan.gpx", "plan.geojson", "plan.csv"}) {
    INFO(name);
    Warnings warnings;
    const Route route = read_route(released_file(name), warnings);
    CHECK(warnings.empty());
    REQUIRE(route.waypoints.size() == 3);
    CHECK(distance(route.waypoints[0].position, lat_lon(0, -30)) < metres(1));
    CHECK(distance(route.waypoints[1].position, lat_lon(0.2, -29.5)) < metres(1));
    CHECK(distance(route.waypoints[2].position, lat_lon(0, -29)) < metres(1));
    CHECK(route.departure == parse_time("2026-01-15T00:00Z"));
    CHECK(!std::holds_alternative<std::monostate>(route.waypoints[0].order));
  }
}

TEST_CASE("A plan that release 0.1.0 saved brings back its orders, settings and areas", "[release]") {
  const Json saved = Json::parse(read_text(released_file("plan.json")));
  const Json again = keelway_json({"assess", released_file("plan.json"), "--voyage", released_file("plan.json")});
  for (const char* key : {"/waypoints/0/rpm", "/waypoints/1/rpm", "/waypoints/1/pinned", "/waypoints/1/geometry",
                          "/waypoints/1/port_xtd_nm", "/waypoints/1/turn_radius_nm", "/setup/areas_to_avoid",
                          "/setup/options/max-wave", "/setup/options/bunkers", "/setup/options/hire"}) {
    INFO(key);
    CHECK(again.at(Json::json_pointer(key)) == saved.at(Json::json_pointer(key)));
  }
}

}  // namespace keelway::test
