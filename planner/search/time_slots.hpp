#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace keelway {

/// Time at a node is cut into slots by how far ahead of or behind the usual schedule she is. They are narrow near the
/// schedule and widen away from it, so that a few cover a wait of days.
class TimeSlots {
 public:
  static constexpr int count = 64;
  static constexpr int on_schedule = 24;

  /// Both in seconds. The last slot reaches `longest_delay`.
  TimeSlots(double narrowest, double longest_delay) {
    double growth = 0.08;
    while (narrowest * std::sinh(growth * (count - 1 - on_schedule)) / growth < longest_delay) growth += 0.01;
    const auto delay_at = [&](double slot) { return narrowest * std::sinh(growth * (slot - on_schedule)) / growth; };
    for (std::size_t slot = 0; slot < count; ++slot) {
      middles_[slot] = delay_at(static_cast<double>(slot));
      ends_[slot] = delay_at(static_cast<double>(slot) + 0.5);
    }
  }

  [[nodiscard]] double middle(int slot) const { return middles_[static_cast<std::size_t>(slot)]; }
  /// `count` if the delay is beyond the last slot. The search walks from a slot that is `near`.
  [[nodiscard]] int slot_of(double delay, int near) const {
    auto slot = static_cast<std::size_t>(near);
    while (slot > 0 && delay < ends_[slot - 1]) --slot;
    while (slot < count && delay >= ends_[slot]) ++slot;
    return static_cast<int>(slot);
  }

 private:
  std::array<double, count> middles_{};
  std::array<double, count> ends_{};
};

}  // namespace keelway
