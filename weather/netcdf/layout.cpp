#include "weather/netcdf/layout.hpp"

#include <algorithm>
#include <map>
#include <regex>

#include "core/text/heading.hpp"
#include "core/text/text.hpp"
#include "weather/netcdf/time_units.hpp"
#include "weather/sampling/frame.hpp"
#include "weather/sampling/raster.hpp"

namespace keelway {
namespace {

enum class AxisKind { Latitude, Longitude, Time, Reference, Lead, Member, Level, Other };

/// A variable that says where or when another's values are.
struct Coordinate {
  std::shared_ptr<GDALMDArray> array;
  AxisKind kind = AxisKind::Other;
  std::vector<std::size_t> axes;  ///< its dimensions' places among the other's
  std::vector<double> values;

  [[nodiscard]] double at(const std::vector<GUInt64>& place) const {
    std::size_t index = 0;
    for (std::size_t i = 0; i < axes.size(); ++i) index = index * array->GetDimensions()[i]->GetSize() + place[axes[i]];
    return values[index];
  }
};

bool is_pressure_unit(const std::string& unit) {
  return Heading(lower_case(unit)).has({"pa", "hpa", "mb", "mbar", "millibar", "millibars"});
}

/// CF conventions, chapter 4; and the usual names where the attributes are missing.
AxisKind kind_of(const GDALMDArray& array) {
  using enum AxisKind;
  const std::string name = lower_case(array.GetName());
  const std::string standard = netcdf_attribute(array, "standard_name");
  const std::string unit = name_key(array.GetUnit());
  const Heading words(name);
  if (standard.starts_with("grid_") || standard.starts_with("projection_")) return Other;
  if (standard == "latitude" || name.starts_with("lat") ||
      (unit.starts_with("degree") && (unit.ends_with('n') || unit.ends_with("north"))))
    return Latitude;
  if (standard == "longitude" || name.starts_with("lon") || unit == "degreee" || unit == "degreese" ||
      (unit.starts_with("degree") && unit.ends_with("east")))
    return Longitude;
  if (CfTimeUnits::is_one(array.GetUnit()))
    return standard == "forecast_reference_time" || name.starts_with("reftime") || words.has({"reference", "run"})
               ? Reference
               : Time;
  if (standard == "forecast_period" || words.has({"step", "lead", "leadtime"})) return Lead;
  if (standard == "realization" || name.starts_with("ens") || words.has({"number", "member", "realization"}))
    return Member;
  const bool is_vertical =
      !netcdf_attribute(array, "positive").empty() || netcdf_attribute(array, "axis") == "Z" ||
      is_pressure_unit(array.GetUnit()) || name == "z" ||
      std::ranges::any_of(std::array{"depth", "height", "lev", "isobaric", "altitude", "pressure"},
                          [&](const char* word) { return (name + " " + standard).find(word) != std::string::npos; });
  return is_vertical ? Level : Other;
}

/// Ocean models give a latitude and a longitude for every node. Where one changes along only one axis, it becomes that
/// axis's coordinate.
void reduce_to_one_axis(Coordinate& coordinate) {
  const std::vector<double>& all = coordinate.values;
  const std::size_t width = coordinate.array->GetDimensions()[1]->GetSize();
  for (const std::size_t kept : {0U, 1U}) {
    bool is_alike = true;
    for (std::size_t i = 0; i < all.size() && is_alike; ++i)
      is_alike = std::abs(all[i] - all[kept == 0 ? i - i % width : i % width]) < 1e-3;
    if (!is_alike) continue;
    std::vector<double> line(kept == 0 ? all.size() / width : width);
    for (std::size_t i = 0; i < line.size(); ++i) line[i] = all[kept == 0 ? i * width : i];
    coordinate.values = std::move(line);
    coordinate.axes = {coordinate.axes[kept]};
    return;
  }
}

/// Those of its dimensions, those that it names, and the file's time if it is a single one.
std::vector<Coordinate> coordinates_of(const GDALGroup& group, const GDALMDArray& array) {
  std::vector<std::string> axes;
  for (const auto& dimension : array.GetDimensions()) axes.push_back(dimension->GetName());
  std::vector<std::string> names = axes;
  for (const std::string& name : split(netcdf_attribute(array, "coordinates").substr(0, 500), ' '))
    names.push_back(name);
  names.insert(names.end(), {"valid_time", "time", "lat", "latitude", "lon", "longitude"});
  std::vector<Coordinate> found;
  for (auto name = names.begin(); name != names.end(); ++name) {
    Coordinate one{name->empty() || std::find(names.begin(), name, *name) != name ? nullptr : group.OpenMDArray(*name)};
    if (!one.array || one.array->GetDataType().GetClass() != GEDTC_NUMERIC) continue;
    for (const auto& dimension : one.array->GetDimensions())
      one.axes.push_back(static_cast<std::size_t>(std::ranges::find(axes, dimension->GetName()) - axes.begin()));
    one.kind = kind_of(*one.array);
    if (one.kind == AxisKind::Other || std::ranges::count(one.axes, axes.size()) > 0) continue;
    one.values = netcdf_values(*one.array);
    if (one.axes.size() == 2 && one.kind <= AxisKind::Longitude) reduce_to_one_axis(one);
    found.push_back(std::move(one));
  }
  return found;
}

const Coordinate* first_of(const std::vector<Coordinate>& coordinates, AxisKind kind) {
  const auto found = std::ranges::find(coordinates, kind, &Coordinate::kind);
  return found != coordinates.end() ? &*found : nullptr;
}

/// An axis of latitude or longitude, made even and rising.
struct EvenAxis {
  std::size_t place = 0;
  double first = 0;
  double step = 1;
  std::vector<Bracket> sources;
};

EvenAxis even_axis(const Coordinate* coordinate) {
  if (coordinate == nullptr || coordinate->axes.size() != 1 || coordinate->values.size() < 2)
    throw InputError("it is not on a grid whose rows are parallels and whose columns are meridians");
  std::vector<double> values = coordinate->values;
  const std::size_t last = values.size() - 1;
  for (std::size_t i = 1; i <= last; ++i) values[i] = values[i - 1] + wrap_degrees(values[i] - values[i - 1]);
  const bool falls = values.back() < values.front();
  if (falls) std::ranges::reverse(values);
  const double span = values.back() - values.front();
  EvenAxis axis{coordinate->axes.front(), values.front(), span / static_cast<double>(last)};
  double finest = span;
  double widest = 0;
  bool is_even = true;
  for (std::size_t i = 1; i <= last; ++i) {
    if (!(values[i] > values[i - 1])) throw InputError("'{}' is not in order", coordinate->array->GetName());
    finest = std::min(finest, values[i] - values[i - 1]);
    widest = std::max(widest, values[i] - values[i - 1]);
    is_even = is_even && std::abs(values[i] - values[0] - axis.step * static_cast<double>(i)) < 0.05 * axis.step;
  }
  // Gaussian and Mercator rows vary slowly. A far wider step is a hole, which must not be filled.
  if (widest > 8 * finest) throw InputError("'{}' is far from evenly spaced", coordinate->array->GetName());
  if (coordinate->kind == AxisKind::Latitude && std::max(-values.front(), values.back()) > 90.001)
    throw InputError("'{}' passes 90 degrees", coordinate->array->GetName());
  const std::size_t steps = is_even ? last : static_cast<std::size_t>(std::ceil(span / finest - 0.01));
  axis.step = span / static_cast<double>(steps);
  for (std::size_t i = 0; i <= steps; ++i) {
    const Bracket at = is_even ? Bracket{i, i, 0} : bracket(values, axis.first + axis.step * static_cast<double>(i));
    axis.sources.push_back(falls ? Bracket{last - at.low, last - at.high, at.share} : at);
  }
  return axis;
}

/// The index of the wind at 10 m, or of the current nearest the surface.
std::size_t surface_index(const Coordinate& level, Element element) {
  const std::string unit = level.array->GetUnit();
  const std::string name = level.array->GetName();
  const double to_metres = unit == "cm" || unit.starts_with("centim") ? 0.01 : unit == "km" ? 1000 : 1;
  const double wanted = element == Element::Wind ? 10 : 0;
  const auto miss = [&](double value) {
    return std::isnan(value) ? 1e9 : std::abs(std::abs(value) * to_metres - wanted);
  };
  const auto best = std::ranges::min_element(level.values, {}, miss);
  const auto index = static_cast<std::size_t>(best - level.values.begin());
  if (element != Element::Wind && element != Element::Current) return index;
  const bool is_pressure =
      is_pressure_unit(unit) || name.find("pressure") != std::string::npos || name.starts_with("isobaric");
  const bool is_length = Heading(unit).has({"m", "meter", "meters", "metre", "metres", "cm", "km", "centimeters"}) ||
                         (unit.empty() && lower_case(name).find("lev") == std::string::npos);
  constexpr double deepest_felt_by_a_hull = 15;
  // A wave model calls the level of its wind the surface.
  const bool fits = element == Element::Wind
                        ? is_length && !is_pressure && (miss(*best) < 0.5 || (*best == 0 && level.values.size() == 1))
                        : miss(*best) <= deepest_felt_by_a_hull;
  if (fits) return index;
  throw InputError("it is at {:g}{}{} ({}), and not {}", *best, unit.empty() ? "" : " ", abridged(unit), abridged(name),
                   element == Element::Wind ? "10 m above the sea" : "within 15 m of the surface");
}

/// With no coordinate for it, the level of a wind may stand in its description: "100 metre U wind component".
void require_surface_wind(const GDALMDArray& array) {
  static const std::regex level(R"((?:^|[ _(])(\d+) ?(m|meters?|metres?|hpa|mb)(?:$|[ _),])|^[uv](\d{2,4})$)");
  const std::string kind = netcdf_attribute(array, "GRIB_typeOfLevel");
  if (kind.starts_with("isobaric") || kind.starts_with("hybrid"))
    throw InputError("it is on a level of the kind '{}', and not 10 m above the sea", abridged(kind));
  for (const std::string& text : {netcdf_attribute(array, "long_name"), array.GetName()}) {
    const std::string plain = lower_case(text.substr(0, 200));
    std::smatch parts;
    if (std::regex_search(plain, parts, level) &&
        (parts.str(1) + parts.str(3) != "10" || parts[2] == "hpa" || parts[2] == "mb"))
      throw InputError("it is at '{}', and not 10 m above the sea", trim(parts.str(0)));
  }
}

CfTimeUnits time_units_of(const Coordinate& time) {
  return {time.array->GetUnit(), netcdf_attribute(*time.array, "calendar")};
}

/// Gives each slice its times. The time of validity may be given outright, or as a run's time and a lead.
void date_slices(const std::vector<Coordinate>& coordinates, std::vector<CfLayout::Slice>& slices) {
  const auto outright = std::ranges::find_if(coordinates, [](const Coordinate& one) {
    return one.kind == AxisKind::Time &&
           (one.array->GetName() == "valid_time" || netcdf_attribute(*one.array, "standard_name") == "time");
  });
  const Coordinate* reference = first_of(coordinates, AxisKind::Reference);
  const Coordinate* lead = first_of(coordinates, AxisKind::Lead);
  const Coordinate* time = outright != coordinates.end() ? &*outright : first_of(coordinates, AxisKind::Time);
  const auto varies_with_lead = [&] {
    return lead->axes.empty() ? outright != coordinates.end() : std::ranges::count(time->axes, lead->axes.front()) > 0;
  };
  if (time != nullptr && lead != nullptr && varies_with_lead()) lead = nullptr;
  if (time == nullptr) time = reference;
  if (time == nullptr) throw InputError("it has no time, with a unit such as 'hours since 2026-01-01'");
  const auto lead_step = lead != nullptr ? cf_time_step(lead->array->GetUnit()) : Duration();
  if (!lead_step) throw InputError("'{}' has no unit of time", lead->array->GetName());
  const CfTimeUnits units = time_units_of(*time);
  for (CfLayout::Slice& slice : slices) {
    const Duration later = lead != nullptr ? *lead_step * lead->at(slice.start) : Duration();
    if (!(abs(later) < days(1e4))) throw InputError("a lead time is out of range");
    slice.valid = units.time_of(time->at(slice.start)) + later;
  }
  const UtcTime earliest = std::ranges::min(slices, {}, &CfLayout::Slice::valid).valid;
  const CfTimeUnits run_units = time_units_of(reference != nullptr ? *reference : *time);
  for (CfLayout::Slice& slice : slices)
    slice.run = reference != nullptr ? run_units.time_of(reference->at(slice.start)) : earliest;
}

std::vector<CfLayout::Slice> along(const std::vector<CfLayout::Slice>& slices, std::size_t axis, std::size_t size) {
  constexpr std::size_t most_times = 100'000;
  if (size > most_times || slices.size() * size > most_times) throw InputError("it has more than {} times", most_times);
  std::vector<CfLayout::Slice> all;
  for (const CfLayout::Slice& slice : slices) {
    for (std::size_t i = 0; i < size; ++i) all.emplace_back(slice).start[axis] = i;
  }
  return all;
}

}  // namespace

CfLayout::CfLayout(const GDALGroup& group, const GDALMDArray& array, Field field) {
  const auto& dimensions = array.GetDimensions();
  const std::vector<Coordinate> coordinates = coordinates_of(group, array);
  EvenAxis lat = even_axis(first_of(coordinates, AxisKind::Latitude));
  EvenAxis lon = even_axis(first_of(coordinates, AxisKind::Longitude));
  if (lat.place == lon.place) throw InputError("it is a list of places, not a grid");
  if (static_cast<double>(lat.sources.size()) * static_cast<double>(lon.sources.size()) > most_grid_nodes)
    throw InputError("its grid has more than {} nodes", most_grid_nodes);
  grid_ = {lat.first,
           lon.first,
           lat.step,
           lon.step,
           static_cast<int>(lat.sources.size()),
           static_cast<int>(lon.sources.size())};
  rows_ = std::move(lat.sources);
  columns_ = std::move(lon.sources);
  count_.assign(dimensions.size(), 1);
  slices_ = {{std::vector<GUInt64>(dimensions.size())}};
  const Coordinate* level = first_of(coordinates, AxisKind::Level);
  if (level != nullptr && level->axes.size() > 1) level = nullptr;
  const std::size_t surface = level != nullptr ? surface_index(*level, element_of(field)) : 0;
  if (level != nullptr && !level->axes.empty()) slices_.front().start[level->axes.front()] = surface;
  if (level == nullptr && element_of(field) == Element::Wind) require_surface_wind(array);
  std::size_t stride = 1;
  for (std::size_t axis = dimensions.size(); axis-- > 0;) {
    const std::size_t size = dimensions[axis]->GetSize();
    const auto owner = std::ranges::find_if(
        coordinates, [&](const Coordinate& one) { return std::ranges::count(one.axes, axis) > 0; });
    const bool is_version = dimensions[axis]->GetName() == "expver";
    if (size == 0) throw InputError("dimension '{}' is empty", dimensions[axis]->GetName());
    if (axis == lat.place || axis == lon.place || is_version) {
      (axis == lat.place ? row_stride_ : axis == lon.place ? column_stride_ : version_stride_) = stride;
      stride *= count_[axis] = size;
      if (is_version) versions_ = size;
    } else if (owner != coordinates.end() && owner->kind >= AxisKind::Time && owner->kind <= AxisKind::Member) {
      slices_ = along(slices_, axis, size);
    } else if (size > 1 && (level == nullptr || level->axes != std::vector{axis})) {
      throw InputError("what dimension '{}' means is not known", dimensions[axis]->GetName());
    }
  }
  date_slices(coordinates, slices_);
  const Coordinate* member = first_of(coordinates, AxisKind::Member);
  for (Slice& slice : slices_) {
    if (member != nullptr && member->values.size() > 1)
      slice.member = static_cast<int>(slice.start[member->axes.front()]);
  }
}

std::vector<float> CfLayout::read(const GDALMDArray& array, const Slice& slice, const CfQuantity& quantity) const {
  const std::vector<double> block = netcdf_values(array, slice.start, count_);
  const auto node = [&](std::size_t row, std::size_t column) {
    double value = no_value;
    for (std::size_t version = 0; version < versions_ && std::isnan(value); ++version)
      value = block[row * row_stride_ + column * column_stride_ + version * version_stride_];
    return value;
  };
  std::vector<float> values;
  values.reserve(grid_.size());
  const bool is_direction = name_of(quantity.field).ends_with("direction");
  for (const Bracket row : rows_) {
    for (const Bracket column : columns_) {
      // On an uneven axis: directions, and the nodes beside a coast, take the nearest value.
      double value = node(row.share < 0.5 ? row.low : row.high, column.share < 0.5 ? column.low : column.high);
      if (!is_direction && (row.share > 0 || column.share > 0)) {
        const double between =
            mix(mix(node(row.low, column.low), node(row.low, column.high), column.share),
                mix(node(row.high, column.low), node(row.high, column.high), column.share), row.share);
        if (!std::isnan(between)) value = between;
      }
      values.push_back(static_cast<float>(quantity.to_field(value)));
    }
  }
  return values;
}

}  // namespace keelway
