#pragma once

#include <array>
#include <optional>

#include "weather/sampling/forecast.hpp"
#include "weather/sampling/layer.hpp"

namespace keelway {

/// Monthly means of waves or currents from the user's files, such as Copernicus Marine's. Their year does not matter.
class Climatology {
 public:
  /// Throws InputError unless the files hold waves or currents, with one step in each month of the year.
  static void check(const Forecast& files);
  /// `files` must outlive it.
  Climatology(const Forecast& files, const GeoBox& window, const DiskCache& cache);

  [[nodiscard]] bool has(Element element) const;
  /// Continuous from month to month; of no weight where the files have nothing.
  [[nodiscard]] Reading read(Element element, Position position, UtcTime time) const;

 private:
  struct Year {
    Element element;
    std::array<UtcTime, 12> months;
    std::unique_ptr<const Layer> layer;
  };
  std::vector<Year> years_;
};

}  // namespace keelway
