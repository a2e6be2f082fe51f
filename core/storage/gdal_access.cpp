#include "core/storage/gdal_access.hpp"

#include <mutex>

#include <cpl_conv.h>
#include <cpl_http.h>
#include <gdal.h>

#include "core/error.hpp"
#include "core/storage/files.hpp"

namespace keelway {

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
