#include "core/text/position_text.hpp"
#include "seakeeping/motions/direct_response.hpp"
#include "ui/commands/commands.hpp"
#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/passport_diagram.hpp"
#include "ui/drawing/storm_diagram.hpp"
#include "ui/reports/response_report.hpp"
#include "ui/reports/weather_report.hpp"

namespace keelway {
namespace {

constexpr Range heights{0, 25};
constexpr Range periods{2.5, 26};
constexpr Range directions{-360, 360};

WaveSystem typed_swell(const std::string& text, Angle heading) {
  const std::vector<double> parts = reading("--swell", [&] {
    return typed_numbers(text, {heights, periods, directions}, "height, peak period and wave heading: 2.5,14,60");
  });
  return {metres(parts[0]), seconds(parts[1]), compass(heading + degrees(parts[2])), WaveKind::Swell};
}

Conditions typed_sea(const Settings& options, Angle heading, Warnings& warnings) {
  if (options.has("hs") == options.has("h3"))
    throw InputError("give the sea's height as either --hs or --h3; or a forecast with --weather, --at and --time");
  if (options.has("tp") && options.has("wavelength")) throw InputError("give either --tp or --wavelength");
  if (!options.has("wave-heading"))
    throw InputError("--wave-heading is required: 0 for a head sea, 90 on the starboard beam, 180 following");
  if (options.list("swell").size() >= SeaState::most_systems)
    throw InputError("--swell: at most {} swells", SeaState::most_systems - 1);
  Conditions conditions{.source = WeatherSource::Forecast};
  if (const auto depth = options.number("depth", {3, 12'000})) conditions.depth = metres(*depth);
  const Length height = metres(
      options.number("hs", heights).value_or(options.number("h3", heights).value_or(0) / three_percent_height_ratio));
  Duration period = seconds(options.number("tp", periods).value_or(0));
  if (const auto length = options.number("wavelength", {10, 1000}))
    period = wave_period(metres(*length), conditions.depth);
  if (period == Duration() && height > Length()) {
    period = estimated_peak_period(height, knots(10 * std::cbrt(square(height.si()))));
    conditions.estimated.wave_period = true;
    warnings.add("wave-period-estimated",
                 fmt::format("No period was given, so it is that of a fully developed sea, {:.1f} s.", period.si()));
  }
  const Angle from = compass(heading + degrees(options.number("wave-heading", directions).value_or(0)));
  conditions.sea.add({height, period, from});
  for (const std::string& swell : options.list("swell")) conditions.sea.add(typed_swell(swell, heading));
  if (options.has("wind-heading") && !options.has("wind")) throw InputError("--wind-heading needs --wind");
  const Angle wind_from =
      options.has("wind-heading") ? heading + degrees(options.number("wind-heading", directions).value_or(0)) : from;
  conditions.wind = Velocity::towards(wind_from + degrees(180), knots(options.number("wind", {0, 200}).value_or(0)));
  if (!options.has("wind") && height > Length())
    warnings.add("no-wind", "No --wind was given, so the power and the highest speed count the waves alone.");
  return conditions;
}

Situation situation_from(const Settings& options, const Ship& ship, Warnings& warnings) {
  Situation situation{.heading = compass(degrees(options.number("course", directions).value_or(0))),
                      .speed = knots(options.number("speed", {0, 1.5 * in_knots(ship.performance.service_speed)})
                                         .value_or(in_knots(ship.performance.service_speed)))};
  if (!options.has("weather")) {
    situation.conditions = typed_sea(options, situation.heading, warnings);
  } else {
    const auto time = options.time("time");
    if (!time || !options.has("course")) throw InputError("--weather needs --at, --time and --course");
    if (std::ranges::any_of(std::array{"hs", "h3", "tp", "wavelength", "wave-heading", "wind", "wind-heading", "swell"},
                            [&](const char* name) { return options.has(name); })) {
      throw InputError("give either a forecast or a typed sea state, not both");
    }
    const WeatherReport report =
        weather_report(Forecast::open(options.paths("weather")), place_in(options, "at"), *time);
    situation.conditions = report.conditions;
    if (const auto depth = options.number("depth", {3, 12'000})) situation.conditions.depth = metres(*depth);
    situation.place = fmt::format("{}, {}", to_string(report.place), to_string(*time));
    warnings.add(report.warnings);
  }
  const auto depth = situation.conditions.depth;
  if (depth &&
      *depth < std::max(4 * ship.hull.draught(), wavelength(situation.conditions.sea.dominant().peak_period) / 2)) {
    warnings.add("shallow-water",
                 "The depth moves the zones and sets her clearance in waves. Her added mass, her other motions and her "
                 "resistance are those of deep water, and are unsure in under twice her draught.");
  }
  return situation;
}

enum class Diagram { Storm, Passport };

Report report_on_sea(Job& job, Diagram diagram) {
  const Settings& options = job.settings;
  const Ship ship = read_loaded_ship(options).first;
  Warnings warnings;
  const Situation situation = situation_from(options, ship, warnings);
  warnings.add(ship.warnings);
  const Crests crests = options.flag("long-crested") ? Crests::Long : Crests::Short;
  const ShipModel exact(ship, std::make_shared<const DirectResponse>(ship, crests));
  const ShipModel tabled(ship, job.resources.world.cache(), job.progress, crests);
  const ResponseReport response(exact, tabled, situation, warnings);
  const auto up = static_cast<Orientation>(options.choice("up", {"north", "course", "wave"}));
  const auto draw = [=](const std::filesystem::path& file) -> std::optional<std::string> {
    if (!is_picture_file(file)) return std::nullopt;
    const Scene page =
        diagram == Diagram::Passport ? passport_page(tabled, situation) : storm_diagram_page(tabled, situation, up);
    return paint_file({&page, 1}, file);
  };
  return {.text = response.to_text(), .json = to_json_text(response.to_json()), .warnings = warnings, .own_file = draw};
}

}  // namespace

std::vector<Command> ship_commands() {
  using enum Option::Kind;
  const std::vector<Option> options{
      voyage_option("ship"),
      voyage_option("condition"),
      voyage_option("loading"),
      {"hs", "M", "Significant wave height"},
      {"h3", "M", "In place of --hs: the height that 3 % of waves exceed"},
      {"tp", "S", "Peak period"},
      {"wavelength", "M", "In place of --tp: the wavelength at the peak"},
      {"wave-heading", "DEG", "Where the waves come from: 0 ahead, 90 starboard, 180 astern"},
      {"swell", "M,S,DEG", "A swell's height, peak period and wave heading", List},
      {"wind", "KN", "The wind speed (none). It comes from the same direction as the waves"},
      {"wind-heading", "DEG", "Where the wind comes from, measured like --wave-heading"},
      {"depth", "M", "Depth of water (deep)"},
      voyage_option("weather"),
      {"at", "PLACE", "With --weather: take the sea at this place"},
      {"time", "TIME", "With --weather: take the sea at this time"},
      {"course", "DEG", "True course to the next waypoint (0)"},
      {"speed", "KN", "Speed through the water (her service speed)"},
      {"long-crested", "", "No directional spreading", Flag},
      {"up", "north|course|wave", "What is at the top of the storm diagram (north)"}};
  const auto command = [&](const char* name, const char* help, Diagram diagram) {
    return Command{.name = name,
                   .help = help,
                   .options = options,
                   .run = [diagram](Job& job) { return report_on_sea(job, diagram); },
                   .endings = {".png", ".svg", ".pdf", ".json"}};
  };
  return {
      command("ship response", "Motions, criteria and advice for one course and speed", Diagram::Storm),
      command("ship storm-diagram", "The polar plot of safe courses and speeds; draw it with --out", Diagram::Storm),
      command("ship passport", "Thrust and power against speed, with the load limit; draw them with --out",
              Diagram::Passport)};
}

}  // namespace keelway
