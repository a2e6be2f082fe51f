#pragma once

#include "planner/planner.hpp"
#include "ui/drawing/palette.hpp"

namespace keelway {

/// Something that can be plotted along a voyage.
struct VoyageSeries {
  std::string title;
  std::function<double(const TrackSample&)> value;
  std::optional<Criterion> criterion;  ///< whose limit and warning level to draw
};

/// Sea, speed, power and fuel; then each other criterion that has a limit, the nearest to its limit first.
std::vector<VoyageSeries> voyage_series(const Voyage& voyage);

/// Where a plot's frame lies inside the area that it is given.
Rect voyage_plot_frame(const Rect& area);
/// From the departure to the later of the two arrivals.
TimeSpan plotted_span(const Plan& plan);

/// The plan as a solid line and its baseline dashed, with the time past the forecast shaded.
void draw_voyage_plot(Scene& scene, const Rect& area, const Plan& plan, const VoyageSeries& series,
                      const Palette& palette);

}  // namespace keelway
