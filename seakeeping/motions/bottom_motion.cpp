#include "seakeeping/motions/bottom_motion.hpp"

#include <Eigen/Core>

#include "core/numerics/interpolation.hpp"
#include "seakeeping/motions/spectrum.hpp"
#include "seakeeping/motions/wave_channels.hpp"

namespace keelway {
namespace {

constexpr std::size_t bottom_periods = 24;
constexpr Duration first_bottom_period = seconds(3);
constexpr Duration bottom_period_step = seconds(1);
constexpr int bottom_steps = 18;  ///< of heading, from ahead to astern
constexpr int directions_in_a_step = 2 * steps_in_right_angle / bottom_steps;
constexpr std::size_t bottom_speeds = 7;
constexpr std::size_t corners = WaveChannels::bottom_points;

constexpr std::size_t bottom_cell(std::size_t kind, std::size_t period, std::size_t heading, std::size_t speed) {
  return ((kind * bottom_periods + period) * (bottom_steps + 1) + heading) * bottom_speeds + speed;
}

/// The same waves from port: each bilge does what the other did.
Eigen::MatrixXf mirrored(Eigen::MatrixXf sums) {
  for (Eigen::Index row = 0; row < sums.rows(); row += corners) {
    sums.row(row + 2).swap(sums.row(row + 3));
    sums.row(row + 4).swap(sums.row(row + 5));
  }
  return sums;
}

/// `long_crested` runs round the compass from ahead, by starboard.
Eigen::MatrixXf spread_about(int heading, const std::vector<Eigen::MatrixXf>& long_crested,
                             const std::vector<double>& spread) {
  Eigen::MatrixXf sum = Eigen::MatrixXf::Zero(long_crested[0].rows(), long_crested[0].cols());
  double total = 0;
  for (std::size_t direction = 0; direction < spread.size(); direction += directions_in_a_step) {
    const int step = heading + (static_cast<int>(direction) - steps_in_right_angle) / directions_in_a_step;
    if (spread[direction] < 1e-9) continue;
    sum += static_cast<float>(spread[direction]) *
           long_crested[static_cast<std::size_t>(step + 2 * bottom_steps) % long_crested.size()];
    total += spread[direction];
  }
  return sum / total;
}

}  // namespace

BottomMotion::BottomMotion(Ship ship, Speed top_speed, Crests crests)
    : ship_(std::move(ship)), speed_step_(top_speed / (bottom_speeds - 1)), crests_(crests) {}

std::vector<BottomMotion::ByDamping> BottomMotion::build(Length depth) const {
  const StripTheory theory(ship_);
  const std::vector<RollCase> cases = roll_cases(ship_);
  const std::size_t size = cases.size() * roll_dampings.size() * corners;
  const auto heading_of = [](std::size_t step) { return degrees(180) * static_cast<double>(step) / bottom_steps; };
  Eigen::MatrixXf weights(frequency_count, bottom_periods);
  for (Eigen::Index p = 0; p < weights.cols(); ++p) {
    const std::vector<double> one =
        spectrum_weights(ship_.motions.spectrum, first_bottom_period + bottom_period_step * static_cast<double>(p));
    weights.col(p) = Eigen::VectorXd::Map(one.data(), frequency_count).cwiseMax(1e-15).cast<float>();
  }
  std::vector<WaveLoads> waves;
  for (std::size_t h = 0; h <= bottom_steps; ++h) {
    for (std::size_t f = 0; f < frequency_count; ++f)
      waves.push_back(theory.loads(summed_frequency(f), heading_of(h), depth));
  }
  std::vector<ByDamping> cells(bottom_cell(2, 0, 0, 0));
  Eigen::MatrixXf regular(size, frequency_count);
  for (std::size_t s = 0; s < bottom_speeds; ++s) {
    const WaveChannels channels(ship_, theory, cases, speed_step_ * static_cast<double>(s));
    std::vector<Eigen::MatrixXf> long_crested;
    for (std::size_t h = 0; h <= bottom_steps; ++h) {
      for (std::size_t f = 0; f < frequency_count; ++f)
        channels.fill_bottom(waves[h * frequency_count + f], heading_of(h),
                             {regular.col(static_cast<Eigen::Index>(f)).data(), size});
      long_crested.emplace_back(regular.cwiseMax(1e-15F) * weights);
    }
    for (std::size_t h = bottom_steps - 1; h > 0; --h) long_crested.push_back(mirrored(long_crested[h]));
    for (std::size_t kind = 0; kind < 2; ++kind) {
      const std::vector<double> spread = spreading_weights(static_cast<WaveKind>(kind), crests_);
      for (std::size_t h = 0; h <= bottom_steps; ++h) {
        const Eigen::MatrixXf sum = spread_about(static_cast<int>(h), long_crested, spread);
        for (std::size_t entry = 0; entry < size * bottom_periods; ++entry) {
          float& worst = cells[bottom_cell(kind, entry / size, h, s)][entry / corners % roll_dampings.size()];
          worst = std::max(worst, sum(static_cast<Eigen::Index>(entry)));
        }
      }
    }
  }
  return cells;
}

double BottomMotion::variance(std::span<const Encounter> sea, Speed speed, Length depth, double roll_damping) const {
  const Length draught = ship_.hull.deepest_draught();
  Bracket level = bracket(roll_dampings, roll_damping);
  level.share *= roll_dampings[level.high] / roll_damping;  // evenly in 1 / damping, as roll's variance goes
  const Bracket s = bracket_index(speed / speed_step_, bottom_speeds);
  const auto between = [](Bracket at, const auto& value) {
    return mix<double>(value(at.low), value(at.high), at.share);
  };
  return between(bracket(depths_over_draught, depth / draught), [&](std::size_t d) {
    Table& table = tables_.at(d);
    std::call_once(table.built, [&] { table.cells = build(draught * depths_over_draught.at(d)); });
    double sum = 0;
    for (const Encounter& system : sea) {
      const Bracket p = bracket_index((system.peak_period - first_bottom_period) / bottom_period_step, bottom_periods);
      const Bracket h = bracket_index(system.heading / degrees(180) * bottom_steps, bottom_steps + 1);
      const auto at = [&](std::size_t period, std::size_t heading) {
        return between(s, [&](std::size_t rung) {
          const ByDamping& cell =
              table.cells[bottom_cell(static_cast<std::size_t>(system.kind), period, heading, rung)];
          return mix<double>(cell[level.low], cell[level.high], level.share);
        });
      };
      const auto at_period = [&](std::size_t period) { return mix(at(period, h.low), at(period, h.high), h.share); };
      sum += system.height_squared * between(p, at_period);
    }
    return sum;
  });
}

}  // namespace keelway
