#include "weather/layer.hpp"

#include "core/interpolation.hpp"

namespace keelway {
namespace {

/// Storms are as wide as this; currents and ice edges are far narrower.
Length fade_distance(Element element) {
  return nautical_miles(element == Element::Waves || element == Element::Wind ? 300 : 30);
}

}  // namespace

Layer::Layer(const Series& series, const GeoBox& window, DiskCache cache)
    : element_(series.element()), area_(series.area), units_(packing_units(element_)), cache_(std::move(cache)) {
  for (const FrameRecipe& recipe : series.steps) {
    Step& step = *steps_.emplace_back(std::make_unique<Step>());
    step.recipe = recipe;
    step.recipe.grid = recipe.grid.covering(window, coastal_reach + 1);
    step.area = step.recipe.grid.area();
    step.fields = recipe.fields();
    step.slots_per_node = recipe.slots_per_node();
    times_.push_back(recipe.time.since_1970().si());
  }
}

const PackedSlot* Layer::values(Step& step) const {
  if (!step.ready.load(std::memory_order_acquire)) {
    const std::scoped_lock lock(step.decoding);
    if (!step.ready) step.packed = make_frame(step.recipe, cache_);
    step.ready = true;
  }
  return step.packed.data();
}

void Layer::list_decoding(UtcTime from, UtcTime to, std::vector<std::function<void()>>& jobs) const {
  const std::size_t last = bracket(times_, to.since_1970().si()).high;
  for (std::size_t i = bracket(times_, from.since_1970().si()).low; i <= last; ++i) {
    if (!steps_[i]->ready) jobs.emplace_back([this, i] { values(*steps_[i]); });
  }
}

std::size_t Layer::decoded_bytes() const {
  std::size_t total = 0;
  for (const auto& step : steps_) total += step->ready ? step->packed.size() * sizeof(PackedSlot) : 0;
  return total;
}

/// Adds the step's four nodes round a position to `sum`, and returns the weight of those that have values.
double Layer::accumulate(Step& step, Position position, double share, Reading& sum) const {
  const Grid& grid = step.recipe.grid;
  const PackedSlot* packed = values(step);
  const auto columns = static_cast<std::size_t>(grid.columns);
  const GridPlace place = grid.is_projected() ? grid.place_of(position)
                                              : GridPlace{(position.lat.degrees() - grid.south) / grid.lat_step,
                                                          step.area.degrees_east(position.lon) / grid.lon_step};
  const Bracket row = bracket_index(place.row, static_cast<std::size_t>(grid.rows));
  const Bracket column = bracket_index(place.column, columns);
  const std::size_t slots = step.slots_per_node;
  double found = 0;
  const auto add = [&](std::size_t node, double weight) {
    const PackedSlot* at = packed + node * slots;
    if (at[0][0] == packed_hole) return;
    found += weight;
    const auto factor = static_cast<float>(weight);
    for (std::size_t slot = 0; slot < slots; ++slot) {
      for (std::size_t i = 0; i < 4; ++i) sum.slots[slot][i] += factor * static_cast<float>(at[slot][i]);
    }
  };
  const std::size_t corner = row.low * columns + column.low;
  add(corner, share * (1 - row.share) * (1 - column.share));
  add(corner + 1, share * (1 - row.share) * column.share);
  add(corner + columns, share * row.share * (1 - column.share));
  add(corner + columns + 1, share * row.share * column.share);
  sum.fields &= step.fields;
  return found;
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
  const Grid& grid = steps_[when.low]->recipe.grid;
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
