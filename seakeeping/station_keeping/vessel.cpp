#include "seakeeping/station_keeping/vessel.hpp"

#include <tuple>
#include <utility>

#include "core/error.hpp"
#include "core/numerics/interpolation.hpp"
#include "seakeeping/ship/ship_file.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_propulsors = 12;

/// [RS DP, appendix 2] gives the Arctic periods against the wave height.
WaveStatistics arctic(const char* name, const std::vector<double>& heights, const std::vector<double>& periods) {
  WaveStatistics waves{name, {0, 5, 7, 10, 12, 15, 17, 20, 24}, heights};
  const std::vector<double> at{0.3, 1, 2, 3, 4, 6, 8, 10};
  for (const double height : heights)
    waves.periods.push_back(interpolate(periods, bracket(std::span(at).first(periods.size()), height)));
  return waves;
}

WaveStatistics read_waves(const TomlTable& keys) {
  if (keys.has("wave_table")) {
    WaveStatistics own{"the ship file's own"};
    for (const auto& row : keys.rows("wave_table", {{0, 60}, {0, 25}, {1, 25}})) {
      if (own.winds.empty() ? row[0] != 0 : row[0] <= own.winds.back())
        keys.fail("wave_table", "must rise from a wind of 0");
      own.winds.push_back(row[0]);
      own.heights.push_back(row[1]);
      own.periods.push_back(row[2]);
    }
    if (own.winds.size() < 2) keys.fail("wave_table", "needs two or more rows");
    return own;
  }
  const std::size_t sea = keys.choice("waves", {"north-sea", "barents", "kara"}).value_or(0);
  if (sea == 1)
    return arctic("Barents Sea", {0, 0.44, 0.83, 1.66, 2.35, 3.63, 4.62, 6.22, 8.82},
                  {1.29, 2.2, 2.98, 3.57, 4.05, 4.88, 5.57, 6.15});
  if (sea == 2)
    return arctic("Kara Sea", {0, 0.32, 0.6, 1.15, 1.61, 2.43, 3.06, 4.12, 5.47},
                  {1.96, 3.23, 4.32, 5.12, 5.78, 7.06, 8.02});
  return {"North Sea",
          {0, 1.5, 3.4, 5.4, 7.9, 10.7, 13.8, 17.1, 20.7, 24.4, 28.4, 32.6},
          {0, 0.1, 0.4, 0.8, 1.3, 2.1, 3.1, 4.2, 5.7, 7.4, 9.5, 12.1},
          {2.5, 2.5, 3.2, 3.9, 4.6, 5.3, 6, 6.4, 7.1, 7.4, 8.1, 8.5}};
}

std::optional<DirectionTable> read_coefficients(const TomlTable& keys, const std::string& key, double most,
                                                DpVessel& vessel) {
  if (!keys.has(key)) return std::nullopt;
  DirectionTable table;
  const Range range{-most, most};
  for (const auto& row : keys.rows(key, {{0, 360}, range, range, range})) {
    if (!table.directions.empty() && row[0] <= table.directions.back())
      keys.fail(key, "must be in rising order of direction");
    table.directions.push_back(row[0]);
    for (std::size_t i = 0; i < 3; ++i) table.coefficients.at(i).push_back(row[i + 1]);
  }
  if (table.directions.front() != 0 || (table.directions.back() != 180 && table.directions.back() != 360))
    keys.fail(key, "must run from 0 to 180 or 360 deg");
  if (table.coefficients[0].front() > 0)
    keys.fail(
        key, "pulls her into weather from ahead; surge is positive forward, so its first coefficient must be negative");
  vessel.departures.push_back("her own " + replace_all(key, "_", " "));
  return table;
}

/// The thrust and its factors at level 1 [RS DP, appendix 1, 5.6].
void read_thrust(const TomlTable& keys, std::size_t type, Propulsor& unit) {
  struct Type {
    double quality;
    double transmission;
  };
  constexpr std::array<Type, 6> types{{{900, 0.93}, {800, 0.93}, {800, 0.98}, {950, 0.93}, {900, 0.91}, {800, 0.97}}};
  const bool tunnel = unit.kind == Propulsor::Kind::Tunnel;
  const bool ducted = !tunnel && keys.flag("ducted").value_or(false);
  const bool controllable = keys.choice("pitch", {"fixed", "controllable"}) == 1U;
  const double inlet =
      tunnel ? std::array{0.93, 1.0, 1.07}.at(keys.choice("inlet", {"plain", "chamfered", "rounded"}).value_or(0)) : 1;
  const double astern = tunnel ? 1 : controllable ? (ducted ? 0.5 : 0.65) : (ducted ? 0.7 : 0.9);
  const double diameter = keys.required_number("diameter_m", {0.1, 12});
  const double by_rule = (ducted ? 1200 : types.at(type).quality) * inlet *
                         std::cbrt(square(diameter * in_kilowatts(unit.power) * types.at(type).transmission));
  unit.thrust = kilonewtons(keys.number("thrust_kn", {0.1, 5000}).value_or(by_rule / 1000));
  unit.thrust_astern =
      kilonewtons(keys.number("thrust_astern_kn", {0, 5000}).value_or(astern * in_kilonewtons(unit.thrust)));
  unit.greatest_use = std::cbrt(square(keys.number("power_limit_percent", {1, 100}).value_or(100) / 100));
  unit.least_use =
      controllable || unit.kind == Propulsor::Kind::Azimuth
          ? 0
          : std::min(square(keys.number("least_rpm_percent", {0, 90}).value_or(0) / 100), unit.greatest_use);
  const auto profile = keys.choice("rudder", {"naca", "flat-sided", "hollow", "flapped", "fishtail", "plate"});
  if (!profile) return;
  if (unit.kind != Propulsor::Kind::Propeller) keys.fail("rudder", "is only for the type 'propeller'");
  const double lift =
      0.0126 * std::array{1.1, 1.1, 1.35, 1.9, 1.4, 1.21}.at(*profile) * (ducted && !controllable ? 1.15 : 1);
  unit.rudder = {lift * keys.required_number("rudder_area_m2", {0.01, 2 * square(diameter)}) / square(diameter),
                 degrees(keys.number("rudder_angle_deg", {5, 45}).value_or(30))};
}

Propulsor read_propulsor(const TomlTable& keys, DpVessel& vessel) {
  keys.allow_only({"name", "type", "x_m", "y_m", "diameter_m", "power_kw", "ducted", "pitch", "inlet", "thrust_kn",
                   "thrust_astern_kn", "power_limit_percent", "least_rpm_percent", "barred_deg", "rudder",
                   "rudder_area_m2", "rudder_angle_deg", "switchboard"});
  const auto type = keys.choice("type", {"tunnel", "azimuth", "pod", "contra-rotating", "cycloidal", "propeller"});
  if (!type) keys.fail("type", "is required");
  const Hull& hull = vessel.ship.hull;
  const double reach = 0.6 * hull.length.si();
  Propulsor unit{printable(keys.text("name").value_or(fmt::format("T{}", vessel.propulsors.size() + 1))),
                 *type == 0   ? Propulsor::Kind::Tunnel
                 : *type == 5 ? Propulsor::Kind::Propeller
                              : Propulsor::Kind::Azimuth,
                 metres(keys.required_number("x_m", {-reach, reach})),
                 metres(keys.number("y_m", {-hull.beam.si(), hull.beam.si()}).value_or(0)),
                 kilowatts(keys.required_number("power_kw", {1, 50'000}))};
  read_thrust(keys, *type, unit);
  if (keys.has("thrust_kn")) vessel.departures.push_back("the given thrust of " + unit.name);
  for (const auto& row : keys.rows("barred_deg", {{-180, 360}, {-180, 360}}))
    unit.barred.emplace_back(degrees(row[0]), degrees(row[1]));
  if (unit.barred.size() > (unit.kind == Propulsor::Kind::Azimuth ? 3 : 0))
    keys.fail("barred_deg", "is only for a thruster that turns, and takes up to three sectors");
  if (const auto board = keys.text("switchboard")) {
    auto found = std::ranges::find(vessel.switchboards, *board, &Switchboard::name);
    if (found == vessel.switchboards.end())
      keys.fail("switchboard",
                fmt::format("is '{}', which is not among [[station_keeping.switchboard]]", abridged(*board)));
    unit.switchboard = static_cast<std::size_t>(found - vessel.switchboards.begin());
  }
  return unit;
}

void read_shape(const TomlTable& keys, DpVessel& vessel) {
  const Hull& hull = vessel.ship.hull;
  const double length = hull.length.si();
  const Range along{-length / 2, length / 2};
  const Range areas{1, 1e5};
  vessel.submerged_length =
      metres(keys.number("submerged_length_m", {0.9 * length, 1.3 * length}).value_or(hull.waterline_length.si()));
  vessel.submerged_centre = metres(keys.number("submerged_centre_m", along).value_or(0));
  vessel.bow_angle = degrees(keys.required_number("bow_angle_deg", {5, 90}));
  vessel.aft_waterplane_coefficient =
      std::clamp(2 * keys.required_number("aft_waterplane_m2", areas) / (length * hull.beam.si()), 0.85, 1.15);
  vessel.front_wind_area = Area(keys.required_number("front_wind_area_m2", areas));
  vessel.side_wind_area = Area(keys.required_number("side_wind_area_m2", areas));
  vessel.side_wind_centre = metres(keys.required_number("side_wind_centre_m", along));
  vessel.side_underwater_area =
      Area(keys.number("side_underwater_area_m2", areas).value_or(length * hull.draught().si()));
  vessel.side_underwater_centre = metres(keys.number("side_underwater_centre_m", along).value_or(0));
}

}  // namespace

DpVessel read_dp_vessel(const TomlTable& root) {
  DpVessel vessel{read_ship(root)};
  if (!root.has("station_keeping")) root.fail("station_keeping", "is required for a capability plot");
  const TomlTable keys = root.table("station_keeping");
  keys.allow_only({"submerged_length_m",
                   "submerged_centre_m",
                   "bow_angle_deg",
                   "aft_waterplane_m2",
                   "front_wind_area_m2",
                   "side_wind_area_m2",
                   "side_wind_centre_m",
                   "side_underwater_area_m2",
                   "side_underwater_centre_m",
                   "wind_coefficients",
                   "current_coefficients",
                   "drift_coefficients",
                   "waves",
                   "wave_table",
                   "external_load",
                   "load_factor",
                   "thrust_factor",
                   "highest_wind_ms",
                   "currents_kn",
                   "propulsor",
                   "switchboard"});
  read_shape(keys, vessel);
  vessel.wind_coefficients = read_coefficients(keys, "wind_coefficients", 5, vessel);
  vessel.current_coefficients = read_coefficients(keys, "current_coefficients", 5, vessel);
  vessel.drift_coefficients = read_coefficients(keys, "drift_coefficients", 1e6, vessel);
  vessel.waves = read_waves(keys);
  if (vessel.waves.name != "North Sea") vessel.departures.push_back(vessel.waves.name + " waves");
  if (const auto load = keys.numbers("external_load", {-1e6, 1e6}); !load.empty()) {
    if (load.size() != 3) keys.fail("external_load", "must be surge and sway in kN, and yaw in kN m");
    vessel.external_load = {kilonewtons(load[0]), kilonewtons(load[1]), kilonewtons(load[2]) * metres(1)};
    vessel.departures.emplace_back("an external load");
  }
  for (const auto& [key, factor, range] : {std::tuple("load_factor", &vessel.load_factor, Range{1, 2}),
                                           {"thrust_factor", &vessel.thrust_factor, {0.3, 1}}}) {
    const double by_rule = std::exchange(*factor, keys.number(key, range).value_or(*factor));
    if (*factor != by_rule)
      vessel.departures.push_back(
          fmt::format("a {} of {:g} instead of {:g}", replace_all(key, "_", " "), *factor, by_rule));
  }
  vessel.highest_wind =
      Speed(keys.number("highest_wind_ms", {1, vessel.waves.winds.back()}).value_or(vessel.waves.winds.back()));
  for (const double current :
       keys.has("currents_kn") ? keys.axis("currents_kn", {0, 8}) : std::vector<double>{0, 1, 2, 3, 4})
    vessel.currents.push_back(knots(current));
  if (vessel.currents.size() > 9) keys.fail("currents_kn", "takes up to nine speeds");
  for (const TomlTable& board : keys.tables("switchboard")) {
    board.allow_only({"name", "power_kw"});
    const auto power = board.number("power_kw", {1, 2e5});
    vessel.switchboards.push_back(
        {printable(board.text("name").value_or("")), power ? std::optional(kilowatts(*power)) : std::nullopt});
  }
  for (const TomlTable& unit : keys.tables("propulsor")) vessel.propulsors.push_back(read_propulsor(unit, vessel));
  if (vessel.propulsors.empty() || std::max(vessel.propulsors.size(), vessel.switchboards.size()) > most_propulsors)
    keys.fail("propulsor", fmt::format("needs from 1 to {} units, on no more switchboards than that", most_propulsors));
  return vessel;
}

}  // namespace keelway
