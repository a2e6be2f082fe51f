#pragma once

#include <filesystem>
#include <vector>

#include "core/warnings.hpp"
#include "weather/sampling/field.hpp"

namespace keelway {

/// Plain, or packed by gzip, bzip2 or zip.
bool is_netcdf(const std::filesystem::path& file);

/// Lists the fields of a NetCDF file that follows the CF conventions, without decoding them. Variables that are not
/// used are named in a warning.
std::vector<FieldRecord> index_netcdf(const std::filesystem::path& file, Warnings& warnings);
std::vector<FieldRecord> index_netcdf(const std::filesystem::path& file);

/// The raw values of one variable, NaN where they are missing.
std::vector<float> read_netcdf_variable(const std::filesystem::path& file, const char* name);

}  // namespace keelway
