#pragma once

#include "ui/drawing/storm_diagram.hpp"
#include "ui/window/screen/desk.hpp"

namespace keelway {

/// The ship at the time shown: the six standing warnings, the storm diagram, the passport diagram and the criteria.
/// The pointer on the storm diagram tries any other course and speed.
class ShipPanel {
 public:
  explicit ShipPanel(Desk& desk) : desk_(desk) {}
  void show(const Rect& area);

 private:
  enum class Page { Storm, Passport };
  void show_lamps(const Limits& limits, const Regime& regime) const;
  void show_storm_diagram(const ShipModel& model, const TrackSample& now);
  void show_passport(const ShipModel& model, const TrackSample& now);
  void show_criteria(const Limits& limits, const Regime& regime) const;
  /// Whether the canvas must be painted again to show this.
  bool is_stale(Page page, const TrackSample& now, Point size);

  Desk& desk_;
  Canvas canvas_;
  Orientation orientation_ = Orientation::NorthUp;
  std::optional<Regime> tried_;
  std::string advice_;
  std::optional<PolarFrame> frame_;
  double painted_at_ = -1;
  std::tuple<Page, int, Lighting, Orientation, Point> key_;
  UtcTime painted_time_;
};

}  // namespace keelway
