#include "ui/commands/warnings_command.hpp"

#include <algorithm>
#include <map>

#include "planner/files/json_file.hpp"
#include "ui/drawing/chart/chart_picture.hpp"
#include "ui/drawing/chart/nav_warning_layer.hpp"
#include "ui/reports/report_parts.hpp"

namespace keelway {
namespace {

std::string_view kind_name(const WarnedPlace& place) {
  return std::array{"point", "line", "area"}.at(static_cast<std::size_t>(place.kind));
}

std::string_view rule_name(const WarnedPlace& place) {
  return std::array{"none", "closed", "ice-limit", "ice-limit"}.at(static_cast<std::size_t>(place.rule));
}

/// "3 points, closed area"
std::string places_in_words(const NavWarning& message) {
  std::map<std::string, std::size_t> counts;
  for (const WarnedPlace& place : message.places) {
    const bool is_point = place.kind == WarnedPlace::Kind::Point;
    const std::string kind = place.rule >= WarnedPlace::Rule::IceLimit ? "ice limit"
                             : place.radius > Length()                 ? "area"
                                                                       : std::string(kind_name(place));
    counts[(place.rule == WarnedPlace::Rule::Closed && kind == "area" ? "closed " : "") + kind] +=
        is_point ? place.positions.size() : 1;
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [kind, count] : counts) parts.push_back(count > 1 ? fmt::format("{} {}s", count, kind) : kind);
  return join(parts, ", ");
}

Json nav_warning_to_json(const NavWarning& message) {
  Json json{{"name", message.name},
            {"cancelled", message.cancelled ? Json(to_iso(*message.cancelled)) : Json()},
            {"doubt", message.doubt.empty() ? Json() : Json(message.doubt)},
            {"places", Json::array()},
            {"text", message.text}};
  for (const WarnedPlace& place : message.places) {
    Json positions = Json::array();
    for (const Position position : place.positions)
      positions.push_back({{"lat", rounded(position.lat.degrees(), 6)}, {"lon", rounded(position.lon.degrees(), 6)}});
    json["places"].push_back({{"kind", kind_name(place)},
                              {"rule", rule_name(place)},
                              {"radius_nm", rounded(in_nautical_miles(place.radius), 3)},
                              {"positions", positions}});
  }
  return json;
}

Picture warnings_chart(std::vector<NavWarning> messages, std::optional<Route> route, const World& world) {
  return [messages = std::move(messages), route = std::move(route), world](Point size, const Palette& palette) {
    std::vector<Position> extent = route ? route->points_along(nautical_miles(100)) : std::vector<Position>();
    for (const NavWarning& message : std::span(messages).first(route ? 0 : messages.size())) {
      for (const WarnedPlace& place : message.places)
        extent.insert(extent.end(), place.positions.begin(), place.positions.end());
    }
    if (!route) std::ranges::sort(extent, {}, [](Position position) { return position.lon.degrees(); });
    ChartView view(size);
    if (!extent.empty()) view.fit(extent);
    Scene scene = draw_chart(
        BaseChart(world.land(), world.cache()),
        {.areas = areas_closed_by(messages), .layers = {.legend = false}, .route = route ? &*route : nullptr}, view,
        palette);
    draw_nav_warnings(scene, messages, std::nullopt, view, palette);
    return scene;
  };
}

Report list_warnings(Job& job) {
  const Settings& settings = job.settings;
  settings.require("warnings");
  Report report{.title = "Navigational warnings"};
  std::vector<NavWarning> messages = read_nav_warnings(settings.paths("warnings"), report.warnings);
  const std::size_t count = messages.size();
  const auto route = settings.has("plan") || job.shown ? std::optional(job.given_route(report.warnings)) : std::nullopt;
  const auto time = settings.has("time") || !route ? settings.time("time") : route->departure;
  std::erase_if(messages, [&](const NavWarning& message) {
    return time && message.cancelled && *message.cancelled < *time &&
           std::ranges::none_of(message.places,
                                [](const WarnedPlace& place) { return place.rule >= WarnedPlace::Rule::IceLimit; });
  });
  const Length reach = settings.quantity("within", {0, 1000}, nautical_miles(1)).value_or(usual_warning_reach);
  std::vector<NearWarning> listed = route ? warnings_near(messages, *route, reach, time) : std::vector<NearWarning>();
  for (const NavWarning& message : messages) {
    if (!route && !message.places.empty()) listed.push_back({&message});
  }
  report.say(fmt::format(
      "Warnings read: {}{}{}.", count,
      time ? fmt::format("; in force at {}: {}", to_string(*time), messages.size()) : "",
      route ? fmt::format("; within {:g} nm of the route: {}", in_nautical_miles(reach), listed.size()) : ""));
  TextTable table{{{"Warning"}, {"Marks"}, {"Text"}}};
  if (route) table.columns.insert(table.columns.begin() + 1, {{"After nm", true}, {"Off nm", true}});
  Json json{{"read", count}, {"listed", Json::array()}, {"unread", Json::array()}};
  for (const NearWarning& near : listed) {
    std::vector<std::string> row{near.message->name, places_in_words(*near.message), near.message->summary()};
    Json& entry = json["listed"].emplace_back(nav_warning_to_json(*near.message));
    if (route) {
      row.insert(row.begin() + 1, {fmt::format("{:.0f}", in_nautical_miles(near.along)),
                                   fmt::format("{:.0f}", in_nautical_miles(near.off))});
      entry.update({{"along_nm", rounded(in_nautical_miles(near.along), 0)},
                    {"off_track_nm", rounded(in_nautical_miles(near.off), 1)}});
    }
    table.add(row);
  }
  if (!table.rows.empty()) report.list(table);
  job.resources.update(settings.without({"warnings"}), job.progress);
  report.show({warnings_chart(messages, route, job.resources.world)}, 520);
  for (const NavWarning& message : messages) {
    if (message.doubt.empty() && !message.places.empty()) continue;
    if (json["unread"].empty()) report.head("Read these yourself");
    json["unread"].push_back(nav_warning_to_json(message));
    report.say(fmt::format("{} ({}): {}", message.name, message.doubt.empty() ? "no position" : message.doubt,
                           replace_all(message.text, "\n", " ")),
               message.doubt.empty() ? Alert::None : Alert::Warning);
  }
  set_json(report, "keelway-warnings/1", json);
  return report;
}

}  // namespace

Command warnings_command() {
  return {.name = "warnings",
          .help = "List and draw navigational warnings, or those near a route",
          .options = {{"warnings", "FILE", "NAVAREA or NGA warnings, as text", Option::Kind::List, true},
                      plan_option("A plan or a route"),
                      {"within", "NM", "List the warnings within this distance of the route (50)"},
                      {"time", "TIME", "Leave out those cancelled before this (the route's departure)"}},
          .run = list_warnings,
          .positional = "warnings",
          .menu = "Navigational warnings"};
}

}  // namespace keelway
