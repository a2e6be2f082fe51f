#include <algorithm>

#include "core/error.hpp"
#include "core/numerics/roots.hpp"
#include "seakeeping/propulsion/calm_water.hpp"
#include "seakeeping/propulsion/engine.hpp"
#include "seakeeping/propulsion/holtrop.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/propulsion/propulsion.hpp"
#include "seakeeping/propulsion/speed_loss.hpp"
#include "seakeeping/propulsion/wageningen.hpp"
#include "seakeeping/ship/ship_keys.hpp"
#include "seakeeping/ship/type_estimates.hpp"

namespace keelway {
namespace {

constexpr Range pitch_ratios{0.5, 1.4};
/// Propellers are made to turn this much faster than the rated rpm at rated power with a clean hull in a calm.
constexpr double light_running_margin = 1.05;

void read_fuels(const ShipKeys& keys, Engine& engine) {
  using enum FuelKind;
  const std::vector<std::string> names{"hfo",     "lfo",  "gas-oil", "lng",   "propane", "butane", "methanol",
                                       "ethanol", "hsfo", "vlsfo",   "ulsfo", "mgo",     "mdo"};
  constexpr std::array kinds{HeavyFuelOil, LightFuelOil, GasOil,       Lng,          Propane, Butane, Methanol,
                             Ethanol,      HeavyFuelOil, LightFuelOil, LightFuelOil, GasOil,  GasOil};
  const std::size_t main = keys.choice("fuel", names).value_or(0);
  engine.fuel = kinds.at(main);
  const FuelKind low_in_sulphur = names[main] == "ulsfo" ? engine.fuel : std::max(engine.fuel, GasOil);
  const auto in_control_areas = keys.choice("control_area_fuel", names);
  engine.control_area_fuel = in_control_areas ? kinds.at(*in_control_areas) : low_in_sulphur;
}

void read_engine(const ShipKeys& keys, Engine& engine) {
  engine.rated_power = kilowatts(keys.required_number("rated_power_kw", {100, 150'000}));
  engine.plant =
      static_cast<Plant>(keys.choice("plant", {"fixed-pitch", "controllable-pitch", "diesel-electric"}).value_or(0));
  const bool is_two_stroke = engine.plant == Plant::FixedPitch && engine.rated_power > kilowatts(5000);
  double grams_per_kwh = keys.estimated("sfoc_g_kwh", {120, 450}, is_two_stroke ? 175 : 190);
  if (engine.plant == Plant::DieselElectric) {
    // Her power is that of the motors. Generators are stopped as the load falls, so those that run stay efficient.
    grams_per_kwh /= keys.estimated("electrical_efficiency", {0.7, 1}, 0.92);
    engine.fuel_curve = {0.015, 0.985, 0};
  } else if (keys.has("electrical_efficiency")) {
    keys.fail("electrical_efficiency", "is only for a diesel-electric plant");
  }
  for (const char* key : {"load_limit", "barred_rpm", "max_rpm"}) {
    if (engine.is_ordered_in_power() && keys.has(key))
      keys.fail(key, "is only for a fixed-pitch plant; give 'power_limit_kw' or 'min_load_percent'");
  }
  engine.rated_fuel = Mass(grams_per_kwh / 1000 * in_kilowatts(engine.rated_power)) / hours(1);
  read_fuels(keys, engine);
  engine.auxiliary_fuel = tonnes(keys.number("auxiliary_fuel_t_per_day", {0, 300}).value_or(0)) / days(1);
  if (const auto curve = keys.numbers("fuel_curve", {-1, 2}); !curve.empty()) {
    if (curve.size() != 3 || std::abs(curve[0] + curve[1] + curve[2] - 1) > 0.011 || curve[0] < 0 || curve[1] <= 0 ||
        curve[1] + 2 * curve[2] <= 0) {
      keys.fail("fuel_curve", "must be three numbers that add up to 1 and make fuel rise with power");
    }
    std::ranges::copy(curve, engine.fuel_curve.begin());
  }
  for (const auto& row : keys.rows("load_limit", {{10, 110}, {1, 110}})) {
    if (!engine.limit_rates.empty() && row[0] / 100 <= engine.limit_rates.back())
      keys.fail("load_limit", "must be in rising order of rpm");
    engine.limit_rates.push_back(row[0] / 100);
    engine.limit_powers.push_back(row[1] / 100);
  }
}

HullInteraction usual_interaction(const Ship& ship) {
  const HullInteraction usual = holtrop_interaction(ship.hull, ship.propeller, ship.performance.service_speed);
  return {std::clamp(usual.wake_fraction, 0.03, 0.42), std::clamp(usual.thrust_deduction, 0.05, 0.25),
          usual.rotative_efficiency};
}

/// For her design draught, so that she has one propeller in every loading; but today's draught aft must cover it.
Length usual_diameter(const Ship& ship, const TomlTable& hull_keys) {
  const Hull& hull = ship.hull;
  const Length design =
      hull_keys.has("design_draught_m") ? hull.design_draught : usual_design_draught(ship.type, hull.beam);
  return is_full_bodied(ship.type) ? std::min(0.47 * design, 0.97 * hull.draught_aft)
                                   : std::min({0.7 * design, 0.26 * hull.beam, 0.85 * hull.draught_aft});
}

void read_propeller(const ShipKeys& keys, Length estimated_diameter, Ship& ship) {
  Propeller& propeller = ship.propeller;
  const Hull& hull = ship.hull;
  const bool full = (is_part_laden(hull) ? hull_at_design_draught(ship) : hull).block_coefficient() > 0.75;
  const double aft = hull.draught_aft.si();
  propeller.count = keys.whole_number("count", {1, 2}).value_or(1);
  propeller.diameter = metres(keys.estimated("diameter_m", {0.2 * aft, 1.6 * aft}, estimated_diameter.si()));
  propeller.blades = keys.whole_number("blades", {2, 7}).value_or(full ? 4 : 5);
  propeller.area_ratio = keys.estimated("area_ratio", {0.3, 1.05}, full ? 0.5 : 0.7);
  propeller.pitch_ratio = keys.estimated("pitch_ratio", pitch_ratios, full ? 0.75 : 0.95);
  const HullInteraction usual = usual_interaction(ship);
  propeller.wake_fraction = keys.estimated("wake_fraction", {0, 0.6}, usual.wake_fraction);
  propeller.thrust_deduction = keys.estimated("thrust_deduction", {0, 0.35}, usual.thrust_deduction);
  propeller.rotative_efficiency = keys.number("rotative_efficiency", {0.9, 1.1}).value_or(usual.rotative_efficiency);
  propeller.shaft_efficiency = keys.number("shaft_efficiency", {0.8, 1}).value_or(propeller.shaft_efficiency);
  propeller.shaft_depth =
      metres(aft - keys.number("shaft_height_m", {0, aft}).value_or(0.53 * propeller.diameter.si()));
  propeller.racing_depth = propeller.diameter * keys.number("racing_depth_ratio", {0, 0.5}).value_or(1.0 / 3);
  propeller.racing_thrust_loss = keys.number("racing_thrust_loss", {0, 0.9}).value_or(propeller.racing_thrust_loss);
  if (propeller.shaft_depth <= propeller.racing_depth)
    keys.fail("diameter_m", "leaves the propeller racing even in a calm, at this draught aft");

  const auto points = keys.rows("open_water", {{0, 2}, {-0.2, 1}, {-0.02, 0.2}});
  if (points.empty()) {
    set_wageningen_curves(propeller);
  } else if (!fit_open_water_curves(points, propeller)) {
    keys.fail("open_water", "needs 4 or more rows of J, KT and KQ (not 10 KQ) in which thrust falls as J rises");
  }
}

/// Rows of knots and kW: her trial curve, or the power that burns each figure of her consumption table.
std::vector<std::vector<double>> measured_powers(const ShipKeys& keys, const Engine& engine) {
  if (!keys.has("consumption")) return keys.rows("trial_curve", {{1, 45}, {1, 200'000}});
  if (keys.has("trial_curve")) keys.fail("consumption", "cannot stand beside 'trial_curve': give one of them");
  const auto daily_tonnes = [&](double load) {
    return in_tonnes(fuel_rate(engine, engine.rated_power * load) * days(1));
  };
  auto rows = keys.rows("consumption", {{1, 45}, {0.1, 700}});
  for (std::vector<double>& row : rows) {
    if (row[1] < daily_tonnes(0.02) || row[1] > daily_tonnes(1.1)) {
      keys.fail("consumption", fmt::format("has {:g} t a day at {:g} kn, but this engine burns from {:.1f} to {:.1f}; "
                                           "give the main engine's fuel alone",
                                           row[1], row[0], daily_tonnes(0.02), daily_tonnes(1.1)));
    }
    row[1] = in_kilowatts(engine.rated_power) *
             rising_root([&](double load) { return daily_tonnes(load) - row[1]; }, 0, 1.1, 1e-9);
  }
  return rows;
}

/// Sets the resistance so that she needs the measured power at each measured speed.
void calibrate(const ShipKeys& keys, const Propulsion& propulsion, Ship& ship, bool only_the_last = false) {
  Performance& performance = ship.performance;
  performance.trial_speeds.clear();
  performance.trial_factors.clear();
  const std::string key = keys.has("consumption") ? "consumption" : "trial_curve";
  auto rows = measured_powers(keys, ship.engine);
  if (only_the_last && !rows.empty()) rows.erase(rows.begin(), rows.end() - 1);
  for (const auto& row : rows) {
    const Speed speed = knots(row[0]);
    if (!performance.trial_speeds.empty() && speed.si() <= performance.trial_speeds.back())
      keys.fail(key, "must be in rising order of speed");
    const double factor = propulsion.thrust(speed, kilowatts(row[1])) / holtrop_resistance(ship.hull, speed).total();
    if (factor < 0.4 || factor > 2.5) {
      keys.fail(key, fmt::format("gives {:.1f} times the resistance of such a hull at {:g} kn; check its units", factor,
                                 row[0]));
    }
    performance.trial_speeds.push_back(speed.si());
    performance.trial_factors.push_back(factor);
  }
}

/// The propeller is matched to the engine at its design pitch.
void calibrate(const ShipKeys& keys, Ship& ship) {
  Ship fixed;
  fixed.propeller = ship.propeller;
  // Off that pitch a controllable propeller takes more power, so only its fastest point can be used.
  calibrate(keys, *Propulsion::of(fixed), ship, ship.engine.plant == Plant::ControllablePitch);
}

/// With a clean hull in a calm, at the design pitch.
Speed speed_on_rated_power(const Ship& ship) {
  const auto excess = [&](double speed) {
    const ShaftRate rate = rate_for_thrust(ship.propeller, Speed(speed), clean_resistance(ship, Speed(speed)));
    return engine_power(ship.propeller, Speed(speed), rate) / ship.engine.rated_power - 1;
  };
  return Speed(rising_root(excess, 0.5, 2 * ship.performance.service_speed.si(), 1e-6));
}

ShaftRate matching_rate(const Ship& ship) {
  const Speed speed = speed_on_rated_power(ship);
  return rate_for_thrust(ship.propeller, speed, clean_resistance(ship, speed)) /
         (ship.engine.is_ordered_in_power() ? 1 : light_running_margin);
}

/// The same at her design draught, unless a trial curve describes this loading.
ShaftRate designed_rate(const Ship& ship, const ShipKeys& propeller_keys) {
  if (!is_part_laden(ship.hull) || !ship.performance.trial_speeds.empty()) return matching_rate(ship);
  Ship laden = ship;
  laden.hull = hull_at_design_draught(ship);
  const HullInteraction usual = usual_interaction(laden);
  if (!propeller_keys.has("wake_fraction")) laden.propeller.wake_fraction = usual.wake_fraction;
  if (!propeller_keys.has("thrust_deduction")) laden.propeller.thrust_deduction = usual.thrust_deduction;
  return matching_rate(laden);
}

/// An estimated propeller is made to fit the rated rpm: by its pitch, and where that is not enough, by its diameter.
void fit_propeller_to(double rated_rpm, const ShipKeys& keys, const ShipKeys& calm_keys, Ship& ship) {
  Propeller& propeller = ship.propeller;
  const auto shortfall = [&] {
    calibrate(calm_keys, ship);
    return rated_rpm - in_rpm(designed_rate(ship, keys));
  };
  if (!keys.has("pitch_ratio") && !keys.has("open_water")) {
    const auto set_pitch = [&](double pitch_ratio) {
      propeller.pitch_ratio = pitch_ratio;
      set_wageningen_curves(propeller);
      return shortfall();
    };
    set_pitch(rising_root(set_pitch, pitch_ratios.least, pitch_ratios.most, 1e-6));
  }
  if (keys.has("diameter_m") || std::abs(shortfall()) < 0.1 * rated_rpm) return;
  const Length usual = propeller.diameter;
  const auto set_diameter = [&](double diameter) {
    const double growth = diameter / propeller.diameter.si();
    if (!keys.has("shaft_height_m")) propeller.shaft_depth -= propeller.diameter * (0.53 * (growth - 1));
    propeller.racing_depth = propeller.racing_depth * growth;
    propeller.diameter = metres(diameter);
    return shortfall();
  };
  const Length largest = std::max(0.85 * ship.hull.draught_aft, usual);
  set_diameter(rising_root(set_diameter, 0.6 * usual.si(), largest.si(), 1e-6));
}

void match_propeller_and_engine(const ShipKeys& engine_keys, const ShipKeys& propeller_keys, const ShipKeys& calm_keys,
                                Ship& ship) {
  const auto rated = engine_keys.number("rated_rpm", {30, 1200});
  if (rated) fit_propeller_to(*rated, propeller_keys, calm_keys, ship);
  calibrate(calm_keys, ship);
  const double matching = in_rpm(designed_rate(ship, propeller_keys));
  if (rated && std::abs(*rated / matching - 1) > 0.15 && std::abs(*rated / in_rpm(matching_rate(ship)) - 1) > 0.15) {
    engine_keys.fail(
        "rated_rpm",
        fmt::format("is {:g}, but this propeller takes the rated power at about {:.0f} rpm; give the shaft's rpm, "
                    "after any gearbox, and check the propeller's diameter and pitch",
                    *rated, matching));
  }
  Engine& engine = ship.engine;
  const double rate = engine_keys.estimated("rated_rpm", {30, 1200}, matching);
  engine.rated_rate = rpm(rate);
  engine.highest_rate = rpm(engine_keys.number("max_rpm", {0.5 * rate, 1.1 * rate}).value_or(rate));
  if (engine.plant == Plant::ControllablePitch) {
    engine.least_rate = rpm(engine_keys.estimated("min_rpm", {0.3 * rate, rate}, rate));
    calibrate(calm_keys, *Propulsion::of(ship), ship);
    return;
  }
  engine.least_rate =
      rpm(engine_keys.number("min_rpm", {0.1 * rate, 0.8 * in_rpm(engine.highest_rate)}).value_or(0.25 * rate));
}

/// As she is, in a calm.
ShaftRate calm_rate_for(const Ship& ship, Power power) {
  const auto rate_at = [&](double speed) {
    return rate_for_thrust(ship.propeller, Speed(speed), service_resistance(ship, Speed(speed)));
  };
  const auto excess = [&](double speed) {
    return engine_power(ship.propeller, Speed(speed), rate_at(speed)) / power - 1;
  };
  return rate_at(rising_root(excess, 0.1, 2 * ship.performance.service_speed.si(), 1e-7));
}

/// Cuts the top off the load limit curve, so that it binds in a seaway too.
void limit_power(Power limit, Ship& ship) {
  Engine& engine = ship.engine;
  const Engine unlimited = engine;
  engine.limit_rates.clear();
  engine.limit_powers.clear();
  for (int percent = 10; percent <= 110; ++percent) {
    engine.limit_rates.push_back(percent / 100.0);
    engine.limit_powers.push_back(std::min(load_limit(unlimited, engine.rated_rate * (percent / 100.0)), limit) /
                                  engine.rated_power);
  }
  engine.highest_rate = std::min(engine.highest_rate, calm_rate_for(ship, limit));
}

void restrict_engine(const ShipKeys& keys, Ship& ship) {
  Engine& engine = ship.engine;
  const double rated = in_kilowatts(engine.rated_power);
  const auto raise_least = [&](const std::string& key, ShaftRate rate) {
    engine.least_rate = std::max(engine.least_rate, rate);
    if (engine.least_rate > 0.95 * engine.highest_rate)
      keys.fail(key, fmt::format("leaves no room between her least rpm, {:.0f}, and her highest, {:.0f}",
                                 in_rpm(engine.least_rate), in_rpm(engine.highest_rate)));
  };
  if (const auto limit = keys.number("power_limit_kw", {0.2 * rated, rated})) {
    limit_power(kilowatts(*limit), ship);
    raise_least("power_limit_kw", {});
  }
  if (const auto least = keys.number("min_load_percent", {1, 60}))
    raise_least("min_load_percent", calm_rate_for(ship, engine.rated_power * (*least / 100)));
  const std::vector<double> barred = keys.axis("barred_rpm", {1, 1200});
  if (barred.empty()) return;
  if (barred.size() != 2) keys.fail("barred_rpm", "must be the two ends of the range, as [42, 52]");
  if (!keys.has("rated_rpm")) keys.fail("barred_rpm", "needs 'rated_rpm', as an estimated rpm may be far from her own");
  raise_least("barred_rpm", rpm(barred[1]));
  ship.warnings.add(
      "barred-range",
      fmt::format(
          "Engine orders at sea stay above the barred range of {:g} to {:g} rpm. The speeds below it are not used, "
          "but under a local speed limit the rpm is not checked against it.",
          barred[0], barred[1]));
}

/// Pitch or converter lets her take full power at any rpm.
void restrict_power(const ShipKeys& keys, Engine& engine) {
  const double rated = in_kilowatts(engine.rated_power);
  engine.highest_power = kilowatts(keys.number("power_limit_kw", {0.2 * rated, rated}).value_or(rated));
  engine.least_power = engine.rated_power * keys.number("min_load_percent", {1, 60}).value_or(0) / 100;
  if (engine.least_power > 0.85 * engine.highest_power)
    keys.fail("min_load_percent", "leaves no room between her least power and her highest");
  engine.limit_rates = {1e-4};
  engine.limit_powers = {engine.highest_power / engine.rated_power};
}

void check_service_speed(const TomlTable& root, Ship& ship) {
  const Speed speed = ship.performance.service_speed;
  const double load =
      Propulsion::of(ship)->for_thrust(speed, clean_resistance(ship, speed)).power / ship.engine.rated_power;
  if (load > 3)
    root.fail("service_speed_kn", fmt::format("would need {:.1f} times the engine's rated power; check both", load));
  if (load > 1 || (load < 0.35 && ship.performance.trial_speeds.empty())) {
    ship.warnings.add(
        "ship-power",
        fmt::format("By calculation the service speed needs {:.0f} % of the engine's rating in calm water. "
                    "Check the ship file, or give her trial curve.",
                    100 * load));
  }
}

SpeedTable read_speed_table(const ShipKeys& keys, Speed service_speed) {
  SpeedTable table{keys.axis("wave_height_m", {0, 25}), keys.axis("wave_heading_deg", {0, 180}), {}};
  if (table.wave_heights.size() < 2) keys.fail("wave_height_m", "needs two or more heights");
  if (table.wave_headings.empty()) keys.fail("wave_heading_deg", "is required");
  table.speeds =
      keys.rows("speed_kn", std::vector<Range>(table.wave_headings.size(), {0, 1.2 * in_knots(service_speed)}));
  if (table.speeds.size() != table.wave_heights.size()) keys.fail("speed_kn", "needs one row for each wave height");
  if (table.wave_heights.front() > 0) {
    table.wave_heights.insert(table.wave_heights.begin(), 0);
    table.speeds.emplace(table.speeds.begin(), table.wave_headings.size(), in_knots(service_speed));
  }
  return table;
}

}  // namespace

void read_machinery(const TomlTable& root, Ship& ship) {
  const ShipKeys engine(root, "engine",
                        {"rated_power_kw", "rated_rpm", "min_rpm", "max_rpm", "sfoc_g_kwh", "fuel_curve", "load_limit",
                         "fuel", "control_area_fuel", "auxiliary_fuel_t_per_day", "power_limit_kw", "min_load_percent",
                         "barred_rpm", "plant", "electrical_efficiency"},
                        ship);
  const ShipKeys propeller(
      root, "propeller",
      {"count", "diameter_m", "blades", "pitch_ratio", "area_ratio", "open_water", "wake_fraction", "thrust_deduction",
       "rotative_efficiency", "shaft_efficiency", "shaft_height_m", "racing_depth_ratio", "racing_thrust_loss"},
      ship);
  const ShipKeys calm_water(root, "calm_water", {"fouling_percent", "trial_curve", "consumption"}, ship);
  read_engine(engine, ship.engine);
  read_propeller(propeller, usual_diameter(ship, root.table("hull")), ship);
  // A consumption table describes her as she is, fouling and all.
  const bool is_as_she_is = calm_water.has("consumption") && !calm_water.has("fouling_percent");
  ship.performance.fouling = is_as_she_is ? 0 : calm_water.estimated("fouling_percent", {0, 100}, 5) / 100;
  if (!calm_water.has("trial_curve") && !calm_water.has("consumption")) calm_water.note_estimated("trial_curve");
  match_propeller_and_engine(engine, propeller, calm_water, ship);
  ship.engine.is_ordered_in_power() ? restrict_power(engine, ship.engine) : restrict_engine(engine, ship);
  if (engine.has("power_limit_kw") && CalmWater(ship).speed_for(ship.engine.highest_setting()) < knots(3))
    engine.fail("power_limit_kw", "leaves her less than 3 kn");
  check_service_speed(root, ship);
}

void read_speed_loss(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "speed_loss", {"method", "wave_height_m", "wave_heading_deg", "speed_kn"}, ship);
  Performance& performance = ship.performance;
  const auto method = keys.choice("method", {"spectral", "cniimf", "aertssen", "table"});
  performance.speed_loss = method                 ? static_cast<SpeedLossMethod>(*method)
                           : keys.has("speed_kn") ? SpeedLossMethod::Table
                                                  : SpeedLossMethod::Spectral;
  if (performance.speed_loss == SpeedLossMethod::Table)
    performance.speed_table = read_speed_table(keys, performance.service_speed);
  if (performance.speed_loss == SpeedLossMethod::Cniimf) {
    if (cniimf_size_factor(ship.hull.displacement(), performance.service_speed) < 0.1) {
      keys.fail(
          "method",
          "cannot be 'cniimf' for a ship this large and fast: the formula would give her almost no loss, or a gain");
    }
    ship.warnings.add(
        "cniimf-clamped",
        "The CNIIMF formula gives a gain in speed within 25 degrees of a following sea; no gain is counted.");
  }
  if (performance.speed_loss != SpeedLossMethod::Spectral) {
    // These methods give the loss from the service speed, and know nothing of the engine beyond that setting.
    const Speed speed = performance.service_speed;
    const Force resistance = service_resistance(ship, speed);
    if (ship.engine.is_ordered_in_power()) {
      const Power power = Propulsion::of(ship)->for_thrust(speed, resistance).power;
      ship.engine.highest_power = std::min(ship.engine.highest_power, power);
      ship.engine.limit_powers = {ship.engine.highest_power / ship.engine.rated_power};
      if (ship.engine.least_power >= power)
        keys.fail("method", "holds her to her service speed, which is under her least load");
      return;
    }
    ship.engine.highest_rate = std::min(ship.engine.highest_rate, rate_for_thrust(ship.propeller, speed, resistance));
    const TomlTable engine = root.table("engine");
    if (!engine.has("barred_rpm") && !engine.has("min_load_percent"))
      ship.engine.least_rate = std::min(ship.engine.least_rate, ship.engine.highest_rate / 2);
    if (ship.engine.least_rate >= ship.engine.highest_rate)
      keys.fail("method", "holds her to her service speed, which is under the engine's least rpm");
  }
}

}  // namespace keelway
