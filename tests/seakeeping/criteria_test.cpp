#include "core/numerics/dice.hpp"
#include "seakeeping/criteria/dangers.hpp"
#include "seakeeping/criteria/presets.hpp"
#include "seakeeping/criteria/zones.hpp"
#include "seakeeping/tactics/best_regime.hpp"
#include "tests/support/properties.hpp"

namespace keelway::test {
namespace {

using enum Criterion;

/// The sea of the paper's worked example, from north.
Conditions papers_sea() {
  return {.sea = {{metres(5 / 1.33), wave_period(metres(130), metres(1000)), {}}}, .depth = metres(1000)};
}

Conditions developed_sea(double height) {
  return {.sea = {{metres(height), seconds(5 * std::sqrt(height)), {}}},
          .wind = Velocity::towards(degrees(180), knots(10 * std::cbrt(square(height))))};
}

}  // namespace

TEST_CASE("Each criterion follows its formula") {
  const Ship ship = sample_ship("container");
  Variances variances{};
  variances[BowMotion] = 16;
  variances[BowVelocity] = 9;
  variances[KeelMotion] = 12;
  variances[KeelVelocity] = 8;
  variances[SternMotion] = 4;
  variances[BowLift] = 0.09F;
  variances[Bending] = 10'000;
  for (std::size_t level = 0; level < roll_dampings.size(); ++level)
    variances[roll_channel(RollPart::CargoLateral, level)] = 0.01F;
  variances[CargoLift] = 0.01F;
  Measures measures;
  measure_motions(ship, variances, Speed(0.2 * std::sqrt(gravity * 230)), measures);
  const double wet = std::exp(-square(12 - 0.75 * 0.04 * 32.2 * 230 / 57.5) / 32);
  const double slam = std::exp(-(square(10.8) / 12 + square(0.0928) * gravity * 230 / 8) / 2);
  const double racing = std::exp(-square(10.8 - 0.53 * 7.9 - 7.9 / 3) / 8);
  const double thrown = std::exp(-0.64 / 0.18);
  CHECK(measures.value(GreenWater) == within_percent(wet, 0.01));
  CHECK(measures.value(GreenWaterRate) == within_percent(wet * 3600 / (2 * pi * 4 / 3), 0.01));
  CHECK(measures.value(Slamming) == within_percent(slam, 0.01));
  CHECK(measures.value(PropellerRacing) == within_percent(racing, 0.01));
  CHECK(measures.value(BowAcceleration) == within(0.6, 1e-6));
  CHECK(measures.value(EffectiveHeel) == within(in_degrees(Angle(std::atan(0.2 / 0.8))), 1e-4));
  CHECK(measures.value(HullBending) == within(371.7, 0.1));
  CHECK(measures.value(CombinedDeepDraught) == within_percent(1 - (1 - wet) * (1 - thrown), 0.01));
  CHECK(measures.value(CombinedLightDraught) == within_percent(1 - (1 - slam) * (1 - racing) * (1 - thrown), 0.01));
}

TEST_CASE("A margin is how much higher the sea could be") {
  const ShipModel model = sample_model("s175");
  const auto measures_in = [&](double height) {
    return model.on({.sea = {{metres(height), seconds(11), {}}}}, {}).at_speed(knots(15)).measures;
  };
  for (const Criterion criterion : {GreenWater, Slamming, BowAcceleration}) {
    const double at_limit = 3 / model.limits().usage(criterion, measures_in(3)).share;
    CHECK(measures_in(at_limit).value(criterion) == within_percent(model.limits().limit(criterion), 0.01));
    CHECK(model.limits().alert(criterion, measures_in(0.8 * at_limit)) == Alert::None);
    CHECK(model.limits().alert(criterion, measures_in(0.9 * at_limit)) == Alert::Warning);
    CHECK(model.limits().alert(criterion, measures_in(1.01 * at_limit)) == Alert::Alarm);
  }
}

TEST_CASE("The presets hold their sources' limits") {
  const Hull hull = sample_ship("container").hull;
  CHECK(preset_limits(Preset::Aertssen, hull).limit(PropellerRacing) == 0.25);
  CHECK(preset_limits(Preset::Nordforsk, hull).limit(BridgeAcceleration) == 0.3);
  CHECK(preset_limits(Preset::Strict, hull).limit(Slamming) == 0.002);
  CHECK(std::exp(-2 * square(0.8 / preset_limits(Preset::Strict, hull).limit(BowAcceleration))) == within(0.001, 1e-9));
  CHECK(preset_limits(Preset::Passenger, hull).is_on(Seasickness));
}

TEST_CASE("Racing costs thrust") {
  const ShipModel model = sample_model("reefer");
  Ship no_loss = model.ship();
  no_loss.propeller.racing_thrust_loss = 0;
  const Conditions sea = developed_sea(7);
  const double chance = model.on(sea, {}).at_speed(knots(8)).measures.value(PropellerRacing);
  CHECK(chance > 0.05);
  CHECK(model.with(no_loss).on(sea, {}).resistance(knots(8)) / model.on(sea, {}).resistance(knots(8)) ==
        within(1 - 0.5 * chance, 1e-4));
}

TEST_CASE("The paper's worked example: 210 degrees broaches, 130 and 230 are clear") {
  const ShipModel model = sample_model("reefer");
  const auto zones_at = [&](double wave_heading, double speed) {
    return zones_entered(model.ship(), papers_sea(), degrees(-wave_heading), knots(speed));
  };
  CHECK(zones_at(210, 17.9) == std::vector{RollResonance, Broaching});
  CHECK(zones_at(130, 17.6).empty());
  CHECK(zones_at(230, 17.6).empty());
  const Advice advice = advise(model, papers_sea(), degrees(-210));
  REQUIRE(advice.action == Advice::Action::Zigzag);
  CHECK(advice.danger == Broaching);
  CHECK(in_degrees(compass(-advice.zigzag->port.heading)) == within(230, 1e-6));
  CHECK(in_degrees(compass(-advice.zigzag->starboard.heading)) == within(130, 1e-6));
  // Courses 20 and 80 deg off the track make good sin 100 / (sin 20 + sin 80) of her speed.
  CHECK(advice.zigzag->made_good / advice.zigzag->port.speed == within(0.7422, 0.001));
}

TEST_CASE("The zones of IMO's circular have its borders") {
  const Ship ship = sample_ship("reefer");
  const auto enters = [&](Criterion zone, double height, double period, double heading, double speed) {
    return std::ranges::count(
               zones_entered(ship, {.sea = {{metres(height), seconds(period), degrees(heading)}}}, {}, knots(speed)),
               zone) == 1;
  };
  const double surfing = 1.8 * std::sqrt(137.8) / cos(degrees(30));
  CHECK(enters(SurfRiding, 3, 12, 150, surfing + 0.1));
  CHECK_FALSE(enters(SurfRiding, 3, 12, 150, surfing - 0.1));
  CHECK_FALSE(enters(SurfRiding, 3, 12, 130, 40));
  CHECK(enters(SuccessiveWaves, 5.6, 10, 180, 17));  // meets a wave every 2.3 periods
  CHECK_FALSE(enters(SuccessiveWaves, 5.4, 10, 180, 17));
  CHECK_FALSE(enters(SuccessiveWaves, 5.6, 10, 180, 12));
  CHECK(enters(ParametricRoll, 3, ship.loading.roll_period.si() / 2, 0, 0));
}

TEST_CASE("A zone is forbidden only above its wave height") {
  const ShipModel model = sample_model("reefer");
  const auto alert = [&](double height) {
    return model.limits().alert(
        Broaching, model.on({.sea = {{metres(height), seconds(9.1), degrees(180)}}}, {}).at_speed(knots(15)).measures);
  };
  CHECK(alert(2) == Alert::None);
  CHECK(alert(3.3) == Alert::Warning);
  CHECK(alert(3.6) == Alert::Alarm);
}

TEST_CASE("Safe speeds need not form one interval") {
  // By the paper's zones alone.
  Ship ship = sample_ship("s175");
  ship.zone_heights = usual_zone_heights(ship.hull, ship.type);
  for (const Criterion computed : {PureLoss, Roll}) ship.limits.turn_off(computed);
  const ShipModel model = sample_model("s175").with(ship);
  const Conditions sea{.sea = {{metres(4.6), seconds(12.5), degrees(180)}}};
  const auto is_safe = [&](double speed) {
    return model.limits().allow(model.on(sea, {}).at_speed(knots(speed)).measures);
  };
  CHECK(is_safe(20));
  CHECK_FALSE(is_safe(12));
  CHECK(fastest_safe_regime(model, sea, {})->speed > knots(20));
  CHECK_FALSE(fastest_safe_regime(model, sea, {}, knots(12)));
  const Conditions shorter{.sea = {{metres(4.6), seconds(8.5), degrees(180)}}};
  const auto below_the_band = fastest_safe_regime(model, shorter, {}, knots(14));
  CHECK(below_the_band->speed < knots(11));
  CHECK(fastest_safe_regime(model, shorter, {})->speed > knots(20));
}

TEST_CASE("By default a ship sails an ordinary winter sea, slows in a gale, and stops in a storm") {
  const ShipModel model = sample_model(GENERATE("container", "tanker", "reefer", "s175"));
  for (int heading = 0; heading <= 180; heading += 15)
    CHECK(fastest_safe_regime(model, developed_sea(3.3), degrees(heading))->speed > 0.7 * model.top_speed());
  const auto in_a_gale = fastest_safe_regime(model, developed_sea(6.5), {});
  CHECK((!in_a_gale || in_a_gale->speed < 0.6 * model.top_speed()));
  CHECK(has_safe_regime(model, developed_sea(5)));
  CHECK(advise(model, developed_sea(11), {}).action == Advice::Action::NoSafeRegime);
}

TEST_CASE("Advice is always a safe regime") {
  const ShipModel model = sample_model("s175");
  check_property(
      [&] {
        const Conditions sea{
            .sea = {{metres(any_between(3, 7.5)), seconds(any_between(8, 15)), degrees(any_between(0, 360))}}};
        const Advice advice = advise(model, sea, {});
        RC_ASSERT((!advice.best || model.limits().allow(advice.best->measures)));
        RC_ASSERT(advice.action != Advice::Action::HeaveTo || model.limits().allow(advice.hove_to.measures));
        if (!advice.zigzag) return;
        const Zigzag& zigzag = *advice.zigzag;
        RC_ASSERT(model.limits().allow(zigzag.port.measures) && model.limits().allow(zigzag.starboard.measures));
        RC_ASSERT(abs(mix(zigzag.port.speed * sin(zigzag.port.heading),
                          zigzag.starboard.speed * sin(zigzag.starboard.heading), zigzag.starboard_share))
                      .si() < 1e-9);
        RC_ASSERT((!advice.direct || zigzag.made_good > advice.direct->speed));
      },
      60);
}

TEST_CASE("The chart has a cause for every motion and engine criterion") {
  for (const Criterion criterion : all_criteria) {
    const auto holds_it = [&](const Danger& danger) { return std::ranges::count(danger.criteria, criterion) == 1; };
    CHECK(std::ranges::count_if(chart_dangers(), holds_it) ==
          (is_motion_limit(criterion) || is_engine_limit(criterion) ? 1 : 0));
  }
}

TEST_CASE("A sea that is called harmless breaks no motion limit, and her fuel is the same without her motions") {
  Dice dice(7);
  int harmless = 0;
  for (const char* name : {"container", "reefer", "tanker"}) {
    const ShipModel model = sample_model(name);
    const ShipModel powering = model.without_motions();
    for (int i = 0; i < 200; ++i) {
      Conditions conditions;
      for (const WaveKind kind : {WaveKind::WindSea, WaveKind::Swell})
        conditions.sea.add(
            {metres(dice.between(0.2, 4)), seconds(dice.between(5, 18)), degrees(dice.between(0, 360)), kind});
      const Speed speed = dice.between(0.3, 1) * model.top_speed();
      CHECK(powering.on(conditions, {}).at_speed(speed).fuel.si() ==
            within_percent(model.on(conditions, {}).at_speed(speed).fuel.si(), 0.01));
      if (!model.is_harmless(conditions)) continue;
      ++harmless;
      double worst = 0;
      for (int heading = 0; heading < 360; heading += 15)
        worst = std::max(
            worst, model.limits()
                       .governing(model.on(conditions, degrees(heading)).at_speed(speed).measures, is_motion_limit)
                       .share);
      CHECK(worst < 1);
    }
  }
  CHECK(harmless > 100);
}

}  // namespace keelway::test
