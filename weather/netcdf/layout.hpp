#pragma once

#include <optional>
#include <vector>

#include "core/numerics/interpolation.hpp"
#include "weather/netcdf/netcdf_file.hpp"
#include "weather/netcdf/quantities.hpp"

namespace keelway {

/// Where in a NetCDF variable its maps of the surface lie, whatever the order of its axes.
class CfLayout {
 public:
  /// One map.
  struct Slice {
    std::vector<GUInt64> start;
    UtcTime valid;
    UtcTime run;
    std::optional<int> member;
  };

  /// Throws InputError, saying why, if the variable is not on a grid of latitude and longitude or not at the surface.
  CfLayout(const GDALGroup& group, const GDALMDArray& array, Field field);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const std::vector<Slice>& slices() const { return slices_; }
  /// In the grid's order.
  [[nodiscard]] std::vector<float> read(const GDALMDArray& array, const Slice& slice, const CfQuantity& quantity) const;

 private:
  Grid grid_;
  std::vector<Slice> slices_;
  std::vector<std::size_t> count_;
  std::size_t row_stride_ = 1;
  std::size_t column_stride_ = 1;
  std::vector<Bracket> rows_;  ///< the file's, for each of the grid's
  std::vector<Bracket> columns_;
  std::size_t versions_ = 1;  ///< old ERA5 files hold each time in only one of two
  std::size_t version_stride_ = 0;
};

}  // namespace keelway
