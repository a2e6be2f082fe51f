#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/position.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// A tropical cyclone at one time.
struct CycloneFix {
  UtcTime time;
  Position centre;
  Speed wind;                        ///< the highest sustained
  std::array<Length, 4> gale_radii;  ///< of 34 kn, to the NE, SE, SW and NW
  Length danger_radius;              ///< the largest of those, widened by the 1-2-3 rule
  Angle course;
};

/// One forecast of a cyclone's track, and the moving area that a ship should keep out of.
class Cyclone {
 public:
  /// `fixes` rise in time. With no time of issue they are a past track, which is not widened.
  Cyclone(std::string name, std::vector<CycloneFix> fixes, std::optional<UtcTime> issued);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<CycloneFix>& fixes() const { return fixes_; }
  [[nodiscard]] std::optional<UtcTime> issued() const { return issued_; }
  /// Whether some fixes had a gale but no radii, and were given those of the fix before.
  [[nodiscard]] bool has_estimated_radii() const { return has_estimated_radii_; }

  /// Beyond either end of the track the area stays there, and shrinks to nothing over two days.
  [[nodiscard]] CycloneFix at(UtcTime time) const;
  /// Above 1 inside the danger area, 1 on its border, and falling towards 0 away from it.
  [[nodiscard]] double danger(Position position, UtcTime time) const;
  /// The same, but its danger area also covers a strip along the track that it will run in the next `time`.
  [[nodiscard]] Cyclone guarded_ahead(Duration time, Length half_width) const;

 private:
  [[nodiscard]] double danger_ahead(Position position, UtcTime time) const;

  std::string name_;
  std::vector<CycloneFix> fixes_;
  std::vector<double> times_;
  std::optional<UtcTime> issued_;
  bool has_estimated_radii_ = false;
  Duration guarded_ahead_;
  Length guard_half_width_;
};

/// Whether a place is on the side where the wind and the storm's advance add up: right of the track in the north.
bool is_in_dangerous_semicircle(const CycloneFix& fix, Position position);

}  // namespace keelway
