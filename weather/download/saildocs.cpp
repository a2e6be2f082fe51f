#include "weather/download/saildocs.hpp"

#include <algorithm>

#include "core/text/text.hpp"
#include "weather/download/addresses.hpp"
#include "weather/estimates/seasonal_ice.hpp"

namespace keelway {
namespace {

std::string saildocs_area(const GeoBox& area) {
  const auto edge = [](double value, std::string_view sides) {
    return fmt::format("{:.0f}{}", std::abs(value), sides[value < 0 ? 1 : 0]);
  };
  const double west = area.circles_the_earth() ? -180 : wrap_degrees(area.west);
  const double east = area.circles_the_earth() ? 179 : -wrap_degrees(-area.west - area.width);
  return fmt::format("{},{},{},{}", edge(area.south, "NS"), edge(area.north, "NS"), edge(west, "EW"), edge(east, "EW"));
}

}  // namespace

std::size_t saildocs_bytes(const GeoBox& area, double grid_degrees, std::size_t messages) {
  constexpr double bits_for_a_value = 11;
  constexpr double header_bytes = 84;
  const double nodes =
      (std::floor((area.north - area.south) / grid_degrees) + 1) * (std::floor(area.width / grid_degrees) + 1);
  return messages * static_cast<std::size_t>(header_bytes + nodes * bits_for_a_value / 8);
}

SaildocsRequest saildocs_request(const DownloadRequest& request, std::size_t most_bytes) {
  const ProviderEntries entries("saildocs");
  SaildocsRequest mail{.address = entries.text("address"), .area = request.area.rounded_out(1)};
  std::vector<std::string> fields = entries.list("fields");
  mail.has_ice = std::ranges::any_of(seasonal_ice_waters(), [&](const IceWaters& waters) {
    return waters.touches(mail.area) &&
           (waters.in_season(request.now) || waters.in_season(request.now + request.length));
  });
  if (mail.has_ice) std::ranges::copy(entries.list("ice_fields"), std::back_inserter(fields));
  // Hours count from the run, which is up to half a day old when the answer comes.
  const auto step = static_cast<int>(std::lround(in_hours(request.step)));
  const int steps = std::min(static_cast<int>(std::ceil((request.length + hours(12)) / request.step)), 384 / step);
  const std::size_t per_step = fields.size() + static_cast<std::size_t>(std::ranges::count(fields, "WIND"));
  for (const double grid : {0.5, 1.0, 2.0, 3.0, 4.0}) {
    mail.grid_degrees = grid;
    mail.area = request.area.rounded_out(std::max(grid, 1.0));
    mail.bytes = saildocs_bytes(mail.area, grid, per_step * static_cast<std::size_t>(steps + 1));
    if (mail.bytes <= most_bytes) break;
  }
  mail.body =
      fmt::format("send {0}:{1}|{2:g},{2:g}|0,{3}{4}|{5}\n", entries.text("model"), saildocs_area(mail.area),
                  mail.grid_degrees, step, steps > 1 ? fmt::format("..{}", steps * step) : "", join(fields, ","));
  return mail;
}

}  // namespace keelway
