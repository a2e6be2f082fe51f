#pragma once

#include <vector>

#include "core/units.hpp"

namespace keelway {

/// Righting levers at a booklet's angles of heel, joined by straight lines.
class GzCurve {
 public:
  GzCurve() = default;
  /// `heels` are in degrees and `levers` in metres, both from upright.
  GzCurve(std::vector<double> heels, std::vector<double> levers)
      : heels_(std::move(heels)), levers_(std::move(levers)) {}

  [[nodiscard]] const std::vector<double>& heels() const { return heels_; }
  [[nodiscard]] Length at(Angle heel) const;
  /// The area under it, in metre radians: the dynamic lever.
  [[nodiscard]] Length area_to(Angle heel) const;

  struct Peak {
    Angle heel;
    Length lever;
  };

  /// By a parabola through the highest three points.
  [[nodiscard]] Peak peak() const;
  /// Where it falls to zero after its peak; the table's last angle if it does not.
  [[nodiscard]] Angle vanishing_angle() const;
  /// The least sudden heeling lever that takes her past `farthest`, or over, when it catches her rolled to windward.
  [[nodiscard]] Length capsizing_lever(Angle roll, Angle farthest) const;
  /// How far a sudden lever heels her from upright; the vanishing angle if it capsizes her.
  [[nodiscard]] Angle heel_in_a_squall(Length lever) const;

 private:
  std::vector<double> heels_;
  std::vector<double> levers_;
};

}  // namespace keelway
