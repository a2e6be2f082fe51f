#include "seakeeping/propulsion/noon_fit.hpp"

#include <Eigen/Core>
#include <Eigen/LU>

#include "core/csv.hpp"

namespace keelway {
namespace {

constexpr std::size_t fewest_reports = 8;
constexpr std::size_t most_reports = 5000;

Conditions conditions_of(const CsvTable& table, const CsvTable::Row& row, Warnings& warnings) {
  const auto from_the_bow = [&](const std::string& what) -> std::optional<Angle> {
    if (const auto relative = table.number(row, {what + "_heading_deg"}, {-180, 360})) return degrees(*relative);
    const auto from = table.number(row, {what + "_from_deg", what + "_direction_deg", what + "_direction"}, {0, 360});
    if (!from) return std::nullopt;
    return degrees(*from - table.required_number(row, {"course_deg", "course", "heading_deg"}, {0, 360}));
  };
  const auto force = table.number(row, {"beaufort", "wind_force"}, {0, 12});
  const Speed wind = force ? Speed(0.836 * std::pow(*force, 1.5))
                           : knots(table.required_number(row, {"wind_speed_kn", "wind_kn"}, {0, 150}));
  const auto height = table.number(row, {"wave_height_m", "hs_m"}, {0, 20});
  const auto period = table.number(row, {"wave_period_s", "tp_s"}, {2, 30});
  const auto wind_from = from_the_bow("wind");
  const auto waves_from = from_the_bow("wave");
  if (!wind_from && !waves_from) table.fail(row, "needs wind_heading_deg, or wind_from_deg and course_deg");
  if (!height || !period)
    warnings.add("waves-estimated", "Some reports give no wave height or period; there it is estimated from the wind.");
  const Length sea = height ? metres(*height) : fully_developed_height(wind);
  return {.sea = {{sea, period ? seconds(*period) : estimated_peak_period(sea, wind),
                   compass(waves_from ? *waves_from : *wind_from)}},
          .wind = Velocity::towards((wind_from ? *wind_from : *waves_from) + degrees(180), wind)};
}

std::vector<MassFlow> modelled_fuel(const ShipModel& model, const Eigen::Vector2d& factors,
                                    std::span<const NoonReport> reports) {
  Ship ship = model.ship();
  ship.performance.calm_water_factor = factors[0];
  ship.performance.weather_factor = factors[1];
  const ShipModel changed = model.with(std::move(ship));
  std::vector<MassFlow> fuel;
  for (const NoonReport& report : reports)
    fuel.push_back(changed.on(report.conditions, {}).at_speed(report.speed).fuel);
  return fuel;
}

bool is_left_out(std::size_t report) { return report % 4 == 3; }

}  // namespace

std::vector<NoonReport> read_noon_reports(const std::filesystem::path& file, Warnings& warnings) {
  const CsvTable::Names fuel_names{"fuel_t", "main_engine_fuel_t", "fuel_t_per_day"};
  const CsvTable table(file, {fuel_names, {"speed_kn", "log_speed_kn", "distance_nm"}});
  if (table.rows().size() > most_reports)
    table.fail(table.rows()[most_reports], fmt::format("more than {} reports", most_reports));
  std::vector<NoonReport> reports;
  std::size_t idle = 0;
  for (const CsvTable::Row& row : table.rows()) {
    const Duration steamed = hours(table.number(row, {"hours", "steaming_hours"}, {0, 48}).value_or(24));
    const Mass fuel = tonnes(table.number(row, fuel_names, {0, 1000}).value_or(0));
    const auto logged = table.number(row, {"speed_kn", "log_speed_kn"}, {0, 45});
    const Speed speed = logged ? knots(*logged)
                               : nautical_miles(table.number(row, {"distance_nm"}, {0, 1200}).value_or(0)) /
                                     std::max(steamed, minutes(1));
    if (steamed < hours(6) || fuel <= Mass() || speed < knots(3)) {
      ++idle;
      continue;
    }
    if (speed > knots(45)) table.fail(row, fmt::format("the distance and the hours give {:.0f} kn", in_knots(speed)));
    const bool is_daily = !table.column({fuel_names[0], fuel_names[1]});
    reports.push_back({row.line, speed, fuel / (is_daily ? days(1) : steamed), conditions_of(table, row, warnings)});
  }
  if (idle > 0)
    warnings.add("reports-skipped",
                 fmt::format("{} reports with under 6 hours, under 3 kn or no fuel are left out.", idle));
  if (reports.size() < fewest_reports)
    throw InputError("{}: has {} days at sea; a fit needs {} or more", file.string(), reports.size(), fewest_reports);
  return reports;
}

double NoonFit::error(MassFlow Day::*modelled, bool left_out) const {
  double sum = 0;
  double count = 0;
  for (const Day& day : days) {
    if (day.left_out != left_out) continue;
    sum += square(day.*modelled / day.reported - 1);
    ++count;
  }
  return std::sqrt(sum / count);
}

NoonFit fit_noon_reports(const ShipModel& model, std::span<const NoonReport> reports, Warnings& warnings) {
  const Eigen::Vector2d given(model.ship().performance.calm_water_factor, model.ship().performance.weather_factor);
  const Eigen::Vector2d least(0.4, 0.2);
  const Eigen::Vector2d most(2.5, 4);
  // A slight pull towards the present factors keeps one that the reports say nothing about where it is.
  constexpr double pull = 1e-3;
  Eigen::Vector2d factors = given;
  Eigen::Matrix2d curvature;
  double variance = 0;
  for (int pass = 0; pass < 12; ++pass) {
    constexpr double nudge = 1e-3;
    const auto here = modelled_fuel(model, factors, reports);
    const auto calmer = modelled_fuel(model, factors + Eigen::Vector2d(nudge, 0), reports);
    const auto rougher = modelled_fuel(model, factors + Eigen::Vector2d(0, nudge), reports);
    curvature = pull * Eigen::Matrix2d::Identity();
    Eigen::Vector2d descent = pull * (given - factors);
    variance = 0;
    for (std::size_t i = 0; i < reports.size(); ++i) {
      if (is_left_out(i)) continue;
      const Eigen::Vector2d slope(std::log(calmer[i] / here[i]) / nudge, std::log(rougher[i] / here[i]) / nudge);
      const double misfit = std::log(reports[i].fuel / here[i]);
      curvature += slope * slope.transpose();
      descent += slope * misfit;
      variance += square(misfit) / (0.75 * static_cast<double>(reports.size()) - 2);
    }
    factors = (factors + curvature.inverse() * descent).cwiseMax(least).cwiseMin(most);
  }

  NoonFit fit{factors[0], factors[1], std::sqrt(variance * curvature.inverse()(0, 0)),
              std::sqrt(variance * curvature.inverse()(1, 1))};
  const auto before = modelled_fuel(model, given, reports);
  const auto after = modelled_fuel(model, factors, reports);
  for (std::size_t i = 0; i < reports.size(); ++i)
    fit.days.push_back({reports[i].fuel, before[i], after[i], is_left_out(i)});
  if (factors[0] <= least[0] || factors[0] >= most[0])
    throw InputError(
        "the reports need {} than {:g} times her calculated resistance; check their units, and the ship file",
        factors[0] < 1 ? "less" : "more", factors[0]);
  if (fit.weather_spread > 0.3 || curvature(1, 1) < 20 * pull || factors[1] <= least[1] || factors[1] >= most[1])
    warnings.add("weather-factor-unsure",
                 "The reports do not settle the weather factor: it needs both calm and rough days.");
  if (fit.error(&NoonFit::Day::after, true) > fit.error(&NoonFit::Day::before, true))
    warnings.add("fit-no-better",
                 "On the reports that were left out the fit is no better than the ship file as it is.");
  return fit;
}

std::string with_calibration(const std::string& ship_file, const NoonFit& fit) {
  std::string text;
  bool in_old_table = false;
  for (const std::string& line : split(ship_file, '\n')) {
    const std::string key = name_key(line.substr(0, line.find_first_of("#=")));
    if (trim(line).starts_with('[')) in_old_table = key == "calibration";
    if (!in_old_table && key != "calibration" && key != "calibrationcalmwaterfactor" &&
        key != "calibrationweatherfactor")
      text += line + "\n";
  }
  return fmt::format(
      "{}\n\n[calibration]  # fitted to {} noon reports\ncalm_water_factor = {:.4f}\nweather_factor = {:.4f}\n",
      trim(text), fit.days.size(), fit.calm_water_factor, fit.weather_factor);
}

}  // namespace keelway
