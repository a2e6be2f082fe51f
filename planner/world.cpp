#include "planner/world.hpp"

namespace keelway {
namespace {

/// A shift that grows with the lead time reaches twice its stated size.
Length farthest_shift(const StormChange& change) { return change.shift * (change.grown_at > Duration() ? 2 : 1); }

}  // namespace

World::World(Charts charts, Forecast forecast, DiskCache cache)
    : charts_(std::move(charts)), forecast_(std::move(forecast)), cache_(std::move(cache)) {}

World World::changed(const StormChange& change) const {
  World world = *this;
  world.change_ = change;
  return world;
}

World World::with_climate(ClimateChoice climate) const {
  World world = *this;
  world.climate_ = std::move(climate);
  world.loaded_ = std::make_shared<Loaded>();
  return world;
}

std::shared_ptr<const Weather> World::weather_over(const GeoBox& area) const {
  const std::scoped_lock lock(loaded_->turn);
  const GeoBox needed = area.widened(nautical_miles(30) + farthest_shift(change_));
  // Round figures let similar voyages share the decoded fields in the cache.
  if (!loaded_->weather || !loaded_->weather->window().contains(needed))
    loaded_->weather.emplace(forecast_, needed.rounded_out(5), cache_, climate_);
  return std::make_shared<const Weather>(loaded_->weather->changed(change_));
}

Weather World::weather_in(const GeoBox& window) const {
  return Weather(forecast_, change_.shift > Length() ? window.widened(farthest_shift(change_)) : window, cache_,
                 climate_)
      .changed(change_);
}

}  // namespace keelway
