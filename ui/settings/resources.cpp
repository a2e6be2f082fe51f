#include "ui/settings/resources.hpp"

#include <tuple>

#include "charts/chart_folder.hpp"
#include "core/parallel.hpp"
#include "core/storage/data_files.hpp"
#include "core/text/position_text.hpp"
#include "planner/notices/nav_warning.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "seakeeping/stability/loaded_ship.hpp"
#include "weather/cyclones/cyclone_files.hpp"

namespace keelway {
namespace {

std::vector<Port> built_in_places() {
  std::vector<Port> all = major_ports();
  all.insert(all.end(), junction_points().begin(), junction_points().end());
  return all;
}

}  // namespace

std::pair<Ship, std::optional<LoadingCondition>> read_loaded_ship(const Settings& settings) {
  if (!settings.has("loading")) {
    settings.require("ship");
    return {read_ship(TomlTable::read(settings.text("ship")), settings.text("condition")), std::nullopt};
  }
  if (settings.has("condition"))
    throw InputError("{}: give either a named condition or a loading file", settings.source("condition"));
  const LoadingCondition condition = read_loading_condition(settings.text("loading"), settings.text("ship"));
  return {loaded_ship(condition, assess_stability(condition)), condition};
}

Charts Resources::read_charts(const Settings& settings) {
  const ChartFolder folder = look_into_chart_folder(user_charts_folder());
  standing_areas.clear();
  chart_warnings = {};
  for (const std::filesystem::path& file : folder.areas)
    std::ranges::move(read_areas(file), std::back_inserter(standing_areas));
  for (const std::filesystem::path& file : folder.unused)
    chart_warnings.add("chart-unused",
                       fmt::format("{} is in the charts folder, but it is not a kind of chart that Keelway reads.",
                                   printable(file.string())));
  return Charts(world.cache(),
                folder.with({settings.paths("enc"), settings.paths("traffic"), settings.text("depths")}));
}

void Resources::update(const Settings& settings, const Progress& progress) {
  const auto differs = [&](std::initializer_list<const char*> names) {
    return std::ranges::any_of(names, [&](const char* name) { return settings.list(name) != read_for_.list(name); });
  };
  const bool new_charts = awaits_charts_ || (world.charts().is_real() && differs({"enc", "traffic", "depths"}));
  const bool new_weather = differs({"weather"});
  Charts charts = world.charts();
  Forecast forecast = world.forecast();
  std::optional<Ship> ship;
  if (differs({"ship", "condition", "loading"})) {
    model.reset();
    loading.reset();
    if (settings.has("ship") || settings.has("loading")) std::tie(ship, loading) = read_loaded_ship(settings);
  }
  parallel_for(3, [&](std::size_t job) {
    if (job == 0 && new_charts) charts = read_charts(settings);
    if (job == 1 && new_weather) forecast = Forecast::open(settings.paths("weather"));
    if (job == 2 && ship) model.emplace(*ship, world.cache(), progress);
  });
  const bool new_climate = differs({"climate", "climatology"});
  if (new_charts || new_weather || new_climate) {
    world = World(charts, forecast, world.cache())
                .with_climate(new_climate ? ClimateChoice::open(settings.flag("climate"), settings.paths("climatology"))
                                          : world.climate());
  }
  if (differs({"avoid"})) {
    areas.clear();
    for (const std::filesystem::path& file : settings.paths("avoid"))
      std::ranges::move(read_areas(file), std::back_inserter(areas));
  }
  if (differs({"cyclone", "depart"})) {
    cyclones.clear();
    cyclone_warnings = {};
    for (const std::filesystem::path& file : settings.paths("cyclone"))
      std::ranges::move(
          read_cyclones(file, settings.time("depart").value_or(forecast.span().value_or(TimeSpan{time_now()}).first),
                        cyclone_warnings),
          std::back_inserter(cyclones));
  }
  if (differs({"warnings"})) {
    nav_warning_notes = {};
    nav_warnings.reset();
    if (settings.has("warnings"))
      nav_warnings = std::make_shared<const std::vector<NavWarning>>(
          read_nav_warnings(settings.paths("warnings"), nav_warning_notes));
  }
  if (differs({"ports"})) {
    std::vector<Port> all = built_in_places();
    if (settings.has("ports")) std::ranges::move(read_port_index(settings.text("ports")), std::back_inserter(all));
    ports = std::make_shared<const std::vector<Port>>(std::move(all));
  }
  read_for_ = settings;
  awaits_charts_ = false;
}

Waypoint resolve_place(const std::string& text, const Resources* resources) {
  if (std::ranges::count_if(text, [](unsigned char c) { return std::isdigit(c) != 0; }) >= 2)
    return {.position = parse_position(text), .pinned = true};
  const std::vector<Port> built_in = built_in_places();
  const bool has_index = resources != nullptr && resources->ports;
  const Port& port = find_port(has_index ? *resources->ports : built_in, text);
  const bool is_from_index = has_index && &port - resources->ports->data() >= std::ssize(built_in);
  return {.position = is_from_index ? approach_to(port.harbour, resources->world.land()) : port.approach,
          .name = port.name,
          .pinned = true};
}

Position place_in(const Settings& settings, const std::string& name) {
  settings.require(name);
  return reading(settings.source(name), [&] { return resolve_place(settings.text(name)).position; });
}

std::vector<Waypoint> places_in(const Settings& settings, const Resources& resources) {
  std::vector<Waypoint> places;
  if (!settings.has("from") && !settings.has("to") && !settings.has("via")) return places;
  for (const char* name : {"from", "to"}) {
    settings.require(name);
    std::ignore = settings.text(name);
  }
  for (const char* name : {"from", "via", "to"}) {
    for (const std::string& text : settings.list(name))
      places.push_back(reading(settings.source(name), [&] { return resolve_place(text, &resources); }));
  }
  return places;
}

}  // namespace keelway
