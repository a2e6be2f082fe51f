#include "seakeeping/monitor/wave_buoy.hpp"

#include <numeric>

#include <unsupported/Eigen/FFT>

#include "seakeeping/criteria/motion_criteria.hpp"
#include "seakeeping/monitor/signal.hpp"
#include "seakeeping/motions/regular_wave.hpp"
#include "seakeeping/motions/spectrum.hpp"
#include "seakeeping/nonnegative_fit.hpp"

namespace keelway {
namespace {

using Eigen::Index;

constexpr int segment_length = 256;  // 128 s, which makes bands of 0.049 rad/s
constexpr Index band_count = 44;
constexpr Index first_band = 3;  // below it lie drift and changes of trim
constexpr double band_width = 2 * pi / (segment_length * sample_interval.si());
constexpr int direction_count = 36;
constexpr std::size_t frequency_stride = 2;
constexpr int period_count = 40;

/// Heave, pitch and roll; then heave against pitch and against roll, each in phase and in quadrature.
constexpr Index part_count = 7;
using Parts = Eigen::Matrix<double, part_count, 1>;
using Spectra = Eigen::Matrix<double, part_count, band_count>;

Parts parts_of(Phasor heave, Phasor pitch, Phasor roll) {
  const Phasor with_pitch = heave * std::conj(pitch);
  const Phasor with_roll = heave * std::conj(roll);
  return (Parts() << std::norm(heave), std::norm(pitch), std::norm(roll), with_pitch.real(), with_pitch.imag(),
          with_roll.real(), with_roll.imag())
      .finished();
}

Duration peak_period(int index) { return seconds(5 * std::pow(20.0 / 5, index / (period_count - 1.0))); }
Angle direction(int index) { return degrees(360.0 * index / direction_count); }

/// Welch's method, in variance for each band.
std::optional<Spectra> measure(const MotionRecord& record) {
  Eigen::FFT<double> fft;
  Spectra sum = Spectra::Zero();
  int segments = 0;
  const auto transform = [&](const std::vector<float>& samples, std::size_t first) {
    std::vector<double> windowed(segment_length);
    std::vector<Phasor> bands;
    if (samples.size() >= first + segment_length) {
      const auto part = std::span(samples).subspan(first, segment_length);
      const double mean = std::reduce(part.begin(), part.end(), 0.0) / segment_length;
      for (std::size_t i = 0; i < windowed.size(); ++i)
        windowed[i] = (part[i] - mean) * square(std::sin(pi * static_cast<double>(i) / segment_length));
    }
    fft.fwd(bands, windowed);
    return bands;
  };
  for (std::size_t first = 0; first + segment_length <= std::min(record.heave.size(), record.pitch.size());
       first += segment_length / 4) {
    const auto heave = transform(record.heave, first);
    const auto pitch = transform(record.pitch, first);
    const auto roll = transform(record.roll, first);
    if (std::isnan(std::abs(heave[0] + pitch[0] + roll[0]))) continue;
    for (std::size_t band = 0; band < band_count; ++band)
      sum.col(static_cast<Index>(band)) += parts_of(heave[band], pitch[band], roll[band]);
    ++segments;
  }
  constexpr int segments_in_eight_minutes = 12;
  constexpr double window_energy = 3.0 / 8;
  return segments < segments_in_eight_minutes
             ? std::nullopt
             : std::optional<Spectra>(sum * (2 / (window_energy * square(segment_length) * segments)));
}

/// The scatter of a measured spectrum is in proportion to its level, so each band counts by the `expected` one, down to
/// a floor under which neither sensors nor theory are trusted. Roll counts for little, as its damping is the least
/// sure.
Spectra weights_for(const Spectra& expected, double floor, bool has_roll) {
  using Row = Eigen::Array<double, 1, band_count>;
  const auto peak = [&](Index part) {
    return std::max(expected.row(part).tail(band_count - first_band).maxCoeff(), 1e-9);
  };
  const Row heave = (expected.row(0).array() + floor * peak(0)).inverse();
  const Row pitch = (expected.row(1).array() + floor * peak(1)).inverse();
  // A trace of roll in a head sea must not count as much as a heavy one.
  const Row roll =
      (has_roll ? 0.15 : 0) * (expected.row(2).array() + std::max(floor, 0.2) * std::max(peak(2), peak(1))).inverse();
  Spectra weights;
  weights << heave, pitch, roll, (0.5 * heave * pitch).sqrt(), (0.5 * heave * pitch).sqrt(), (heave * roll).sqrt(),
      (heave * roll).sqrt();
  weights.leftCols(first_band).setZero();
  return weights;
}

/// Adds a line to the bands round it, as the window smears it.
void smear(const Parts& parts, double frequency, Spectra& spectra) {
  const double place = frequency / band_width;
  constexpr double spread = 0.577;
  for (auto band = static_cast<Index>(place) - 1; band <= static_cast<Index>(place) + 2; ++band) {
    if (band >= 0 && band < band_count)
      spectra.col(band) +=
          parts * (std::exp(-square((static_cast<double>(band) - place) / spread) / 2) / (spread * std::sqrt(2 * pi)));
  }
}

/// Neighbouring periods and directions are one system.
SeaState gather(const Eigen::VectorXd& energies) {
  struct Group {
    double energy = 0;
    double log_period = 0;
    Phasor from;
  };
  std::vector<Group> groups;
  for (Index i = 0; i < energies.size(); ++i) {
    if (energies[i] <= 0) continue;
    const double log_period = std::log(peak_period(static_cast<int>(i / direction_count)).si());
    const Phasor from = std::polar(1.0, direction(static_cast<int>(i % direction_count)).si());
    auto group = std::ranges::find_if(groups, [&](const Group& one) {
      return std::abs(one.log_period / one.energy - log_period) < 0.35 &&
             std::abs(std::arg(one.from / from)) < pi / 2.5;
    });
    if (group == groups.end()) group = groups.size() < SeaState::most_systems ? groups.emplace(group) : groups.begin();
    *group = {group->energy + energies[i], group->log_period + energies[i] * log_period,
              group->from + energies[i] * from};
  }
  SeaState sea;
  for (const Group& group : groups)
    sea.add({metres(std::sqrt(group.energy)), seconds(std::exp(group.log_period / group.energy)),
             compass(Angle(std::arg(group.from)))});
  return sea;
}

struct Fit {
  Eigen::VectorXd energies;
  Spectra spectra;
  double misfit = 0;
};

/// `responses` has a column of spectra for a sea of 1 m with each period and direction.
Fit fit_systems(const Eigen::MatrixXd& responses, const Spectra& measured, const Spectra& weights) {
  const Index rows = responses.rows();
  const Eigen::VectorXd target = measured.cwiseProduct(weights).reshaped();
  Eigen::MatrixXd columns(rows + 1, responses.cols());
  columns.topRows(rows) = weights.reshaped().asDiagonal() * responses;
  // Short waves hardly move her, so a sea of them could explain any scrap of noise. One that would be too steep to
  // exist costs as much as leaving a good part of the spectra unexplained.
  for (Index i = 0; i < columns.cols(); ++i)
    columns(rows, i) =
        0.05 * target.norm() / square(0.07 * wavelength(peak_period(static_cast<int>(i / direction_count))).si());
  const Eigen::VectorXd energies = nonnegative_fit(columns, (Eigen::VectorXd(rows + 1) << target, 0).finished(), 0.45);
  return {energies, (responses * energies).reshaped(part_count, band_count),
          (columns.topRows(rows) * energies - target).norm() / std::max(target.norm(), 1e-12)};
}

}  // namespace

WaveBuoy::WaveBuoy(Ship ship) : ship_(std::move(ship)), theory_(ship_) {
  for (int i = 0; i <= direction_count / 2; ++i) {
    for (std::size_t f = 0; f < frequency_count; f += frequency_stride)
      waves_.push_back(theory_.loads(summed_frequency(f), direction(i)));
  }
}

std::optional<SeaEstimate> WaveBuoy::estimate(const MotionRecord& record) const {
  const auto measured = measure(record);
  if (!measured) return std::nullopt;
  const bool has_roll = (*measured)(2, first_band) > 0;
  const double damping = roll_damping(ship_, record.speed, degrees(2 * std::sqrt(measured->row(2).sum())));
  constexpr auto frequencies = static_cast<Index>(frequency_count / frequency_stride);
  constexpr Index rows = part_count * band_count;

  Eigen::MatrixXd spectra(frequencies, period_count);
  for (int p = 0; p < period_count; ++p) {
    const std::vector<double> shares = spectrum_weights(ship_.motions.spectrum, peak_period(p));
    for (Index f = 0; f < frequencies; ++f)
      spectra(f, p) = frequency_stride * shares[static_cast<std::size_t>(f) * frequency_stride];
  }
  const std::vector<double> spreading = spreading_weights(WaveKind::WindSea, Crests::Short);
  Eigen::MatrixXd columns = Eigen::MatrixXd::Zero(rows, period_count * direction_count);
  for (int d = 0; d < direction_count; ++d) {
    const int mirrored = std::min(d, direction_count - d);
    Eigen::MatrixXd lines(rows, frequencies);
    for (Index f = 0; f < frequencies; ++f) {
      const WaveMotions motions =
          regular_wave_motions(ship_, theory_, waves_[static_cast<std::size_t>(mirrored * frequencies + f)],
                               direction(mirrored), record.speed, damping);
      const double met = motions.vertical.encounter_frequency;
      const auto seen = [&](Phasor phasor) { return met < 0 ? std::conj(phasor) : phasor; };
      Spectra line = Spectra::Zero();
      smear(parts_of(seen(motions.vertical.heave), seen(motions.vertical.pitch) * (-180 / pi),
                     seen(motions.roll) * ((d == mirrored ? 180 : -180) / pi)),
            std::abs(met), line);
      lines.col(f) = line.reshaped();
    }
    const Eigen::MatrixXd long_crested = lines * spectra;
    for (int off = -steps_in_right_angle / 2; off <= steps_in_right_angle / 2; ++off) {
      const int step = steps_in_right_angle + 2 * off;
      for (int p = 0; p < period_count; ++p)
        columns.col(p * direction_count + (d + off + direction_count) % direction_count) +=
            2 * spreading[static_cast<std::size_t>(step)] * long_crested.col(p);
    }
  }

  // Weights from the measured spectra alone would favour the bands that happen to be low, so each fit sets the next.
  Fit fit = fit_systems(columns, *measured, weights_for(*measured, 1, has_roll));
  for (int pass = 0; pass < 2; ++pass) fit = fit_systems(columns, *measured, weights_for(fit.spectra, 0.01, has_roll));
  return SeaEstimate{gather(fit.energies), fit.misfit, has_roll};
}

}  // namespace keelway
