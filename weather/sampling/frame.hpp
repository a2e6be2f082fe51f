#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <map>
#include <vector>

#include "core/storage/disk_cache.hpp"
#include "weather/sampling/field.hpp"

namespace keelway {

/// The fields that are stored and sampled together.
enum class Element { Waves, Wind, Current, Ice, AirPressure };
inline constexpr std::size_t element_count = 5;
Element element_of(Field field);
std::string_view name_of(Element element);

using FieldSet = std::bitset<field_count>;
inline bool has(const FieldSet& fields, Field field) { return fields[static_cast<std::size_t>(field)]; }

/// Four values of one node, all linear so that they can be interpolated as they are:
/// - a wave system: height; and height times the period, and times the east and north parts of its direction;
/// - wind and current: east, north, speed;
/// - ice and pressure: the value.
using Slot = std::array<float, 4>;
using PackedSlot = std::array<std::int16_t, 4>;
/// The first value of a node that has none.
inline constexpr std::int16_t packed_hole = INT16_MIN;
/// The value of one packed unit in each place of a slot.
Slot packing_units(Element element);

/// The records from which a field at one time is made: one, or the two on either side of that time.
struct FieldSource {
  const FieldRecord* before = nullptr;
  const FieldRecord* after = nullptr;
};

/// What is needed to make the values of one element at one time.
struct FrameRecipe {
  Element element = Element::Waves;
  UtcTime time;
  Grid grid;
  std::map<Field, FieldSource> sources;

  [[nodiscard]] FieldSet fields() const;
  /// One, or for waves one for each system up to the last that is present.
  [[nodiscard]] std::size_t slots_per_node() const;
};

/// Decodes the recipe's fields onto its grid, node by node, with coastal holes filled from the nearest sea node.
std::vector<PackedSlot> make_frame(const FrameRecipe& recipe, const DiskCache& cache);

/// Holes farther than this many cells from any value stay holes: they are seas that the model leaves out.
inline constexpr int coastal_reach = 3;

}  // namespace keelway
