#pragma once

#include <memory>
#include <optional>

#include "planner/planner.hpp"
#include "ui/window/background_job.hpp"

namespace keelway {

/// Weather for the chart that never makes the drawing thread wait: until the wanted area and time are decoded, it goes
/// on offering the last that were.
class WeatherFeed {
 public:
  /// Throws if decoding failed; the feed then stays as it is until the world changes.
  void want(const World& world, const GeoBox& area, UtcTime time);

  [[nodiscard]] const Weather* weather() const { return weather_.get(); }
  [[nodiscard]] UtcTime time() const { return time_; }
  [[nodiscard]] bool is_loading() const { return job_ != nullptr; }

 private:
  std::optional<World> world_;
  std::shared_ptr<const Weather> weather_;
  UtcTime time_;
  bool failed_ = false;
  std::unique_ptr<BackgroundJob> job_;
};

}  // namespace keelway
