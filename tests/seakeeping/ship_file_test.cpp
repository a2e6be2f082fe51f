#include "seakeeping/ship/ship_file.hpp"

#include "core/text/text.hpp"
#include "seakeeping/propulsion/engine.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "seakeeping/ship/sections.hpp"
#include "tests/support/properties.hpp"

namespace keelway::test {

TEST_CASE("Seven figures and a type make a ship, and the rest is said to be estimated") {
  const Ship ship = ship_from(least_ship_file());
  CHECK(ship.hull.block_coefficient() == within(0.83, 0.03));
  CHECK(ship.warnings.has("ship-estimated"));
  CHECK_FALSE(ship.warnings.has("ship-power"));
  CHECK(std::ranges::count(ship.estimated, "loading.gm_m") == 1);
  CHECK(std::ranges::count(ship_from(least_ship_file("[loading]\ngm_m = 2\n")).estimated, "loading.gm_m") == 0);
  // Supramax bulk carriers burn 25 to 35 t a day at 14 knots.
  CHECK(in_tonnes(ShipModel(ship, DiskCache::for_user()).calm_fuel_rate(knots(14)) * days(1)) == within(30, 5));
}

TEST_CASE("A fault in a ship file is named with its line and its cure") {
  const auto error = [](const std::string& more) { return ship_from(least_ship_file(more)); };
  CHECK_THROWS_WITH(error("bow_freebord_m = 7\n"),
                    Contains("ship.toml:10") && Contains("did you mean 'bow_freeboard_m'?"));
  CHECK_THROWS_WITH(ship_from(replace_all(least_ship_file(), "beam_m", "beam")), Contains("did you mean 'beam_m'?"));
  CHECK_THROWS_WITH(ship_from(replace_all(least_ship_file(), "beam_m = 32.2\n", "")),
                    Contains("'hull.beam_m' is required"));
  CHECK_THROWS_WITH(error("[loading]\ngm_m = -1\n"), Contains("ship.toml:11") && Contains("from 0.1 to 25"));
  CHECK_THROWS_WITH(error("[loading]\ngm_m = \"2 m\"\n"), Contains("must be a number"));
  CHECK_THROWS_WITH(error("[loading]\ngm_m = nan\n"), Contains("gm_m"));
  CHECK_THROWS_WITH(error("[limits]\npreset = \"nordfosk\"\n"), Contains("did you mean 'nordforsk'?"));
  CHECK_THROWS_WITH(error("displacement_t = 6000\n"), Contains("block coefficient"));
  CHECK_THROWS_WITH(error("[speed_loss]\nmethod = \"cniimf\"\n"), Contains("this large"));
  CHECK_THROWS_WITH(error("[loading]\nstill_water_bending_mnm = 900\n"),
                    Contains("'limits.hull_bending_mnm' is required"));
  CHECK_THROWS_WITH(error("x = = 1\n"), Contains("ship.toml:10: not valid TOML"));
  CHECK_THROWS_WITH(ship_from("format = \"keelway-ship/2\"\nnew_key = 1\n"), Contains("reads 'keelway-ship/1'"));
}

TEST_CASE("A trial curve and fouling set the power") {
  const auto power_at = [](double speed, const std::string& fouling) {
    const ShipModel model(ship_from(least_ship_file(
                              "[calm_water]\ntrial_curve = [[10, 2400], [14, 7000]]\nfouling_percent = " + fouling)),
                          DiskCache::for_user());
    return in_kilowatts(model.on({}, {}).at_speed(knots(speed)).power);
  };
  CHECK(power_at(10, "0") == within(2400, 1));
  CHECK(power_at(14, "0") == within(7000, 1));
  CHECK(power_at(14, "20") / 7000 == within(1.25, 0.05));  // the heavier propeller is less efficient too
}

TEST_CASE("The ship's own open-water curve, load limit and fuel curve are used") {
  const std::string text = replace_all(
      least_ship_file("[propeller]\ndiameter_m = 6\nopen_water = [[0.1, 0.30, 0.034], [0.3, 0.22, 0.027], [0.5, 0.14, "
                      "0.020], [0.7, 0.05, 0.011]]\n"),
      "[engine]", "[engine]\nsfoc_g_kwh = 180\nfuel_curve = [0.1, 0.8, 0.1]\nload_limit = [[50, 30], [100, 100]]");
  const Ship ship = ship_from(text);
  CHECK(evaluate(ship.propeller.thrust_curve, 0.3) == within(0.22, 1e-6));
  CHECK(in_kilowatts(load_limit(ship.engine, 0.75 * ship.engine.rated_rate)) == within(0.65 * 9500, 1e-6));
  CHECK(in_tonnes(fuel_rate(ship.engine, kilowatts(4750)) * hours(1)) == within(0.525 * 180e-6 * 9500, 1e-9));
}

TEST_CASE("A preset can be overridden row by row") {
  const Limits limits = ship_from(least_ship_file("[limits]\npreset = \"NORDFORSK\"\nslamming = 0.01\nwind_speed_kn = "
                                                  "\"off\"\nbow_acceleration_g = { warning = 0.1 }\n"))
                            .limits;
  CHECK(limits.limit(Criterion::Roll) == 12);
  CHECK(limits.limit(Criterion::Slamming) == 0.01);
  CHECK(limits.warning(Criterion::BowAcceleration) == 0.1);
  CHECK_FALSE(limits.is_on(Criterion::WindSpeed));
}

TEST_CASE("The reefer's roll period is the IS Code's") {
  CHECK(sample_ship("reefer").loading.roll_period.si() == within(20.8, 0.12));
}

TEST_CASE("Generated sections match the particulars of any plausible ship") {
  check_property(
      [] {
        const double length = any_between(60, 380);
        const double beam = std::min(length / any_between(5, 8), 62.0);
        const double draught = beam / any_between(2.4, 4.5);
        const double speed = any_between(0.14, 0.27) * std::sqrt(gravity * length) / knots(1).si();
        const Hull hull =
            ship_from(fmt::format("type = \"general-cargo\"\nservice_speed_kn = {}\n[engine]\nrated_power_kw = "
                                  "{}\n[hull]\nlength_m = {}\nbeam_m = {}\n"
                                  "draught_forward_m = {}\ndraught_aft_m = {}\n",
                                  speed,
                                  std::min(std::cbrt(square(0.7 * length * beam * draught)) * cube(speed) / 400, 1.5e5),
                                  length, beam, draught, draught))
                .hull;
        double moment = 0;
        double waterplane = 0;
        for (const Section& section : hull.sections) {
          moment += (section.area * section.x).si() * length / strip_count;
          waterplane += section.breadth / hull.beam / strip_count;
        }
        RC_ASSERT(std::abs(volume_of(hull.sections, hull.length) / hull.volume - 1) < 1e-4);
        RC_ASSERT(std::abs(moment / hull.volume.si() - hull.buoyancy_centre.si()) < 1e-3 * length);
        RC_ASSERT(std::abs(waterplane - hull.waterplane_coefficient) < 1e-3);
      },
      40);
}

TEST_CASE("Sections from the file replace the generated ones, and must fit the displacement") {
  const Hull generated = ship_from(least_ship_file()).hull;
  const auto with_areas = [&](double factor) {
    std::string rows;
    for (const Section& s : generated.sections)
      rows += fmt::format("[{}, {}, {}, {}],\n", s.x.si() + 91.5, 0.99 * s.breadth.si(), s.draught.si(),
                          factor * s.area.si());
    return ship_from(least_ship_file("sections = [" + rows + "]\n"));
  };
  CHECK(with_areas(1).hull.sections[7].breadth / generated.sections[7].breadth == within(0.99, 1e-9));
  CHECK_THROWS_WITH(with_areas(0.5), Contains("50 % of the ship's displacement"));
}

}  // namespace keelway::test
