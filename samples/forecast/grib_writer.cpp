#include "samples/forecast/grib_writer.hpp"

#include <algorithm>
#include <memory>

#include <eccodes.h>

namespace keelway {
namespace {

constexpr double missing = 9.999e20;

struct Parameter {
  long discipline;
  long category;
  long number;
  long level_type = 1;
  long level = 1;
  long decimals = 2;
};

Parameter parameter_of(Field field) {
  const auto index = static_cast<long>(field);
  constexpr long numbers[3][3] = {{3, 11, 10}, {5, 6, 4}, {8, 9, 7}};  // height, period, direction of each kind of sea
  if (is_wave_field(field))
    return {10, 0, numbers[std::min(index / 3, 2L)][index % 3], index >= 6 ? 241 : 1, std::max(index / 3 - 1, 1L)};
  switch (field) {
    case Field::WindEast: return {0, 2, 2};
    case Field::WindNorth: return {0, 2, 3};
    case Field::WindSpeed: return {0, 2, 1};
    case Field::WindDirection: return {0, 2, 0};
    case Field::CurrentEast: return {10, 1, 2, 1, 0, 3};
    case Field::CurrentNorth: return {10, 1, 3, 1, 0, 3};
    case Field::CurrentSpeed: return {10, 1, 1, 1, 0, 3};
    case Field::CurrentDirection: return {10, 1, 0, 1, 0};
    case Field::Ice: return {10, 2, 0, 1, 0};
    default: return {0, 3, 1, 101, 0, 0};
  }
}

void check(int status, const std::string& what) {
  if (status != 0) throw Error("ecCodes cannot set {}: {}", what, codes_get_error_message(status));
}

void set_grid(codes_handle* handle, const GribDescription& description) {
  const Grid& grid = description.grid;
  const auto set = [&](const char* key, double degrees) { check(codes_set_double(handle, key, degrees), key); };
  const auto eastward = [](double lon) { return std::fmod(lon + 720, 360); };
  const double north = grid.south + (grid.rows - 1) * grid.lat_step;
  const double east = grid.west + (grid.columns - 1) * grid.lon_step;
  set("latitudeOfFirstGridPointInDegrees", description.northward ? grid.south : north);
  set("latitudeOfLastGridPointInDegrees", description.northward ? north : grid.south);
  set("longitudeOfFirstGridPointInDegrees", eastward(description.westward ? east : grid.west));
  set("longitudeOfLastGridPointInDegrees", eastward(description.westward ? grid.west : east));
  set("iDirectionIncrementInDegrees", grid.lon_step);
  set("jDirectionIncrementInDegrees", grid.lat_step);
}

}  // namespace

std::string grib_message(const GribDescription& description, std::span<const float> values) {
  const std::unique_ptr<codes_handle, int (*)(codes_handle*)> handle(
      codes_grib_handle_new_from_samples(nullptr, "regular_ll_sfc_grib2"), codes_handle_delete);
  if (!handle) throw Error("ecCodes has no GRIB 2 sample");
  const auto set = [&](const std::string& key, long value) {
    check(codes_set_long(handle.get(), key.c_str(), value), key);
  };
  const Grid& grid = description.grid;
  const Parameter parameter = parameter_of(description.field);
  const std::string run = to_iso(description.run);
  const long lead = std::lround(in_minutes(description.lead));
  const bool whole_hours = lead % 60 == 0;
  const std::pair<const char*, long> keys[] = {{"deleteLocalDefinition", 1},
                                               {"centre", 7},
                                               {"productionStatusOfProcessedData", 2},
                                               {"discipline", parameter.discipline},
                                               {"year", std::stol(run)},
                                               {"month", std::stol(run.substr(5))},
                                               {"day", std::stol(run.substr(8))},
                                               {"hour", std::stol(run.substr(11))},
                                               {"minute", std::stol(run.substr(14))},
                                               {"parameterCategory", parameter.category},
                                               {"parameterNumber", parameter.number},
                                               {"indicatorOfUnitOfTimeRange", whole_hours ? 1 : 0},
                                               {"forecastTime", whole_hours ? lead / 60 : lead},
                                               {"typeOfFirstFixedSurface", parameter.level_type},
                                               {"scaleFactorOfFirstFixedSurface", 0},
                                               {"scaledValueOfFirstFixedSurface", parameter.level},
                                               {"Ni", grid.columns},
                                               {"Nj", grid.rows},
                                               {"jScansPositively", description.northward ? 1 : 0},
                                               {"iScansNegatively", description.westward ? 1 : 0}};
  for (const auto& [key, value] : keys) set(key, value);
  set_grid(handle.get(), description);
  for (const auto& [key, value] : description.keys) set(key, value);

  std::vector<double> ordered;
  ordered.reserve(grid.size());
  for (int row = 0; row < grid.rows; ++row) {
    for (int column = 0; column < grid.columns; ++column) {
      const float value = values[grid.index(description.northward ? row : grid.rows - 1 - row,
                                            description.westward ? grid.columns - 1 - column : column)];
      ordered.push_back(std::isnan(value) ? missing : value);
    }
  }
  std::size_t length = description.packing.size();
  check(codes_set_string(handle.get(), "packingType", description.packing.c_str(), &length), "the packing");
  check(codes_set_double(handle.get(), "missingValue", missing), "the missing value");
  set("bitmapPresent", 1);
  set("decimalScaleFactor", parameter.decimals);
  set("bitsPerValue", 0);  // as many as the decimals need
  check(codes_set_double_array(handle.get(), "values", ordered.data(), ordered.size()), "the values");
  const void* bytes = nullptr;
  check(codes_get_message(handle.get(), &bytes, &length), "the message");
  return {static_cast<const char*>(bytes), length};
}

}  // namespace keelway
