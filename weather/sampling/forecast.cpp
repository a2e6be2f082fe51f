#include "weather/sampling/forecast.hpp"

#include <algorithm>
#include <set>

#include "core/storage/files.hpp"
#include "weather/estimates/stand_ins.hpp"
#include "weather/grib/grib_reader.hpp"
#include "weather/netcdf/netcdf_reader.hpp"

namespace keelway {
namespace {

namespace fs = std::filesystem;

std::vector<FieldRecord> index_file(const fs::path& file, Warnings& warnings) {
  readable_size(file);
  Warnings own;
  std::vector<FieldRecord> records = is_netcdf(file) ? index_netcdf(file, own) : index_grib(file, own);
  if (records.empty()) {
    const auto unused = std::ranges::find(own, "field-not-used", &Warning::code);
    const std::string rest = unused != own.end() ? ". " + unused->message.substr(0, unused->message.size() - 1) : "";
    throw InputError("{}: holds no wind, wave or current field{}", file.string(), rest);
  }
  warnings.add(own);
  return records;
}

/// A download folder also holds index files, notes and forecasts of other things.
std::vector<FieldRecord> index_folder(const fs::path& folder, Warnings& warnings) {
  std::vector<fs::path> files;
  std::error_code unreadable;
  for (const auto& entry : fs::directory_iterator(folder, unreadable)) {
    const bool passed_over = entry.path().filename().string().starts_with('.') || file_ending(entry) == ".idx" ||
                             file_ending(entry) == ".index";
    if (entry.is_regular_file() && !passed_over) files.push_back(entry);
  }
  if (unreadable) throw InputError("{}: cannot be read: {}", folder.string(), unreadable.message());
  std::ranges::sort(files);
  std::vector<FieldRecord> records;
  for (const fs::path& file : files) {
    try {
      std::ranges::move(index_file(file, warnings), std::back_inserter(records));
    } catch (const InputError& error) {
      warnings.add("file-skipped", fmt::format("Skipped {}.", error.what()));
    }
  }
  if (records.empty())
    throw InputError("{}: the folder holds no GRIB or NetCDF file with wind, waves or current", folder.string());
  return records;
}

void warn_of_gaps(const Series& series, Warnings& warnings) {
  for (std::size_t i = 1; i < series.steps.size(); ++i) {
    const UtcTime before = series.steps[i - 1].time;
    const UtcTime after = series.steps[i].time;
    if (after - before < longest_step || series.element() > Element::Wind) continue;
    warnings.add("forecast-gap",
                 fmt::format("The forecast has no step between {} and {}; a storm in that time may be missed.",
                             to_string(before), to_string(after)));
  }
}

}  // namespace

Forecast::Forecast() : contents_(std::make_shared<Contents>()) {}

Forecast::Forecast(std::vector<FieldRecord> records, Warnings warnings) {
  auto contents = std::make_shared<Contents>(Contents{std::move(records), {}, std::move(warnings)});
  contents->series = arrange_series(contents->records, contents->warnings);
  for (const Series& one : contents->series) warn_of_gaps(one, contents->warnings);
  contents_ = contents;
  if (const std::vector<int> numbers = members(); numbers.size() > 1) {
    contents->warnings.add(
        "ensemble",
        fmt::format("The forecast is an ensemble of {} members. Plans use member {}; 'keelway risk' sails them all.",
                    numbers.size(), numbers.front()));
  }
}

Forecast Forecast::open(std::span<const fs::path> paths) {
  std::vector<FieldRecord> records;
  Warnings warnings;
  for (const fs::path& path : paths) {
    std::error_code ignored;
    std::ranges::move(fs::is_directory(path, ignored) ? index_folder(path, warnings) : index_file(path, warnings),
                      std::back_inserter(records));
  }
  add_stand_ins(records, warnings);
  Forecast forecast(std::move(records), std::move(warnings));
  if (!paths.empty() && forecast.areas().empty() && !forecast.has(Element::Ice)) {
    const FieldRecord& only = forecast.records().front();
    throw InputError("{}: holds no wind, wave or current field that is complete, only the {}", only.file.string(),
                     name_of(only.field));
  }
  return forecast;
}

bool Forecast::has(Element element) const {
  return std::ranges::any_of(series(), [&](const Series& one) { return one.element() == element; });
}

std::optional<TimeSpan> Forecast::span() const {
  std::optional<TimeSpan> all;
  for (const Series& one : series()) {
    if (has_wind_or_waves() && one.element() > Element::Wind) continue;
    all = TimeSpan{all ? std::min(all->first, one.first()) : one.first(),
                   all ? std::max(all->last, one.last()) : one.last()};
  }
  return all;
}

void Forecast::require_dates_to_cover(UtcTime time, std::string_view what) const {
  const auto dates = span();
  if (!dates || (time >= dates->first && time <= dates->last)) return;
  throw InputError("{}, {}, is outside the forecast, which runs from {} to {}", what, to_string(time),
                   to_string(dates->first), to_string(dates->last));
}

std::vector<GeoBox> Forecast::areas() const {
  std::vector<GeoBox> boxes;
  for (const Series& one : series()) {
    if (one.element() == series().front().element() && one.element() <= Element::Current) boxes.push_back(one.area);
  }
  return boxes;
}

Length Forecast::distance_outside(Position position) const {
  std::optional<Length> least;
  for (const Series& one : series()) {
    if (one.element() == series().front().element() && one.element() <= Element::Current)
      least = std::min(least.value_or(metres(1e9)), one.distance_outside(position));
  }
  return least.value_or(Length());
}

std::vector<int> Forecast::members() const {
  std::set<int> numbers;
  for (const FieldRecord& record : records()) {
    if (record.member) numbers.insert(*record.member);
  }
  return {numbers.begin(), numbers.end()};
}

Forecast Forecast::member(int number) const {
  std::vector<FieldRecord> own;
  std::ranges::copy_if(records(), std::back_inserter(own),
                       [&](const FieldRecord& record) { return record.member.value_or(number) == number; });
  // The member's own fields come before a plain forecast's.
  for (FieldRecord& record : own) record.rank = record.rank % 100 + (record.member ? 0 : 100);
  return Forecast(std::move(own));
}

}  // namespace keelway
