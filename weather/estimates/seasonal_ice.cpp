#include "weather/estimates/seasonal_ice.hpp"

#include "core/storage/data_files.hpp"
#include "core/text/csv.hpp"

namespace keelway {

bool IceWaters::in_season(UtcTime time) const {
  return (date_of(time)[1] - first_month + 12) % 12 <= (last_month - first_month + 12) % 12;
}

bool IceWaters::touches(const GeoBox& other) const {
  const double apart = std::abs(wrap_degrees(area.west + area.width / 2 - other.west - other.width / 2));
  return area.south <= other.north && other.south <= area.north && apart <= (area.width + other.width) / 2;
}

std::vector<IceWaters> seasonal_ice_waters() {
  const std::vector<CsvTable::Names> columns{{"name"}, {"south"},       {"north"},     {"west"},
                                             {"east"}, {"first_month"}, {"last_month"}};
  const std::filesystem::path own = user_data_folder() / "seasonal_ice.csv";
  std::error_code absent;
  const CsvTable table =
      own.has_parent_path() && std::filesystem::exists(own, absent)
          ? CsvTable(own, columns)
          : CsvTable::parse(std::string(built_in_data("weather/data/seasonal_ice.csv")), "seasonal_ice.csv", columns);
  std::vector<IceWaters> waters;
  for (const CsvTable::Row& row : table.rows()) {
    const auto number = [&](const char* name, Range range) { return table.required_number(row, {name}, range); };
    const double south = number("south", {-90, 90});
    const double west = number("west", {-180, 180});
    const double east = number("east", {-180, 180});
    waters.push_back({printable(CsvTable::text(row, table.column({"name"}))),
                      {south, number("north", {south, 90}), west, east - west + (east < west ? 360 : 0)},
                      static_cast<int>(number("first_month", {1, 12})),
                      static_cast<int>(number("last_month", {1, 12}))});
  }
  return waters;
}

}  // namespace keelway
