#include "core/gdal_access.hpp"

#include <mutex>

#include <cpl_conv.h>
#include <gdal.h>

#include "core/error.hpp"
#include "core/files.hpp"

namespace keelway {

GdalDataset open_with_gdal(const std::filesystem::path& file, unsigned flags, std::vector<const char*> drivers,
                           const char* what) {
  static std::once_flag registered;
  std::call_once(registered, [] {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    CPLSetConfigOption("GDAL_DRIVER_PATH", "disable");
    GDALAllRegister();
  });
  readable_size(file);  // a virtual path such as /vsicurl/ is no regular file
  drivers.push_back(nullptr);
  CPLErrorReset();
  GdalDataset dataset(
      GDALOpenEx(std::filesystem::absolute(file).c_str(), flags | GDAL_OF_READONLY, drivers.data(), nullptr, nullptr),
      [](void* opened) { GDALClose(opened); });
  if (!dataset) {
    const std::string reason = CPLGetLastErrorMsg();
    throw InputError("{}: is not {}{}{}", file.string(), what, reason.empty() ? "" : ": ", reason);
  }
  return dataset;
}

}  // namespace keelway
