#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "planner/files/json_file.hpp"
#include "tests/support/fixtures.hpp"

namespace keelway::test {

using Words = std::vector<std::string>;

inline Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

inline Words ship_option(const std::string& name) { return {"--ship", source_file("samples/ships/" + name + ".toml")}; }

inline Words leaving() { return {"--depart", "2026-01-15T00:00Z"}; }

/// GeoJSON of one feature: a box with these properties.
inline std::string box_feature(const std::string& properties, double south, double west, double north, double east) {
  return fmt::format(
      R"({{"type":"Feature","properties":{{{0}}},"geometry":{{"type":"Polygon","coordinates":[[[{2},{1}],[{4},{1}],[{4},{3}],[{2},{3}],[{2},{1}]]]}}}})",
      properties, south, west, north, east);
}

inline std::string feature_collection(const std::string& features) {
  return R"({"type":"FeatureCollection","features":[)" + features + "]}";
}

/// What the program prints with `--json`. Throws if it ends with another status.
inline Json keelway_json(const Words& arguments, int status = 0) {
  const Run result = run_keelway(arguments + Words{"--json"});
  if (result.status != status) throw Error("keelway ended with status {}: {}", result.status, result.err);
  return Json::parse(result.out);
}

inline double number_at(const Json& json, const std::string& pointer) { return json.at(Json::json_pointer(pointer)); }

inline bool has_warning(const Json& json, const std::string& code) {
  return std::ranges::any_of(json.at("warnings"), [&](const Json& warning) { return warning.at("code") == code; });
}

}  // namespace keelway::test
