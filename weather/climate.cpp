#include "weather/climate.hpp"

#include "core/interpolation.hpp"
#include "weather/netcdf_reader.hpp"
#include "weather/raster.hpp"

namespace keelway {
namespace {

const Grid coads{.south = -89, .west = 21, .lat_step = 2, .lon_step = 2, .rows = 90, .columns = 180};
constexpr std::size_t months = 12;

/// An index into entries that repeat after `count`.
Bracket cyclic(double index, std::size_t count) {
  const auto size = static_cast<double>(count);
  const double inside = index - size * std::floor(index / size);
  const auto low = std::min(static_cast<std::size_t>(inside), count - 1);
  return {low, low + 1 == count ? 0 : low + 1, inside - static_cast<double>(low)};
}

/// Ships seldom report from the Southern Ocean, so whole areas are filled from the nearest that has reports.
std::vector<float> read_filled(const char* name) {
  std::vector<float> all = read_netcdf_variable(KEELWAY_CLIMATE, name);
  if (all.size() != months * coads.size()) throw Error("{}: is not the COADS climatology", KEELWAY_CLIMATE);
  for (std::size_t month = 0; month < months; ++month) {
    const std::span<float> slice = std::span(all).subspan(month * coads.size(), coads.size());
    std::vector<float> values(slice.begin(), slice.end());
    for (int pass = 0; pass < 40 && std::ranges::any_of(values, [](float v) { return std::isnan(v); }); ++pass) {
      fill_holes(values, coads, 2);
    }
    std::ranges::copy(values, slice.begin());
  }
  return all;
}

}  // namespace

std::vector<Climate::Node> Climate::read_nodes() {
  const std::vector<float> east = read_filled("UWND");
  const std::vector<float> north = read_filled("VWND");
  const std::vector<float> speed = read_filled("WSPD");
  std::vector<Node> nodes(speed.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i] = {east[i], north[i], speed[i]};
  return nodes;
}

Climate::Climate(const DiskCache& cache)
    : nodes_(cache.get<Node>(CacheKey("climate 1").add_stamp(KEELWAY_CLIMATE), read_nodes)) {}

Velocity Climate::wind_at(Position position, UtcTime time) const {
  constexpr Duration mean_month = days(365.2425 / months);
  const Bracket month = cyclic(time.since_1970() / mean_month - 0.5, months);
  const Bracket row = bracket_index((position.lat.degrees() - coads.south) / coads.lat_step, coads.rows);
  const Bracket column = cyclic((position.lon.degrees() - coads.west) / coads.lon_step, coads.columns);
  double east = 0;
  double north = 0;
  double speed = 0;
  const auto add = [&](std::size_t node, double weight) {
    east += weight * nodes_[node].east;
    north += weight * nodes_[node].north;
    speed += weight * nodes_[node].speed;
  };
  const auto add_row = [&](std::size_t start, double weight) {
    add(start + column.low, weight * (1 - column.share));
    add(start + column.high, weight * column.share);
  };
  const auto add_month = [&](std::size_t index, double weight) {
    add_row(index * coads.size() + row.low * coads.columns, weight * (1 - row.share));
    add_row(index * coads.size() + row.high * coads.columns, weight * row.share);
  };
  add_month(month.low, 1 - month.share);
  add_month(month.high, month.share);
  const double steady = std::sqrt(east * east + north * north);
  return steady > 0 ? Velocity{Speed(east * speed / steady), Speed(north * speed / steady)}
                    : Velocity{Speed(speed), {}};
}

}  // namespace keelway
