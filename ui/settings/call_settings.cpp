#include "ui/settings/call_settings.hpp"

#include "core/storage/files.hpp"
#include "planner/files/route_files.hpp"
#include "ui/settings/assignment_settings.hpp"

namespace keelway {
namespace {

const std::vector<Option>& call_keys() {
  using enum Option::Kind;
  static const std::vector<Option> keys{{"stay-h"},
                                        {"arrive"},
                                        {"arrive-after"},
                                        {"arrive-by"},
                                        {"bunkers-t"},
                                        {"via", "", "", List},
                                        {"condition"},
                                        {"loading", "", "", Value, true},
                                        {"pilotage-in", "", "", Value, true},
                                        {"pilotage-out", "", "", Value, true}};
  return keys;
}

/// Checks all that needs no other file.
Call timed_call(const Settings& keys) {
  if (keys.has("arrive") && (keys.has("arrive-after") || keys.has("arrive-by")))
    throw InputError("{}: give either an arrival time or a window", keys.source("arrive"));
  Call call{.stay = keys.quantity("stay-h", {0, 2400}, hours(1)).value_or(Duration()),
            .earliest = keys.time(keys.has("arrive") ? "arrive" : "arrive-after"),
            .latest = keys.time(keys.has("arrive") ? "arrive" : "arrive-by"),
            .bunkers_taken = keys.quantity("bunkers-t", {0, 5e4}, tonnes(1)).value_or(Mass())};
  if (call.earliest && call.latest && *call.latest < *call.earliest)
    throw InputError("{}: the window ends before it starts", keys.source("arrive-by"));
  return call;
}

class CallReader {
 public:
  CallReader(const Settings& settings, Resources resources, const Progress& progress, Warnings& warnings)
      : settings_(settings), resources_(std::move(resources)), progress_(progress), warnings_(warnings) {}

  Call read(const std::string& place, const Settings& keys) { return read(resolve_place(place, &resources_), keys); }

  Call read(const Waypoint& place, const Settings& keys) {
    Call call = timed_call(keys);
    call.place = place;
    for (const std::string& text : keys.list("via"))
      call.via.push_back(reading(keys.source("via"), [&] { return resolve_place(text, &resources_); }));
    if (keys.has("pilotage-in")) call.inward = legs_at(keys.text("pilotage-in"), call.place, true);
    if (keys.has("pilotage-out")) call.outward = legs_at(keys.text("pilotage-out"), call.place, false);
    if (call.bunkers_taken > Mass() && !settings_.has("bunkers") && !resources_.loading)
      throw InputError("bunkers are taken, so give the fuel on board at the start too");
    if (!keys.has("loading") && !keys.has("condition")) return call;
    Settings loaded = settings_;
    for (const char* name : {"loading", "condition"}) loaded.set(name, {keys.text(name)}, keys.source(name));
    resources_.update(loaded, progress_);
    call.model = under_limits(*resources_.model, loaded);
    call.loading = resources_.loading;
    return call;
  }

 private:
  /// It is never turned round, as that would put her in the wrong lane.
  Route legs_at(const std::string& file, const Waypoint& port, bool is_inward) {
    Route legs = read_route(file, warnings_);
    const Position sea_end = (is_inward ? legs.waypoints.front() : legs.waypoints.back()).position;
    const Position berth = (is_inward ? legs.waypoints.back() : legs.waypoints.front()).position;
    if (const Length off = std::min(distance(sea_end, port.position), distance(berth, port.position));
        off > nautical_miles(150))
      throw InputError("{}: its nearer end is {:.0f} nm from the port", file, in_nautical_miles(off));
    const auto known = std::ranges::find(major_ports(), port.name, &Port::name);
    if (known != major_ports().end() &&
        distance(sea_end, known->harbour) + nautical_miles(3) < distance(berth, known->harbour))
      throw InputError("{}: it runs {} {}, but these legs must lead {}", file, is_inward ? "out of" : "into", port.name,
                       is_inward ? "in" : "out");
    Waypoint& in_port = is_inward ? legs.waypoints.back() : legs.waypoints.front();
    if (in_port.name.empty()) in_port.name = port.name;
    return legs;
  }

  const Settings& settings_;
  Resources resources_;
  const Progress& progress_;
  Warnings& warnings_;
};

Settings only(const Settings& settings, std::initializer_list<const char*> names) {
  Settings some;
  for (const char* name : names) some.set(name, settings.list(name), settings.source(name));
  return some;
}

}  // namespace

const std::vector<Option>& rotation_options() {
  using enum Option::Kind;
  static const std::vector<Option> options{
      {"call", "PLACE|KEY=VALUE", "A port call, in order, as 'Algeciras | stay_h=18 | arrive_by=2026-01-20T06:00Z'",
       List},
      {"pilotage-out", "ROUTE", "Your own legs from the first berth to the sea", Value, true},
      {"pilotage-in", "ROUTE", "Your own legs from the sea to the last berth", Value, true}};
  return options;
}

bool has_rotation(const Settings& settings) {
  return std::ranges::any_of(rotation_options(), [&](const Option& option) { return settings.has(option.name); });
}

Settings without_rotation(const Settings& settings) {
  return settings.without({"call", "pilotage-out", "pilotage-in"});
}

std::string call_as_typed(const TomlTable& table) {
  std::vector<std::string> allowed{"place"};
  for (const Option& option : call_keys()) allowed.push_back(replace_all(option.name, "-", "_"));
  table.allow_only(allowed);
  std::vector<std::string> parts = table.typed_values("place");
  if (parts.size() != 1) table.fail("place", "is required");
  Settings keys;
  for (const Option& option : call_keys()) {
    const std::string key = replace_all(option.name, "-", "_");
    keys.set(option.name, table.typed_values(key), fmt::format("{}: '{}'", table.place(key), key));
    for (const std::string& text : keys.list(option.name)) {
      parts.push_back(
          fmt::format("{}={}", key, option.is_input ? beside(table.file(), text).lexically_normal().string() : text));
      if (parts.back().find('|') != std::string::npos) table.fail(key, "may not hold the sign |");
    }
  }
  timed_call(keys);
  return join(parts, " | ");
}

std::vector<Call> calls_in(const Settings& settings, std::span<const Waypoint> places, const Resources& resources,
                           const Progress& progress, Warnings& warnings) {
  if (settings.list("call").size() > most_calls)
    throw InputError("{}: a rotation may have at most {} calls", settings.source("call"), most_calls);
  if (places.empty()) settings.require("from");
  const Settings plain = without_rotation(settings);
  CallReader reader(plain, resources, progress, warnings);
  const Settings of_the_start = only(settings, {"pilotage-out"});
  std::vector<Call> calls{reading(settings.source("from"), [&] {
    return places.empty() ? reader.read(settings.text("from"), of_the_start)
                          : reader.read(places.front(), of_the_start);
  })};
  for (const std::string& typed : settings.list("call")) {
    calls.push_back(reading(fmt::format("{} number {}", settings.source("call"), calls.size()), [&] {
      const std::vector<std::string> parts = split(typed, '|');
      if (parts.empty()) throw InputError("it has no place");
      Settings keys;
      for (const std::string& part : std::span(parts).subspan(1)) {
        const auto [key, value] = name_and_value(part);
        const std::string& name = option_named(call_keys(), key).name;
        Settings::Texts texts = keys.list(name);
        texts.push_back(value);
        keys.set(name, std::move(texts), fmt::format("'{}'", key));
      }
      return reader.read(parts.front(), keys);
    }));
  }
  const auto of_the_end = {"arrive", "arrive-after", "arrive-by", "via", "pilotage-in"};
  if (!places.empty()) {
    calls.push_back(reader.read(places.back(), only(settings, of_the_end)));
    calls.back().via.assign(places.begin() + 1, places.end() - 1);
    return calls;
  }
  if (settings.has("to"))
    calls.push_back(
        reading(settings.source("to"), [&] { return reader.read(settings.text("to"), only(settings, of_the_end)); }));
  for (const char* name : of_the_end) {
    if (settings.has(name) && !settings.has("to"))
      throw InputError("{}: there is no 'to', so give this in the last call", settings.source(name));
  }
  return calls;
}

}  // namespace keelway
