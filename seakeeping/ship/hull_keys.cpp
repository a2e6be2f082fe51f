#include <algorithm>

#include "core/error.hpp"
#include "seakeeping/propulsion/holtrop.hpp"
#include "seakeeping/ship/sections.hpp"
#include "seakeeping/ship/ship_keys.hpp"

namespace keelway {
namespace {

bool is_full_bodied(ShipType type) { return type == ShipType::Tanker || type == ShipType::Bulk; }

void require_ratio(const TomlTable& keys, const std::string& key, std::string_view name, double ratio, Range range) {
  if (ratio >= range.least && ratio <= range.most) return;
  keys.fail(key, fmt::format("gives a {} of {:.2f}; the methods hold from {:g} to {:g}", name, ratio, range.least,
                             range.most));
}

void read_dimensions(const TomlTable& root, const ShipKeys& keys, Ship& ship) {
  Hull& hull = ship.hull;
  hull.length = metres(keys.required_number("length_m", {20, 500}));
  hull.beam = metres(keys.required_number("beam_m", {3, 80}));
  hull.draught_forward = metres(keys.required_number("draught_forward_m", {0.5, 30}));
  hull.draught_aft = metres(keys.required_number("draught_aft_m", {0.5, 30}));
  require_ratio(keys, "beam_m", "length over beam", hull.length / hull.beam, {3, 12});
  require_ratio(keys, "draught_aft_m", "beam over draught", hull.beam / hull.draught(), {1.5, 9});
  require_ratio(keys, "draught_aft_m", "trim over length", (hull.draught_aft - hull.draught_forward) / hull.length,
                {-0.03, 0.04});
  const double length = hull.length.si();
  const double froude = hull.froude_number(ship.performance.service_speed);
  require_ratio(root, "service_speed_kn", "Froude number", froude, {0.03, 0.45});
  hull.waterline_length = metres(keys.estimated("waterline_length_m", {0.9 * length, 1.1 * length}, 1.015 * length));

  const Volume box = hull.length * hull.beam * hull.draught();
  if (keys.has("displacement_t") && keys.has("block_coefficient")) {
    keys.fail("block_coefficient", "cannot stand beside 'displacement_t', which already sets it");
  }
  if (const auto displacement = keys.number("displacement_t", {10, 700'000})) {
    hull.volume = Volume(tonnes(*displacement).si() / water_density);
    require_ratio(keys, "displacement_t", "block coefficient", hull.block_coefficient(), {0.4, 0.9});
  } else {
    const double usual_for_speed = 0.70 + std::atan((23 - 100 * froude) / 4) / 8;  // Watson and Gilfillan
    const double most = is_full_bodied(ship.type) ? 0.86 : ship.type == ShipType::Container ? 0.70 : 0.78;
    hull.volume = box * keys.estimated("block_coefficient", {0.4, 0.9}, std::min(usual_for_speed, most));
  }
}

void read_form(const ShipKeys& keys, Ship& ship) {
  Hull& hull = ship.hull;
  const double block = hull.block_coefficient();
  const double length = hull.length.si();
  hull.midship_coefficient =
      keys.estimated("midship_coefficient", {block / 0.92, 1}, 1 / (1 + std::pow(1 - block, 3.5)));
  const double prismatic = block / hull.midship_coefficient;
  hull.waterplane_coefficient = keys.estimated("waterplane_coefficient", {block, 0.97}, (1 + 2 * block) / 3);
  hull.buoyancy_centre =
      hull.length * keys.estimated("lcb_percent", {-5, 5}, std::clamp(19.4 * prismatic - 13.5, -2.5, 3.5)) / 100;

  const double midship_area = (hull.beam * hull.draught()).si() * hull.midship_coefficient;
  hull.bulb_area = Area(keys.estimated("bulb_area_m2", {0, 0.25 * midship_area}, 0.08 * midship_area));
  const double forward = hull.draught_forward.si();
  hull.bulb_height = metres(keys.number("bulb_height_m", {0, 15}).value_or(0.45 * forward));
  hull.transom_area = Area(keys.number("transom_area_m2", {0, midship_area}).value_or(0));
  hull.stern_shape = keys.number("stern_shape", {-25, 10}).value_or(0);
  const double wetted = holtrop_wetted_area(hull).si();
  hull.wetted_area = Area(keys.estimated("wetted_area_m2", {0.7 * wetted, 1.4 * wetted}, wetted));
  hull.appendage_area = Area(keys.number("appendage_area_m2", {0, 0.2 * wetted}).value_or(0.012 * wetted));
  hull.appendage_factor = keys.number("appendage_factor", {1, 4}).value_or(hull.appendage_factor);
  if (const auto angle = keys.number("half_entrance_angle_deg", {2, 80})) hull.half_entrance_angle = degrees(*angle);

  const Range part_of_length{0.05 * length, 0.6 * length};
  hull.entrance_length = metres(keys.estimated("entrance_length_m", part_of_length, 0.85 * (1 - prismatic) * length));
  hull.run_length = metres(keys.estimated("run_length_m", part_of_length, holtrop_run_length(hull).si()));
  hull.bow_freeboard =
      metres(keys.estimated("bow_freeboard_m", {0.5, 40}, std::min({0.06 * length, 4.5 + 0.03 * length, 11.0})));
  const double plan_area = length * hull.beam.si();
  hull.bilge_keel_area = Area(keys.estimated("bilge_keel_area_m2", {0, 0.06 * plan_area}, 0.012 * plan_area));
  const bool high_sided =
      ship.type == ShipType::Container || ship.type == ShipType::RoRo || ship.type == ShipType::Passenger;
  const double beam2 = square(hull.beam.si());
  hull.front_area = Area(keys.estimated("front_area_m2", {0, 3 * beam2},
                                        beam2 * (high_sided                  ? 0.95
                                                 : is_full_bodied(ship.type) ? 0.45
                                                                             : 0.75)));
  hull.wind_drag_coefficient = keys.number("wind_drag_coefficient", {0, 2}).value_or(hull.wind_drag_coefficient);
}

void read_sections(const ShipKeys& keys, Hull& hull) {
  const double length = hull.length.si();
  const double deepest = 1.05 * std::max(hull.draught_forward, hull.draught_aft).si();
  const auto rows = keys.rows(
      "sections",
      {{-0.1 * length, 1.1 * length}, {0, 1.01 * hull.beam.si()}, {0, deepest}, {0, hull.beam.si() * deepest}});
  if (rows.empty()) {
    keys.note_estimated("sections");
    hull.sections = generate_sections(hull);
    return;
  }
  std::vector<Section> stations;
  for (const auto& row : rows) {
    const Section station{metres(row[0] - length / 2), metres(row[1]), metres(row[2]), Area(row[3])};
    if (!stations.empty() && station.x <= stations.back().x)
      keys.fail("sections", "must run from the stern to the bow");
    stations.push_back(station);
  }
  if (stations.size() < 9 || rows.front()[0] > 0.05 * length || rows.back()[0] < 0.95 * length) {
    keys.fail("sections", "needs 9 or more rows, from the aft perpendicular to the forward one");
  }
  hull.sections = strips_between(stations, hull.length);
  const double ratio = volume_of(hull.sections, hull.length) / hull.volume;
  if (std::abs(ratio - 1) > 0.07)
    keys.fail("sections", fmt::format("enclose {:.0f} % of the ship's displacement", 100 * ratio));
}

}  // namespace

Duration usual_roll_period(const Hull& hull, Length gm) {
  // The coefficient is meant for ships of moderate length, so it stops falling at 250 m.
  const double coefficient =
      0.373 + 0.023 * (hull.beam / hull.draught()) - 0.043 * std::min(hull.length.si(), 250.0) / 100;
  return seconds(2 * coefficient * hull.beam.si() / std::sqrt(gm.si()));
}

void read_hull(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "hull",
                      {"length_m",
                       "beam_m",
                       "draught_forward_m",
                       "draught_aft_m",
                       "waterline_length_m",
                       "displacement_t",
                       "block_coefficient",
                       "midship_coefficient",
                       "waterplane_coefficient",
                       "lcb_percent",
                       "wetted_area_m2",
                       "bulb_area_m2",
                       "bulb_height_m",
                       "transom_area_m2",
                       "appendage_area_m2",
                       "appendage_factor",
                       "stern_shape",
                       "half_entrance_angle_deg",
                       "entrance_length_m",
                       "run_length_m",
                       "bow_freeboard_m",
                       "bilge_keel_area_m2",
                       "front_area_m2",
                       "wind_drag_coefficient",
                       "sections"},
                      ship);
  read_dimensions(root, keys, ship);
  read_form(keys, ship);
  read_sections(keys, ship.hull);
}

void read_loading(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(
      root, "loading",
      {"gm_m", "roll_period_s", "pitch_period_s", "heave_period_s", "pitch_gyradius", "bridge_from_aft_m",
       "bridge_height_m", "cargo_from_aft_m", "cargo_height_m", "still_water_bending_mnm", "still_water_shear_mn"},
      ship);
  const double length = ship.hull.length.si();
  const double beam = ship.hull.beam.si();
  const double draught = ship.hull.draught().si();
  Loading& loading = ship.loading;
  const double period_at_unit_gm = usual_roll_period(ship.hull, metres(1)).si();
  const auto measured = keys.number("roll_period_s", {4, 60});
  const double usual_gm = beam * (is_full_bodied(ship.type) ? 0.1 : ship.type == ShipType::Passenger ? 0.06 : 0.04);
  loading.gm = metres(keys.estimated("gm_m", {0.1, 25}, measured ? square(period_at_unit_gm / *measured) : usual_gm));
  loading.roll_period =
      seconds(keys.estimated("roll_period_s", {4, 60}, period_at_unit_gm / std::sqrt(loading.gm.si())));
  loading.pitch_period = seconds(keys.number("pitch_period_s", {2, 20}).value_or(2.4 * std::sqrt(draught)));
  loading.heave_period = seconds(keys.number("heave_period_s", {2, 20}).value_or(2.5 * std::sqrt(draught)));
  loading.pitch_gyradius = keys.estimated("pitch_gyradius", {0.2, 0.3}, loading.pitch_gyradius);
  const auto point = [&](const std::string& name, double from_aft, double height) {
    return ShipPoint{metres(keys.estimated(name + "_from_aft_m", {0, length}, from_aft * length) - length / 2),
                     metres(keys.estimated(name + "_height_m", {0, 80}, height))};
  };
  loading.bridge = point("bridge", ship.type == ShipType::Passenger || ship.type == ShipType::RoRo ? 0.85 : 0.2,
                         std::min(0.9 * beam, 20 + 0.3 * beam));
  loading.cargo = point("cargo", 0.8, (ship.type == ShipType::Container ? 0.6 : 0.25) * beam);
  loading.still_water_bending =
      Moment(1e6 * std::abs(keys.number("still_water_bending_mnm", {-30'000, 30'000}).value_or(0)));
  loading.still_water_shear = Force(1e6 * std::abs(keys.number("still_water_shear_mn", {-500, 500}).value_or(0)));
}

}  // namespace keelway
