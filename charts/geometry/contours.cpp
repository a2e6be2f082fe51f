#include "charts/geometry/contours.hpp"

#include <gdal_alg.h>

namespace keelway {

std::vector<Ring> trace_positive(int rows, int columns, const std::function<void(int, std::span<double>)>& excess,
                                 const std::function<ChartPoint(double, double)>& place) {
  struct Sink {
    const std::function<ChartPoint(double, double)>& place;
    std::vector<Ring> rings;
  } sink{place};
  const GDALContourWriter keep = [](double, int count, double* x, double* y, void* into) {
    Sink& own = *static_cast<Sink*>(into);
    Ring& ring = own.rings.emplace_back();
    for (int i = 0; i < count; ++i) ring.push_back(own.place(y[i] - 1.5, x[i] - 1.5));
    return CE_None;
  };
  // Only the level 0 lies within the values, and a border below it closes every line.
  constexpr double most = 1e4;
  const std::unique_ptr<void, void (*)(void*)> tracer(
      GDAL_CG_Create(columns + 2, rows + 2, 0, 0, 4 * most, 0, keep, &sink), GDAL_CG_Destroy);
  std::vector<double> line(static_cast<std::size_t>(columns) + 2);
  for (int row = -1; row <= rows; ++row) {
    std::ranges::fill(line, -1);
    if (row >= 0 && row < rows) excess(row, std::span(line).subspan(1, line.size() - 2));
    for (double& value : line) value = std::clamp(value, -most, most) + 1e-3;
    GDAL_CG_FeedLine(tracer.get(), line.data());
  }
  return std::move(sink.rings);
}

}  // namespace keelway
