#include "weather/cf/netcdf_file.hpp"

#include <array>

#include "core/error.hpp"
#include "weather/raster.hpp"

namespace keelway {

NetcdfFile::NetcdfFile(const std::filesystem::path& file)
    : dataset_(open_with_gdal(file, GDAL_OF_MULTIDIM_RASTER, {"netCDF"}, "a NetCDF file")),
      root_(GDALDataset::FromHandle(dataset_.get())->GetRootGroup()) {
  if (!root_) throw InputError("{}: holds no variables", file.string());
}

NetcdfFile::NetcdfFile(std::string bytes, const std::string& source)
    : bytes_(std::move(bytes)),
      name_in_memory_(fmt::format("/vsimem/keelway-{}.nc", static_cast<const void*>(this))),
      dataset_(nullptr, [](void* opened) { GDALClose(opened); }) {
  start_gdal();
  VSIFCloseL(
      VSIFileFromMemBuffer(name_in_memory_.c_str(), reinterpret_cast<GByte*>(bytes_.data()), bytes_.size(), FALSE));
  constexpr std::array<const char*, 2> drivers{"netCDF", nullptr};
  dataset_.reset(GDALOpenEx(name_in_memory_.c_str(), GDAL_OF_MULTIDIM_RASTER | GDAL_OF_READONLY, drivers.data(),
                            nullptr, nullptr));
  if (dataset_) root_ = GDALDataset::FromHandle(dataset_.get())->GetRootGroup();
  if (root_) return;
  VSIUnlink(name_in_memory_.c_str());
  throw InputError("{}: is not a NetCDF file, or is damaged", source);
}

NetcdfFile::~NetcdfFile() {
  root_.reset();
  dataset_.reset();
  if (!name_in_memory_.empty()) VSIUnlink(name_in_memory_.c_str());
}

std::string netcdf_attribute(const GDALMDArray& array, const char* name) {
  const auto found = array.GetAttribute(name);
  const char* text = found ? found->ReadAsString() : nullptr;
  return text != nullptr ? text : "";
}

std::vector<double> netcdf_values(const GDALMDArray& array, const std::vector<GUInt64>& start,
                                  const std::vector<std::size_t>& count) {
  double total = 1;
  for (const std::size_t along : count) total *= static_cast<double>(along);
  if (total > most_grid_nodes) throw InputError("'{}' has more than {} values", array.GetName(), most_grid_nodes);
  if (total == 0) throw InputError("'{}' has no values", array.GetName());
  std::vector<double> values(static_cast<std::size_t>(total));
  if (!array.Read(start.data(), count.data(), nullptr, nullptr, GDALExtendedDataType::Create(GDT_Float64),
                  values.data())) {
    throw InputError("'{}' cannot be read: {}", array.GetName(), CPLGetLastErrorMsg());
  }
  bool has_fill = false;
  const double fill = array.GetNoDataValueAsDouble(&has_fill);
  const auto other = array.GetAttribute("missing_value");
  const double missing = other ? other->ReadAsDouble() : no_value;
  const double scale = array.GetScale();
  const double offset = array.GetOffset();
  constexpr double never_written = 1e30;  // netCDF's own fill is 9.97e36
  for (double& value : values) {
    const bool is_missing = (has_fill && value == fill) || !(std::abs(value) < never_written) ||
                            std::abs(value - missing) <= 1e-7 * std::abs(missing);
    value = is_missing ? no_value : value * scale + offset;
  }
  return values;
}

std::vector<double> netcdf_values(const GDALMDArray& array) {
  std::vector<std::size_t> count;
  for (const auto& dimension : array.GetDimensions()) count.push_back(dimension->GetSize());
  return netcdf_values(array, std::vector<GUInt64>(count.size()), count);
}

}  // namespace keelway
