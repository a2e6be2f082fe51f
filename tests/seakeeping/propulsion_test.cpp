#include "seakeeping/propulsion/engine.hpp"
#include "seakeeping/propulsion/holtrop.hpp"
#include "seakeeping/propulsion/passport.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/propulsion/snnm.hpp"
#include "seakeeping/propulsion/speed_loss.hpp"
#include "seakeeping/propulsion/wageningen.hpp"
#include "tests/support/properties.hpp"

namespace keelway::test {
namespace {

Conditions sea_of(double height, double period, double from, double wind = 0) {
  return {.sea = {{metres(height), seconds(period), degrees(from)}},
          .wind = Velocity::towards(degrees(from + 180), knots(wind))};
}

}  // namespace

TEST_CASE("Holtrop and Mennen's example of 1982") {
  Hull hull{.length = metres(200),
            .waterline_length = metres(205),
            .beam = metres(32),
            .draught_forward = metres(10),
            .draught_aft = metres(10),
            .volume = Volume(37'500),
            .midship_coefficient = 0.98,
            .waterplane_coefficient = 0.75,
            .buoyancy_centre = metres(-2.02 * 2),
            .bulb_area = Area(20),
            .bulb_height = metres(4),
            .transom_area = Area(16),
            .appendage_area = Area(50),
            .stern_shape = 10};
  hull.wetted_area = holtrop_wetted_area(hull);
  CHECK(hull.wetted_area.si() == within(7381.45, 0.1));
  CHECK(holtrop_run_length(hull).si() == within(81.385, 0.01));
  const CalmResistance parts = holtrop_resistance(hull, knots(25), HoltropEdition::Of1982);
  CHECK(parts.form_factor == within(1.156, 0.001));
  CHECK(in_kilonewtons(parts.friction) == within_percent(869.63, 0.1));
  CHECK(in_kilonewtons(parts.appendages) == within(8.83, 0.02));
  CHECK(in_kilonewtons(parts.waves) == within_percent(557.11, 0.2));
  CHECK(in_kilonewtons(parts.bulb) == within(0.049, 0.001));
  CHECK(in_kilonewtons(parts.correlation) == within_percent(221.98, 0.2));
  CHECK(in_kilonewtons(parts.total()) == within_percent(1793.26, 0.1));
  CHECK(holtrop_resistance(hull, knots(25)).form_factor == within(1.185, 0.001));
  CHECK(in_kilonewtons(holtrop_resistance(hull, knots(25)).waves) == within_percent(554.0, 0.2));
  const HullInteraction behind = holtrop_interaction(hull, {.diameter = metres(8), .area_ratio = 0.7393}, knots(25));
  CHECK(behind.wake_fraction == within(0.2584, 0.001));
  CHECK(behind.thrust_deduction == within(0.1747, 0.001));
  CHECK(behind.rotative_efficiency == within(0.9931, 0.0005));
}

TEST_CASE("Holtrop's example of 1984") {
  const Hull hull{.length = metres(50),
                  .waterline_length = metres(50),
                  .beam = metres(12),
                  .draught_forward = metres(3.1),
                  .draught_aft = metres(3.3),
                  .volume = Volume(900),
                  .midship_coefficient = 0.78,
                  .waterplane_coefficient = 0.8,
                  .buoyancy_centre = metres(-2.25),
                  .wetted_area = Area(584.9),
                  .transom_area = Area(10),
                  .appendage_area = Area(50),
                  .appendage_factor = 3,
                  .half_entrance_angle = degrees(25)};
  CHECK(holtrop_resistance(hull, knots(25)).form_factor == within(1.297, 0.001));
  for (const auto& [speed, total] :
       std::map<double, double>{{25, 662}, {27, 715}, {29, 756}, {31, 807}, {33, 864}, {35, 925}}) {
    CHECK(in_kilonewtons(holtrop_resistance(hull, knots(speed)).total()) == within_percent(total, 0.5));
  }
}

TEST_CASE("The KCS's calm-water resistance is within 10 % of her model's in the tank at five speeds of six") {
  const Hull hull = sample_ship("container").hull;
  int misses = 0;
  for (const auto& [froude, tank] : std::map<double, double>{
           {0.108, 3.796}, {0.152, 3.641}, {0.195, 3.475}, {0.227, 3.467}, {0.260, 3.711}, {0.282, 4.501}}) {
    constexpr double model_length = 7.2786;
    const Speed speed(froude * std::sqrt(gravity * 230));
    const CalmResistance ship = holtrop_resistance(hull, speed);
    const double friction = friction_coefficient(froude * std::sqrt(gravity * model_length) * model_length / 1.27e-6);
    const double waves =
        (ship.waves + ship.bulb).si() / (0.5 * water_density * square(speed.si()) * hull.wetted_area.si());
    INFO("Froude number " << froude);
    // Such regressions are held to be good to 10 %. A miss is printed, and the manual states it.
    const double ratio = 1000 * (ship.form_factor * friction + waves) / tank;
    if (std::abs(ratio - 1) > 0.1) WARN("MISSED: " << ratio << " times the tank's at Froude number " << froude);
    misses += std::abs(ratio - 1) > 0.1 ? 1 : 0;
  }
  CHECK(misses <= 1);
}

TEST_CASE("The B-series gives its published values") {
  Propeller propeller{.blades = 4, .pitch_ratio = 1, .area_ratio = 0.7};
  set_wageningen_curves(propeller);
  for (const auto& [j, kt, kq] :
       {std::tuple(0.0, 0.45474, 0.067538), {0.5, 0.27103, 0.043433}, {0.8, 0.12973, 0.023973}}) {
    CHECK(evaluate(propeller.thrust_curve, j) == within(kt, 1e-5));
    CHECK(evaluate(propeller.torque_curve, j) == within(kq, 1e-6));
  }
}

TEST_CASE("SNNM gives its published values in head seas") {
  struct Row {
    const char* ship;
    double froude, gyradius, wave_over_ship, published;
  };
  for (const Row& row : {Row{"container", 0.261, 0.25, 0.651, 3.15},
                         {"container", 0.261, 0.25, 0.851, 5.23},
                         {"container", 0.261, 0.25, 1.15, 10.05},
                         {"container", 0.261, 0.25, 1.371, 8.61},
                         {"container", 0.261, 0.25, 1.951, 2.12},
                         {"s175", 0.15, 0.269, 1, 7.64},
                         {"s175", 0.15, 0.269, 1.2, 6.52},
                         {"s175", 0.15, 0.269, 1.5, 2.58},
                         {"tanker", 0.142, 0.25, 1, 6.05},
                         {"tanker", 0.142, 0.25, 1.2, 6.51},
                         {"tanker", 0.142, 0.25, 1.4, 4.19},
                         {"tanker", 0.142, 0.25, 1.6, 2.43},
                         {"tanker", 0.142, 0.25, 2, 0.84}}) {
    Hull hull = sample_ship(row.ship).hull;
    // The published values take the S175's block coefficient as 0.570; her displacement gives 0.568.
    if (row.ship == std::string("s175")) hull.volume = hull.length * hull.beam * hull.draught() * 0.570;
    const double length = hull.length.si();
    const Force added = snnm_added_resistance(
        hull, row.gyradius, AngularFrequency(std::sqrt(2 * pi * gravity / (row.wave_over_ship * length))), {},
        Speed(row.froude * std::sqrt(gravity * length)));
    INFO(row.ship << " at " << row.wave_over_ship);
    CHECK(added.si() / (water_density * gravity * square(hull.beam.si()) / length) == within_percent(row.published, 1));
  }
}

TEST_CASE("A head sea costs more than a beam sea, and that more than a following sea") {
  const ShipModel model = sample_model(GENERATE("container", "tanker", "reefer"));
  const auto power = [&](double from) { return model.on(sea_of(4, 10, from, 25), {}).at_speed(knots(12)).power; };
  CHECK(power(0) > power(90));
  CHECK(power(90) > power(180));
  CHECK(power(60).si() == within_percent(power(300).si(), 1e-6));
}

TEST_CASE("The wind adds nothing in still air, and her drag coefficient times its dynamic pressure from ahead") {
  const Hull hull = sample_ship("container").hull;
  CHECK(wind_resistance(hull, {}, {}, knots(20)).si() == within(0, 1e-6));
  CHECK(wind_resistance(hull, Speed(20), {}, {}).si() == within(0.55 * 0.6125 * 950 * 400, 1));
  const Hull own = ship_from(least_ship_file("front_area_m2 = 600\nwind_drag_coefficient = 1.3\n")).hull;
  CHECK(wind_resistance(own, Speed(-20), {}, {}).si() == within(-1.3 * 0.6125 * 600 * 400, 1));
}

TEST_CASE("A heavy sea overloads the engine below its rated power") {
  const ShipModel model = sample_model("container");
  const Engine& engine = model.ship().engine;
  const Conditions storm = sea_of(8, 13, 0, 45);
  const Regime full = model.on(storm, {}).at_full_power();
  CHECK(full.power < 0.85 * engine.rated_power);
  CHECK(full.measures.value(Criterion::EngineLoad) == within(100, 0.01));
  const Regime pressed = model.on(storm, {}).at_rate(1.03 * full.rate);
  CHECK(pressed.power < engine.rated_power);
  CHECK(model.limits().usage(Criterion::EngineLoad, pressed.measures).is_broken());
  CHECK(highest_rate_at(model.ship(), full.speed).si() == within_percent(full.rate.si(), 0.01));
}

TEST_CASE("The highest speed agrees with the textbook's table over advance ratio and rpm") {
  const ShipModel model = sample_model("reefer");
  const Ship& ship = model.ship();
  const Conditions sea = sea_of(GENERATE(1.0, 4.0, 6.0), 10, 0, 25);
  const ShipModel::Course course = model.on(sea, {});
  const auto speed_of = [&](double j, ShaftRate rate) {
    return ship.propeller.diameter * rate * j / (1 - ship.propeller.wake_fraction);
  };
  // For each advance ratio the highest permitted rpm; then the last ratio at which that still beats the resistance.
  const auto highest_cell = [&](int j) {
    int n = 100;
    const auto rate = [&] { return ship.engine.highest_rate * n / 100; };
    while (engine_power(ship.propeller, speed_of(j / 100.0, rate()), rate()) > load_limit(ship.engine, rate()) && n > 1)
      --n;
    return rate();
  };
  int best = 0;
  for (int j = 1; j <= 100; ++j) {
    const Speed speed = speed_of(j / 100.0, highest_cell(j));
    if (effective_thrust(ship.propeller, speed, highest_cell(j)) >= course.resistance(speed)) best = j;
  }
  const Regime found = course.at_full_power();
  CHECK(std::floor(100 * (found.speed / speed_of(1, found.rate))) == within(best, 1));
  CHECK(std::floor(100 * (found.rate / ship.engine.highest_rate)) ==
        within(std::round(100 * (highest_cell(best) / ship.engine.highest_rate)), 1));
}

TEST_CASE("Speed from rpm and rpm from speed are inverses in any sea") {
  const ShipModel model = sample_model("s175");
  check_property([&] {
    const Conditions sea = sea_of(any_between(0, 8), any_between(5, 16), any_between(0, 360), any_between(0, 25));
    const Regime by_speed = model.on(sea, {}).at_speed(knots(any_between(9, 22)));
    RC_ASSERT(abs(model.on(sea, {}).at_rate(by_speed.rate, knots(any_between(0, 25))).speed - by_speed.speed) <
              knots(0.002));
  });
}

TEST_CASE("The CNIIMF formula gives 17.9 and 17.6 knots in the paper's example") {
  Ship ship = sample_ship("reefer");
  ship.performance.speed_loss = SpeedLossMethod::Cniimf;
  const auto speed_at = [&](double heading) {
    return 18 - in_knots(empirical_loss(ship, sea_of(5 / 1.33, 9.1, heading), {}, knots(18)));
  };
  CHECK(speed_at(210) == within(17.9, 0.05));
  CHECK(speed_at(130) == within(17.6, 0.05));
  CHECK(speed_at(230) == speed_at(130));
  CHECK(speed_at(180) == 18);
}

TEST_CASE("Aertssen's losses are those of his table") {
  CHECK(100 * aertssen_loss(metres(150), 7, {}) == within(2100.0 / 150 + 11, 1e-9));
  CHECK(100 * aertssen_loss(metres(150), 8, degrees(45)) == within(2300.0 / 150 + 12, 1e-9));
  CHECK(100 * aertssen_loss(metres(150), 5, degrees(180)) == within(100.0 / 150, 1e-9));
  CHECK(aertssen_loss(metres(150), 3, {}) == 0);
}

TEST_CASE("A ship with a speed table makes the speeds in it") {
  const ShipModel model(
      ship_from(least_ship_file(
          "[speed_loss]\nwave_height_m = [2, 6]\nwave_heading_deg = [0, 180]\nspeed_kn = [[13, 14], [7, 12]]\n")),
      DiskCache::for_user());
  CHECK(in_knots(model.on({}, {}).at_full_power().speed) == within(14, 0.01));
  CHECK(in_knots(model.on(sea_of(4, 9, 0), {}).at_full_power().speed) == within(10, 0.01));
  CHECK(in_knots(model.on(sea_of(6, 9, 90), {}).at_full_power().speed) == within(9.5, 0.01));
  CHECK(model.on(sea_of(4, 9, 0), {}).at_speed(knots(10)).rate.si() ==
        within_percent(model.ship().engine.highest_rate.si(), 0.05));
  CHECK(model.limits().limit(Criterion::WaveHeight) == 6);
}

}  // namespace keelway::test
