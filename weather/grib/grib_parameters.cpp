#include "weather/grib/grib_parameters.hpp"

#include <algorithm>
#include <span>

#include "core/sea_state.hpp"
#include "weather/sampling/field_ranks.hpp"

namespace keelway {
namespace {

constexpr long noaa = 7;
constexpr long us_navy = 58;
constexpr long ecmwf = 98;

/// `ByProvider` is the WMO's "mean period" of a partition. WAVEWATCH III (NOAA, US Navy) puts the peak period there: in
/// a pure wind sea or swell it equals the primary period. The WAM models (ECMWF, DWD) put the energy period there.
enum class Period { Peak, Energy, Mean, ZeroCrossing, ByProvider };

struct Entry {
  long table;  ///< GRIB 1: the parameter table, 0 for the WMO's. GRIB 2: 100 x discipline + category.
  long number;
  Field field;
  Period period = Period::Peak;
  int rank = 0;
};

/// The direction at the spectrum's peak gives way to the mean one.
constexpr int peak_direction_rank = 1;

using enum Field;

constexpr Entry grib1_entries[] = {{0, 2, AirPressure},
                                   {0, 31, WindDirection},
                                   {0, 32, WindSpeed},
                                   {0, 33, WindEast},
                                   {0, 34, WindNorth},
                                   {0, 47, CurrentDirection},
                                   {0, 48, CurrentSpeed},
                                   {0, 49, CurrentEast},
                                   {0, 50, CurrentNorth},
                                   {0, 91, Ice},
                                   {0, 92, Ice, {}, ice_thickness_rank},
                                   {0, 100, WaveHeight},
                                   {0, 101, WindSeaDirection},
                                   {0, 102, WindSeaHeight},
                                   {0, 103, WindSeaPeriod, Period::ByProvider},
                                   {0, 104, Swell1Direction, {}, total_swell_rank},
                                   {0, 105, Swell1Height, {}, total_swell_rank},
                                   {0, 106, Swell1Period, Period::ByProvider, total_swell_rank},
                                   {0, 107, WaveDirection},
                                   {0, 108, WavePeriod},
                                   {128, 31, Ice},
                                   {128, 151, AirPressure},
                                   {128, 165, WindEast},
                                   {128, 166, WindNorth},
                                   {140, 121, Swell1Height},
                                   {140, 122, Swell1Direction},
                                   {140, 123, Swell1Period, Period::Energy},
                                   {140, 124, Swell2Height},
                                   {140, 125, Swell2Direction},
                                   {140, 126, Swell2Period, Period::Energy},
                                   {140, 127, Swell3Height},
                                   {140, 128, Swell3Direction},
                                   {140, 129, Swell3Period, Period::Energy},
                                   {140, 220, WavePeriod, Period::Mean},
                                   {140, 221, WavePeriod, Period::ZeroCrossing},
                                   {140, 223, WindSeaPeriod, Period::Mean},
                                   {140, 224, WindSeaPeriod, Period::ZeroCrossing},
                                   {140, 226, Swell1Period, Period::Mean, total_swell_rank},
                                   {140, 227, Swell1Period, Period::ZeroCrossing, total_swell_rank},
                                   {140, 229, WaveHeight},
                                   {140, 230, WaveDirection},
                                   {140, 231, WavePeriod},
                                   {140, 232, WavePeriod, Period::Energy},
                                   {140, 234, WindSeaHeight},
                                   {140, 235, WindSeaDirection},
                                   {140, 236, WindSeaPeriod, Period::Energy},
                                   {140, 237, Swell1Height, {}, total_swell_rank},
                                   {140, 238, Swell1Direction, {}, total_swell_rank},
                                   {140, 239, Swell1Period, Period::Energy, total_swell_rank},
                                   {140, 245, WindSpeed, {}, neutral_wind_rank},
                                   {140, 249, WindDirection, {}, neutral_wind_rank},
                                   {151, 131, CurrentEast},
                                   {151, 132, CurrentNorth},
                                   {174, 98, Ice, {}, ice_thickness_rank}};

constexpr Entry grib2_entries[] = {{2, 0, WindDirection},
                                   {2, 1, WindSpeed},
                                   {2, 2, WindEast},
                                   {2, 3, WindNorth},
                                   {3, 0, AirPressure},
                                   {3, 1, AirPressure},
                                   {1000, 3, WaveHeight},
                                   {1000, 4, WindSeaDirection},
                                   {1000, 5, WindSeaHeight},
                                   {1000, 6, WindSeaPeriod, Period::ByProvider},
                                   {1000, 7, Swell1Direction, {}, total_swell_rank},
                                   {1000, 8, Swell1Height, {}, total_swell_rank},
                                   {1000, 9, Swell1Period, Period::ByProvider, total_swell_rank},
                                   {1000, 10, WaveDirection},
                                   {1000, 11, WavePeriod},
                                   {1000, 14, WaveDirection},
                                   {1000, 15, WavePeriod, Period::Energy},
                                   {1000, 25, WavePeriod, Period::Mean},
                                   {1000, 26, WindSeaPeriod, Period::Mean},
                                   {1000, 27, Swell1Period, Period::Mean, total_swell_rank},
                                   {1000, 28, WavePeriod, Period::ZeroCrossing},
                                   {1000, 29, WindSeaPeriod, Period::ZeroCrossing},
                                   {1000, 30, Swell1Period, Period::ZeroCrossing, total_swell_rank},
                                   {1000, 34, WavePeriod},
                                   {1000, 35, WindSeaPeriod},
                                   {1000, 36, Swell1Period, {}, total_swell_rank},
                                   {1000, 40, WindSpeed, {}, neutral_wind_rank},
                                   {1000, 41, WindDirection, {}, neutral_wind_rank},
                                   {1000, 46, WaveDirection, {}, peak_direction_rank},
                                   {1000, 47, Swell1Height},
                                   {1000, 48, Swell2Height},
                                   {1000, 49, Swell3Height},
                                   {1000, 50, Swell1Period, Period::ByProvider},
                                   {1000, 51, Swell2Period, Period::ByProvider},
                                   {1000, 52, Swell3Period, Period::ByProvider},
                                   {1000, 53, Swell1Direction},
                                   {1000, 54, Swell2Direction},
                                   {1000, 55, Swell3Direction},
                                   {1000, 65, Swell1Period},
                                   {1000, 66, Swell2Period},
                                   {1000, 67, Swell3Period},
                                   {1000, 68, Swell1Direction, {}, peak_direction_rank},
                                   {1000, 69, Swell2Direction, {}, peak_direction_rank},
                                   {1000, 70, Swell3Direction, {}, peak_direction_rank},
                                   {1000, 71, WindSeaDirection, {}, peak_direction_rank},
                                   {1000, 72, Swell1Direction, {}, total_swell_rank + peak_direction_rank},
                                   {1000, 74, Swell1Direction, {}, total_swell_rank},
                                   {1000, 75, WindSeaDirection},
                                   {1001, 0, CurrentDirection},
                                   {1001, 1, CurrentSpeed},
                                   {1001, 2, CurrentEast},
                                   {1001, 3, CurrentNorth},
                                   {1002, 0, Ice},
                                   {1002, 1, Ice, {}, ice_thickness_rank},
                                   {1003, 14, CurrentEast},
                                   {1003, 15, CurrentNorth}};

struct Level {
  enum Kind { Surface, MeanSeaLevel, Height, Depth, Partition, Other } kind = Other;
  long value = 0;
};

Level level_of(const GribHandle& message, bool grib1) {
  const long type = message.integer(grib1 ? "indicatorOfTypeOfLevel" : "typeOfFirstFixedSurface");
  const long value = message.integer_or("level", 0);
  if (type == 1) return {Level::Surface};
  if (type == (grib1 ? 102 : 101)) return {Level::MeanSeaLevel};
  if (type == (grib1 ? 105 : 103)) return {Level::Height, value};
  if (type == 160) return {Level::Depth, value};
  if (type == 241) return {Level::Partition, value};
  return {};
}

bool is_at_the_right_level(const Entry& entry, Level level) {
  const bool at_sea_level = level.kind == Level::Surface || level.kind == Level::MeanSeaLevel;
  if (entry.field == AirPressure) return entry.table != 3 || entry.number != 0 || level.kind == Level::MeanSeaLevel;
  if (entry.field >= WindEast && entry.field <= WindDirection) {
    return at_sea_level || (level.kind == Level::Height && level.value == 10);
  }
  if (entry.field >= CurrentEast && entry.field <= CurrentDirection) {
    constexpr long deepest_felt_by_a_hull = 15;
    return at_sea_level || (level.kind != Level::Other && level.value <= deepest_felt_by_a_hull);
  }
  return true;
}

const Entry* find_entry(const GribHandle& message, bool grib1) {
  long table = grib1 ? message.integer("table2Version")
                     : 100 * message.integer("discipline") + message.integer("parameterCategory");
  if (grib1 && table < 128) table = 0;
  // In GRIB 2, ECMWF keeps its tables of GRIB 1 as the categories of a discipline of its own.
  constexpr long local_discipline = 192;
  const bool is_local = grib1 ? table != 0 : message.integer("discipline") == local_discipline;
  if (is_local && message.integer("centre") != ecmwf) return nullptr;  // another centre's own table
  if (is_local && !grib1) table -= 100 * local_discipline;
  if (is_local && table == 0) return nullptr;
  const long number = message.integer(grib1 ? "indicatorOfParameter" : "parameterNumber");
  const auto entries =
      grib1 || is_local ? std::span<const Entry>(grib1_entries) : std::span<const Entry>(grib2_entries);
  const auto found =
      std::ranges::find_if(entries, [&](const Entry& e) { return e.table == table && e.number == number; });
  return found != entries.end() ? &*found : nullptr;
}

/// Probabilities, spreads and maxima carry the same parameter numbers as plain values.
bool holds_plain_values(const GribHandle& message) {
  switch (message.integer("productDefinitionTemplateNumber")) {
    case 0:
    case 1: return true;
    case 2: return message.integer("derivedForecast") == 0;
    case 8:
    case 11: return message.integer("typeOfStatisticalProcessing") == 0;
    default: return false;
  }
}

}  // namespace

std::optional<GribParameter> identify_parameter(const GribHandle& message) {
  const bool grib1 = message.integer("editionNumber") == 1;
  const Entry* entry = find_entry(message, grib1);
  if (entry == nullptr || (!grib1 && !holds_plain_values(message))) return std::nullopt;
  const Level level = level_of(message, grib1);
  if (!is_at_the_right_level(*entry, level)) return std::nullopt;

  GribParameter parameter{entry->field, 1, entry->rank};
  if (level.kind == Level::Partition && entry->field >= Swell1Height && entry->field <= Swell1Direction) {
    if (level.value < 1 || level.value > 3) return std::nullopt;
    parameter.field = wave_field(1 + static_cast<int>(level.value), aspect_of(entry->field));
    parameter.rank %= total_swell_rank;
  }
  const long centre = message.integer("centre");
  Period period = entry->period;
  if (period == Period::ByProvider) period = centre == noaa || centre == us_navy ? Period::Peak : Period::Energy;
  constexpr std::array ratio_to_peak{1.0, energy_period_ratio, mean_period_ratio, zero_crossing_period_ratio};
  parameter.factor = 1 / ratio_to_peak.at(static_cast<std::size_t>(period));
  // A period that is the peak one only by its provider's habit gives way to one that is named so.
  parameter.rank += 2 * static_cast<int>(period) + (entry->period == Period::ByProvider ? 1 : 0) +
                    static_cast<int>(level.kind == Level::Depth ? level.value : 0) +
                    100 * static_cast<int>(message.integer_or("perturbationNumber", 0));
  return parameter;
}

std::string parameter_key(const GribHandle& message) {
  const bool grib1 = message.integer("editionNumber") == 1;
  const auto key = [&](const char* name) { return message.integer_or(name, 0); };
  if (grib1)
    return fmt::format("{}/{} {} {}", key("table2Version"), key("indicatorOfParameter"), key("indicatorOfTypeOfLevel"),
                       key("level"));
  return fmt::format("{}/{}/{} {} {} {}", key("discipline"), key("parameterCategory"), key("parameterNumber"),
                     key("typeOfFirstFixedSurface"), key("level"), key("productDefinitionTemplateNumber"));
}

std::string parameter_label(const GribHandle& message) {
  const std::string key = parameter_key(message);
  std::string name = message.has("name") ? message.text("name") : "unknown";
  if (name == "unknown" || name.starts_with("Experimental")) name = "parameter " + key.substr(0, key.find(' '));
  const bool grib1 = message.integer("editionNumber") == 1;
  const long type = message.integer_or(grib1 ? "indicatorOfTypeOfLevel" : "typeOfFirstFixedSurface", 0);
  const Level level = level_of(message, grib1);
  constexpr long isobaric = 100;
  if (type == isobaric) return fmt::format("{} at {} hPa", name, message.integer_or("level", 0));
  if (level.kind == Level::Other && name.find("wind") != std::string::npos) return name + " aloft";
  const bool is_named = name.find("metre") != std::string::npos;
  return (level.kind == Level::Height || level.kind == Level::Depth) && !is_named
             ? fmt::format("{} at {} m", name, level.value)
             : name;
}

std::string provider_name(const GribHandle& message) {
  switch (const long centre = message.integer("centre")) {
    case noaa: return "NOAA";
    case us_navy: return "US Navy";
    case 78: return "DWD";
    case 84:
    case 85: return "Météo-France";
    case ecmwf: return "ECMWF";
    default: return fmt::format("centre {}", centre);
  }
}

}  // namespace keelway
