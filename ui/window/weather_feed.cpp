#include "ui/window/weather_feed.hpp"

namespace keelway {
namespace {

/// Past this the decoded steps are dropped, and come back from the disk cache when they are wanted.
constexpr std::size_t most_decoded_bytes = std::size_t{600} << 20U;

/// Whole tens of degrees round the view, so that a little panning needs nothing new; all of a regional forecast.
GeoBox window_for(const Forecast& forecast, const GeoBox& area) {
  constexpr std::size_t small_grid = 150'000;
  const bool small = std::ranges::all_of(
      forecast.series(), [](const Series& series) { return series.steps.front().grid.size() < small_grid; });
  return small ? GeoBox() : area.widened(nautical_miles(600)).rounded_out(10);
}

}  // namespace

void WeatherFeed::want(const World& world, const GeoBox& area, UtcTime time) {
  if (!world_ || !world.has_the_weather_of(*world_)) {
    job_.reset();
    weather_.reset();
    world_ = world;
    failed_ = false;
  }
  if (job_ && job_->is_done()) {
    const std::unique_ptr<BackgroundJob> done = std::move(job_);
    failed_ = true;
    done->take()();
    failed_ = false;
  }
  const bool covers = weather_ && weather_->window().contains(area);
  if (covers && weather_->is_prepared(time)) {
    time_ = time;
    return;
  }
  if (job_ || failed_) return;
  const auto kept = covers && weather_->decoded_bytes() < most_decoded_bytes ? weather_ : nullptr;
  job_ = std::make_unique<BackgroundJob>("", [this, world, area, time, kept](const Progress& progress) {
    const auto next =
        kept ? kept : std::make_shared<const Weather>(world.weather_in(window_for(world.forecast(), area)));
    next->prepare(time, time + hours(6), progress, true);
    return BackgroundJob::Finish([this, next, time] {
      weather_ = next;
      time_ = time;
    });
  });
}

}  // namespace keelway
