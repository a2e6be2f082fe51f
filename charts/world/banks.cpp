#include "charts/world/banks.hpp"

#include "charts/geometry/contours.hpp"
#include "charts/geometry/polygon_files.hpp"
#include "charts/geometry/shapes.hpp"
#include "charts/rules/passages.hpp"
#include "charts/world/depths.hpp"
#include "core/parallel.hpp"

namespace keelway {
namespace {

class TrustedDepths {
 public:
  static constexpr int rows = WorldDepths::rows;
  static constexpr int columns = WorldDepths::columns;
  static constexpr double per_degree = WorldDepths::per_degree;

  TrustedDepths(const Outlines& land, const DiskCache& cache)
      : heights_(WorldDepths(cache).heights()), land_nearby_(heights_.size()) {
    count_land(land);
    parallel_for(rows, [&](std::size_t row) {
      for (int column = 0; column < columns; ++column) replace_if_coastal(static_cast<int>(row), column);
    });
    for (const Passage& passage : named_passages()) {
      for (std::size_t i = 1; i < passage.line.size(); ++i) deepen(passage.line[i - 1], passage.line[i]);
    }
  }

  [[nodiscard]] double depth(int row, int column) const { return -heights_[index(row, column)]; }

 private:
  static constexpr std::int16_t deep = -60;

  static std::size_t index(int row, int column) {
    return static_cast<std::size_t>(std::clamp(row, 0, rows - 1)) * columns +
           static_cast<std::size_t>((column + 2 * columns) % columns);
  }

  /// For each node, how many of the nine round it are on land.
  void count_land(const Outlines& land) {
    std::vector<std::vector<double>> shores(rows);
    for (const Ring& ring : land.rings()) {
      double row_before = 0;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const double row_here = (90 - from_chart(ring[i]).lat.degrees()) * per_degree + 1e-4;
        for (auto row = static_cast<int>(std::ceil(std::min(row_before, row_here)));
             i > 0 && row < std::max(row_before, row_here) && row < rows; ++row) {
          shores[static_cast<std::size_t>(row)].push_back(
              in_degrees(Angle(mix(ring[i - 1].x, ring[i].x, (row - row_before) / (row_here - row_before)))) *
              per_degree);
        }
        row_before = row_here;
      }
    }
    for (int row = 0; row < rows; ++row) {
      std::vector<double>& along = shores[static_cast<std::size_t>(row)];
      std::ranges::sort(along);
      for (std::size_t i = 1; i < along.size(); i += 2) {
        for (auto column = static_cast<int>(std::ceil(along[i - 1])); column < along[i]; ++column) {
          for (int near = 0; near < 9; ++near) ++land_nearby_[index(row + near / 3 - 1, column + near % 3 - 1)];
        }
      }
    }
  }

  void replace_if_coastal(int row, int column) {
    const std::size_t node = index(row, column);
    if (land_nearby_[node] == 0) return;
    constexpr int reach = 3;
    int least = reach * reach + 1;
    heights_[node] = deep;
    for (int down = -reach; down <= reach && land_nearby_[node] < 9; ++down) {
      for (int east = -reach; east <= reach; ++east) {
        const std::size_t other = index(row + down, column + east);
        if (land_nearby_[other] != 0 || down * down + east * east >= least) continue;
        least = down * down + east * east;
        heights_[node] = heights_[other];
      }
    }
  }

  /// The four nodes round every point of a segment.
  void deepen(ChartPoint from, ChartPoint to) {
    const int steps = 1 + static_cast<int>(norm(to - from) / 2e-4);
    for (int step = 0; step <= steps; ++step) {
      const Position place = from_chart(mix(from, to, 1.0 * step / steps));
      const auto row = static_cast<int>(std::floor((90 - place.lat.degrees()) * per_degree));
      const auto column = static_cast<int>(std::floor(place.lon.degrees() * per_degree));
      for (int corner = 0; corner < 4; ++corner) {
        std::int16_t& height = heights_[index(row + corner / 2, column + corner % 2)];
        height = std::min(height, deep);
      }
    }
  }

  std::vector<std::int16_t> heights_;
  std::vector<std::uint8_t> land_nearby_;
};

}  // namespace

Outlines world_banks(Length depth, const Outlines& land, const DiskCache& cache) {
  CacheKey key("banks 3");
  key.add({depth.si()}).add_stamp(KEELWAY_DEPTHS).add_stamp(KEELWAY_COASTLINE);
  for (const Passage& passage : named_passages()) {
    for (const ChartPoint point : passage.line) key.add({point.x, point.y});
  }
  return cached_outlines(cache, key, [&] {
    const TrustedDepths depths(land, cache);
    // The two ends overlap by a few columns, so that no bank has a gap at the seam.
    constexpr int first_column = -TrustedDepths::columns / 2 - 1;
    const auto excess = [&](int row, std::span<double> values) {
      for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = depth.si() - depths.depth(row, first_column + static_cast<int>(i));
    };
    return trace_positive(TrustedDepths::rows, TrustedDepths::columns + 3, excess, [](double row, double column) {
      return ChartPoint{degrees((first_column + column) / TrustedDepths::per_degree).si(),
                        to_chart(lat_lon(std::clamp(90 - row / TrustedDepths::per_degree, -90.0, 90.0), 0)).y};
    });
  });
}

}  // namespace keelway
