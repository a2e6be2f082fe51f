#include <cstdio>
#include <sstream>

#include "charts/geometry/polygon_files.hpp"
#include "core/storage/files.hpp"
#include "samples/forecast/synthetic_forecast.hpp"

int main(int argc, char** argv) try {
  using namespace keelway;
  const std::string name = argc == 3 ? argv[1] : "";
  if (name != "demo" && name != "zigzag" && name != "global") {
    std::fputs(
        "Writes a synthetic forecast. It is made up: never navigate by it.\nUsage: keelway-sample-forecast "
        "demo|zigzag|global FILE.grib2\n",
        stderr);
    return 2;
  }
  require_writable(argv[2]);
  const Outlines land = world_land(DiskCache::for_user());
  std::ostringstream bytes;
  (name == "demo"     ? demo_forecast(land)
   : name == "zigzag" ? zigzag_forecast()
                      : global_forecast(land))
      .write_grib(bytes, "grid_jpeg");
  write_file(argv[2], std::move(bytes).str());
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "keelway-sample-forecast: %s\n", error.what());
  return 1;
}
