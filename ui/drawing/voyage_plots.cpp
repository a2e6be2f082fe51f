#include "ui/drawing/voyage_plots.hpp"

#include <algorithm>

#include "ui/drawing/labels.hpp"
#include "ui/drawing/plot.hpp"

namespace keelway {
namespace {

VoyageSeries series_of(Criterion criterion) {
  const CriterionInfo& info = info_of(criterion);
  const std::string unit(info.scale == CriterionScale::Probability ? "chance"
                         : info.unit.empty()                       ? "share of limit"
                                                                   : info.unit);
  return {fmt::format("{}, {}", sentence_case(info.label), unit),
          [criterion](const TrackSample& sample) { return sample.regime.measures.value(criterion); }, criterion};
}

/// At most a point for each pixel, and always the highest, so that no peak is lost.
Polyline values_of(const Voyage& voyage, const VoyageSeries& series, double width) {
  const std::size_t stride = 1 + voyage.track.size() / static_cast<std::size_t>(std::max(width, 1.0));
  Polyline values;
  for (std::size_t i = 0; i < voyage.track.size(); ++i) {
    const Point point{hours_of(voyage.track[i].time), series.value(voyage.track[i])};
    if (i % stride == 0) values.push_back(point);
    if (point.y > values.back().y) values.back() = point;
  }
  return values;
}

}  // namespace

std::vector<VoyageSeries> voyage_series(const Voyage& voyage) {
  std::vector<VoyageSeries> all{
      series_of(Criterion::WaveHeight),
      {"Speed, kn", [](const TrackSample& sample) { return in_knots(sample.regime.speed); }},
      {"Power, MW", [](const TrackSample& sample) { return in_kilowatts(sample.regime.power) / 1000; }},
      {"Fuel used, t", [](const TrackSample& sample) { return in_tonnes(sample.fuel_used); }}};
  std::vector<Usage> peaks;
  for (const Criterion criterion : all_criteria) {
    if (!voyage.limits.is_on(criterion) || criterion == Criterion::WaveHeight) continue;
    Usage& peak = peaks.emplace_back(Usage{criterion});
    for (const TrackSample& sample : voyage.track)
      peak.share = std::max(peak.share, voyage.limits.usage(criterion, sample.regime.measures).share);
  }
  std::ranges::stable_sort(peaks, std::greater(), &Usage::share);
  for (const Usage& peak : peaks) all.push_back(series_of(peak.criterion));
  return all;
}

Rect voyage_plot_frame(const Rect& area) { return {area.left + 40, area.top + 22, area.width - 58, area.height - 42}; }

TimeSpan plotted_span(const Plan& plan) {
  return {plan.voyage.departure(),
          std::max(plan.voyage.arrival(), plan.baseline ? plan.baseline->arrival() : UtcTime())};
}

void draw_voyage_plot(Scene& scene, const Rect& area, const Plan& plan, const VoyageSeries& series,
                      const Palette& palette) {
  const Rect frame = voyage_plot_frame(area);
  const Limits& limits = plan.voyage.limits;
  const bool limited = series.criterion && limits.is_on(*series.criterion);
  const Polyline own = values_of(plan.voyage, series, frame.width);
  const Polyline other = plan.baseline ? values_of(*plan.baseline, series, frame.width) : Polyline();
  double highest =
      std::max(std::ranges::max(own, {}, &Point::y).y, limited ? 1.08 * limits.limit(*series.criterion) : 0);
  if (!other.empty()) highest = std::clamp(std::ranges::max(other, {}, &Point::y).y, highest, 2 * highest);
  scene.text({frame.left, area.top + 10}, fitted(series.title, palette.bold_font(11), frame.width),
             palette.bold_font(11));
  Plot plot(scene, frame, time_axis(plotted_span(plan).first, plotted_span(plan).last, frame.width),
            Axis::round(0, highest, std::clamp(static_cast<int>(frame.height / 22), 2, 6)), palette, 10);

  const auto is_guess = [](const TrackSample& sample) {
    return sample.conditions.source == WeatherSource::Blend || sample.conditions.source == WeatherSource::Climate;
  };
  const std::vector<TrackSample>& track = plan.voyage.track;
  for (auto first = std::ranges::find_if(track, is_guess); first != track.end();) {
    const auto end = std::find_if_not(first, track.end(), is_guess);
    plot.band(hours_of(first->time), hours_of((end - 1)->time), palette.faint_ink.faded(0.14));
    first = std::find_if(end, track.end(), is_guess);
  }
  if (limited) {
    plot.level(limits.warning(*series.criterion), {palette.caution, 1, 3, 3});
    plot.level(limits.limit(*series.criterion), {palette.danger, 1.5});
  }
  plot.curve(other, {palette.faint_ink, 1.2, 5, 3});
  plot.curve(own, {palette.blue, 1.9});
}

}  // namespace keelway
