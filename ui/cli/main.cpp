#include <CLI/CLI.hpp>

#include "core/error.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/terminal.hpp"

namespace keelway {
namespace {

/// An option that may be repeated, with one value each time, so that it never swallows a file name that follows.
CLI::Option* add_repeated(CLI::App& command, const std::string& name, std::vector<Typed>& values,
                          const std::string& type, const std::string& help) {
  return command.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

CLI::Option* add_value(CLI::App& command, const std::string& name, Typed& value, const std::string& type,
                       const std::string& help) {
  return command.add_option(name, value, help)->type_name(type);
}

void add_weather(CLI::App& command, std::vector<Typed>& files) {
  add_repeated(command, "--weather", files, "FILE|DIR", "GRIB or NetCDF forecast; repeat for more");
}

void add_sailing_options(CLI::App& command, VoyageOptions& options, bool needs_ship) {
  add_value(command, "--ship", options.ship, "SHIP.toml", "The ship file")->required(needs_ship);
  add_weather(command, options.weather);
  add_value(command, "--depart", options.depart, "TIME", "ISO 8601, UTC unless it has an offset");
  add_value(command, "--speed", options.speed, "KN", "Hold this speed through the water wherever it is safe");
  add_value(command, "--max-wave", options.max_wave, "M", "Limit of significant wave height");
  add_value(command, "--max-wind", options.max_wind, "KN", "Limit of wind speed");
  add_repeated(command, "--limit", options.limits, "NAME=VALUE", "Any other limit, as roll=15");
  add_value(command, "--clearance", options.clearance, "NM", "Least distance off land");
  add_repeated(command, "--avoid", options.avoid, "FILE",
               "Areas to keep out of: GeoJSON, Shapefile, GeoPackage or KML");
  command.add_flag("--allow-polar", options.allow_polar, "Open Arctic and Antarctic waters");
}

void add_planning_options(CLI::App& command, VoyageOptions& options) {
  add_value(command, "--from", options.from, "PLACE", "A port, a UN/LOCODE, 49.6,-6.6 or 49°36.0'N 006°36.0'W");
  add_value(command, "--to", options.to, "PLACE", "The destination");
  add_repeated(command, "--via", options.via, "PLACE", "A place to pass; repeat in order");
  add_repeated(command, "--route", options.routes, "ROUTE",
               "Keep this track and choose its speeds; of several, take the best");
  add_value(command, "--arrive", options.arrive, "TIME",
            "Arrive then, on the least fuel; without it, as soon as is safe");
  add_value(command, "--hour-price", options.hour_price, "T", "Least fuel plus this many tonnes for each hour at sea");
  command.add_flag("--least-motion", options.least_motion, "With --arrive: the easiest ride instead of the least fuel");
}

void add_output_options(CLI::App& command, VoyageOptions& options) {
  add_repeated(command, "--out", options.out, "FILE",
               "Write .json, .rtz, .gpx, .geojson, .csv, .png, .svg or .pdf; repeat for more");
  add_value(command, "--rtz-version", options.rtz_version, "", "Of .rtz files (1.2)")
      ->check(CLI::IsMember({"1.0", "1.2"}));
  command.add_flag("--json", options.json, "Print JSON instead of tables");
}

void add_sea_options(CLI::App& command, SeaOptions& options) {
  add_value(command, "--ship", options.ship, "SHIP.toml", "The ship file")->required();
  add_value(command, "--hs", options.hs, "M", "Significant wave height");
  add_value(command, "--h3", options.h3, "M", "Or the height that 3 % of waves exceed");
  add_value(command, "--tp", options.tp, "S", "Peak period");
  add_value(command, "--wavelength", options.wavelength, "M", "Or the wavelength at the peak");
  add_value(command, "--wave-heading", options.wave_heading, "DEG",
            "Where the waves come from: 0 ahead, 90 starboard, 180 astern");
  add_repeated(command, "--swell", options.swells, "M,S,DEG", "A swell's height, peak period and wave heading");
  add_value(command, "--wind", options.wind, "KN", "Wind, from where the waves come (none)");
  add_value(command, "--depth", options.depth, "M", "Depth of water (deep)");
  add_weather(command, options.weather);
  add_value(command, "--at", options.at, "PLACE", "With --weather: where");
  add_value(command, "--time", options.time, "TIME", "With --weather: when");
  add_value(command, "--course", options.course, "DEG", "True course to the next waypoint (0)");
  add_value(command, "--speed", options.speed, "KN", "Speed through the water (her service speed)");
  command.add_flag("--long-crested", options.long_crested, "No directional spreading");
  add_value(command, "--up", options.up, "", "What is at the top of the storm diagram (north)")
      ->check(CLI::IsMember({"north", "course", "wave"}));
  add_repeated(command, "--out", options.out, "FILE", "Write .png, .svg, .pdf or .json");
  command.add_flag("--json", options.json, "Print JSON instead of tables");
}

class CommandLine {
 public:
  CommandLine()
      : app_(
            "Keelway plans ocean passages: the route and engine orders that burn the least fuel within the ship's "
            "limits.\n"
            "It is an aid to planning, not a type-approved ECDIS.",
            "keelway") {
    app_.set_version_flag("--version", "keelway " KEELWAY_VERSION);
    app_.require_subcommand(1);
    app_.footer(
        "Exit status: 0 done; 2 bad input; 3 no plan meets the limits, or the route breaks one; 1 anything else.");
    add_voyage_commands();
    add_weather_commands();
    add_ship_commands();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      if (argc == 1) print_result(app_.help());
      return argc > 1 && app_.exit(error) == 0 ? Done : BadInput;
    }
    return chosen_();
  }

 private:
  CLI::App& add_command(CLI::App& parent, const std::string& name, const std::string& help,
                        std::function<ExitStatus()> action) {
    return *parent.add_subcommand(name, help)->callback([this, run = std::move(action)] { chosen_ = run; });
  }

  void add_voyage_commands() {
    CLI::App& plan =
        add_command(app_, "plan", "Find the best safe route and engine orders", [this] { return run_plan(voyage_); });
    add_sailing_options(plan, voyage_, true);
    add_planning_options(plan, voyage_);
    add_output_options(plan, voyage_);

    CLI::App& assess = add_command(app_, "assess", "Sail a given route, and report what happens",
                                   [this] { return run_assess(voyage_); });
    assess.add_option("ROUTE", voyage_.routes, "A saved plan, or RTZ, RTZP, GPX, RT3, GeoJSON or CSV")
        ->required()
        ->expected(1)
        ->type_name("");
    add_sailing_options(assess, voyage_, true);
    add_output_options(assess, voyage_);

    CLI::App& view = add_command(app_, "view", "Open the chart window", [this] { return run_view(voyage_, view_); });
    add_value(view, "PLAN", view_.plan, "", "A saved plan or route to open");
    add_sailing_options(view, voyage_, false);
    add_planning_options(view, voyage_);
    add_value(view, "--screenshot", view_.screenshot, "FILE.png", "Save the window once it has settled, and quit");
    add_value(view, "--size", view_.size, "WxH", "The window's size in pixels");
    add_value(view, "--scale", view_.scale, "FACTOR", "The size of text and symbols (by the screen's height)");
    add_value(view, "--palette", view_.palette, "", "The colours (day)")
        ->check(CLI::IsMember({"day", "dusk", "night"}));
  }

  void add_weather_commands() {
    CLI::App& weather = *app_.add_subcommand("weather", "Look into forecast files")->require_subcommand(1);
    CLI::App& info =
        add_command(weather, "info", "List the fields, areas and times", [this] { return run_weather_info(weather_); });
    info.add_option("FILE,--weather", weather_.files, "GRIB or NetCDF files, or folders")->required()->type_name("");
    CLI::App& at =
        add_command(weather, "at", "The weather at one place and time", [this] { return run_weather_at(weather_); });
    add_value(at, "PLACE", weather_.place, "", "A port or a position")->required();
    add_value(at, "--time", weather_.time, "TIME", "ISO 8601")->required();
    add_weather(at, weather_.files);
    at.get_option("--weather")->required();
    for (CLI::App* command : {&info, &at}) command->add_flag("--json", weather_.json, "Print JSON instead of tables");
  }

  void add_ship_commands() {
    CLI::App& ship = *app_.add_subcommand("ship", "What the ship does in one sea")->require_subcommand(1);
    const auto add = [&](const char* name, const char* help, ShipReport report) {
      add_sea_options(add_command(ship, name, help, [this, report] { return run_ship(report, sea_); }), sea_);
    };
    add("response", "Motions, criteria and advice for one course and speed", ShipReport::Response);
    add("storm-diagram", "The polar plot of safe courses and speeds", ShipReport::StormDiagram);
    add("passport", "Thrust and power against speed, with the load limit", ShipReport::Passport);
  }

  CLI::App app_;
  VoyageOptions voyage_;
  ViewOptions view_;
  WeatherOptions weather_;
  SeaOptions sea_;
  std::function<ExitStatus()> chosen_;
};

}  // namespace
}  // namespace keelway

int main(int argc, char** argv) {
  using namespace keelway;
  const auto fail = [](const char* kind, const std::exception& error, ExitStatus status) {
    print_note(kind, error.what());
    return status;
  };
  try {
    return CommandLine().run(argc, argv);
  } catch (const InputError& error) {
    return fail("keelway", error, BadInput);
  } catch (const NoPlanError& error) {
    return fail("keelway: no plan", error, LimitsNotMet);
  } catch (const std::exception& error) {
    return fail("keelway", error, Failed);
  }
}
