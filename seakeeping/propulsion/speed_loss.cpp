#include "seakeeping/propulsion/speed_loss.hpp"

#include <algorithm>

#include "core/numerics/interpolation.hpp"

namespace keelway {
namespace {

Speed table_loss(const Performance& performance, Length height, Angle wave_heading) {
  const SpeedTable& table = performance.speed_table;
  const Bracket row = bracket(table.wave_heights, height.si());
  const Bracket column = bracket(table.wave_headings, in_degrees(wave_heading));
  return performance.service_speed -
         knots(mix(interpolate(table.speeds[row.low], column), interpolate(table.speeds[row.high], column), row.share));
}

}  // namespace

// The formula of CNIIMF, the Russian marine research institute [Textbook 5.6.1].
double cniimf_size_factor(Mass displacement, Speed calm_speed) {
  return 1 - 1.35e-6 * in_tonnes(displacement) * in_knots(calm_speed);
}

Speed cniimf_loss(Mass displacement, Speed calm_speed, Length significant_height, Angle wave_heading) {
  const double height = three_percent_height_ratio * significant_height.si();
  return knots(height * std::max(0.745 - 0.275 * wave_heading.si(), 0.0) *
               std::max(cniimf_size_factor(displacement, calm_speed), 0.0));
}

// Aertssen's formula: the loss in per cent is m / L + n [Textbook 5.6.1].
double aertssen_loss(Length length, double beaufort_force, Angle wave_heading) {
  constexpr std::array<double, 4> sector_middles{15, 45, 105, 165};  // head, bow, beam, following
  using Row = std::array<double, 4>;
  constexpr std::array<Row, 5> m{
      {{}, {900, 700, 350, 100}, {1300, 1000, 500, 200}, {2100, 1400, 700, 400}, {3600, 2300, 1000, 700}}};
  constexpr std::array<Row, 5> n{{{}, {2, 2, 1, 0}, {6, 5, 3, 1}, {11, 8, 5, 2}, {18, 12, 7, 3}}};
  const Bracket sector = bracket(sector_middles, in_degrees(wave_heading));
  const auto percent = [&](std::size_t row) {
    return interpolate(m.at(row), sector) / length.si() + interpolate(n.at(row), sector);
  };
  const double above_four = std::max(beaufort_force - 4, 0.0);
  const Bracket force = bracket_index(above_four, m.size());
  return std::min(mix(percent(force.low), percent(force.high), above_four - static_cast<double>(force.low)) / 100,
                  0.95);
}

Speed empirical_loss(const Ship& ship, const Conditions& conditions, Angle heading, Speed calm_speed) {
  const Length height = conditions.sea.height();
  Speed loss;
  for (const WaveSystem& system : conditions.sea.systems()) {
    const Angle wave_heading = abs(turn_between(heading, system.from));
    const double share = square(system.height / height);
    switch (ship.performance.speed_loss) {
      case SpeedLossMethod::Cniimf:
        loss += share * cniimf_loss(ship.hull.displacement(), calm_speed, height, wave_heading);
        break;
      case SpeedLossMethod::Aertssen:
        loss += share * calm_speed * aertssen_loss(ship.hull.length, beaufort(conditions.wind.speed()), wave_heading);
        break;
      case SpeedLossMethod::Table: loss += share * table_loss(ship.performance, height, wave_heading); break;
      case SpeedLossMethod::Spectral: break;
    }
  }
  return loss;
}

}  // namespace keelway
