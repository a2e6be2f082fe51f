#include "weather/estimates/grown_sea.hpp"

#include <algorithm>

namespace keelway {
namespace {

// Fitted by least squares to real forecasts that hold both wind and waves; docs/methods.md gives the errors.
constexpr Length height_in_15_ms = metres(6.42);  ///< that such a wind raises in the end
constexpr double height_exponent = 1.36;
constexpr Duration growing_time = hours(21.35);  ///< of the energy, as is the next
constexpr Duration dying_time = hours(18.17);
constexpr double background_share = 0.8;  ///< of the climate's swell, for what comes from farther or earlier
constexpr float first_share = 0.7F;       ///< of the final energy, at the forecast's start
constexpr Speed energy_speed = Speed(9);
constexpr Duration growth_step = hours(3);
/// Of the fully developed height: a wind too small or too brief for the grid still raises this.
constexpr double least_developed_share = 0.6;

constexpr std::size_t rose_points = 12;
using Rose = std::array<float, rose_points>;  ///< the squared height that travels towards each point

const std::array<Rose, 2> rose_axes = [] {
  std::array<Rose, 2> axes{};
  for (std::size_t d = 0; d < rose_points; ++d) {
    axes[0][d] = static_cast<float>(sin(degrees(360) * static_cast<double>(d) / rose_points));
    axes[1][d] = static_cast<float>(cos(degrees(360) * static_cast<double>(d) / rose_points));
  }
  return axes;
}();

/// No finer than half a degree, and coarse enough for a global forecast to take about a second.
Grid growth_grid(const Series& wind) {
  constexpr double most_nodes = 30'000;
  const GeoBox& area = wind.area;
  const double span = area.north - area.south;
  const double step =
      std::max({wind.steps.front().grid.cell_degrees(), 0.5, std::sqrt(span * area.width / most_nodes)});
  const int rows = std::max(static_cast<int>(std::lround(span / step)), 1);
  const int columns = std::max(static_cast<int>(std::lround(area.width / step)), 1);
  return {area.south,
          area.west,
          std::max(span, 1e-3) / rows,
          std::max(area.width, 1e-3) / columns,
          rows + 1,
          columns + (area.circles_the_earth() ? 0 : 1)};
}

struct Corner {
  std::size_t node;
  float weight;
};

std::array<Corner, 4> corners_round(const Grid& grid, GridPlace place) {
  const auto columns = static_cast<std::size_t>(grid.columns);
  const Bracket row = bracket_index(place.row, static_cast<std::size_t>(grid.rows));
  Bracket column = bracket_index(place.column, columns);
  if (grid.wraps()) {
    column = bracket_index(place.column - grid.columns * std::floor(place.column / grid.columns), columns + 1);
    column.high %= columns;
  }
  const auto corner = [&](std::size_t r, std::size_t c, double weight) {
    return Corner{r * columns + c, static_cast<float>(weight)};
  };
  return {corner(row.low, column.low, (1 - row.share) * (1 - column.share)),
          corner(row.low, column.high, (1 - row.share) * column.share),
          corner(row.high, column.low, row.share * (1 - column.share)),
          corner(row.high, column.high, row.share * column.share)};
}

/// The energy in each direction at each node, stepped through the forecast.
class SeaGrower {
 public:
  SeaGrower(const Grid& grid, const Climate& climate) : grid_(grid), open_(grid.size()), roses_(grid.size()) {
    for (int row = 0; row < grid.rows; ++row) {
      for (int column = 0; column < grid.columns; ++column)
        open_[grid.index(row, column)] = climate.is_land(grid.position(row, column)) ? 0 : 1;
    }
  }

  void start(std::span<const Slot> winds) {
    for (std::size_t node = 0; node < roses_.size(); ++node)
      std::ranges::transform(final_rose(winds[node]), roses_[node].begin(),
                             [](float energy) { return first_share * energy; });
  }

  void advance(std::span<const Slot> before, std::span<const Slot> after, Duration time) {
    const int steps = static_cast<int>(std::ceil(time / growth_step - 1e-6));
    const auto growing = static_cast<float>(1 - std::exp(-(time / steps / growing_time)));
    const auto dying = static_cast<float>(1 - std::exp(-(time / steps / dying_time)));
    for (int step = 1; step <= steps; ++step) {
      travel(energy_speed * time / steps);
      const float share = static_cast<float>(step) / static_cast<float>(steps);
      for (std::size_t node = 0; node < roses_.size(); ++node) {
        Slot wind;
        std::ranges::transform(before[node], after[node], wind.begin(),
                               [&](float a, float b) { return a + share * (b - a); });
        std::ranges::transform(roses_[node], final_rose(wind), roses_[node].begin(), [&](float energy, float last) {
          return energy + (last - energy) * (last > energy ? growing : dying);
        });
      }
    }
  }

  /// What the wind of the moment can hold up is wind sea, and the rest is swell.
  [[nodiscard]] GrownSea::Node divide(std::size_t node, const Slot& wind, const WaveSystem& background) const {
    const Rose held = final_rose(wind);
    float sea = 0;
    auto swell = static_cast<float>(square(background_share * background.height.si()));
    auto east = static_cast<float>(swell * sin(background.from));
    auto north = static_cast<float>(swell * cos(background.from));
    for (std::size_t d = 0; d < rose_points; ++d) {
      const float free = std::max(roses_[node][d] - held[d], 0.0F);
      sea += roses_[node][d] - free;
      swell += free;
      east -= free * rose_axes[0][d];
      north -= free * rose_axes[1][d];
    }
    const float scale = std::sqrt(swell / std::max(east * east + north * north, 1e-12F));
    return {std::sqrt(std::max(sea, 0.0F)), std::sqrt(swell), east * scale, north * scale};
  }

 private:
  /// Spread about the wind as the square of the cosine.
  static Rose final_rose(const Slot& wind) {
    const float size = wind[0] * wind[0] + wind[1] * wind[1];
    Rose rose{};
    if (size < 1e-6F) return rose;
    const auto energy = static_cast<float>(square(height_in_15_ms.si()) * 4 / rose_points) *
                        std::pow(wind[2] / 15, static_cast<float>(2 * height_exponent));
    for (std::size_t d = 0; d < rose_points; ++d) {
      const float along = std::max(wind[0] * rose_axes[0][d] + wind[1] * rose_axes[1][d], 0.0F);
      rose[d] = energy * along * along / size;
    }
    return rose;
  }

  /// Nothing comes from land. What comes in over the forecast's edge is what stands at the edge.
  void travel(Length run) {
    const double arc = in_nautical_miles(run) / 60;
    std::vector<Rose> moved(roses_.size());
    for (int row = 0; row < grid_.rows; ++row) {
      const double across = arc / grid_.lon_step / std::max(cos(degrees(grid_.south + row * grid_.lat_step)), 0.2);
      for (int column = 0; column < grid_.columns; ++column) {
        for (std::size_t d = 0; d < rose_points; ++d) {
          float energy = 0;
          for (const Corner& from :
               corners_round(grid_, {row - arc / grid_.lat_step * rose_axes[1][d], column - across * rose_axes[0][d]}))
            energy += from.weight * open_[from.node] * roses_[from.node][d];
          moved[grid_.index(row, column)][d] = energy > 1e-9F ? energy : 0;
        }
      }
    }
    roses_ = std::move(moved);
  }

  const Grid& grid_;
  std::vector<float> open_;  ///< 1 at sea, 0 on land
  std::vector<Rose> roses_;
};

std::vector<Slot> winds_on(const Grid& grid, FrameRecipe recipe) {
  recipe.grid = grid;
  const Slot units = packing_units(Element::Wind);
  std::vector<Slot> winds;
  for (const PackedSlot& packed : make_frame(recipe, {})) {
    Slot& wind = winds.emplace_back();
    if (packed[0] != packed_hole) std::ranges::transform(packed, units, wind.begin(), std::multiplies<float>());
  }
  return winds;
}

}  // namespace

GrownSea::GrownSea(const Series& wind, std::shared_ptr<const Climate> climate, DiskCache cache)
    : wind_(wind), climate_(std::move(climate)), cache_(std::move(cache)), grid_(growth_grid(wind)) {
  for (const FrameRecipe& step : wind.steps) times_.push_back(step.time.since_1970().si());
}

std::vector<GrownSea::Node> GrownSea::grow() const {
  SeaGrower grower(grid_, *climate_);
  std::vector<Node> nodes;
  nodes.reserve(times_.size() * grid_.size());
  std::vector<WaveSystem> background(grid_.size());
  UtcTime background_time;
  std::vector<Slot> before;
  for (std::size_t step = 0; step < times_.size(); ++step) {
    const UtcTime time = wind_.steps[step].time;
    std::vector<Slot> winds = winds_on(grid_, wind_.steps[step]);
    if (step == 0 || time - wind_.steps[step - 1].time > longest_step) {
      grower.start(winds);
    } else {
      grower.advance(before, winds, time - wind_.steps[step - 1].time);
    }
    const bool renews = step == 0 || time - background_time > days(3);
    if (renews) background_time = time;
    for (std::size_t node = 0; node < winds.size(); ++node) {
      const auto index = static_cast<int>(node);
      if (renews)
        background[node] = climate_->swell_at(grid_.position(index / grid_.columns, index % grid_.columns), time);
      nodes.push_back(grower.divide(node, winds[node], background[node]));
    }
    before = std::move(winds);
  }
  return nodes;
}

SeaState GrownSea::at(Position position, UtcTime time, Velocity wind) const {
  std::call_once(grown_, [&] {
    CacheKey key("grown sea 1");
    key.add(times_);
    bool is_known = true;
    for (const FrameRecipe& step : wind_.steps) {
      for (const auto& [field, source] : step.sources) {
        key.add(fmt::format("{} {}", source.before->identity, source.after->identity));
        is_known = is_known && source.before->identity != 0 && source.after->identity != 0;
      }
    }
    nodes_ = is_known ? cache_.get<Node>(key, [&] { return grow(); }) : grow();
  });
  const Bracket when = bracket(times_, time.since_1970().si());
  const GridPlace place{(position.lat.degrees() - grid_.south) / grid_.lat_step,
                        wind_.area.degrees_east(position.lon) / grid_.lon_step};
  Node sum;
  for (const Corner& corner : corners_round(grid_, place)) {
    for (const auto& [step, share] : {std::pair(when.low, 1 - when.share), {when.high, when.share}}) {
      const Node& node = nodes_[step * grid_.size() + corner.node];
      const float weight = corner.weight * static_cast<float>(share);
      sum = {sum.sea + weight * node.sea, sum.swell + weight * node.swell, sum.swell_east + weight * node.swell_east,
             sum.swell_north + weight * node.swell_north};
    }
  }
  const Length sea = std::max(metres(sum.sea), least_developed_share * fully_developed_height(wind.speed()));
  const Length swell = metres(sum.swell);
  return {{sea, estimated_peak_period(sea, wind.speed()), wind.from()},
          {swell, usual_swell_period(swell), direction_of(sum.swell_east, sum.swell_north), WaveKind::Swell}};
}

}  // namespace keelway
