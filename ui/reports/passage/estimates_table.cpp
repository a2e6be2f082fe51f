#include "ui/reports/passage/estimates_table.hpp"

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "ui/drawing/labels.hpp"

namespace keelway {
namespace {

using WordsAndValue = std::pair<std::string, std::string>;

std::map<std::string, WordsAndValue> figures_of(const Ship& ship) {
  const Hull& hull = ship.hull;
  const Loading& loading = ship.loading;
  const Propeller& screw = ship.propeller;
  const Navigation& handling = ship.navigation;
  const auto m = [](Length length) {
    return fmt::format("{:.{}f} m", length.si(), length < metres(10) ? 2 : length < metres(100) ? 1 : 0);
  };
  const auto m2 = [](Area area) { return fmt::format("{:.0f} m²", area.si()); };
  const auto ratio = [](double value) { return fmt::format("{:.3g}", value); };
  return {
      {"waterline_length_m", {"Length on the waterline", m(hull.waterline_length)}},
      {"design_draught_m", {"Design draught", m(hull.design_draught)}},
      {"depth_m", {"Depth from keel to deck", m(hull.depth)}},
      {"block_coefficient", {"Block coefficient", ratio(hull.block_coefficient())}},
      {"midship_coefficient", {"Midship coefficient", ratio(hull.midship_coefficient)}},
      {"waterplane_coefficient", {"Waterplane coefficient", ratio(hull.waterplane_coefficient)}},
      {"lcb_percent", {"Centre of buoyancy, forward of midships", m(hull.buoyancy_centre)}},
      {"bulb_area_m2", {"Section of the bulb", m2(hull.bulb_area)}},
      {"wetted_area_m2", {"Wetted surface", m2(hull.wetted_area)}},
      {"entrance_length_m", {"Length of the entrance", m(hull.entrance_length)}},
      {"run_length_m", {"Length of the run", m(hull.run_length)}},
      {"bow_freeboard_m", {"Freeboard at the bow", m(hull.bow_freeboard)}},
      {"flare", {"Flare of her sides", ratio(hull.flare)}},
      {"bilge_keel_area_m2", {"Area of both bilge keels", m2(hull.bilge_keel_area)}},
      {"front_area_m2", {"Wind area from ahead", m2(hull.front_area)}},
      {"side_area_m2", {"Wind area from the side", m2(hull.windage.side_area)}},
      {"rudder_area_m2", {"Rudder area", m2(hull.rudder_area)}},
      {"sections", {"Shape of her sections", "from her coefficients"}},
      {"gm_m", {"GM", m(loading.gm)}},
      {"roll_period_s", {"Natural roll period", fmt::format("{:.1f} s", loading.roll_period.si())}},
      {"pitch_gyradius", {"Radius of gyration in pitch", m(hull.length * loading.pitch_gyradius)}},
      {"bridge_from_aft_m", {"Bridge, from the aft perpendicular", m(loading.bridge.x + hull.length / 2)}},
      {"bridge_height_m", {"Bridge, above the water", m(loading.bridge.height)}},
      {"cargo_from_aft_m", {"Most exposed cargo, from the aft perpendicular", m(loading.cargo.x + hull.length / 2)}},
      {"cargo_height_m", {"Most exposed cargo, above the water", m(loading.cargo.height)}},
      {"sfoc_g_kwh",
       {"Specific fuel consumption", fmt::format("{:.0f} g/kWh", 1000 * (ship.engine.rated_fuel * hours(1)).si() /
                                                                     in_kilowatts(ship.engine.rated_power))}},
      {"rated_rpm", {"Rated shaft speed", fmt::format("{:.0f} rpm", in_rpm(ship.engine.rated_rate))}},
      {"diameter_m", {"Propeller diameter", m(screw.diameter)}},
      {"area_ratio", {"Blade area ratio", ratio(screw.area_ratio)}},
      {"pitch_ratio", {"Pitch ratio", ratio(screw.pitch_ratio)}},
      {"wake_fraction", {"Wake fraction", ratio(screw.wake_fraction)}},
      {"thrust_deduction", {"Thrust deduction", ratio(screw.thrust_deduction)}},
      {"fouling_percent", {"Resistance added by fouling", fmt::format("{:.0f} %", 100 * ship.performance.fouling)}},
      {"trial_curve", {"Speed and power in a calm", "by Holtrop and Mennen"}},
      {"quadratic_roll_damping",
       {"Roll damping",
        ship.motions.has_own_roll_damping ? ratio(ship.motions.quadratic_roll_damping) : "by Ikeda's method"}},
      {"steerage_speed_kn",
       {"Least speed for steering", fmt::format("{:.1f} kn", in_knots(ship.performance.steerage_speed))}},
      {"tactical_diameter_m", {"Tactical diameter", m(2 * handling.turn_radius)}},
      {"advance_m", {"Advance in a turn", m(handling.turn_radius + handling.turn_lag)}},
      {"stopping_distance_m", {"Stopping distance", m(handling.stopping_distance)}},
      {"hull_bending_mnm and hull_shear_mn",
       {"Limits of hull bending and shear",
        fmt::format("{:.0f} MN m and {:.0f} MN", ship.limits.limit(Criterion::HullBending),
                    ship.limits.limit(Criterion::HullShear))}}};
}

}  // namespace

TextTable estimates_table(const Ship& ship) {
  const std::map<std::string, WordsAndValue> figures = figures_of(ship);
  TextTable table{{{"Figure"}, {"Taken as", true}, {"Key in the ship file"}}};
  for (const std::string& key : ship.estimated) {
    const std::string name = key.substr(key.find('.') + 1);
    const auto [words, value] =
        figures.contains(name) ? figures.at(name) : WordsAndValue{sentence_case(replace_all(name, "_", " ")), ""};
    table.add({words, value, key});
  }
  return table;
}

}  // namespace keelway
