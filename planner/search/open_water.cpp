#include "planner/search/open_water.hpp"

namespace keelway {
namespace {

constexpr int squares_round_the_earth = 360;
constexpr double square_side = 2 * pi / squares_round_the_earth;
/// To 74 degrees of latitude. Beyond that a great circle leaves its chord by more than the rim.
constexpr int rows_each_side = 112;
constexpr double square_rim = 0.04 * square_side;

}  // namespace

OpenWater::OpenWater(const Waters& waters)
    : waters_(waters), squares_(std::size_t{2} * rows_each_side * squares_round_the_earth) {}

bool OpenWater::is_open(int column, int row) const {
  if (row < -rows_each_side || row >= rows_each_side) return false;
  column = (column + 5 * squares_round_the_earth / 2) % squares_round_the_earth;
  const int index = (row + rows_each_side) * squares_round_the_earth + column;
  std::atomic<Square>& known = squares_[static_cast<std::size_t>(index)];
  if (known.load(std::memory_order_relaxed) == Square::Unseen) {
    const ChartPoint corner{column * square_side - pi, row * square_side};
    const ChartBox box = ChartBox::around(corner, corner + ChartPoint{square_side, square_side}, square_rim);
    known = waters_.may_limit_speed_in(box) || waters_.detail_in(box) ? Square::NotOpen : Square::Open;
  }
  return known.load(std::memory_order_relaxed) == Square::Open;
}

bool OpenWater::holds(ChartPoint from, ChartPoint to) const {
  const auto square_of = [](double value) { return static_cast<int>(std::floor(value / square_side)); };
  const int pieces = 1 + static_cast<int>(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y)) / square_side);
  for (int piece = 0; piece < pieces; ++piece) {
    const ChartBox box =
        ChartBox::around(mix(from, to, 1.0 * piece / pieces), mix(from, to, (piece + 1.0) / pieces), 0);
    for (int row = square_of(box.low.y); row <= square_of(box.high.y); ++row) {
      for (int column = square_of(box.low.x); column <= square_of(box.high.x); ++column) {
        if (!is_open(column, row)) return false;
      }
    }
  }
  return true;
}

}  // namespace keelway
