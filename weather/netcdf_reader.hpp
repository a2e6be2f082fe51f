#pragma once

#include <filesystem>
#include <vector>

#include "weather/field.hpp"

namespace keelway {

bool is_netcdf(const std::filesystem::path& file);

/// Lists the fields of a NetCDF file that follows the CF conventions, as Copernicus Marine's do, without decoding them.
std::vector<FieldRecord> index_netcdf(const std::filesystem::path& file);

/// The raw values of one variable, NaN where they are missing.
std::vector<float> read_netcdf_variable(const std::filesystem::path& file, const char* name);

}  // namespace keelway
