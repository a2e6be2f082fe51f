#include "charts/geometry/contours.hpp"

#include <gdal_alg.h>

namespace keelway {

std::vector<Ring> trace_zero(int rows, int columns, const RowFiller& fill, const GridPlacer& place) {
  struct Sink {
    const GridPlacer& place;
    std::vector<Ring> lines;
  } sink{place};
  const GDALContourWriter keep = [](double, int count, double* x, double* y, void* into) {
    Sink& own = *static_cast<Sink*>(into);
    Ring& line = own.lines.emplace_back();
    for (int i = 0; i < count; ++i) line.push_back(own.place(y[i] - 0.5, x[i] - 0.5));
    return CE_None;
  };
  // GDAL traces a level at every interval, so the values are kept within one interval of zero.
  constexpr double most = 1e4;
  std::unique_ptr<void, void (*)(void*)> tracer(GDAL_CG_Create(columns, rows, 0, 0, 4 * most, 0, keep, &sink),
                                                GDAL_CG_Destroy);
  std::vector<double> values(static_cast<std::size_t>(columns));
  for (int row = 0; row < rows; ++row) {
    fill(row, values);
    for (double& value : values) value = std::clamp(value, -most, most);
    GDAL_CG_FeedLine(tracer.get(), values.data());
  }
  tracer.reset();  // it writes the open lines as it ends
  return std::move(sink.lines);
}

std::vector<Ring> trace_positive(int rows, int columns, const RowFiller& excess, const GridPlacer& place,
                                 double outside) {
  const auto with_border = [&](int row, std::span<double> values) {
    std::ranges::fill(values, outside);
    if (row > 0 && row <= rows) excess(row - 1, values.subspan(1, values.size() - 2));
    for (double& value : values) value += 1e-3;  // so that a whole number of zero counts as positive
  };
  return trace_zero(rows + 2, columns + 2, with_border,
                    [&](double row, double column) { return place(row - 1, column - 1); });
}

}  // namespace keelway
