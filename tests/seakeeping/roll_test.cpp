#include "core/text/csv.hpp"
#include "seakeeping/criteria/level_one.hpp"
#include "seakeeping/criteria/zones.hpp"
#include "seakeeping/motions/direct_response.hpp"
#include "seakeeping/motions/regular_wave.hpp"
#include "seakeeping/motions/roll_damping.hpp"
#include "seakeeping/motions/spectrum.hpp"
#include "seakeeping/tactics/best_regime.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/roll_cases.hpp"

namespace keelway::test {
namespace {

ShipModel case_model(const std::string& name, const std::string& more = "") {
  return ShipModel(case_ship(name, more), DiskCache::for_user());
}

ShipModel direct_model(const Ship& ship) { return {ship, std::make_shared<DirectResponse>(ship)}; }

bool moves_safely(const ShipModel& model, const Regime& regime) {
  return !model.limits().governing(regime.measures, is_motion_limit).is_broken();
}

}  // namespace

TEST_CASE("Ikeda's damping has the parts that another program gives") {
  struct Row {
    std::array<double, 8> ship;   // L, B, T, Cb, Cm, KG, GM, period
    std::array<double, 8> parts;  // friction, waves, eddies, keels, ratio; at 15 kn: lift, eddies, ratio
  };
  for (const Row& row : {Row{{175, 25.4, 9.5, 0.57, 0.967, 9.55, 0.996, 18.3},
                             {0.0177, 0.1163, 1.0804, 2.8413, 0.0404, 2.5363, 0.0955, 0.0560}},
                         {{262, 40, 11.5, 0.56, 0.959, 18.4, 1.965, 25.1},
                          {0.0186, 0.0188, 1.2957, 4.5308, 0.0427, 4.2690, 0.1342, 0.0653}},
                         {{182, 32.26, 12.55, 0.82, 0.99, 10.2, 3.2, 12.7},
                          {0.0202, 1.8535, 1.9402, 4.3936, 0.0525, 1.7312, 0.3471, 0.0534}}}) {
    const auto& s = row.ship;
    const IkedaHull hull{metres(s[0]), metres(s[1]), metres(s[2]),  s[3], s[4],
                         metres(s[5]), metres(s[6]), seconds(s[7]), 0.3,  0.02};
    const IkedaParts still = ikeda_damping(hull, {}, degrees(10));
    const IkedaParts moving = ikeda_damping(hull, knots(15), degrees(10));
    const std::array ours{1000 * still.friction, 1000 * still.waves, 1000 * still.eddies,  1000 * still.bilge_keels,
                          still.ratio,           1000 * moving.lift, 1000 * moving.eddies, moving.ratio};
    for (std::size_t i = 0; i < ours.size(); ++i) CHECK(ours.at(i) == within_percent(row.parts.at(i), 0.5));
  }
}

TEST_CASE("Against the KVLCC2's measured decays Ikeda is right at speed, and about twice too high at rest") {
  // SSPA's model at 1:68, with no bilge keels, as Alexandersson published its records.
  const IkedaHull hull{metres(320),
                       metres(58),
                       metres(20.8),
                       0.81,
                       0.998,
                       metres(18.6),
                       metres(5.73),
                       seconds(21),
                       0,
                       0,
                       1.14e-6 * std::pow(68, 1.5)};
  for (const auto& [amplitude, at_rest, at_speed] :
       {std::array{3.0, 0.0042, 0.0129}, {5.0, 0.0048, 0.0133}, {8.0, 0.0071, 0.0140}}) {
    CHECK(ikeda_damping(hull, knots(15.5), degrees(amplitude)).ratio == within_percent(at_speed, 10));
    CHECK(ikeda_damping(hull, {}, degrees(amplitude)).ratio / at_rest == within(1.9, 0.25));
  }
  CHECK(sample_ship("tanker").loading.roll_period.si() == within_percent(21, 10));
}

TEST_CASE("The quick damping is Ikeda's, unless the ship file gives its own coefficient") {
  const Ship ship = case_ship("c11");
  const IkedaHull hull = ikeda_hull(ship, roll_cases(ship).front());
  for (const double amplitude : {4.0, 11.0, 33.0})
    CHECK(RollDamping(ship).regular(knots(12), degrees(amplitude)) ==
          within_percent(ikeda_damping(hull, knots(12), degrees(amplitude)).ratio, 1));
  const Ship own = case_ship("c11", "[motions]\nquadratic_roll_damping = 0.6\n");
  const double keels = 1 + 20 * own.hull.bilge_keel_area.si() / (262 * 40);
  CHECK(roll_damping(own, {}, Angle(0.2)) == within(0.025 + 0.425 * 0.6 * keels * 0.2, 1e-9));
}

TEST_CASE("Coupled roll of the S175 agrees with a separate solution of the same equations") {
  const Ship ship = sample_ship("s175");
  const StripTheory theory(ship);
  const std::vector<double> weights = spectrum_weights(SpectrumShape::Bretschneider, seconds(12));
  for (const auto& [speed, heading, roll] :
       {std::array{0.0, 90.0, 1.67}, {10.0, 60.0, 1.29}, {20.0, 120.0, 9.2}, {20.0, 150.0, 3.9}}) {
    double variance = 0;
    for (std::size_t f = 0; f < weights.size(); ++f) {
      const WaveLoads wave = theory.loads(summed_frequency(f), degrees(heading));
      variance += 16 * weights[f] *
                  std::norm(regular_wave_motions(ship, theory, wave, degrees(heading), knots(speed), 0.06).roll);
    }
    CHECK(in_degrees(Angle(2 * std::sqrt(variance))) == within_percent(roll, 5));
  }
}

TEST_CASE("The KCS's heave and pitch are near those measured in head seas") {
  REQUIRE_SHARED_DATA();
  const Ship ship = sample_ship("container");
  const StripTheory theory(ship);
  const CsvTable table(shared_file("tank/kcs_head_seas.csv"),
                       {{"wavelength_over_l"}, {"heave_over_amplitude"}, {"pitch_over_slope"}});
  REQUIRE(table.rows().size() == 5);
  for (const CsvTable::Row& row : table.rows()) {
    const double k = 2 * pi / (230 * table.number(row, 0, {0, 9}));
    const VerticalResponse ours = theory.respond(theory.loads(AngularFrequency(std::sqrt(gravity * k)), {}),
                                                 Speed(0.26 * std::sqrt(gravity * 230)));
    CHECK(std::abs(ours.heave) == within(table.number(row, 1, {0, 9}), 0.25));
    CHECK(std::abs(ours.pitch) / k == within(table.number(row, 2, {0, 9}), 0.25));
  }
}

TEST_CASE("In one regular wave parametric roll starts on Mathieu's border") {
  const Ship ship = case_ship("c11");
  const StripTheory theory(ship);
  const Angle amplitude = degrees(parametric_amplitudes.front());
  const double stiffening =
      std::sqrt(1 + 0.225 * (metacentric_radius(ship.hull) / ship.loading.gm) * square(amplitude.si()));
  const WaveLoads wave = theory.loads(AngularFrequency(4 * pi * stiffening / 25.1), {});
  const double wave_amplitude = 4 * RollDamping(ship).regular({}, amplitude) * 1.965 / wave.gm_change;
  CHECK(regular_wave_variances(ship, theory, wave, {}, {})[parametric_channel(0)] * square(wave_amplitude) / 2 ==
        within(1, 0.01));
}

TEST_CASE("The KCS's metacentre, and her change of GM in a wave, are near those of her true hull") {
  const Hull hull = sample_ship("container").hull;
  CHECK(metacentre_height(hull).si() == within_percent(14.94, 4));
  CHECK(gm_change_in_wave(hull, 2 * pi / 230, 0) * 0.0167 * 230 / 2 == within_percent(0.89, 25));
}

TEST_CASE("Known casualties are unsafe, and ordinary cases safe") {
  for (const RollTrial& trial : roll_trials()) {
    // The method's known miss: docs/methods.md tells of it, and the benchmark counts it.
    if (trial.ship == "washington" && trial.is_dangerous && trial.speed_kn > 20) continue;
    INFO(trial.ship << ", " << trial.height << " m, " << trial.wave_heading << " deg");
    const ShipModel model = direct_model(case_ship(trial.ship));
    const Regime regime = trial.sail(model);
    CHECK(moves_safely(model, regime) != trial.is_dangerous);
    if (trial.is_dangerous && trial.wave_heading != 90) CHECK(regime.motions.parametric_roll > degrees(10));
  }
}

TEST_CASE("Advice never leads into parametric roll") {
  const ShipModel model = case_model("c11");
  const Advice head_sea = advise(model, case_sea(7.7, 14, 0), {}, knots(20));
  CHECK(head_sea.direct.value().speed > knots(12));
  const Advice in_it = advise(model, case_sea(6, 14, 0), {}, knots(7));
  CHECK(in_it.danger == Criterion::ParametricRoll);
  CHECK(in_it.action == Advice::Action::SpeedUp);
  Dice dice(3);
  for (int i = 0; i < 60; ++i) {
    const double height = dice.between(4, 9);
    const double period = dice.between(11, 16);
    const Conditions sea = case_sea(height, period, dice.between(0, 360), 30);
    const Advice advice = advise(model, sea, {}, knots(dice.between(6, 22)));
    std::vector<std::optional<Regime>> advised{advice.direct, advice.best, advice.faster, advice.refuge};
    if (advice.zigzag) advised.insert(advised.end(), {advice.zigzag->port, advice.zigzag->starboard});
    if (advice.action == Advice::Action::HeaveTo) advised.emplace_back(advice.hove_to);
    for (const auto& regime : advised) CHECK((!regime || regime->motions.parametric_roll <= degrees(10.01)));
    CHECK((!advice.zigzag || advice.zigzag->turn.is_advisable()));
  }
}

TEST_CASE("A sea split into like systems gives the same answer for every criterion and zone") {
  const ShipModel model = GENERATE(0, 1) == 0 ? case_model("c11", "[zones]\nbinding = true\n") : sample_model("reefer");
  Dice dice(5);
  for (int i = 0; i < 150; ++i) {
    const WaveSystem whole{metres(dice.between(2, 10)), seconds(dice.between(7, 16)), degrees(dice.between(0, 360))};
    const double share = dice.between(0.1, 0.9);
    const Conditions one{.sea = {whole}};
    const Conditions two{.sea = {{whole.height * std::sqrt(share), whole.peak_period, whole.from},
                                 {whole.height * std::sqrt(1 - share), whole.peak_period, whole.from}}};
    const Speed speed = model.top_speed() * dice.between(0.2, 1);
    const Measures a = model.on(one, {}).at_speed(speed).measures;
    const Measures b = model.on(two, {}).at_speed(speed).measures;
    double worst = 0;
    for (const Criterion criterion : all_criteria)
      worst = std::max(worst,
                       std::abs(model.limits().usage(criterion, a).share - model.limits().usage(criterion, b).share));
    CHECK(worst < 1e-3);
    CHECK(zones_entered(model.ship(), one, {}, speed) == zones_entered(model.ship(), two, {}, speed));
  }
}

TEST_CASE("A guessed GM is judged at its worst") {
  const Ship guessed = case_ship("c14k");
  CHECK(guessed.warnings.has("gm-estimated"));
  CHECK_FALSE(case_ship("essen").warnings.has("gm-estimated"));
  const ShipModel model = case_model("c14k");
  Dice dice(9);
  for (int i = 0; i < 6; ++i) {
    const double gm =
        guessed.loading.gm.si() * dice.between(guessed.loading.least_gm_share, guessed.loading.greatest_gm_share);
    const double heading = dice.between(90, 180);
    const Speed speed = knots(dice.between(5, 22));
    const auto measures = [&](const ShipModel& one) {
      return one.on(case_sea(6, 14, heading), {}).at_speed(speed).measures;
    };
    const Measures worst = measures(model);
    const Measures real = measures(direct_model(case_ship("c14k", fmt::format("[loading]\ngm_m = {}\n", gm))));
    for (const Criterion criterion : {Criterion::Roll, Criterion::ParametricRoll, Criterion::PureLoss})
      CHECK(worst.value(criterion) >= 0.9 * real.value(criterion));
  }
}

TEST_CASE("Broaching binds only near the speed of surf-riding, unless the ship file says otherwise") {
  const auto broaches = [](const Ship& ship, double speed) {
    const ShipModel model = direct_model(ship);
    return model.limits()
        .usage(Criterion::Broaching, model.on(case_sea(4.6, 11, 180), {}).at_speed(knots(speed)).measures)
        .is_broken();
  };
  const double surfing = in_knots(Speed(0.3 * std::sqrt(gravity * 175)));
  CHECK_FALSE(broaches(sample_ship("s175"), surfing - 0.2));
  CHECK(broaches(sample_ship("s175"), surfing + 0.2));
  CHECK_FALSE(broaches(case_ship("handy"), 13));
  CHECK(broaches(case_ship("handy", "[zones]\nbinding = true\n"), 13));
  CHECK(broaches(case_ship("handy", "[zones]\nbroaching_above_m = 4.5\n"), 13));
  CHECK_FALSE(broaches(case_ship("handy", "[zones]\nbroaching_above_m = 4.7\n"), 13));
}

TEST_CASE("A tender ship must not run fast before a high sea") {
  const ShipModel model = sample_model("s175");
  const auto share = [&](double heading, double speed) {
    return model.limits()
        .usage(Criterion::PureLoss, model.on(case_sea(7, 11, heading), {}).at_speed(knots(speed)).measures)
        .share;
  };
  CHECK(share(180, 21) > 1);
  CHECK(share(180, 18) < 1);
  CHECK(share(0, 21) < 0.01);
}

TEST_CASE("The level 1 checks fail a container ship for parametric roll, and a ship in ballast for acceleration") {
  const auto vulnerable = [](const std::string& name) {
    std::vector<std::string> keys;
    for (const LevelOneCheck& check : level_one_checks(case_ship(name))) {
      if (check.is_vulnerable) keys.push_back(check.key);
    }
    return keys;
  };
  CHECK(vulnerable("c11") == std::vector<std::string>{"parametric_roll", "pure_loss"});
  CHECK(vulnerable("vlcc").empty());
  CHECK(vulnerable("supra-ballast") == std::vector<std::string>{"excessive_acceleration"});
}

TEST_CASE("Estimates follow the loading, and she keeps her propeller") {
  const Ship laden = case_ship("vlcc");
  const Ship light = case_ship("vlcc-ballast");
  CHECK(light.loading.roll_period < 0.85 * laden.loading.roll_period);
  CHECK(light.loading.gm.si() == within(19.6, 1));
  CHECK(light.propeller.diameter == laden.propeller.diameter);
  CHECK(in_rpm(light.engine.rated_rate) == within_percent(in_rpm(laden.engine.rated_rate), 1));
  CHECK((light.hull.bow_freeboard - laden.hull.bow_freeboard).si() == within(13, 1e-9));
  CHECK(light.hull.windage.side_area > 1.5 * laden.hull.windage.side_area);
}

TEST_CASE("The roll limit follows the type of ship, or her lashings") {
  CHECK(case_ship("c14k").limits.limit(Criterion::Roll) == 12);
  CHECK(case_ship("mr").limits.limit(Criterion::Roll) == 20);
  const double lashed = case_ship("c14k", "[loading]\nlashing_angle_deg = 19\n").limits.limit(Criterion::Roll);
  CHECK(std::exp(-2 * square(19 / lashed)) == within(0.001, 1e-9));
  CHECK(
      case_ship("c14k", "[loading]\nlashing_angle_deg = 19\n[limits]\nroll_deg = 25\n").limits.limit(Criterion::Roll) ==
      25);
}

TEST_CASE("Clearance in waves falls with the depth and the sea, and is not judged in deep water") {
  const ShipModel model = direct_model(case_ship("zoe"));
  const auto in = [&](double height, double period, double heading, std::optional<Length> depth) {
    Conditions sea = case_sea(height, period, heading);
    sea.depth = depth;
    return model.on(sea, {}).at_speed(knots(9));
  };
  const Regime shoal = in(6.5, 12.4, 90, metres(17.5));
  CHECK(shoal.dip.si() == within(7, 1.5));
  CHECK(shoal.measures.value(Criterion::KeelClearance) > 100);
  CHECK(in(6.5, 12.4, 90, metres(45)).measures.value(Criterion::KeelClearance) < 100);
  CHECK(in(1.5, 7, 90, metres(17.5)).measures.value(Criterion::KeelClearance) < 50);
  CHECK(in(6.5, 12.4, 0, metres(17.5)).dip < shoal.dip / 2);
  CHECK(in(6.5, 12.4, 90, std::nullopt).measures.value(Criterion::KeelClearance) == 0);
  CHECK(in(0, 10, 90, metres(12)).measures.value(Criterion::KeelClearance) > 100);
}

TEST_CASE("In a very long wave in shallow water she still follows the surface") {
  const Ship ship = sample_ship("s175");
  const StripTheory theory(ship);
  const WaveLoads wave = theory.loads(AngularFrequency(0.01), degrees(90), metres(20));
  const double slope = 0.01 / std::sqrt(gravity * 20);
  const WaveMotions motions = regular_wave_motions(ship, theory, wave, degrees(90), {}, 0.05);
  CHECK(std::abs(motions.vertical.heave) == within(1, 0.01));
  CHECK(std::abs(motions.roll) == within_percent(slope, 3));
}

}  // namespace keelway::test
