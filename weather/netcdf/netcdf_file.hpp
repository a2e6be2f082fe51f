#pragma once

#include <filesystem>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include <gdal_priv.h>

#include "core/storage/gdal_access.hpp"

namespace keelway {

/// An open NetCDF file. GDAL's objects may be used by one thread at a time.
class NetcdfFile {
 public:
  explicit NetcdfFile(const std::filesystem::path& file);
  /// One that was unpacked into memory. `source` names it in errors.
  NetcdfFile(std::string bytes, const std::string& source);
  NetcdfFile(const NetcdfFile&) = delete;
  NetcdfFile& operator=(const NetcdfFile&) = delete;
  ~NetcdfFile();

  [[nodiscard]] const GDALGroup& root() const { return *root_; }
  [[nodiscard]] std::mutex& turn() { return turn_; }

 private:
  std::string bytes_;
  std::string name_in_memory_;
  GdalDataset dataset_;
  std::shared_ptr<GDALGroup> root_;
  std::mutex turn_;
};

/// Empty if it is absent.
std::string netcdf_attribute(const GDALMDArray& array, const char* name);
/// Unpacked by their scale and offset, and NaN where they are missing.
std::vector<double> netcdf_values(const GDALMDArray& array, const std::vector<GUInt64>& start,
                                  const std::vector<std::size_t>& count);
std::vector<double> netcdf_values(const GDALMDArray& array);

}  // namespace keelway
