#include "ui/drawing/contours.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "core/parallel.hpp"

namespace keelway {
namespace {

/// Marching squares. Each piece runs with the higher ground on the same hand, so pieces join head to tail.
class Tracer {
 public:
  /// With `closed`, everything beyond the grid and every NaN counts as low.
  Tracer(const SampleGrid& grid, const std::vector<float>& values, double level, bool closed)
      : grid_(grid), values_(values), level_(level), closed_(closed) {
    const int margin = closed ? 1 : 0;
    for (int row = -margin; row < grid.rows - 1 + margin; ++row) {
      for (int column = -margin; column < grid.columns - 1 + margin; ++column) add_cell(column, row);
    }
  }

  std::vector<Polyline> lines() && {
    std::set<long> continued;
    for (const auto& piece : pieces_) continued.insert(piece.second.next);
    std::vector<long> starts;
    for (const auto& piece : pieces_) {
      if (!continued.contains(piece.first)) starts.push_back(piece.first);
    }
    std::vector<Polyline> result;
    result.reserve(starts.size());
    for (const long start : starts) result.push_back(follow(start));
    while (!pieces_.empty()) result.push_back(follow(pieces_.begin()->first));
    return result;
  }

 private:
  struct Piece {
    Point from;
    Point to;
    long next;
  };

  [[nodiscard]] double above(int column, int row) const {
    const bool inside = column >= 0 && row >= 0 && column < grid_.columns && row < grid_.rows;
    const double value = inside ? values_[grid_.index(column, row)] - level_ : std::nan("");
    return closed_ && std::isnan(value) ? -1e30 : value;
  }

  void add_cell(int column, int row) {
    const std::array heights{above(column, row), above(column + 1, row), above(column + 1, row + 1),
                             above(column, row + 1)};
    const auto high = std::ranges::count_if(heights, [](double height) { return height > 0; });
    if (high == 0 || high == 4 || std::isnan(heights[0] + heights[1] + heights[2] + heights[3])) return;
    const std::array<Point, 4> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
    const long cell = 2 * ((row + 1L) * (grid_.columns + 3) + column + 1);
    const std::array sides{cell, cell + 3, cell + 2L * (grid_.columns + 3), cell + 1};
    const auto crossing = [&](std::size_t side) {
      const std::size_t end = (side + 1) % 4;
      const Point within =
          corners[side] + (corners[end] - corners[side]) * (heights[side] / (heights[side] - heights[end]));
      return grid_.point(column + within.x, row + within.y);
    };
    for (std::size_t side = 0; side < 4; ++side) {
      if (heights[side] > 0 || heights[(side + 1) % 4] <= 0) continue;
      std::size_t exit = (side + 1) % 4;
      while (heights[(exit + 1) % 4] > 0) exit = (exit + 1) % 4;
      pieces_.emplace(sides[side], Piece{crossing(side), crossing(exit), sides[exit]});
    }
  }

  Polyline follow(long side) {
    Polyline line{pieces_.at(side).from};
    for (auto piece = pieces_.find(side); piece != pieces_.end(); piece = pieces_.find(side)) {
      line.push_back(piece->second.to);
      side = piece->second.next;
      pieces_.erase(piece);
    }
    return line;
  }

  const SampleGrid& grid_;
  const std::vector<float>& values_;
  double level_;
  bool closed_;
  std::map<long, Piece> pieces_;  ///< by the cell side at which each starts
};

}  // namespace

SampleGrid::SampleGrid(const Rect& over, double spacing)
    : area(over),
      columns(2 + static_cast<int>(over.width / spacing)),
      rows(2 + static_cast<int>(over.height / spacing)) {}

void SampleGrid::for_each(const std::function<void(std::size_t, Point)>& visit) const {
  parallel_for(static_cast<std::size_t>(rows), [&](std::size_t row) {
    for (int column = 0; column < columns; ++column)
      visit(index(column, static_cast<int>(row)), point(column, static_cast<double>(row)));
  });
}

std::vector<Polyline> contour_lines(const SampleGrid& grid, const std::vector<float>& values, double level) {
  return Tracer(grid, values, level, false).lines();
}

std::vector<Polyline> area_above(const SampleGrid& grid, const std::vector<float>& values, double level) {
  return Tracer(grid, values, level, true).lines();
}

}  // namespace keelway
