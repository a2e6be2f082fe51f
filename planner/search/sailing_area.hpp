#pragma once

#include <memory>
#include <vector>

#include "charts/waters.hpp"
#include "core/geometry/geo_box.hpp"
#include "planner/route/route.hpp"
#include "weather/sampling/forecast.hpp"

namespace keelway {

class OpenWater;

/// Where the planner may look for a better way than the shortest route.
class SailingArea {
 public:
  /// The box that holds the area, for which weather must be loaded.
  static GeoBox bounds_for(const Route& shortest);

  SailingArea(const Waters& waters, const Route& shortest, Forecast forecast);

  [[nodiscard]] const Waters& waters() const { return waters_; }
  [[nodiscard]] const GeoBox& bounds() const { return bounds_; }
  /// Near enough to the shortest route to be worth a look, and not hiding outside the forecast.
  [[nodiscard]] bool is_worth_searching(Position position) const;
  /// Climate is always kinder than a storm, so a route may leave the forecast's area only where the shortest route
  /// does, and by not much more.
  [[nodiscard]] bool respects_forecast_edge(Position position) const;
  /// Clear of land and of speed limits, inside the bounds, and respecting the forecast's edge.
  [[nodiscard]] bool permits(const LegLine& leg) const;
  /// A quick test: if true, a line is far from all land, lanes and speed limits.
  [[nodiscard]] bool is_wide_open(ChartPoint from, ChartPoint to) const;
  /// Whether any of the shortest route has a forecast.
  [[nodiscard]] bool has_forecast() const;

 private:
  struct Mark {
    ChartPoint point;
    Length outside;
  };

  [[nodiscard]] std::size_t nearest_mark(ChartPoint point) const;

  const Waters& waters_;
  Forecast forecast_;
  Length reach_;
  GeoBox bounds_;
  std::vector<Mark> marks_;  ///< along the shortest route
  std::shared_ptr<const OpenWater> open_water_;
};

bool meets_a_speed_limit(const Waters& waters, const LegLine& leg);

}  // namespace keelway
