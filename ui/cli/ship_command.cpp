#include <sstream>

#include "core/files.hpp"
#include "core/position_text.hpp"
#include "core/text.hpp"
#include "seakeeping/motions/direct_response.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/option_values.hpp"
#include "ui/cli/terminal.hpp"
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

WaveSystem typed_swell(const Typed& text, Angle heading) {
  std::vector<Typed> parts;
  std::istringstream stream(text);
  for (Typed part; std::getline(stream, part, ',');) parts.push_back(part);
  if (parts.size() != 3 || std::ranges::any_of(parts, &Typed::empty))
    throw InputError("--swell: write it as height, peak period and wave heading: 2.5,14,60");
  const auto part = [&](std::size_t i, Range range) { return number_option("--swell", parts[i], range).value_or(0); };
  return {metres(part(0, heights)), seconds(part(1, periods)), compass(heading + degrees(part(2, directions))),
          WaveKind::Swell};
}

Conditions typed_sea(const SeaOptions& options, Angle heading, Warnings& warnings) {
  if (options.hs.empty() == options.h3.empty())
    throw InputError("give the sea's height as either --hs or --h3; or a forecast with --weather, --at and --time");
  if (!options.tp.empty() && !options.wavelength.empty()) throw InputError("give either --tp or --wavelength");
  if (options.wave_heading.empty())
    throw InputError("--wave-heading is required: 0 for a head sea, 90 on the starboard beam, 180 following");
  if (options.swells.size() >= SeaState::most_systems)
    throw InputError("--swell: at most {} swells", SeaState::most_systems - 1);
  Conditions conditions{.source = WeatherSource::Forecast};
  if (const auto depth = number_option("--depth", options.depth, {3, 12'000})) conditions.depth = metres(*depth);
  const Length height =
      metres(number_option("--hs", options.hs, heights)
                 .value_or(number_option("--h3", options.h3, heights).value_or(0) / three_percent_height_ratio));
  Duration period = seconds(number_option("--tp", options.tp, periods).value_or(0));
  if (const auto length = number_option("--wavelength", options.wavelength, {10, 1000}))
    period = wave_period(metres(*length), conditions.depth);
  if (period == Duration() && height > Length()) {
    period = estimated_peak_period(height, knots(10 * std::cbrt(square(height.si()))));
    conditions.estimated.wave_period = true;
    warnings.add("wave-period-estimated",
                 fmt::format("No period was given, so it is that of a fully developed sea, {:.1f} s.", period.si()));
  }
  const Angle from =
      compass(heading + degrees(number_option("--wave-heading", options.wave_heading, directions).value_or(0)));
  conditions.sea.add({height, period, from});
  for (const Typed& swell : options.swells) conditions.sea.add(typed_swell(swell, heading));
  conditions.wind =
      Velocity::towards(from + degrees(180), knots(number_option("--wind", options.wind, {0, 200}).value_or(0)));
  if (options.wind.empty() && height > Length())
    warnings.add("no-wind", "No --wind was given, so the power and the highest speed count the waves alone.");
  return conditions;
}

Situation situation_from(const SeaOptions& options, const Ship& ship, Warnings& warnings) {
  Situation situation{
      .heading = compass(degrees(number_option("--course", options.course, directions).value_or(0))),
      .speed = knots(number_option("--speed", options.speed, {0, 1.5 * in_knots(ship.performance.service_speed)})
                         .value_or(in_knots(ship.performance.service_speed)))};
  if (options.weather.empty()) {
    situation.conditions = typed_sea(options, situation.heading, warnings);
  } else {
    const auto time = time_option("--time", options.time);
    if (!time || options.course.empty()) throw InputError("--weather needs --at, --time and --course");
    if (!(options.hs + options.h3 + options.tp + options.wavelength + options.wave_heading + options.wind).empty() ||
        !options.swells.empty()) {
      throw InputError("give either a forecast or a typed sea state, not both");
    }
    const WeatherReport report =
        weather_report(Forecast::open(paths_of(options.weather)), place_option("--at", options.at).position, *time);
    situation.conditions = report.conditions;
    if (const auto depth = number_option("--depth", options.depth, {3, 12'000}))
      situation.conditions.depth = metres(*depth);
    situation.place = fmt::format("{}, {}", to_string(report.place), to_string(*time));
    warnings.add(report.warnings);
  }
  const auto depth = situation.conditions.depth;
  if (depth &&
      *depth < std::max(4 * ship.hull.draught(), wavelength(situation.conditions.sea.dominant().peak_period) / 2)) {
    warnings.add("shallow-water", "The depth moves the zones, but motions and resistance are those of deep water.");
  }
  return situation;
}

}  // namespace

ExitStatus run_ship(ShipReport report, const SeaOptions& options) {
  for (const Typed& file : options.out) {
    if (!is_picture_file(file) && file_ending(file) != ".json")
      throw InputError("{}: the name must end in .png, .svg, .pdf or .json", file);
    require_writable(file);
  }
  const Ship ship = read_ship(options.ship);
  Warnings warnings;
  const Situation situation = situation_from(options, ship, warnings);
  warnings.add(ship.warnings);
  const Crests crests = options.long_crested ? Crests::Long : Crests::Short;
  const ShipModel exact(ship, std::make_shared<const DirectResponse>(ship, crests));
  const ShipModel tabled(ship, DiskCache::for_user(), terminal_progress(), crests);
  const ResponseReport response(exact, tabled, situation, warnings);

  const Orientation up = options.up == "course" ? Orientation::CourseUp
                         : options.up == "wave" ? Orientation::WaveUp
                                                : Orientation::NorthUp;
  std::vector<FileContent> files;
  for (const Typed& file : options.out) {
    if (!is_picture_file(file)) {
      files.push_back({file, to_json_text(response.to_json())});
      continue;
    }
    const Scene page =
        report == ShipReport::Passport ? passport_page(tabled, situation) : storm_diagram_page(tabled, situation, up);
    files.push_back({file, paint_file({&page, 1}, file)});
  }
  write_files(files);
  print_result(options.json ? to_json_text(response.to_json()) : response.to_text());
  print_warnings(warnings);
  if (report != ShipReport::Response && options.out.empty() && !options.json)
    print_note("keelway", "add --out diagram.png (or .svg, .pdf) to draw the diagram");
  return Done;
}

}  // namespace keelway
