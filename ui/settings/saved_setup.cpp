#include "ui/settings/saved_setup.hpp"

#include "core/storage/files.hpp"
#include "planner/files/json_file.hpp"
#include "ui/settings/voyage_options.hpp"

namespace keelway {
namespace {

namespace fs = std::filesystem;

/// The plan's own waypoints and areas stand for these.
bool is_in_the_plan(const Option& option) {
  constexpr std::array names{"from", "to", "via", "ports", "route", "avoid", "warnings", "depart"};
  return std::ranges::find(names, option.name) != names.end();
}

Json area_to_json(const NamedArea& area) {
  Json json{{"name", area.name}, {"rings", Json::array()}};
  for (const Ring& ring : area.outlines.rings()) {
    Json& corners = json["rings"].emplace_back(Json::array());
    // Longitudes run on past 180, so that a ring keeps its shape.
    for (const ChartPoint point : ring)
      corners.push_back({rounded(in_degrees(Angle(point.x)), 7), rounded(from_chart(point).lat.degrees(), 7)});
  }
  if (area.from) json["from"] = to_iso(*area.from);
  if (area.until) json["until"] = to_iso(*area.until);
  return json;
}

NamedArea area_from(const Json& json) {
  std::vector<Ring> rings;
  for (const Json& corners : json.at("rings")) {
    Ring& ring = rings.emplace_back();
    for (const Json& corner : corners)
      ring.push_back({degrees(std::clamp<double>(corner.at(0), -900, 900)).si(), to_chart(lat_lon(corner.at(1), 0)).y});
  }
  const auto time = [&](const char* key) {
    return json.contains(key) ? std::optional(parse_time(json[key].get<std::string>())) : std::nullopt;
  };
  return {printable(json.value("name", "")), Outlines(std::move(rings)), time("from"), time("until")};
}

}  // namespace

Json setup_to_json(const SavedSetup& setup, const fs::path& folder) {
  Json json{{"options", Json::object()}, {"areas_to_avoid", Json::array()}};
  for (const Option& option : voyage_options()) {
    if (is_in_the_plan(option)) continue;
    for (const std::string& text : setup.settings.list(option.name))
      json["options"][option.name].push_back(option.is_input ? fs::proximate(text, folder).string() : text);
  }
  for (const NamedArea& area : setup.areas) json["areas_to_avoid"].push_back(area_to_json(area));
  return json;
}

std::optional<SavedSetup> read_saved_setup(const fs::path& file) {
  if (file_ending(file) != ".json") return std::nullopt;
  const JsonFile json(read_text(file), file.string());
  if (!json.root().contains("setup")) return std::nullopt;
  SavedSetup setup;
  json.reading("setup", [&] {
    const Json& saved = json.root()["setup"];
    for (const auto& entry : saved.at("options").items()) {
      const Option& option = voyage_option(entry.key());
      Settings::Texts texts = entry.value();
      for (std::string& text : texts)
        text = option.is_input ? fs::proximate(fs::absolute(file).parent_path() / text).string() : text;
      setup.settings.set(option.name, std::move(texts), fmt::format("{}: setup: '{}'", file.string(), option.name));
    }
    for (const Json& area : saved.value("areas_to_avoid", Json::array())) setup.areas.push_back(area_from(area));
  });
  return setup;
}

}  // namespace keelway
