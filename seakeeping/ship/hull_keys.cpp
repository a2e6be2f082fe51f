#include <algorithm>

#include "core/error.hpp"
#include "core/numerics/roots.hpp"
#include "seakeeping/propulsion/holtrop.hpp"
#include "seakeeping/ship/sections.hpp"
#include "seakeeping/ship/ship_keys.hpp"
#include "seakeeping/ship/type_estimates.hpp"

namespace keelway {
namespace {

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
  const double draught = hull.draught().si();
  hull.design_draught = metres(keys.estimated("design_draught_m", {0.8 * draught, 30},
                                              std::max(usual_design_draught(ship.type, hull.beam).si(), draught)));
  hull.depth = metres(keys.estimated("depth_m", {1.02 * draught, 45}, usual_depth(ship.type, hull).si()));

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
    hull.volume = box * keys.estimated(
                            "block_coefficient", {0.4, 0.9},
                            block_coefficient_at(hull.draught(), std::min(usual_for_speed, most), hull.design_draught));
  }
}

/// These are never estimated: they are held against the limits of canals, bridges and load-line zones.
void read_extremes(const ShipKeys& keys, Hull& hull) {
  const auto given = [&](const std::string& key, Range range) {
    const auto value = keys.number(key, range);
    return value ? std::optional(metres(*value)) : std::nullopt;
  };
  hull.length_overall = given("length_overall_m", {hull.length.si(), 1.3 * hull.length.si()});
  hull.air_draught = given("air_draught_m", {1, 100});
  hull.summer_draught = given("summer_draught_m", {0.5, 30});
}

void read_form(const ShipKeys& keys, Ship& ship) {
  Hull& hull = ship.hull;
  const double block = hull.block_coefficient();
  const double length = hull.length.si();
  hull.midship_coefficient =
      keys.estimated("midship_coefficient", {block / 0.92, 1}, 1 / (1 + std::pow(1 - block, 3.5)));
  const double prismatic = block / hull.midship_coefficient;
  hull.waterplane_coefficient =
      keys.estimated("waterplane_coefficient", {block, 0.97}, usual_waterplane_coefficient(ship.type, block));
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
  hull.bow_freeboard = metres(
      keys.estimated("bow_freeboard_m", {0.5, 40}, usual_bow_freeboard(ship.type, hull, keys.has("depth_m")).si()));
  hull.flare = keys.estimated("flare", {0, 6}, usual_flare(ship.type, hull));
  const double keel_height = std::max(0.01 * hull.beam.si(), std::min(0.4, 0.04 * hull.beam.si()));
  hull.bilge_keel_area =
      Area(keys.estimated("bilge_keel_area_m2", {0, 0.06 * length * hull.beam.si()}, 2 * 0.3 * length * keel_height));
}

void read_windage(const ShipKeys& keys, Ship& ship) {
  Hull& hull = ship.hull;
  const WindEstimate usual = usual_windage(ship.type, hull);
  const double length = hull.length.si();
  hull.front_area = Area(keys.estimated("front_area_m2", {0, 3 * square(hull.beam.si())}, usual.front_area.si()));
  hull.windage = usual.windage;
  hull.windage.side_area =
      Area(keys.estimated("side_area_m2", {0, 2 * length * hull.beam.si()}, usual.windage.side_area.si()));
  hull.wind_drag_coefficient = keys.number("wind_drag_coefficient", {0, 2}).value_or(usual.bow_drag);
  if (keys.has("wind_drag_coefficient")) hull.windage.stern_drag_share = 1;
  const double lateral_plane = length * std::min(hull.draught_aft, hull.design_draught).si();
  hull.rudder_area =
      Area(keys.estimated("rudder_area_m2", {0.002 * lateral_plane, 0.2 * lateral_plane}, lateral_plane / 60));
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

void read_stability(const ShipKeys& keys, Ship& ship) {
  Loading& loading = ship.loading;
  const auto period_at = [&](double gm) { return usual_roll_period(ship.hull, metres(gm), ship.type).si(); };
  const auto measured = keys.number("roll_period_s", {4, 60});
  const GmEstimate usual = usual_gm(ship.type, ship.hull);
  const double likely =
      measured ? rising_root([&](double gm) { return *measured - period_at(gm); }, 0.06, 40, 1e-9) : usual.likely.si();
  loading.gm = metres(keys.estimated("gm_m", {0.1, 25}, likely));
  loading.roll_period = seconds(keys.estimated("roll_period_s", {4, 60}, period_at(loading.gm.si())));
  loading.roll_period_doubt = measured ? 0 : 0.1;
  if (keys.has("gm_m")) return;
  if (measured) {
    ship.warnings.add("gm-estimated", fmt::format("GM is not in the ship file. From her roll period it is about {:.2f} "
                                                  "m. Give gm_m from the loading computer.",
                                                  likely));
    return;
  }
  loading.least_gm_share = usual.least / usual.likely;
  loading.greatest_gm_share = usual.greatest / usual.likely;
  ship.warnings.add(
      "gm-estimated",
      fmt::format("GM is not in the ship file, and every figure for roll depends on it. It is guessed as {:.2f} m "
                  "(roll period {:.1f} s), and roll is judged at the worst GM from {:.2f} to {:.2f} m. Outside "
                  "that range, as with ore or steel, the verdict does not hold. Give gm_m or roll_period_s.",
                  likely, loading.roll_period.si(), usual.least.si(), usual.greatest.si()));
}

}  // namespace

Hull hull_at_design_draught(const Ship& ship) {
  Ship laden;
  laden.type = ship.type;
  laden.hull = ship.hull;
  Hull& hull = laden.hull;
  hull.draught_forward = hull.draught_aft = hull.design_draught;
  const auto lighter = [&](double block) {
    return block_coefficient_at(ship.hull.draught(), block, hull.design_draught);
  };
  const double block =
      rising_root([&](double value) { return lighter(value) - ship.hull.block_coefficient(); }, 0.4, 0.9, 1e-9);
  hull.volume = hull.length * hull.beam * hull.design_draught * block;
  read_form(ShipKeys(TomlTable::parse("", "design"), "hull", {}, laden), laden);
  return hull;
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
                       "design_draught_m",
                       "depth_m",
                       "flare",
                       "side_area_m2",
                       "rudder_area_m2",
                       "length_overall_m",
                       "air_draught_m",
                       "summer_draught_m",
                       "sections"},
                      ship);
  read_dimensions(root, keys, ship);
  read_extremes(keys, ship.hull);
  read_form(keys, ship);
  read_windage(keys, ship);
  read_sections(keys, ship.hull);
}

void read_loading(const TomlTable& root, Ship& ship) {
  const ShipKeys keys(root, "loading",
                      {"gm_m", "roll_period_s", "pitch_period_s", "heave_period_s", "pitch_gyradius",
                       "bridge_from_aft_m", "bridge_height_m", "cargo_from_aft_m", "cargo_height_m",
                       "still_water_bending_mnm", "still_water_shear_mn", "lashing_angle_deg"},
                      ship);
  const double length = ship.hull.length.si();
  const double beam = ship.hull.beam.si();
  const double draught = ship.hull.draught().si();
  Loading& loading = ship.loading;
  read_stability(keys, ship);
  if (const auto angle = keys.number("lashing_angle_deg", {8, 45})) loading.lashing_angle = degrees(*angle);
  loading.pitch_period = seconds(keys.number("pitch_period_s", {2, 20}).value_or(2.4 * std::sqrt(draught)));
  loading.heave_period = seconds(keys.number("heave_period_s", {2, 20}).value_or(2.5 * std::sqrt(draught)));
  loading.pitch_gyradius = keys.estimated("pitch_gyradius", {0.2, 0.3}, loading.pitch_gyradius);
  const auto point = [&](const std::string& name, double from_aft, double height) {
    return ShipPoint{metres(keys.estimated(name + "_from_aft_m", {0, length}, from_aft * length) - length / 2),
                     metres(keys.estimated(name + "_height_m", {0, 80}, height))};
  };
  loading.bridge = point("bridge", ship.type == ShipType::Passenger || ship.type == ShipType::RoRo ? 0.85 : 0.2,
                         usual_bridge_height(ship.type, ship.hull).si());
  loading.cargo = point("cargo", 0.8, (ship.type == ShipType::Container ? 0.6 : 0.25) * beam);
  loading.still_water_bending =
      Moment(1e6 * std::abs(keys.number("still_water_bending_mnm", {-30'000, 30'000}).value_or(0)));
  loading.still_water_shear = Force(1e6 * std::abs(keys.number("still_water_shear_mn", {-500, 500}).value_or(0)));
}

}  // namespace keelway
