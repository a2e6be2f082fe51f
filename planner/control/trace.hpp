#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <vector>

namespace keelway {

/// What the planner tried, and why each try lost. Safe on several threads.
class PlanTrace {
 public:
  struct Line {
    double seconds = 0;  ///< since planning began
    int depth = 0;       ///< 0 for a whole plan, 1 for a way within one
    std::string text;
  };

  void add(int depth, std::string text) {
    const std::scoped_lock lock(turn_);
    lines_.push_back(
        {std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(), depth, std::move(text)});
  }
  [[nodiscard]] std::vector<Line> lines() const {
    const std::scoped_lock lock(turn_);
    return lines_;
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  mutable std::mutex turn_;
  std::vector<Line> lines_;
};

}  // namespace keelway
