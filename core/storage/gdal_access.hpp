#pragma once

#include <filesystem>
#include <memory>
#include <vector>

namespace keelway {

/// A GDALDatasetH that closes itself.
using GdalDataset = std::unique_ptr<void, void (*)(void*)>;

/// Registers the drivers, silences GDAL and cuts it off from the network. Call it before any other use of GDAL,
/// and on each thread that reads a file which another thread may have opened.
void start_gdal();

/// Opens a local file with one of the named GDAL `drivers` only, so that no file can send GDAL to the network or to
/// another file. `flags` are GDAL_OF_ flags. Throws InputError, saying that the file is not `what`.
GdalDataset open_with_gdal(const std::filesystem::path& file, unsigned flags, std::vector<const char*> drivers,
                           const char* what, std::vector<const char*> options = {});

}  // namespace keelway
