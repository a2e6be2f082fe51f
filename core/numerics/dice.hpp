#pragma once

#include <cstdint>

#include "core/units.hpp"

namespace keelway {

/// Seeded numbers that are the same with every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : state_(seed * 0x9E3779B97F4A7C15ULL + 1) {}

  double between(double low, double high) {
    state_ = state_ * 6364136223846793005ULL + 1442695040888963407ULL;
    return mix(low, high, static_cast<double>(state_ >> 40U) / (1U << 24U));
  }
  /// With a mean of 0 and a standard deviation of 1.
  double normal() {
    const double size = std::sqrt(-2 * std::log(1 - between(0, 1)));
    return size * std::cos(between(0, 2 * pi));
  }

 private:
  std::uint64_t state_;
};

}  // namespace keelway
