#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "charts/geometry/outlines.hpp"

namespace keelway {

/// A part of a traffic separation scheme.
struct Lane {
  std::string name;
  Outlines outlines;
  std::optional<Angle> direction;  ///< of the traffic; absent for a separation zone
  bool is_shoulder = false;  ///< no lane, but the water to starboard of one: only going against the traffic is wrong
};

struct SpeedArea {
  std::string name;
  Outlines outlines;
  Speed limit;
};

struct TrafficRules {
  std::vector<Lane> lanes;
  std::vector<SpeedArea> speed_areas;
};

/// Adds the lanes, separation zones and speed limits of a vector file: in Keelway's own terms, or OpenStreetMap's.
void read_traffic(const std::filesystem::path& file, TrafficRules& rules);

struct LaneFault {
  enum class Kind { Oblique, InSeparationZone, WrongWay } kind = Kind::Oblique;
  ChartPoint point;
  const Lane* lane = nullptr;
};

/// Rule 10: a lane is sailed in its direction, and a lane or a separation zone is crossed near right angles.
class Lanes {
 public:
  explicit Lanes(std::vector<Lane> lanes = {});

  [[nodiscard]] const std::vector<Lane>& all() const { return lanes_; }
  /// The worst fault of a segment. `strict` narrows the angles a little and minds the least touch, for planning.
  [[nodiscard]] std::optional<LaneFault> fault(ChartPoint from, ChartPoint to, bool strict) const;
  /// With a shoulder beside each lane that is far from these places. It stands for the inshore traffic zone, which
  /// through traffic may not use, and which most files leave out.
  [[nodiscard]] Lanes with_shoulders(std::span<const Position> places) const;
  /// The size of the finest detail in a box; nothing if no lane reaches into it.
  [[nodiscard]] std::optional<Length> detail_in(const ChartBox& box) const;

 private:
  [[nodiscard]] std::optional<Angle> direction_near(ChartPoint point) const;
  [[nodiscard]] std::optional<LaneFault> fault_on_line(ChartPoint from, ChartPoint to, bool strict) const;

  std::vector<Lane> lanes_;
  std::vector<Length> widths_;
  BoxIndex index_;
};

}  // namespace keelway
