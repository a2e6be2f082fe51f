#pragma once

#include <filesystem>
#include <vector>

#include "core/warnings.hpp"
#include "weather/sampling/field.hpp"

namespace keelway {

/// Lists the fields of a GRIB 1 or 2 file, plain or packed by gzip, bzip2 or zip, without decoding them.
/// Throws InputError if it is not GRIB or nothing in it can be read.
std::vector<FieldRecord> index_grib(const std::filesystem::path& file, Warnings& warnings);

}  // namespace keelway
