#include "weather/netcdf/quantities.hpp"

#include <algorithm>

#include "core/sea_state.hpp"
#include "core/text/heading.hpp"
#include "core/text/text.hpp"
#include "weather/sampling/field_ranks.hpp"
#include "weather/sampling/frame.hpp"

namespace keelway {
namespace {

/// Each list has a space before and after every name. Short names are those of ECMWF, Copernicus Marine, WAVEWATCH III,
/// HYCOM, MET Norway, wgrib2, GrADS and THREDDS, as name_key gives them.
struct Naming {
  CfQuantity quantity;
  std::string_view standard_names;
  std::string_view short_names;
};

using enum Field;

constexpr double from_energy = 1 / energy_period_ratio;
constexpr double from_mean = 1 / mean_period_ratio;
constexpr double from_crossing = 1 / zero_crossing_period_ratio;
constexpr int whole_swell = total_swell_rank;

constexpr Naming namings[] = {
    {{WindEast},
     " eastward_wind x_wind ",
     " u10 10u u10m uwnd uwind windu uas xwind10m eastwardwind ugrd10m ugrd10maboveground ugrdsfc ugrdsurface "
     "ucomponentofwindheightaboveground ucomponentofwindsurface ucomponentofwindisobaric u100 100u "},
    {{WindNorth},
     " northward_wind y_wind ",
     " v10 10v v10m vwnd vwind windv vas ywind10m northwardwind vgrd10m vgrd10maboveground vgrdsfc vgrdsurface "
     "vcomponentofwindheightaboveground vcomponentofwindsurface vcomponentofwindisobaric v100 100v "},
    {{WindEast, neutral_wind_rank}, "", " u10n "},
    {{WindNorth, neutral_wind_rank}, "", " v10n "},
    {{WindSpeed}, " wind_speed ", " si10 10si ws10 wspd windspeed windspeed10m sfcwind windsfc windspeedsurface "},
    {{WindDirection}, " wind_from_direction ", " wdir10 10wdir wdir winddir winddirection wdirsfc "},
    {{WindDirection, 0, 1, false, true}, " wind_to_direction ", ""},
    {{CurrentEast}, " surface_sea_water_x_velocity surface_eastward_sea_water_velocity ", " utotal "},
    {{CurrentNorth}, " surface_sea_water_y_velocity surface_northward_sea_water_velocity ", " vtotal "},
    {{CurrentEast, 1},
     " eastward_sea_water_velocity sea_water_x_velocity x_sea_water_velocity ",
     " uo wateru ucur ucurr uvelocity ssu uoe ocu ueastward "},
    {{CurrentNorth, 1},
     " northward_sea_water_velocity sea_water_y_velocity y_sea_water_velocity ",
     " vo waterv vcur vcurr vvelocity ssv von ocv vnorthward "},
    {{CurrentEast, 2}, " surface_geostrophic_eastward_sea_water_velocity ", " ugos "},
    {{CurrentNorth, 2}, " surface_geostrophic_northward_sea_water_velocity ", " vgos "},
    {{CurrentSpeed}, " sea_water_speed ", " currentspeed "},
    {{CurrentDirection},
     " sea_water_velocity_to_direction direction_of_sea_water_velocity sea_water_to_direction ",
     " currentdirection "},
    {{CurrentDirection, 0, 1, false, true}, " sea_water_velocity_from_direction sea_water_from_direction ", ""},
    {{Ice},
     " sea_ice_area_fraction ",
     " siconc ci sic aice icec icecsfc icecsurface iceconc icecoverage icecoversurface "},
    {{AirPressure},
     " air_pressure_at_mean_sea_level air_pressure_at_sea_level ",
     " msl mslp slp psl prmsl prmslmsl prmslmeansealevel pressurereducedtomslmsl "},
    {{WaveHeight},
     " significant_height_of_wind_and_swell_waves ",
     " swh hs vhm0 hm0 hsig htsgw htsgwsfc htsgwsurface thgt significantheightofcombinedwindwavesandswellsurface "},
    {{WavePeriod},
     " dominant_wave_period ",
     " pp1d tp vtpk tps perpw perpwsfc perpwsurface tper primarywavemeanperiodsurface "},
    {{WavePeriod, 0, 1, true}, " dominant_wave_frequency ", " fp "},
    {{WavePeriod, 1, from_energy}, "", " mwp vtm10 t0m1 tm10 "},
    {{WavePeriod, 2, from_mean}, "", " mp1 t01 tm01 tm1 "},
    {{WavePeriod, 3, from_crossing}, "", " mp2 vtm02 t02 tm02 tm2 "},
    {{WaveDirection}, "", " mwd vmdr dir dirpw dirpwsfc dirpwsurface tdir primarywavedirectionsurface "},
    {{WaveDirection, 1}, " dominant_wave_direction ", " vped dp "},
    {{WindSeaHeight},
     " significant_height_of_wind_waves sea_surface_wave_significant_height_partition_0 ",
     " shww vhm0ww phs0 wvhgt wvhgtsfc wvhgtsurface whgt significantheightofwindwavessurface "},
    {{WindSeaPeriod}, "", " ptp0 wvper wvpersfc wvpersurface wper meanperiodofwindwavessurface "},
    {{WindSeaPeriod, 1, from_energy}, "", " mpww "},
    {{WindSeaPeriod, 2, from_mean}, "", " vtm01ww p1ww "},
    {{WindSeaDirection}, "", " mdww vmdrww pdir0 wvdir wvdirsfc wvdirsurface directionofwindwavessurface "},
    {{Swell1Height, whole_swell}, " significant_height_of_swell_waves ", " shts shgt "},
    {{Swell1Period, whole_swell}, "", " sper "},
    {{Swell1Period, whole_swell + 1, from_energy}, "", " mpts "},
    {{Swell1Period, whole_swell + 2, from_mean}, "", " p1ps "},
    {{Swell1Direction, whole_swell}, "", " mdts sdir "},
    {{Swell1Height}, "", " swh1 p140121 vhm0sw1 phs1 swell1 swell1insequence "},
    {{Swell1Period}, "", " ptp1 swper1 swper1insequence "},
    {{Swell1Period, 1, from_energy}, "", " mwp1 p140123 "},
    {{Swell1Period, 2, from_mean}, "", " vtm01sw1 "},
    {{Swell1Direction}, "", " mwd1 p140122 vmdrsw1 pdir1 swdir1 swdir1insequence "},
    {{Swell2Height}, "", " swh2 p140124 vhm0sw2 phs2 swell2 swell2insequence "},
    {{Swell2Period}, "", " ptp2 swper2 swper2insequence "},
    {{Swell2Period, 1, from_energy}, "", " mwp2 p140126 "},
    {{Swell2Period, 2, from_mean}, "", " vtm01sw2 "},
    {{Swell2Direction}, "", " mwd2 p140125 vmdrsw2 pdir2 swdir2 swdir2insequence "},
    {{Swell3Height}, "", " swh3 p140127 phs3 swell3 swell3insequence "},
    {{Swell3Period}, "", " ptp3 swper3 swper3insequence "},
    {{Swell3Period, 1, from_energy}, "", " mwp3 p140129 "},
    {{Swell3Direction}, "", " mwd3 p140128 pdir3 swdir3 swdir3insequence "}};

std::optional<CfQuantity> named(std::string_view Naming::*list, const std::string& name) {
  const auto* found = std::ranges::find_if(
      namings, [&](const Naming& one) { return (one.*list).find(" " + name + " ") != std::string_view::npos; });
  return found != std::end(namings) && !name.empty() ? std::optional(found->quantity) : std::nullopt;
}

/// A wave's standard name is that of its system followed by that of the measure.
std::optional<CfQuantity> wave_quantity(const std::string& standard_name) {
  constexpr std::tuple<std::string_view, int, int> systems[] = {{"wave", 0, 0},
                                                                {"wind_wave", 1, 0},
                                                                {"swell_wave", 2, total_swell_rank},
                                                                {"primary_swell_wave", 2, 0},
                                                                {"secondary_swell_wave", 3, 0},
                                                                {"tertiary_swell_wave", 4, 0}};
  constexpr std::pair<std::string_view, CfQuantity> measures[] = {
      {"significant_height", {WaveHeight}},
      {"period_at_variance_spectral_density_maximum", {WavePeriod}},
      {"peak_period", {WavePeriod}},
      {"peak_period_from_variance_spectral_density", {WavePeriod}},
      {"frequency_at_variance_spectral_density_maximum", {WavePeriod, 0, 1, true}},
      {"peak_frequency", {WavePeriod, 0, 1, true}},
      {"mean_period_from_variance_spectral_density_inverse_frequency_moment", {WavePeriod, 1, from_energy}},
      {"mean_period_from_variance_spectral_density_first_frequency_moment", {WavePeriod, 2, from_mean}},
      {"mean_period", {WavePeriod, 2, from_mean}},
      {"mean_period_from_variance_spectral_density_second_frequency_moment", {WavePeriod, 3, from_crossing}},
      {"zero_upcrossing_period", {WavePeriod, 3, from_crossing}},
      {"period", {WavePeriod, 4}},
      {"from_direction", {WaveDirection}},
      {"mean_from_direction", {WaveDirection}},
      {"to_direction", {WaveDirection, 0, 1, false, true}},
      {"from_direction_at_variance_spectral_density_maximum", {WaveDirection, 1}},
      {"to_direction_at_variance_spectral_density_maximum", {WaveDirection, 1, 1, false, true}}};
  for (const auto& [system_name, system, rank] : systems) {
    for (auto [measure, quantity] : measures) {
      if (standard_name != fmt::format("sea_surface_{}_{}", system_name, measure)) continue;
      quantity.field = wave_field(system, aspect_of(quantity.field));
      quantity.rank += rank;
      return quantity;
    }
  }
  return std::nullopt;
}

bool is_bearing(Field field) {
  return field == WindDirection || field == CurrentDirection ||
         (is_wave_field(field) && aspect_of(field) == WaveAspect::Direction);
}

/// Each list of units is as name_key gives them.
std::optional<double> unit_factor(const CfQuantity& quantity, const std::string& unit) {
  using Units = std::vector<std::pair<std::string_view, double>>;
  const auto among = [&](const Units& units) -> std::optional<double> {
    for (const auto& [names, factor] : units) {
      if (names.find(" " + name_key(unit) + " ") != std::string_view::npos) return factor;
    }
    return std::nullopt;
  };
  if (quantity.field == Ice) {
    if (unit.find('%') != std::string::npos) return 0.01;
    return among({{" 1 01 fraction proportion dimensionless none ", 1}, {" percent percentage ", 0.01}});
  }
  if (name_key(unit).empty()) return 1;
  if (is_bearing(quantity.field))
    return name_key(unit).starts_with("deg") ? 1 : among({{" rad radian radians ", 180 / pi}});
  if (quantity.field == AirPressure)
    return among({{" pa pascal pascals ", 1}, {" hpa mb mbar millibar millibars hectopascal ", 100}, {" kpa ", 1000}});
  if (quantity.is_frequency) return among({{" s1 1s hz hertz ", 1}, {" rads rads1 ", 1 / (2 * pi)}});
  if (!is_wave_field(quantity.field))
    return among({{" ms ms1 msec msec1 meters1 metersecond1 metresecond1 meterssecond metersecond meterssecond1 meters "
                   "meterspersecond metrespersecond meterpersecond metersec meterssec ",
                   1},
                  {" cms cms1 cmsec centimetersecond1 centimeterspersecond ", 0.01},
                  {" mms mms1 ", 0.001},
                  {" knot knots kt kts kn ", knots(1).si()},
                  {" kmh kmh1 kmhr ", 1 / 3.6},
                  {" mph ", 0.44704}});
  if (aspect_of(quantity.field) == WaveAspect::Period) return among({{" s sec secs second seconds ", 1}});
  return among({{" m meter meters metre metres ", 1}, {" cm ", 0.01}, {" ft foot feet ", 0.3048}});
}

}  // namespace

double CfQuantity::to_field(double value) const {
  if (is_frequency) return value > 0.02 / factor ? 1 / (value * factor) : std::nan("");
  return is_reversed ? std::fmod(value * factor + 180, 360) : value * factor;
}

CfQuantity CfQuantity::in_unit(const std::string& unit) const {
  const auto to_si = field == Ice && name_key(unit).empty() && unit != "%" ? 1 : unit_factor(*this, unit);
  if (!to_si) throw InputError("its unit, '{}', is not one of {}", abridged(unit), name_of(field));
  CfQuantity quantity = *this;
  quantity.factor *= *to_si;
  return quantity;
}

std::optional<CfQuantity> cf_quantity(const std::string& name, const std::string& standard_name,
                                      const std::string& long_name) {
  const std::string key = name_key(name);
  const std::string standard = lower_case(trim(standard_name.empty() ? name : standard_name));
  auto quantity = wave_quantity(standard) ? wave_quantity(standard) : named(&Naming::standard_names, standard);
  // WAVEWATCH III gives its mean periods the wind sea's standard names, and its partitions names of its own.
  const bool is_misnamed =
      key == "t01" || key == "t02" || key == "t0m1" || standard.find("_partition_") != std::string::npos;
  if (!is_misnamed && (quantity || (!standard_name.empty() && standard != "unknown"))) return quantity;
  const Heading description(long_name);
  quantity = named(&Naming::short_names, key);
  // These short names also serve for snow, for rain and for the curl of the wind.
  if (description.has({"snow", "precipitation", "vorticity", "stress"})) return std::nullopt;
  if (quantity && is_bearing(quantity->field))
    quantity->is_reversed = quantity->field == CurrentDirection
                                ? description.has({"from"})
                                : description.has({"to direction", "towards", "toward", "going to", "direction to"}) &&
                                      !description.has({"from"});
  return quantity;
}

}  // namespace keelway
