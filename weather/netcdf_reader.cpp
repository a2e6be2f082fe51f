#include "weather/netcdf_reader.hpp"

#include <algorithm>
#include <mutex>

#include <gdal_priv.h>

#include "core/files.hpp"
#include "core/gdal_access.hpp"
#include "core/sea_state.hpp"
#include "core/text.hpp"
#include "weather/raster.hpp"

namespace keelway {
namespace {

struct Variable {
  std::string_view standard_name;
  Field field;
  double factor = 1;
  int rank = 0;
};

constexpr Variable variables[] = {
    {"sea_surface_wave_significant_height", Field::WaveHeight},
    {"sea_surface_wave_period_at_variance_spectral_density_maximum", Field::WavePeriod},
    {"sea_surface_wave_mean_period_from_variance_spectral_density_inverse_frequency_moment", Field::WavePeriod,
     1 / energy_period_ratio, 1},
    {"sea_surface_wave_mean_period_from_variance_spectral_density_second_frequency_moment", Field::WavePeriod,
     1 / zero_crossing_period_ratio, 2},
    {"sea_surface_wave_from_direction", Field::WaveDirection},
    {"sea_surface_wind_wave_significant_height", Field::WindSeaHeight},
    {"sea_surface_wind_wave_mean_period", Field::WindSeaPeriod, 1 / mean_period_ratio},
    {"sea_surface_wind_wave_from_direction", Field::WindSeaDirection},
    {"sea_surface_primary_swell_wave_significant_height", Field::Swell1Height},
    {"sea_surface_primary_swell_wave_mean_period", Field::Swell1Period, 1 / mean_period_ratio},
    {"sea_surface_primary_swell_wave_from_direction", Field::Swell1Direction},
    {"sea_surface_secondary_swell_wave_significant_height", Field::Swell2Height},
    {"sea_surface_secondary_swell_wave_mean_period", Field::Swell2Period, 1 / mean_period_ratio},
    {"sea_surface_secondary_swell_wave_from_direction", Field::Swell2Direction},
    {"eastward_sea_water_velocity", Field::CurrentEast, 1, 1},
    {"northward_sea_water_velocity", Field::CurrentNorth, 1, 1},
    {"surface_sea_water_x_velocity", Field::CurrentEast},
    {"surface_sea_water_y_velocity", Field::CurrentNorth},
    {"eastward_wind", Field::WindEast},
    {"northward_wind", Field::WindNorth},
    {"sea_ice_area_fraction", Field::Ice},
    {"air_pressure_at_mean_sea_level", Field::AirPressure}};

/// An open file. GDAL's objects may be used by one thread at a time.
struct OpenFile {
  explicit OpenFile(const std::filesystem::path& file)
      : dataset(open_with_gdal(file, GDAL_OF_MULTIDIM_RASTER, {"netCDF"}, "a NetCDF file")),
        root(GDALDataset::FromHandle(dataset.get())->GetRootGroup()) {
    if (!root) throw InputError("{}: holds no variables", file.string());
  }
  GdalDataset dataset;
  std::shared_ptr<GDALGroup> root;
  std::mutex turn;
};

std::string attribute(const GDALMDArray& array, const char* name) {
  const auto found = array.GetAttribute(name);
  const char* text = found ? found->ReadAsString() : nullptr;
  return text != nullptr ? text : "";
}

std::vector<double> read_block(const GDALMDArray& array, const std::vector<GUInt64>& start,
                               const std::vector<std::size_t>& count) {
  double total = 1;
  for (const std::size_t along : count) total *= static_cast<double>(along);
  if (total > most_grid_nodes) throw InputError("'{}' has more than {} values", array.GetName(), most_grid_nodes);
  std::vector<double> values(static_cast<std::size_t>(total));
  if (!array.Read(start.data(), count.data(), nullptr, nullptr, GDALExtendedDataType::Create(GDT_Float64),
                  values.data())) {
    throw InputError("'{}' cannot be read: {}", array.GetName(), CPLGetLastErrorMsg());
  }
  bool has_fill = false;
  const double fill = array.GetNoDataValueAsDouble(&has_fill);
  const double scale = array.GetScale();
  const double offset = array.GetOffset();
  for (double& value : values) value = has_fill && value == fill ? no_value : value * scale + offset;
  return values;
}

std::vector<double> read_all(const GDALMDArray& array) {
  std::vector<std::size_t> count;
  for (const auto& dimension : array.GetDimensions()) count.push_back(dimension->GetSize());
  return read_block(array, std::vector<GUInt64>(count.size()), count);
}

std::shared_ptr<GDALMDArray> coordinates(const GDALDimension& dimension) {
  auto array = dimension.GetIndexingVariable();
  if (!array || dimension.GetSize() == 0) throw InputError("dimension '{}' has no coordinates", dimension.GetName());
  return array;
}

std::vector<UtcTime> read_times(const GDALDimension& dimension) {
  constexpr std::size_t most_times = 100'000;
  if (dimension.GetSize() > most_times) throw InputError("it has more than {} times", most_times);
  const auto array = coordinates(dimension);
  const std::string units = lower_case(array->GetUnit());
  const std::size_t since = units.find(" since ");
  constexpr std::pair<std::string_view, Duration> steps[] = {
      {"sec", seconds(1)}, {"min", minutes(1)}, {"hour", hours(1)}, {"day", days(1)}};
  const auto* step = std::ranges::find_if(steps, [&](const auto& s) { return units.starts_with(s.first); });
  if (since == std::string::npos || step == std::end(steps))
    throw InputError("'{}' is not a unit of time", abridged(units));
  const UtcTime origin = parse_time(units.substr(since + 7));
  std::vector<UtcTime> times;
  for (const double value : read_all(*array)) {
    if (!(abs(step->second * value) < days(1e6))) throw InputError("a time is out of range");
    times.push_back(origin + minutes(std::round(in_minutes(step->second * value))));
  }
  return times;
}

/// The first value and the step of an evenly spaced axis in degrees.
std::pair<double, double> read_axis(const GDALDimension& dimension, std::string_view name) {
  if (!lower_case(dimension.GetName()).starts_with(name)) {
    throw InputError("it is not on a grid of time, latitude and longitude, in that order");
  }
  std::vector<double> values = read_all(*coordinates(dimension));
  for (std::size_t i = 1; i < values.size(); ++i) values[i] = values[i - 1] + wrap_degrees(values[i] - values[i - 1]);
  const double step = (values.back() - values.front()) / static_cast<double>(values.size() - 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i] - values[0] - step * static_cast<double>(i)) < 0.05 * std::abs(step))) {
      throw InputError("'{}' is not evenly spaced", dimension.GetName());
    }
  }
  return {values.front(), step};
}

double factor_to_si(const std::string& unit) {
  if (unit.starts_with("cm") || unit == "%") return 0.01;
  if (unit.starts_with("knot") || unit == "kt") return knots(1).si();
  return unit == "hPa" ? 100 : 1;
}

void index_variable(const std::shared_ptr<OpenFile>& open, const std::shared_ptr<GDALMDArray>& array,
                    const Variable& variable, const std::filesystem::path& file, std::vector<FieldRecord>& records) {
  const auto& dimensions = array->GetDimensions();
  const std::size_t rank = dimensions.size();
  if (rank < 3 || rank > 4) throw InputError("it is not on a grid of time, latitude and longitude");
  if (static_cast<double>(dimensions[rank - 2]->GetSize()) * static_cast<double>(dimensions[rank - 1]->GetSize()) >
      most_grid_nodes)
    throw InputError("its grid has more than {} nodes", most_grid_nodes);
  const auto [first_lat, lat_step] = read_axis(*dimensions[rank - 2], "lat");
  const auto [west, lon_step] = read_axis(*dimensions[rank - 1], "lon");
  if (lon_step < 0) throw InputError("its longitudes run westward");
  const auto rows = static_cast<int>(dimensions[rank - 2]->GetSize());
  const bool southward = lat_step < 0;
  const Grid grid{southward ? first_lat + (rows - 1) * lat_step : first_lat, west, std::abs(lat_step), lon_step, rows,
                  static_cast<int>(dimensions[rank - 1]->GetSize())};
  const double factor = variable.factor * factor_to_si(array->GetUnit());
  const std::vector<UtcTime> times = read_times(*dimensions[0]);
  for (std::size_t step = 0; step < times.size(); ++step) {
    const auto decode = [=, name = array->GetName()] {
      std::vector<GUInt64> start(rank);  // of several depths, the first is the surface
      std::vector<std::size_t> count(rank, 1);
      start[0] = step;
      count[rank - 2] = static_cast<std::size_t>(grid.rows);
      count[rank - 1] = static_cast<std::size_t>(grid.columns);
      const std::scoped_lock lock(open->turn);
      const std::vector<double> block = read_block(*open->root->OpenMDArray(name), start, count);
      std::vector<float> values(block.size());
      for (int row = 0; row < grid.rows; ++row) {
        const double* source = &block[grid.index(southward ? grid.rows - 1 - row : row, 0)];
        std::transform(source, source + grid.columns, &values[grid.index(row, 0)],
                       [&](double v) { return static_cast<float>(v * factor); });
      }
      return values;
    };
    records.push_back({variable.field, times[step], times.front(), variable.rank, grid, file, "NetCDF", 0, decode});
  }
}

}  // namespace

bool is_netcdf(const std::filesystem::path& file) {
  const std::string start = read_bytes(file, 0, 4);
  return start.starts_with("CDF") || start == "\x89HDF";
}

std::vector<FieldRecord> index_netcdf(const std::filesystem::path& file) {
  const auto open = std::make_shared<OpenFile>(file);
  std::vector<FieldRecord> records;
  for (const std::string& name : open->root->GetMDArrayNames()) {
    const auto array = open->root->OpenMDArray(name);
    const std::string standard_name = array ? attribute(*array, "standard_name") : "";
    const auto* variable = std::ranges::find(variables, standard_name, &Variable::standard_name);
    if (variable == std::end(variables)) continue;
    try {
      index_variable(open, array, *variable, file, records);
    } catch (const InputError& error) {
      throw InputError("{}: variable '{}': {}", file.string(), name, error.what());
    }
  }
  return records;
}

std::vector<float> read_netcdf_variable(const std::filesystem::path& file, const char* name) {
  const OpenFile open(file);
  const auto array = open.root->OpenMDArray(name);
  if (!array) throw InputError("{}: has no variable '{}'", file.string(), name);
  const std::vector<double> values = read_all(*array);
  return {values.begin(), values.end()};
}

}  // namespace keelway
