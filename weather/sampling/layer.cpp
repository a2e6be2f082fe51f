#include "weather/sampling/layer.hpp"

#include "core/numerics/interpolation.hpp"
#include "weather/sampling/tiled_frame.hpp"

namespace keelway {
namespace {

/// Storms are as wide as this; currents and ice edges are far narrower.
Length fade_distance(Element element) {
  return nautical_miles(element == Element::Waves || element == Element::Wind ? 300 : 30);
}

/// Adds the step's four nodes round a position to `sum`, and returns the weight of those that have values.
double accumulate(const TiledFrame& step, Position position, double share, Reading& sum) {
  const TiledFrame::Cell cell = step.cell_at(position);
  const std::size_t slots = step.slots_per_node();
  double found = 0;
  const auto add = [&](const PackedSlot* at, double weight) {
    if (at[0][0] == packed_hole) return;
    found += weight;
    const auto factor = static_cast<float>(weight);
    for (std::size_t slot = 0; slot < slots; ++slot) {
      for (std::size_t i = 0; i < 4; ++i) sum.slots[slot][i] += factor * static_cast<float>(at[slot][i]);
    }
  };
  add(cell.south_west, share * (1 - cell.north) * (1 - cell.east));
  add(cell.south_west + slots, share * (1 - cell.north) * cell.east);
  add(cell.south_west + cell.row_length, share * cell.north * (1 - cell.east));
  add(cell.south_west + cell.row_length + slots, share * cell.north * cell.east);
  sum.fields &= step.fields();
  return found;
}

}  // namespace

Layer::Layer(const Series& series, const GeoBox& window,
             DiskCache cache)  // NOLINT(performance-unnecessary-value-param)
    : element_(series.element()), area_(series.area), units_(packing_units(element_)) {
  for (const FrameRecipe& recipe : series.steps) {
    steps_.push_back(std::make_shared<const TiledFrame>(recipe, window, cache));
    times_.push_back(recipe.time.since_1970().si());
  }
}

void Layer::list_decoding(UtcTime from, UtcTime to, std::vector<std::function<void()>>& jobs) const {
  const std::size_t last = bracket(times_, to.since_1970().si()).high;
  for (std::size_t i = bracket(times_, from.since_1970().si()).low; i <= last; ++i) {
    if (!steps_[i]->is_loaded()) jobs.emplace_back([this, i] { steps_[i]->load(); });
  }
}

void Layer::list_decoding(UtcTime from, UtcTime to, const std::function<GeoBox(UtcTime)>& area_at,
                          std::vector<std::function<void()>>& jobs) const {
  const std::size_t last = bracket(times_, to.since_1970().si()).high;
  for (std::size_t i = bracket(times_, from.since_1970().si()).low; i <= last; ++i) {
    if (!steps_[i]->is_loaded())
      jobs.emplace_back([this, i, area_at] { steps_[i]->decode(area_at(UtcTime() + seconds(times_[i]))); });
  }
}

std::size_t Layer::decoded_bytes() const {
  std::size_t total = 0;
  for (const auto& step : steps_) total += step->decoded_bytes();
  return total;
}

Reading Layer::read(Position position, UtcTime time) const {
  const double now = time.since_1970().si();
  const Bracket when = bracket(times_, now);
  const Duration nearest_step = seconds(std::min(std::abs(now - times_[when.low]), std::abs(now - times_[when.high])));
  const bool between_steps = when.low != when.high && seconds(times_[when.high] - times_[when.low]) <= longest_step;
  const bool lasts = element_ == Element::Ice;  // ice does not melt because the forecast ends
  const double in_time = between_steps || lasts ? 1 : 1 - nearest_step / fade_time;
  Reading reading;
  if (in_time <= 0) return reading;
  const Grid& grid = steps_[when.low]->grid();
  const double in_area =
      1 - (grid.is_projected() ? grid.distance_outside(position) : area_.distance_outside(position)) /
              fade_distance(element_);
  if (in_area <= 0) return reading;

  reading.fields.set();
  double found = accumulate(*steps_[when.low], position, 1 - when.share, reading);
  if (when.share > 0) found += accumulate(*steps_[when.high], position, when.share, reading);
  if (found < 1e-9) return {};
  reading.weight = in_time * in_area;
  const auto scale = static_cast<float>(1 / found);
  for (Slot& slot : reading.slots) {
    for (std::size_t i = 0; i < 4; ++i) slot[i] *= scale * units_[i];
  }
  return reading;
}

}  // namespace keelway
