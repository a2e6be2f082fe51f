#include "weather/netcdf/netcdf_file.hpp"

#include <array>

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "weather/sampling/raster.hpp"

namespace keelway {
namespace {

/// Walks the header of a classic file. The library reserves memory for each count in it before it reads what is
/// counted, so one damaged count can take gigabytes.
class ClassicHeader {
 public:
  explicit ClassicHeader(std::string_view bytes) : rest_(bytes.substr(4)), version_(bytes[3]) {}

  bool is_whole() && {
    count();  // of records
    for (std::uint64_t left = list(); left > 0 && is_whole_; --left) {
      skip(count(), 1);
      count();
    }
    skip_attributes();
    for (std::uint64_t left = list(); left > 0 && is_whole_; --left) {
      skip(count(), 1);
      skip(count(), version_ == 5 ? 8 : 4);
      skip_attributes();
      number(4);
      count();
      number(version_ == 1 ? 4 : 8);
    }
    return is_whole_;
  }

 private:
  std::uint64_t number(std::size_t size) {
    std::uint64_t value = 0;
    for (const unsigned char byte : rest_.substr(0, size)) value = value << 8U | byte;
    skip(size, 1);
    return value;
  }

  std::uint64_t count() { return number(version_ == 5 ? 8 : 4); }

  std::uint64_t list() {
    number(4);
    return count();
  }

  void skip(std::uint64_t items, std::size_t size) {
    is_whole_ = is_whole_ && items <= rest_.size() / size;
    rest_.remove_prefix(is_whole_ ? std::min((items * size + 3) / 4 * 4, rest_.size()) : rest_.size());
  }

  void skip_attributes() {
    constexpr std::array<std::size_t, 12> type_sizes{1, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
    for (std::uint64_t left = list(); left > 0 && is_whole_; --left) {
      skip(count(), 1);
      const std::uint64_t type = number(4);
      is_whole_ = is_whole_ && type > 0 && type < type_sizes.size();
      skip(count(), type_sizes.at(type % type_sizes.size()));
    }
  }

  std::string_view rest_;
  char version_;
  bool is_whole_ = true;
};

void require_whole_header(std::string_view start, const std::string& source) {
  if (start.size() >= 4 && start.starts_with("CDF") && !ClassicHeader(start).is_whole())
    throw InputError("{}: is cut short or damaged", source);
}

GdalDataset open_netcdf(const std::filesystem::path& file) {
  constexpr std::size_t largest_header = std::size_t{4} << 20U;
  require_whole_header(read_bytes(file, 0, std::min(readable_size(file), largest_header)), file.string());
  return open_with_gdal(file, GDAL_OF_MULTIDIM_RASTER, {"netCDF"}, "a NetCDF file");
}

}  // namespace

NetcdfFile::NetcdfFile(const std::filesystem::path& file)
    : dataset_(open_netcdf(file)), root_(GDALDataset::FromHandle(dataset_.get())->GetRootGroup()) {
  if (!root_) throw InputError("{}: holds no variables", file.string());
}

NetcdfFile::NetcdfFile(std::string bytes, const std::string& source)
    : bytes_(std::move(bytes)),
      name_in_memory_(fmt::format("/vsimem/keelway-{}.nc", static_cast<const void*>(this))),
      dataset_(nullptr, [](void* opened) { GDALClose(opened); }) {
  require_whole_header(bytes_, source);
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
