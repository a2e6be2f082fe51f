#include "weather/estimates/climatology.hpp"

#include <set>

#include "weather/estimates/climate.hpp"

namespace keelway {
namespace {

bool is_climatology_element(const Series& series) {
  return series.element() == Element::Waves || series.element() == Element::Current;
}

std::size_t month_index(UtcTime time) { return static_cast<std::size_t>(date_of(time)[1] - 1); }

}  // namespace

void Climatology::check(const Forecast& files) {
  if (files.records().empty()) return;
  if (std::ranges::none_of(files.series(), is_climatology_element))
    throw InputError("{}: a climatology must hold waves or currents", files.records().front().file.string());
  for (const Series& series : files.series()) {
    std::set<std::size_t> found;
    for (const FrameRecipe& step : series.steps) found.insert(month_index(step.time));
    if (!is_climatology_element(series) || (series.steps.size() == 12 && found.size() == 12)) continue;
    throw InputError(
        "{}: a climatology needs one step in each of the 12 months, but there are {} for the {}, in {} of the months",
        series.steps.front().sources.begin()->second.before->file.string(), series.steps.size(),
        name_of(series.element()), found.size());
  }
}

Climatology::Climatology(const Forecast& files, const GeoBox& window, const DiskCache& cache) {
  check(files);
  for (const Series& series : files.series()) {
    if (!is_climatology_element(series)) continue;
    Year& year = years_.emplace_back(Year{series.element(), {}, std::make_unique<const Layer>(series, window, cache)});
    for (const FrameRecipe& step : series.steps) year.months.at(month_index(step.time)) = step.time;
  }
}

bool Climatology::has(Element element) const { return std::ranges::count(years_, element, &Year::element) > 0; }

Reading Climatology::read(Element element, Position position, UtcTime time) const {
  const Bracket month = months_round(time);
  Reading best;
  for (const Year& year : years_) {
    if (year.element != element || best.weight >= 1) continue;
    Reading mean = year.layer->read(position, year.months.at(month.low));
    const Reading later = year.layer->read(position, year.months.at(month.high));
    mean.weight = std::min(mean.weight, later.weight);
    mean.fields &= later.fields;
    for (std::size_t slot = 0; slot < mean.slots.size(); ++slot) {
      std::ranges::transform(mean.slots[slot], later.slots[slot], mean.slots[slot].begin(),
                             [&](float a, float b) { return static_cast<float>(mix<double>(a, b, month.share)); });
    }
    if (mean.weight > best.weight) best = mean;
  }
  return best;
}

}  // namespace keelway
