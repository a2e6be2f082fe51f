#include "weather/estimates/climate.hpp"

#include "core/parallel.hpp"
#include "weather/netcdf/netcdf_reader.hpp"
#include "weather/sampling/raster.hpp"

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

/// The relief of the earth from the same package: rows from 89.5 S, columns from 20.5 E.
std::filesystem::path relief_file() { return std::filesystem::path(KEELWAY_CLIMATE).replace_filename("etopo60.cdf"); }

std::vector<std::uint8_t> read_land() {
  const std::vector<float> heights = read_netcdf_variable(relief_file(), "ROSE");
  if (heights.size() != 180UL * 360) throw Error("{}: is not the ETOPO60 relief", relief_file().string());
  std::vector<std::uint8_t> land(heights.size());
  std::ranges::transform(heights, land.begin(), [](float height) { return height > 0; });
  return land;
}

std::size_t nearest_coads_node(double lat, double lon) {
  const double row = std::clamp(std::round((lat - coads.south) / coads.lat_step), 0.0, coads.rows - 1.0);
  return static_cast<std::size_t>(row) * coads.columns +
         cyclic((lon - coads.west) / coads.lon_step + 0.5, coads.columns).low;
}

/// Water from which swell can come to a place.
struct SwellSource {
  std::size_t node;
  float east;  ///< the way that the swell travels
  float north;
  float weight;
};

/// Along 16 bearings, a degree at a time, as far as the first land or the polar ice.
std::vector<SwellSource> swell_sources(const Climate& climate, Position place) {
  constexpr int bearings = 16;
  constexpr double fading_degrees = 8;
  std::vector<SwellSource> sources;
  for (int b = 0; b < bearings; ++b) {
    const double east = sin(degrees(360) * b / bearings);
    const double north = cos(degrees(360) * b / bearings);
    double lat = place.lat.degrees();
    double lon = place.lon.degrees();
    for (int step = 1; step <= 40; ++step) {
      lat += north;
      lon += east / std::max(cos(degrees(lat)), 0.2);
      if (std::abs(lat) >= 70 || climate.is_land(lat_lon(lat, lon))) break;
      sources.push_back({nearest_coads_node(lat, lon), static_cast<float>(-east), static_cast<float>(-north),
                         static_cast<float>(std::exp(-step / fading_degrees) / fading_degrees / bearings)});
    }
  }
  return sources;
}

}  // namespace

Duration usual_swell_period(Length height) {
  const double root = std::sqrt(height.si());
  return seconds(std::clamp(8 * root, 4.0, 9.5 + 2 * root));
}

Bracket months_round(UtcTime time) {
  constexpr Duration mean_month = days(365.2425 / months);
  return cyclic(time.since_1970() / mean_month - 0.5, months);
}

std::vector<Climate::Node> Climate::read_nodes() {
  const std::vector<float> east = read_filled("UWND");
  const std::vector<float> north = read_filled("VWND");
  const std::vector<float> speed = read_filled("WSPD");
  std::vector<Node> nodes(speed.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i] = {east[i], north[i], speed[i]};
  return nodes;
}

std::vector<Climate::Node> Climate::gather_swells() const {
  std::vector<float> energies(nodes_.size());
  std::ranges::transform(nodes_, energies.begin(),
                         [](const Node& wind) { return square(fully_developed_height(Speed(wind.speed)).si()); });
  std::vector<Node> swells(nodes_.size());
  parallel_for(coads.size(), [&](std::size_t node) {
    const auto index = static_cast<int>(node);
    const std::vector<SwellSource> sources =
        swell_sources(*this, coads.position(index / coads.columns, index % coads.columns));
    for (std::size_t start = 0; start < nodes_.size(); start += coads.size()) {
      Node sum{};
      for (const SwellSource& source : sources) {
        const Node& wind = nodes_[start + source.node];
        const float downwind = 1 + (wind.east * source.east + wind.north * source.north) / std::max(wind.speed, 0.1F);
        const float energy = source.weight * std::max(downwind, 0.0F) * energies[start + source.node];
        sum = {sum.east + energy * source.east, sum.north + energy * source.north, sum.speed + energy};
      }
      // Fitted to the mean heights of real forecasts; docs/methods.md gives the errors.
      swells[start + node] = {sum.east, sum.north, 1.2F * std::pow(sum.speed, 0.4F)};
    }
  });
  return swells;
}

Climate::Climate(const DiskCache& cache)
    : nodes_(cache.get<Node>(CacheKey("climate 1").add_stamp(KEELWAY_CLIMATE), read_nodes)),
      land_(cache.get<std::uint8_t>(CacheKey("climate land 1").add_stamp(relief_file()), read_land)),
      swells_(cache.get<Node>(CacheKey("climate swell 1").add_stamp(KEELWAY_CLIMATE).add_stamp(relief_file()),
                              [this] { return gather_swells(); })) {}

bool Climate::is_land(Position position) const {
  const auto row = static_cast<std::size_t>(std::clamp(position.lat.degrees() + 90, 0.0, 179.0));
  return land_[row * 360 + cyclic(position.lon.degrees() - 20, 360).low] != 0;
}

Velocity Climate::wind_at(Position position, UtcTime time) const {
  const Node wind = interpolated(nodes_, position, time);
  return {Speed(wind.east), Speed(wind.north)};
}

WaveSystem Climate::swell_at(Position position, UtcTime time) const {
  const Node swell = interpolated(swells_, position, time);
  return {metres(swell.speed), usual_swell_period(metres(swell.speed)), direction_of(-swell.east, -swell.north),
          WaveKind::Swell};
}

Climate::Node Climate::interpolated(const std::vector<Node>& nodes, Position position, UtcTime time) {
  const Bracket month = months_round(time);
  const Bracket row = bracket_index((position.lat.degrees() - coads.south) / coads.lat_step, coads.rows);
  const Bracket column = cyclic((position.lon.degrees() - coads.west) / coads.lon_step, coads.columns);
  double east = 0;
  double north = 0;
  double speed = 0;
  const auto add = [&](std::size_t node, double weight) {
    east += weight * nodes[node].east;
    north += weight * nodes[node].north;
    speed += weight * nodes[node].speed;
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
  const auto size = static_cast<float>(speed);
  return steady > 0 ? Node{static_cast<float>(east * speed / steady), static_cast<float>(north * speed / steady), size}
                    : Node{size, 0, size};
}

}  // namespace keelway
