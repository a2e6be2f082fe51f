#include "weather/sampling/frame.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "core/sea_state.hpp"
#include "core/text/position_text.hpp"
#include "weather/grib/grib_decoder.hpp"
#include "weather/sampling/raster.hpp"

namespace keelway {
namespace {

using Values = std::vector<float>;

bool is_direction(Field field) {
  return field == Field::WindDirection || field == Field::CurrentDirection ||
         (is_wave_field(field) && aspect_of(field) == WaveAspect::Direction);
}

/// Beyond these a value is a fault of the file, and a plan made on it would be too.
std::pair<float, float> plausible_range(Field field) {
  if (is_direction(field)) return {-361, 721};
  switch (element_of(field)) {
    case Element::Waves: return {-0.1F, aspect_of(field) == WaveAspect::Height ? 30 : 50};
    case Element::Wind: return {-125, 125};
    case Element::Current: return {-15, 15};
    case Element::Ice: return {-0.1F, 1.1F};
    case Element::AirPressure: break;
  }
  return {80'000, 112'000};
}

/// Some rows of a record, or all of them.
struct Band {
  Grid grid;
  Values values;
};

Band decode_checked(const FieldRecord& record, const Grid& wanted) {
  Band band{record.grid};
  if (const GribDecoder* decoder = row_decoder_of(record)) {
    const Grid part = record.grid.covering(wanted.area(), 1);
    band.grid.south = part.south;
    band.grid.rows = part.rows;
    band.values =
        decoder->rows(static_cast<int>(std::lround((part.south - record.grid.south) / part.lat_step)), part.rows);
  } else {
    band.values = record.decode();
  }
  const auto range = plausible_range(record.field);
  const auto wrong =
      std::ranges::find_if(band.values, [&](float value) { return value < range.first || value > range.second; });
  if (wrong != band.values.end()) {
    const auto node = static_cast<int>(wrong - band.values.begin());
    throw InputError("{}: the {} at {} on {} is {:g}, which is not plausible", record.file.string(),
                     name_of(record.field),
                     to_string(band.grid.position(node / band.grid.columns, node % band.grid.columns)),
                     to_string(record.valid), *wrong);
  }
  return band;
}

class FrameMaker {
 public:
  explicit FrameMaker(const FrameRecipe& recipe)
      : recipe_(recipe),
        slots_(recipe.slots_per_node()),
        units_(packing_units(recipe.element)),
        packed_(recipe.grid.size() * slots_) {}

  std::vector<PackedSlot> make() && {
    // A step that the search asks for unprepared would leave the other cores idle.
    for (const auto& source : recipe_.sources) fields_[source.first];
    parallel_for(fields_.size(), [&](std::size_t i) {
      auto& [field, parts] = *std::next(fields_.begin(), static_cast<std::ptrdiff_t>(i));
      parts = decode(recipe_.sources.at(field));
    });
    Values lead;
    switch (recipe_.element) {
      case Element::Waves: lead = pack_waves(); break;
      case Element::Wind: lead = pack_velocity(Field::WindEast, -1); break;
      case Element::Current: lead = pack_velocity(Field::CurrentEast, 1); break;
      case Element::Ice: lead = pack_scalar(Field::Ice); break;
      case Element::AirPressure: lead = pack_scalar(Field::AirPressure); break;
    }
    const std::vector<int> nearest = nearest_with_value(lead, recipe_.grid, coastal_reach);
    for (std::size_t node = 0; node < lead.size(); ++node) {
      if (nearest[node] < 0) {
        packed_[node * slots_][0] = packed_hole;
      } else if (std::isnan(lead[node])) {
        std::copy_n(&packed_[static_cast<std::size_t>(nearest[node]) * slots_], slots_, &packed_[node * slots_]);
      }
    }
    return std::move(packed_);
  }

 private:
  /// A field on the frame's grid; a direction as the east and north parts of a unit vector. Empty if it is absent.
  std::array<Values, 2> read(Field field) { return std::move(fields_[field]); }

  [[nodiscard]] std::array<Values, 2> decode(const FieldSource& source) const {
    const auto [before, after] = source;
    std::array<Values, 2> parts = read(*before);
    if (after == before) return parts;
    const std::array<Values, 2> later = read(*after);
    const auto share = static_cast<float>((recipe_.time - before->valid) / (after->valid - before->valid));
    for (std::size_t part = 0; part < 2; ++part) {
      for (std::size_t i = 0; i < parts[part].size(); ++i) parts[part][i] += share * (later[part][i] - parts[part][i]);
    }
    return parts;
  }

  [[nodiscard]] std::array<Values, 2> read(const FieldRecord& record) const {
    const auto [grid, values] = decode_checked(record, recipe_.grid);
    if (!is_direction(record.field)) return {resample(values, grid, recipe_.grid), {}};
    // Cutting to the frame's area first saves most of the sines on a global grid.
    const Grid part = grid.covering(recipe_.grid.area(), 1);
    Values east = resample(values, grid, part);
    Values north(east.size());
    for (std::size_t i = 0; i < east.size(); ++i) {
      const auto angle = static_cast<float>(degrees(east[i]).si());
      east[i] = std::sin(angle);
      north[i] = std::cos(angle);
    }
    return {resample(east, part, recipe_.grid), resample(north, part, recipe_.grid)};
  }

  void put(std::size_t node, std::size_t slot, const Slot& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      const float units = std::isnan(values[i]) ? 0 : std::clamp(values[i] / units_[i], -32767.0F, 32767.0F);
      packed_[node * slots_ + slot][i] = static_cast<std::int16_t>(std::lrint(units));
    }
  }

  Values pack_scalar(Field field) {
    Values values = read(field)[0];
    for (std::size_t node = 0; node < values.size(); ++node) put(node, 0, {values[node]});
    return values;
  }

  void turn_to_north(std::array<Values, 2>& parts) const {
    const Grid& grid = recipe_.grid;
    for (int row = 0; row < grid.rows; ++row) {
      for (int column = 0; column < grid.columns; ++column) {
        const Angle up = grid.upward_direction(row, column);
        float& x = parts[0][grid.index(row, column)];
        float& y = parts[1][grid.index(row, column)];
        std::tie(x, y) =
            std::pair(static_cast<float>(x * cos(up) + y * sin(up)), static_cast<float>(y * cos(up) - x * sin(up)));
      }
    }
  }

  /// `first` starts the fields east, north, speed, direction. `sense` is -1 where the direction is "from".
  Values pack_velocity(Field first, float sense) {
    const auto field = [&](int offset) { return static_cast<Field>(static_cast<int>(first) + offset); };
    std::array<Values, 2> parts{read(field(0))[0], read(field(1))[0]};
    const bool by_components = !parts[0].empty();
    Values speed = by_components ? Values(parts[0].size()) : read(field(2))[0];
    if (!by_components) parts = read(field(3));
    if (by_components && recipe_.sources.at(first).before->along_grid) turn_to_north(parts);
    for (std::size_t node = 0; node < speed.size(); ++node) {
      const float size = std::sqrt(parts[0][node] * parts[0][node] + parts[1][node] * parts[1][node]);
      if (by_components) speed[node] = size;
      const float scale = by_components ? 1 : sense * speed[node] / size;
      put(node, 0, {parts[0][node] * scale, parts[1][node] * scale, speed[node]});
    }
    return speed;
  }

  /// A partition with no value at a node of the sea is absent there, and no coastal hole.
  Values pack_waves() {
    Values total;
    Values energy(recipe_.grid.size(), no_value);
    for (int system = 0; system < static_cast<int>(slots_); ++system) {
      const Values height = read(wave_field(system, WaveAspect::Height))[0];
      if (height.empty()) continue;
      pack_system(system, height);
      if (system == 0) total = height;
      for (std::size_t node = 0; node < height.size(); ++node) {
        if (!std::isnan(height[node])) energy[node] = std::fmax(energy[node], 0.0F) + height[node] * height[node];
      }
    }
    if (!total.empty()) return total;
    for (std::size_t node = 0; node < energy.size(); ++node) put(node, 0, {std::sqrt(energy[node])});
    return energy;
  }

  void pack_system(int system, const Values& height) {
    const auto at_every_wave = [&](Values values) {
      values.resize(height.size(), no_value);
      for (std::size_t node = 0; node < height.size(); ++node) {
        if (!std::isnan(values[node]) || std::isnan(height[node])) continue;
        fill_holes(values, recipe_.grid, coastal_reach);
        break;
      }
      return values;
    };
    const Values period = at_every_wave(read(wave_field(system, WaveAspect::Period))[0]);
    std::array<Values, 2> from = read(wave_field(system, WaveAspect::Direction));
    for (Values& part : from) part = at_every_wave(std::move(part));
    for (std::size_t node = 0; node < height.size(); ++node) {
      const float h = std::max(height[node], 0.0F);
      put(node, static_cast<std::size_t>(system), {h, h * period[node], h * from[0][node], h * from[1][node]});
    }
  }

  const FrameRecipe& recipe_;
  std::size_t slots_;
  Slot units_;
  std::vector<PackedSlot> packed_;
  std::map<Field, std::array<Values, 2>> fields_;  ///< each is read once
};

}  // namespace

Element element_of(Field field) {
  if (is_wave_field(field)) return Element::Waves;
  if (field <= Field::WindDirection) return Element::Wind;
  if (field <= Field::CurrentDirection) return Element::Current;
  return field == Field::Ice ? Element::Ice : Element::AirPressure;
}

std::string_view name_of(Element element) {
  constexpr std::array<std::string_view, element_count> names{"waves", "wind", "current", "ice", "pressure"};
  return names.at(static_cast<std::size_t>(element));
}

Slot packing_units(Element element) {
  constexpr std::array<Slot, element_count> units{{{0.001F, 0.0125F, 0.001F, 0.001F},
                                                   {0.004F, 0.004F, 0.004F, 1},
                                                   {0.0005F, 0.0005F, 0.0005F, 1},
                                                   {0.0001F, 1, 1, 1},
                                                   {4, 1, 1, 1}}};
  return units.at(static_cast<std::size_t>(element));
}

FieldSet FrameRecipe::fields() const {
  FieldSet set;
  for (const auto& source : sources) set.set(static_cast<std::size_t>(source.first));
  return set;
}

std::size_t FrameRecipe::slots_per_node() const {
  return element == Element::Waves ? static_cast<std::size_t>(sources.rbegin()->first) / 3 + 1 : 1;
}

std::vector<PackedSlot> make_frame(const FrameRecipe& recipe, const DiskCache& cache) {
  const auto make = [&] { return FrameMaker(recipe).make(); };
  const Grid& grid = recipe.grid;
  CacheKey key("weather frame 1");
  key.add({recipe.time.since_1970().si(), grid.south, grid.west, grid.lat_step, grid.lon_step, 1.0 * grid.rows,
           1.0 * grid.columns});
  for (const auto& [field, source] : recipe.sources) {
    if (source.before->identity == 0 || source.after->identity == 0) return make();
    key.add(fmt::format("{} {} {}", name_of(field), source.before->identity, source.after->identity));
  }
  return cache.get<PackedSlot>(key, make);
}

}  // namespace keelway
