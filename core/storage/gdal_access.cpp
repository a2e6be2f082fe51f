#include "core/storage/gdal_access.hpp"

#include <cstdint>
#include <mutex>

#include <cpl_conv.h>
#include <cpl_http.h>
#include <dlfcn.h>
#include <gdal.h>

#include "core/error.hpp"
#include "core/storage/files.hpp"

namespace keelway {
namespace {

/// HDF5 prints even the failed look-ups that netCDF expects. That is a setting of each thread, and netCDF turns it off
/// only on the first. The function is found by name, so that it belongs to the HDF5 that GDAL uses, if it uses one.
void silence_hdf5_on_this_thread() {
  thread_local bool is_silent = false;
  if (is_silent) return;
  is_silent = true;
  using SetPrinter = int (*)(std::int64_t stack, void* printer, void* data);
  constexpr std::int64_t default_stack = 0;
  if (const auto set_printer = reinterpret_cast<SetPrinter>(dlsym(RTLD_DEFAULT, "H5Eset_auto2")))
    set_printer(default_stack, nullptr, nullptr);
}

}  // namespace

void start_gdal() {
  static std::once_flag started;
  std::call_once(started, [] {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    CPLSetConfigOption("GDAL_DRIVER_PATH", "disable");
    // Some formats may name a schema or a coordinate system by its URL.
    CPLHTTPSetFetchCallback(
        [](const char*, CSLConstList, GDALProgressFunc, void*, CPLHTTPFetchWriteFunc, void*, void*) {
          auto* refusal = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
          refusal->nStatus = 1;
          return refusal;
        },
        nullptr);
    GDALAllRegister();
  });
  silence_hdf5_on_this_thread();
}

GdalDataset open_with_gdal(const std::filesystem::path& file, unsigned flags, std::vector<const char*> drivers,
                           const char* what, std::vector<const char*> options) {
  start_gdal();
  options.push_back(nullptr);
  readable_size(file);  // a virtual path such as /vsicurl/ is no regular file
  drivers.push_back(nullptr);
  CPLErrorReset();
  GdalDataset dataset(GDALOpenEx(std::filesystem::absolute(file).c_str(), flags | GDAL_OF_READONLY, drivers.data(),
                                 options.data(), nullptr),
                      [](void* opened) { GDALClose(opened); });
  if (!dataset) {
    const std::string reason = CPLGetLastErrorMsg();
    throw InputError("{}: is not {}{}{}", file.string(), what, reason.empty() ? "" : ": ", reason);
  }
  return dataset;
}

}  // namespace keelway
