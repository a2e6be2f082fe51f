#include "seakeeping/propulsion/noon_fit.hpp"

#include <algorithm>
#include <functional>

#include <Eigen/Core>
#include <Eigen/LU>

#include "core/text/text.hpp"

namespace keelway {
namespace {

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

// A slight pull towards the present factors keeps one that the reports say nothing about where it is.
constexpr double pull = 1e-3;
constexpr double least_calm_water = 0.4;
constexpr double most_calm_water = 2.5;
constexpr double least_weather = 0.2;
constexpr double most_weather = 4;

struct FittedFactors {
  Eigen::Vector2d values;
  Eigen::Matrix2d curvature;
  double variance = 0;
};

/// By Gauss and Newton. `weight` is given a report's number and its misfit.
FittedFactors fit_factors(const ShipModel& model, std::span<const NoonReport> reports,
                          const std::function<double(std::size_t, double)>& weight) {
  const Eigen::Vector2d given(model.ship().performance.calm_water_factor, model.ship().performance.weather_factor);
  FittedFactors fit{given};
  for (int pass = 0; pass < 12; ++pass) {
    constexpr double nudge = 1e-3;
    const auto here = modelled_fuel(model, fit.values, reports);
    const auto calmer = modelled_fuel(model, fit.values + Eigen::Vector2d(nudge, 0), reports);
    const auto rougher = modelled_fuel(model, fit.values + Eigen::Vector2d(0, nudge), reports);
    fit.curvature = pull * Eigen::Matrix2d::Identity();
    Eigen::Vector2d descent = pull * (given - fit.values);
    double squares = 0;
    double count = 0;
    for (std::size_t i = 0; i < reports.size(); ++i) {
      const Eigen::Vector2d slope(std::log(calmer[i] / here[i]) / nudge, std::log(rougher[i] / here[i]) / nudge);
      const double misfit = std::log(reports[i].fuel / here[i]);
      if (!std::isfinite(misfit + slope.sum())) continue;
      const double share = weight(i, misfit);
      fit.curvature += share * slope * slope.transpose();
      descent += share * slope * misfit;
      squares += share * square(misfit);
      count += share;
    }
    fit.variance = squares / std::max(count - 2, 1.0);
    fit.values = (fit.values + fit.curvature.inverse() * descent)
                     .cwiseMax(Eigen::Vector2d(least_calm_water, least_weather))
                     .cwiseMin(Eigen::Vector2d(most_calm_water, most_weather));
  }
  return fit;
}

double median_of(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

/// The reports that lie far from a fit which they cannot pull, one with Huber's weights: by over four standard
/// deviations, as the median misfit gives them, and by over 15 %.
std::vector<bool> find_outliers(const ShipModel& model, std::span<const NoonReport> reports, Warnings& warnings) {
  constexpr double usual_misfit = 0.03;
  constexpr double deviations_in_a_median = 1.4826;
  const FittedFactors fit = fit_factors(model, reports, [&](std::size_t, double misfit) {
    return usual_misfit / std::max(std::abs(misfit), usual_misfit);
  });
  const auto modelled = modelled_fuel(model, fit.values, reports);
  std::vector<double> misfits;
  for (std::size_t i = 0; i < reports.size(); ++i)
    misfits.push_back(std::fmin(std::abs(std::log(reports[i].fuel / modelled[i])), 100));
  const double most = std::max(4 * deviations_in_a_median * median_of(misfits), 0.15);
  std::vector<bool> outliers;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    outliers.push_back(misfits[i] > most);
    if (outliers.back())
      warnings.add(
          "report-outlier",
          fmt::format("The report on line {} is left out: it gives {:.1f} t a day, where the others give {:.1f}.",
                      reports[i].line, in_tonnes(reports[i].fuel * days(1)), in_tonnes(modelled[i] * days(1))));
  }
  return outliers;
}

}  // namespace

double NoonFit::error(MassFlow Day::*modelled, bool left_out) const {
  double sum = 0;
  double count = 0;
  for (const Day& day : days) {
    if (day.left_out != left_out || day.is_outlier) continue;
    sum += square(day.*modelled / day.reported - 1);
    ++count;
  }
  return std::sqrt(sum / std::max(count, 1.0));
}

NoonFit fit_noon_reports(const ShipModel& model, std::span<const NoonReport> reports, Warnings& warnings) {
  if (reports.empty()) throw InputError("there are no reports");
  const std::vector<bool> outliers = find_outliers(model, reports, warnings);
  std::vector<bool> left_out(reports.size());
  for (std::size_t i = 0, sound = 0; i < reports.size(); ++i) left_out[i] = !outliers[i] && ++sound % 4 == 0;
  const auto [factors, curvature, variance] =
      fit_factors(model, reports, [&](std::size_t i, double) { return left_out[i] || outliers[i] ? 0 : 1; });
  NoonFit fit{factors[0], factors[1], std::sqrt(variance * curvature.inverse()(0, 0)),
              std::sqrt(variance * curvature.inverse()(1, 1))};
  const Performance& given = model.ship().performance;
  const auto before = modelled_fuel(model, {given.calm_water_factor, given.weather_factor}, reports);
  const auto after = modelled_fuel(model, factors, reports);
  for (std::size_t i = 0; i < reports.size(); ++i)
    fit.days.push_back({reports[i].fuel, before[i], after[i], left_out[i], outliers[i]});
  if (factors[0] <= least_calm_water || factors[0] >= most_calm_water)
    throw InputError(
        "the reports need {} than {:g} times her calculated resistance; check their units, and the ship file",
        factors[0] < 1 ? "less" : "more", factors[0]);
  if (fit.weather_spread > 0.3 || curvature(1, 1) < 20 * pull || factors[1] <= least_weather ||
      factors[1] >= most_weather)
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
      trim(text), std::ranges::count(fit.days, false, &NoonFit::Day::is_outlier), fit.calm_water_factor,
      fit.weather_factor);
}

}  // namespace keelway
