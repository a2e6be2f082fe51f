#include <numeric>

#include "core/storage/files.hpp"
#include "seakeeping/motions/direct_response.hpp"
#include "seakeeping/motions/regular_wave.hpp"
#include "seakeeping/motions/spectrum.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "tests/support/exhaustive_search.hpp"
#include "tests/support/properties.hpp"

namespace keelway::test {
namespace {

AngularFrequency frequency_of(double wave_length) {
  return AngularFrequency(std::sqrt(2 * pi * gravity / wave_length));
}

Motions long_crested(const Ship& ship, double speed, double heading, double period) {
  const Conditions sea{.sea = {{metres(1), seconds(period), degrees(heading)}}};
  return ShipModel(ship, std::make_shared<DirectResponse>(ship, Crests::Long))
      .on(sea, {})
      .at_speed(knots(speed))
      .motions;
}

}  // namespace

TEST_CASE("A heaving semicircle has the limits that theory gives it") {
  const LewisSection semicircle({{}, metres(2), metres(1), Area(pi / 2)});
  const auto at = [&](double ka) { return semicircle.heave(AngularFrequency(std::sqrt(ka * gravity))); };
  const double displaced = water_density * pi / 2;
  // Ursell's expansions: in short waves the added mass is 1 - 4 / (3 pi Ka); in long ones the wave ratio is 2 Ka.
  CHECK(at(9).added_mass / displaced == within(1 - 4 / (3 * pi * 9), 0.01));
  CHECK(at(0.001).wave_ratio == within_percent(0.002, 1.5));
  CHECK(at(0.001).added_mass / displaced ==
        within_percent(8 / square(pi) * (-std::log(0.001) + 1.5 - 2 * std::log(2.0) - std::numbers::egamma), 2));
}

TEST_CASE("A section's damping is the energy that its waves carry off") {
  check_property([] {
    const double breadth = any_between(4, 40);
    const LewisSection section({{}, metres(breadth), metres(10), Area(breadth * 10 * any_between(0.55, 0.99))});
    const double frequency = any_between(0.2, 1.2);
    const HeaveCoefficients heave = section.heave(AngularFrequency(frequency));
    RC_ASSERT(heave.added_mass > 0);
    RC_ASSERT(std::abs(water_density * square(gravity * heave.wave_ratio) / cube(frequency) - heave.damping) <
              0.02 * heave.damping + 0.002 * heave.added_mass * frequency);
  });
}

TEST_CASE("In very long waves she follows the surface") {
  const Ship ship = sample_ship(GENERATE("s175", "tanker"));
  const StripTheory theory(ship);
  const double length = 200 * ship.hull.length.si();
  const double slope = 2 * pi / length;
  const VerticalResponse head = theory.respond(theory.loads(frequency_of(length), {}), {});
  CHECK(std::abs(head.heave - 1.0) < 0.01);
  CHECK(std::abs(head.pitch) == within_percent(slope, 2));
  const Variances beam =
      regular_wave_variances(ship, theory, theory.loads(frequency_of(length), degrees(90)), degrees(90), {});
  CHECK(std::sqrt(beam[roll_channel(RollPart::Heel, 0)]) == within_percent(slope, 3));
  CHECK(std::sqrt(beam[BowMotion]) < 0.01);
  // Her deck stays square to the apparent gravity, so nothing is felt sideways.
  CHECK(std::sqrt(beam[roll_channel(RollPart::BridgeLateral, 0)]) < 0.05 * slope);
}

TEST_CASE("A slow wave of her own length bends her about as a static balance does") {
  const Ship ship = sample_ship("tanker");
  const StripTheory theory(ship);
  const double length = ship.hull.length.si();
  // A box poised on a cosine wave takes rho g B L^2 / (2 pi^2). Fine ends and the pressure's decay about halve that.
  const double box = water_density * gravity * ship.hull.beam.si() * square(length) / (2 * square(pi));
  CHECK(std::abs(theory.respond(theory.loads(frequency_of(length), {}), {}).bending) / box == within(0.42, 0.12));
}

TEST_CASE("The S175 from her particulars is near the VERES program in every cell") {
  struct Row {
    double speed, heading;
    std::array<double, 6> cells;  // heave and pitch at 9, 11 and 14 s
  };
  const Ship ship = sample_ship("s175");
  for (const Row& row : {Row{10, 0, {0.16, 0.38, 0.25, 0.55, 0.35, 0.59}},
                         {10, 30, {0.20, 0.44, 0.30, 0.57, 0.38, 0.58}},
                         {10, 60, {0.38, 0.52, 0.45, 0.55, 0.49, 0.47}},
                         {20, 0, {0.20, 0.33, 0.38, 0.55, 0.49, 0.64}},
                         {20, 30, {0.26, 0.39, 0.42, 0.58, 0.51, 0.62}},
                         {20, 60, {0.43, 0.48, 0.54, 0.54, 0.56, 0.49}}}) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Motions ours = long_crested(ship, row.speed, row.heading, std::array{9, 11, 14}.at(i));
      INFO(row.speed << " kn, " << row.heading << " deg, column " << i);
      CHECK(ours.heave.si() == within_percent(row.cells.at(2 * i), 15));
      CHECK(in_degrees(ours.pitch) == within_percent(row.cells.at(2 * i + 1), 5));
    }
  }
}

TEST_CASE("The S175's heave resonates near a wavelength of 1.2 L at 20 knots") {
  const StripTheory theory(sample_ship("s175"));
  const auto heave = [&](double over_length) {
    return std::abs(theory.respond(theory.loads(frequency_of(175 * over_length), {}), knots(20)).heave);
  };
  CHECK(heave(1.18) == within_percent(1.47, 15));
  CHECK(heave(1.2) > heave(1.0));
  CHECK(heave(1.2) > heave(1.5));
}

TEST_CASE("The response passes smoothly through zero encounter frequency") {
  const Ship ship = sample_ship("s175");
  const StripTheory theory(ship);
  const double frequency = GENERATE(0.7, 0.9, 1.3);
  const WaveLoads wave = theory.loads(AngularFrequency(frequency), degrees(180));
  const Speed riding(gravity / frequency);
  const VerticalResponse on_it = theory.respond(wave, riding);
  CHECK(std::abs(on_it.encounter_frequency) < 1e-12);
  CHECK(std::abs(on_it.heave) < 1);
  for (const double factor : {0.999, 1.001})
    CHECK(std::abs(theory.respond(wave, riding * factor).heave - on_it.heave) < 0.01);
}

TEST_CASE("Spectra hold the sea's energy and its periods") {
  for (const SpectrumShape shape : {SpectrumShape::Bretschneider, SpectrumShape::Jonswap}) {
    const std::vector<double> weights = spectrum_weights(shape, seconds(11));
    double first_moment = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) first_moment += weights[i] * summed_frequency(i).si();
    const double energy = std::reduce(weights.begin(), weights.end());
    CHECK(4 * std::sqrt(energy) == within(1, 0.003));
    CHECK(2 * pi * energy / first_moment / 11 == within(shape == SpectrumShape::Jonswap ? 0.834 : 0.772, 0.003));
  }
  CHECK(spreading_weights(WaveKind::WindSea, Crests::Short)[steps_in_right_angle] ==
        within_percent(8 / (3 * pi) * direction_step.si(), 0.01));
}

TEST_CASE("Roll grows more slowly than the sea, and bilge keels and speed damp it") {
  const ShipModel model = sample_model("tanker");
  const auto roll = [](const ShipModel& with, double height, double speed) {
    return in_degrees(with.on({.sea = {{metres(height), seconds(16), degrees(90), WaveKind::Swell}}}, {})
                          .at_speed(knots(speed))
                          .motions.roll);
  };
  CHECK(roll(model, 8, 0) / roll(model, 2, 0) == within(3.2, 0.6));
  Ship bare = model.ship();
  bare.hull.bilge_keel_area = {};
  CHECK(roll(model.with(bare), 6, 0) > 1.03 * roll(model, 6, 0));
  CHECK(roll(model, 6, 15) < roll(model, 6, 0));
}

TEST_CASE("Near a limit the tables are within 3 % of direct integration") {
  const ShipModel tabled = sample_model(GENERATE("container", "tanker", "reefer"));
  const Ship& ship = tabled.ship();
  const ShipModel direct(ship, std::make_shared<DirectResponse>(ship));
  Dice dice(7);
  double worst = 0;
  for (int i = 0; i < 24; ++i) {
    const double height = dice.between(4, 9);
    const Conditions sea{
        .sea = {{metres(height), seconds(dice.between(4.2, 5.5) * std::sqrt(height)), degrees(dice.between(0, 360))},
                {metres(dice.between(0, 4)), seconds(dice.between(12, 18)), degrees(dice.between(0, 360)),
                 WaveKind::Swell}}};
    const Speed speed = tabled.top_speed() * dice.between(0.2, 1);
    const Measures exact = direct.on(sea, {}).at_speed(speed).measures;
    const Measures quick = tabled.on(sea, {}).at_speed(speed).measures;
    for (const Criterion criterion : all_criteria) {
      // Linear criteria are compared everywhere; chances only near their limits, as far below them they are tiny.
      const double share = ship.limits.usage(criterion, exact).share;
      if (share > (info_of(criterion).scale == CriterionScale::Linear ? 0.2 : 0.85))
        worst = std::max(worst, std::abs(quick.value(criterion) / exact.value(criterion) - 1));
    }
  }
  CHECK(worst < 0.03);
}

TEST_CASE("The tables are cached by what they depend on") {
  const Scratch scratch;
  const DiskCache cache(scratch.folder(), 1U << 30U);
  const auto entries_after = [&](const Ship& ship) {
    const ShipModel model(ship, cache);
    return std::distance(std::filesystem::directory_iterator(scratch.folder()), {});
  };
  CHECK(entries_after(ship_from(least_ship_file())) == 1);
  CHECK(entries_after(ship_from("name = \"Other\"\n" + least_ship_file("[limits]\nroll_deg = 9\n"))) == 1);
  CHECK(entries_after(ship_from(least_ship_file("[loading]\ngm_m = 1.5\n"))) == 2);
}

TEST_CASE("The ship's own RAO table replaces the calculation") {
  REQUIRE_SHARED_DATA();
  const Scratch scratch;
  const std::string ship_text = read_text(source_file("samples/ships/s175.toml"));
  const Ship ship =
      read_ship(scratch.write("ship.toml", ship_text + fmt::format("[motions]\nrao_table = '{}'\n",
                                                                   shared_file("ships/s175-raos.csv").string())));
  CHECK(ship.warnings.has("rao-phases-estimated"));
  CHECK(long_crested(ship, 20, 0, 11).heave.si() == within(0.38, 0.01));
  CHECK(in_degrees(long_crested(ship, 10, 60, 14).pitch) == within(0.47, 0.01));
  const std::string table = read_text(shared_file("ships/s175-raos.csv"));
  CHECK_THROWS_WITH(RaoTable::read(scratch.write("cut.csv", table.substr(0, table.rfind('\n', table.size() - 2)))),
                    Contains("has no row for 20 kn, 180 deg"));
}

}  // namespace keelway::test
