#pragma once

#include "planner/files/json_file.hpp"
#include "tests/support/fixtures.hpp"

namespace keelway::test {

using Words = std::vector<std::string>;

inline Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

inline Words ship_option(const std::string& name) { return {"--ship", source_file("samples/ships/" + name + ".toml")}; }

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
