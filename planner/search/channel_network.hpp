#pragma once

#include <vector>

#include "charts/rules/directions.hpp"
#include "charts/waters.hpp"

namespace keelway {

/// The recognised routes as a graph of points a few miles apart, at each of which a search may join or leave them.
class ChannelNetwork {
 public:
  static constexpr Length step = nautical_miles(6);

  struct Link {
    std::size_t other = 0;
    const Fairway* leg = nullptr;
    bool is_outward = false;  ///< she may sail to the other point
    bool is_inward = false;
  };
  struct Point {
    ChartPoint place;
    const Passage* passage = nullptr;
    std::vector<Link> links;
  };

  /// In waters with no sailing directions, the centrelines of the open passages.
  explicit ChannelNetwork(const Waters& waters);

  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  /// Those within about half a step of a box.
  [[nodiscard]] std::vector<std::size_t> near(const ChartBox& box) const { return index_.meeting(box); }

 private:
  std::vector<Fairway> centrelines_;
  std::vector<Point> points_;
  BoxIndex index_;
};

/// The same for every copy of a place on the chart, to about 6 m.
std::pair<long, long> junction_key(ChartPoint place);

}  // namespace keelway
