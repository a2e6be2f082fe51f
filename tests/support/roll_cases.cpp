#include "tests/support/roll_cases.hpp"

#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "seakeeping/propulsion/propeller.hpp"
#include "tests/support/fixtures.hpp"

namespace keelway::test {
namespace {

struct OrdinaryType {
  const char* name;
  Range length;
  Range length_over_beam;
  Range beam_over_draught;
  Range speed_kn;  ///< of the shortest and the longest
  Range gm_over_beam;
  bool sails_in_ballast = false;
};

constexpr std::array<OrdinaryType, 6> ordinary_types{{
    {"container", {140, 370}, {6.2, 7.4}, {2.8, 3.5}, {18, 23}, {0.025, 0.06}},
    {"tanker", {120, 325}, {5.4, 6.1}, {2.6, 3.0}, {13.5, 15.5}, {0.07, 0.13}, true},
    {"bulk", {150, 290}, {5.6, 6.5}, {2.4, 2.8}, {13.5, 14.5}, {0.08, 0.14}, true},
    {"general-cargo", {100, 180}, {6.0, 6.8}, {2.4, 2.8}, {12.5, 16}, {0.03, 0.07}},
    {"ro-ro", {150, 220}, {5.8, 6.6}, {3.3, 3.8}, {18, 20}, {0.04, 0.07}},
    {"gas", {160, 290}, {6.0, 6.4}, {3.2, 4.0}, {16, 19.5}, {0.06, 0.10}},
}};

}  // namespace

Ship case_ship(const std::string& name, const std::string& more) {
  return ship_from(read_text(source_file("tests/seakeeping/ships/" + name + ".toml")) + more);
}

Conditions case_sea(double height, double period, double wave_heading, double wind_kn) {
  return {.sea = {{metres(height), seconds(period), degrees(wave_heading)}},
          .wind = Velocity::towards(degrees(wave_heading + 180), knots(wind_kn))};
}

Regime RollTrial::sail(const ShipModel& model) const {
  Conditions sea = case_sea(height, period, wave_heading);
  if (depth > 0) sea.depth = metres(depth);
  return model.on(sea, {}).at_speed(knots(speed_kn));
}

const std::vector<RollTrial>& roll_trials() {
  static const std::vector<RollTrial> all{{"toptier240", 5, 13, 180, 9, true, "rolled 26 deg in a tank"},
                                          {"essen", 6, 15, 150, 11, true, "rolled 26 to 30 deg"},
                                          {"essen", 5, 16, 160, 11, true, "the same"},
                                          {"washington", 4.5, 14, 150, 12, true, "rolled 20 deg"},
                                          {"washington", 4.5, 14, 150, 21, true, "the same"},
                                          {"c11", 7.7, 14, 0, 6.6, true, "the centre of resonance"},
                                          {"c11", 13.4, 15, 45, 5, true, "rolled 35 to 40 deg"},
                                          {"svendborg", 10, 14, 20, 5, true, "rolled 41 deg"},
                                          {"c14k", 6, 15, 150, 11, true, "like essen, with no GM given"},
                                          {"supra-ballast", 4.5, 9, 90, 11, true, "about 0.38 g on the bridge"},
                                          {"zoe", 6.5, 12.4, 90, 9, true, "5 m under her keel", 17.5},
                                          {"handy", 4.6, 11, 180, 13, false, "half of surf-riding speed"},
                                          {"mr", 4.6, 11, 180, 13, false, "the same"},
                                          {"vlcc", 6, 12, 180, 12, false, "a following gale"},
                                          {"vlcc", 6, 12, 0, 9, false, "a head gale"},
                                          {"essen", 2, 15, 150, 11, false, "a low sea"},
                                          {"essen", 6, 15, 0, 11, false, "out of tune"},
                                          {"toptier240", 5, 13, 0, 9, false, "out of tune"},
                                          {"washington", 4.5, 14, 90, 21, false, "a beam sea"}};
  return all;
}

double forbidden_share(const ShipModel& model, const Conditions& sea, bool (*counts)(Criterion)) {
  constexpr int headings = 36;
  constexpr int speeds = 24;
  int forbidden = 0;
  for (int h = 0; h < headings; ++h) {
    const ShipModel::Course course = model.on(sea, degrees(180) * (h + 0.5) / headings);
    for (int s = 0; s < speeds; ++s) {
      const Speed speed = model.ship().performance.service_speed * (s + 0.5) / speeds;
      forbidden += model.limits().governing(course.at_speed(speed).measures, counts).is_broken() ? 1 : 0;
    }
  }
  return static_cast<double>(forbidden) / (headings * speeds);
}

OrdinaryPassage::OrdinaryPassage(Dice& dice) {
  const auto any = [&](Range range) { return dice.between(range.least, range.most); };
  const OrdinaryType& type = ordinary_types.at(static_cast<std::size_t>(any({0, ordinary_types.size()})));
  const double size = any({0, 1});
  const double length = mix(type.length.least, type.length.most, size);
  const double beam = length / any(type.length_over_beam);
  const double laden = std::min(beam / any(type.beam_over_draught), type.sails_in_ballast ? 22 : 15.5);
  const bool ballast = any({0, 1}) < 0.3 && type.sails_in_ballast;
  const double gm = beam * any(ballast ? Range{0.2, 0.28} : type.gm_over_beam);
  const bool gives_gm = any({0, 1}) < 0.5;
  const auto ship_with = [&](double forward, double aft, double power) {
    return ship_from(
        fmt::format("type = '{}'\nservice_speed_kn = {}\n[hull]\nlength_m = {}\nbeam_m = {}\ndraught_forward_m = {}\n"
                    "draught_aft_m = {}\n[engine]\nrated_power_kw = {}\n{}",
                    type.name, mix(type.speed_kn.least, type.speed_kn.most, size), length, beam, forward, aft, power,
                    gives_gm ? fmt::format("[loading]\ngm_m = {}\n", gm) : ""));
  };
  // Her service speed takes three quarters of her power, laden in a calm.
  const Ship first = ship_with(laden, laden, 100'000);
  const Speed speed = first.performance.service_speed;
  const double power =
      in_kilowatts(engine_power(first.propeller, speed,
                                rate_for_thrust(first.propeller, speed, service_resistance(first, speed)))) /
      0.75;
  // A winter ballast: a tenth deeper than the least that MARPOL asks of a tanker, trimmed by the stern.
  const double light = 1.1 * (2 + 0.02 * length);
  ship = ballast ? ship_with(light - 0.006 * length, light + 0.006 * length, power) : ship_with(laden, laden, power);
  const double height = any({2.5, 5});
  const double period = any({4.2, 6.2}) * std::sqrt(height);
  const double heading = any({0, 180});
  const double wind = any({0.7, 1.1}) * 10 * std::cbrt(square(height));
  sea = case_sea(height, period, heading, wind);
  description = fmt::format("{} of {:.0f} m{}, GM {:.1f} m{}; {:.1f} m, {:.1f} s, {:.0f} deg, {:.0f} kn of wind",
                            type.name, length, ballast ? " in ballast" : "", ship.loading.gm.si(),
                            gives_gm ? "" : " (guessed)", height, period, heading, wind);
}

}  // namespace keelway::test
