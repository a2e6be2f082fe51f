#include "seakeeping/motions/response_tables.hpp"

#include <atomic>

#include <Eigen/Core>

#include "core/numerics/interpolation.hpp"
#include "core/parallel.hpp"
#include "seakeeping/motions/spectrum.hpp"
#include "seakeeping/motions/wave_channels.hpp"

namespace keelway {
namespace {

constexpr std::size_t kinds = 2;
constexpr std::size_t periods = 56;
constexpr std::size_t headings = 2 * steps_in_right_angle + 1;
constexpr std::size_t speeds = 24;
// Periods are evenly spaced in their square root, which is cheap to take and close where the response changes fast.
constexpr double first_root_period = 1.58;
constexpr double root_period_step = 0.064;

using Column = Eigen::Matrix<float, channel_count, 1>;

constexpr std::size_t cell_index(std::size_t kind, std::size_t period, std::size_t heading, std::size_t speed) {
  return ((kind * periods + period) * headings + heading) * speeds + speed;
}

Bracket period_bracket(Duration peak_period) {
  return bracket_index((std::sqrt(peak_period.si()) - first_root_period) * (1 / root_period_step), periods);
}

Eigen::MatrixXf spectra(SpectrumShape shape) {
  Eigen::MatrixXf weights(frequency_count, periods);
  for (Eigen::Index period = 0; period < weights.cols(); ++period) {
    const std::vector<double> one =
        spectrum_weights(shape, seconds(square(first_root_period + root_period_step * static_cast<double>(period))));
    weights.col(period) = Eigen::VectorXd::Map(one.data(), frequency_count).cast<float>();
  }
  return (weights.array() < 1e-15F).select(0, weights);  // denormal numbers would slow the product a hundredfold
}

/// For each heading, the channels at every period in a long-crested sea.
std::vector<Eigen::MatrixXf> sum_frequencies(const WaveChannels& channels, std::size_t size,
                                             const std::vector<WaveLoads>& waves, const Eigen::MatrixXf& weights) {
  std::vector<Eigen::MatrixXf> sums;
  Eigen::MatrixXf regular = Eigen::MatrixXf::Zero(static_cast<Eigen::Index>(size), frequency_count);
  for (std::size_t h = 0; h < headings; ++h) {
    for (std::size_t f = 0; f < frequency_count; ++f)
      channels.fill(waves[h * frequency_count + f], direction_step * static_cast<double>(h),
                    {regular.col(static_cast<Eigen::Index>(f)).data(), size});
    regular = (regular.array().abs() < 1e-20F).select(0, regular);
    sums.emplace_back(regular * weights);
  }
  return sums;
}

std::vector<Variances> build_cells(const Ship& ship, Speed speed_step, Crests crests, const Progress& progress) {
  const StripTheory theory(ship);
  const std::vector<RollCase> cases = roll_cases(ship);
  const std::size_t size = WaveChannels::size_for(cases.size());
  const Eigen::MatrixXf weights = spectra(ship.motions.spectrum);
  std::vector<WaveLoads> waves(headings * frequency_count);
  parallel_for(headings, [&](std::size_t h) {
    for (std::size_t f = 0; f < frequency_count; ++f)
      waves[h * frequency_count + f] = theory.loads(summed_frequency(f), direction_step * static_cast<double>(h));
  });
  std::vector<Variances> cells(cell_index(kinds, 0, 0, 0));
  std::atomic<int> done = 0;
  parallel_for(speeds, [&](std::size_t s) {
    const std::vector<Eigen::MatrixXf> long_crested =
        sum_frequencies(WaveChannels(ship, theory, cases, speed_step * static_cast<double>(s)), size, waves, weights);
    for (std::size_t kind = 0; kind < kinds; ++kind) {
      const std::vector<double> spread = spreading_weights(static_cast<WaveKind>(kind), crests);
      for (std::size_t p = 0; p < periods; ++p) {
        Eigen::VectorXf sum(size);
        for (std::size_t h = 0; h < headings; ++h) {
          sum.setZero();
          for (std::size_t step = 0; step < spread.size(); ++step) {
            // Port mirrors starboard.
            const auto off_bow = static_cast<std::size_t>(std::abs(static_cast<int>(h + step) - steps_in_right_angle));
            const std::size_t source = std::min(off_bow, 2 * (headings - 1) - off_bow);
            if (spread[step] > 1e-9)
              sum += static_cast<float>(spread[step]) * long_crested[source].col(static_cast<Eigen::Index>(p));
          }
          cells[cell_index(kind, p, h, s)] = WaveChannels::fold({sum.data(), size});
        }
      }
    }
    progress.report("Computing the ship's response", ++done / static_cast<double>(speeds));
  });
  return cells;
}

}  // namespace

ResponseTables::ResponseTables(const Ship& ship, Speed top_speed, const DiskCache& cache, const Progress& progress,
                               Crests crests)
    : speed_step_(top_speed / (speeds - 1)),
      cells_(cache.get<Variances>(response_key(ship).add({top_speed.si(), static_cast<double>(crests)}),
                                  [&] { return build_cells(ship, speed_step_, crests, progress); })),
      largest_(kinds * periods) {
  drags_.reserve(cells_.size());
  for (const Variances& cell : cells_) {
    auto largest = Column::Map(largest_[drags_.size() / (headings * speeds)].data());
    largest = largest.cwiseMax(Column::Map(cell.data()));
    drags_.push_back({cell[AddedResistance], cell[SternMotion]});
  }
}

template <typename Visitor>
void ResponseTables::visit_corners(std::span<const Encounter> sea, Speed speed, Visitor visit) const {
  const Bracket s = bracket_index(speed / speed_step_, speeds);
  for (const Encounter& system : sea) {
    const Bracket p = period_bracket(system.peak_period);
    const Bracket h = bracket_index(system.heading.si() * (1 / direction_step.si()), headings);
    const auto visit_speeds = [&](std::size_t period, std::size_t heading, double share) {
      const double weight = share * system.height_squared;
      visit(cell_index(static_cast<std::size_t>(system.kind), period, heading, s.low), weight * (1 - s.share),
            weight * s.share);
    };
    visit_speeds(p.low, h.low, (1 - p.share) * (1 - h.share));
    visit_speeds(p.low, h.high, (1 - p.share) * h.share);
    visit_speeds(p.high, h.low, p.share * (1 - h.share));
    visit_speeds(p.high, h.high, p.share * h.share);
  }
}

Variances ResponseTables::variances(std::span<const Encounter> sea, Speed speed) const {
  Variances result{};
  auto sum = Column::Map(result.data());
  visit_corners(sea, speed, [&](std::size_t cell, double slower, double faster) {
    sum += static_cast<float>(slower) * Column::Map(cells_[cell].data()) +
           static_cast<float>(faster) * Column::Map(cells_[cell + 1].data());
  });
  return result;
}

Drag ResponseTables::drag(std::span<const Encounter> sea, Speed speed) const {
  Drag sum;
  visit_corners(sea, speed, [&](std::size_t cell, double slower, double faster) {
    sum.added_resistance += Force(slower * drags_[cell][0] + faster * drags_[cell + 1][0]);
    sum.stern_variance += slower * drags_[cell][1] + faster * drags_[cell + 1][1];
  });
  return sum;
}

std::optional<Variances> ResponseTables::largest_variances(std::span<const Encounter> sea) const {
  Variances result{};
  for (const Encounter& system : sea) {
    const Bracket p = period_bracket(system.peak_period);
    const std::size_t first = static_cast<std::size_t>(system.kind) * periods;
    Column::Map(result.data()) +=
        static_cast<float>(system.height_squared * (1 - p.share)) * Column::Map(largest_[first + p.low].data()) +
        static_cast<float>(system.height_squared * p.share) * Column::Map(largest_[first + p.high].data());
  }
  return result;
}

}  // namespace keelway
