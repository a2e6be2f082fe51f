#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/warnings.hpp"
#include "seakeeping/criteria/criteria.hpp"
#include "seakeeping/motions/rao_table.hpp"

namespace keelway {

enum class ShipType { Container, Tanker, Bulk, Reefer, GeneralCargo, RoRo, Passenger, Gas };
/// A kind within a type that has its own line in the carbon rules.
enum class ShipSubtype { None, VehicleCarrier, LngCarrier, RoPax, CombinationCarrier };

/// One transverse strip of the hull below the waterline.
struct Section {
  Length x;  ///< forward of midships
  Length breadth;
  Length draught;
  Area area;
};

/// Her side above the water, and Blendermann's coefficients for it.
struct Windage {
  Area side_area;
  Length side_centre;           ///< forward of midships
  double side_drag = 0.9;       ///< CDt
  double stern_drag_share = 1;  ///< her drag coefficient with the wind astern, over that with the wind ahead
  double cross_force = 0;       ///< delta
  double heel_lever = 1.4;      ///< kappa: the height at which the side force acts, over that of the area's centre
};

struct Hull {
  Length length;  ///< between perpendiculars
  Length waterline_length;
  Length beam;
  Length draught_forward;
  Length draught_aft;
  Volume volume;
  double midship_coefficient = 0;
  double waterplane_coefficient = 0;
  Length buoyancy_centre;  ///< forward of midships
  Area wetted_area;
  Area bulb_area;
  Length bulb_height;  ///< of its centre above the keel
  Area transom_area;   ///< immersed, at rest
  Area appendage_area;
  double appendage_factor = 1.5;  ///< Holtrop's 1 + k2
  double stern_shape = 0;         ///< Holtrop's Cstern: -25 pram, -10 V, 0 normal, 10 U
  std::optional<Angle> half_entrance_angle;
  Length entrance_length;  ///< from the bow to where the waterline reaches 99 % of the beam
  Length run_length;
  Length bow_freeboard;
  Area bilge_keel_area;  ///< of both
  Area front_area;       ///< above the water, seen from ahead
  double wind_drag_coefficient = 1.3;
  std::vector<Section> sections;  ///< strips of equal length, stern to bow
  Length design_draught;
  Length depth;      ///< from the keel to the deck
  double flare = 2;  ///< how fast her waterline widens as she sinks; see `breadth_after_sinking`
  Windage windage;
  Area rudder_area;
  std::optional<Length> length_overall;
  std::optional<Length> air_draught;     ///< of her highest point above the waterline
  std::optional<Length> summer_draught;  ///< to her summer load line

  [[nodiscard]] Length draught() const { return (draught_forward + draught_aft) / 2; }
  [[nodiscard]] Length deepest_draught() const { return std::max(draught_forward, draught_aft); }
  [[nodiscard]] double block_coefficient() const { return volume / (length * beam * draught()); }
  [[nodiscard]] Mass displacement() const { return Mass(volume.si() * water_density); }
  [[nodiscard]] double froude_number(Speed speed) const { return speed.si() / std::sqrt(gravity * length.si()); }
};

/// By the IS Code.
Duration usual_roll_period(const Hull& hull, Length gm);
/// The same, but by her gyradius for tankers, bulk carriers and large container ships, which that formula fits badly.
Duration usual_roll_period(const Hull& hull, Length gm, ShipType type);

/// A place on the centre line at which accelerations are judged.
struct ShipPoint {
  Length x;       ///< forward of midships
  Length height;  ///< above the waterline
};

struct Loading {
  Length gm;
  Duration roll_period;
  Duration roll_period_change;  ///< by the time that `Conditions::burnt` reaches 1
  Duration pitch_period;
  Duration heave_period;
  double pitch_gyradius = 0.25;  ///< share of the length
  ShipPoint bridge;
  ShipPoint cargo;
  Moment still_water_bending;
  Force still_water_shear;
  double least_gm_share = 1;           ///< an estimated GM may be anything from this share of `gm` ...
  double greatest_gm_share = 1;        ///< ... to this one
  double roll_period_doubt = 0;        ///< the share by which an estimated period may be off, at a known GM
  std::optional<Angle> lashing_angle;  ///< the largest roll for which the cargo's lashings are designed

  [[nodiscard]] Length least_gm() const { return gm * least_gm_share; }
};

enum class SpectrumShape { Bretschneider, Jonswap };

struct MotionSettings {
  SpectrumShape spectrum = SpectrumShape::Bretschneider;
  double quadratic_roll_damping = 0.6;  ///< w_q0, per radian, of the bare hull at rest
  std::optional<RaoTable> raos;
  bool has_own_roll_damping = false;  ///< use that figure in place of Ikeda's method, even if it is left at 0.6
};

/// A cubic in the advance ratio, lowest power first.
using Cubic = std::array<double, 4>;

struct Propeller {
  int count = 1;
  Length diameter;
  int blades = 4;
  double pitch_ratio = 0;
  double area_ratio = 0;
  Cubic thrust_curve{};  ///< KT
  Cubic torque_curve{};  ///< KQ
  double wake_fraction = 0;
  double thrust_deduction = 0;
  double rotative_efficiency = 1;
  double shaft_efficiency = 0.98;
  Length shaft_depth;
  Length racing_depth;              ///< she races when the shaft is nearer the surface than this
  double racing_thrust_loss = 0.5;  ///< k_e: the share of thrust lost while racing
};

enum class FuelKind { HeavyFuelOil, LightFuelOil, GasOil, Lng, Propane, Butane, Methanol, Ethanol };

enum class Plant {
  FixedPitch,         ///< driven by the engine; it is ordered in rpm
  ControllablePitch,  ///< it is ordered in power, as is the next
  DieselElectric
};

/// What the engine is set to.
using EngineSetting = std::variant<ShaftRate, Power>;

struct Engine {
  Power rated_power;     ///< of all main engines together
  ShaftRate rated_rate;  ///< of the propeller shaft, as are the others
  ShaftRate least_rate;
  ShaftRate highest_rate;
  std::vector<double> limit_rates;   ///< the load limit curve: shares of the rated rate ...
  std::vector<double> limit_powers;  ///< ... and of the rated power; empty for the usual two-stroke curve
  MassFlow rated_fuel;
  FuelKind fuel = FuelKind::HeavyFuelOil;
  FuelKind control_area_fuel = FuelKind::GasOil;
  MassFlow auxiliary_fuel;                             ///< of the generators and boilers at sea
  std::array<double, 3> fuel_curve{0.03, 0.89, 0.08};  ///< a0 + a1 x + a2 x^2 in the share of rated power
  Plant plant = Plant::FixedPitch;
  // The range of a plant that is ordered in power.
  Power least_power;
  Power highest_power;

  [[nodiscard]] bool is_ordered_in_power() const { return plant != Plant::FixedPitch; }
  [[nodiscard]] EngineSetting highest_setting() const {
    return is_ordered_in_power() ? EngineSetting(highest_power) : highest_rate;
  }
};

enum class SpeedLossMethod { Spectral, Cniimf, Aertssen, Table };

/// The speed that the ship makes at her service setting, from her logs.
struct SpeedTable {
  std::vector<double> wave_heights;         ///< m, rising from 0
  std::vector<double> wave_headings;        ///< deg, rising, 0 = head sea
  std::vector<std::vector<double>> speeds;  ///< kn, a row for each height
};

struct Performance {
  Speed service_speed;
  Speed steerage_speed;
  double fouling = 0;                 ///< share added to the calm-water resistance
  double calm_water_factor = 1;       ///< on that resistance, as fitted to her noon reports
  double weather_factor = 1;          ///< on what wind and waves add, likewise
  std::vector<double> trial_speeds;   ///< m/s, rising
  std::vector<double> trial_factors;  ///< her measured resistance over Holtrop and Mennen's
  SpeedLossMethod speed_loss = SpeedLossMethod::Spectral;
  SpeedTable speed_table;
};

/// The master's standing orders for laying a route.
struct Navigation {
  Length land_clearance = nautical_miles(2);
  Length cross_track = nautical_miles(0.1);  ///< to each side, on a leg that has no limits of its own
  Length under_keel_clearance;
  Length motion_allowance;  ///< what roll and pitch add to her draught in sheltered water
  Length turn_radius;
  Length turn_lag;  ///< run from the wheel-over point until she is on her turning circle
  Length stopping_distance;
  Duration shortest_zigzag_leg = hours(2);
  Length zigzag_reach = nautical_miles(500);  ///< the farthest that a zigzag may leave its base track
};

/// A ship in one loading condition, with every figure present: given in her file, or estimated.
struct Ship {
  std::string name;
  ShipType type = ShipType::GeneralCargo;
  std::optional<Mass> deadweight;
  std::optional<double> gross_tonnage;
  Hull hull;
  Loading loading;
  MotionSettings motions;
  Propeller propeller;
  Engine engine;
  Performance performance;
  Navigation navigation;
  Limits limits;
  ZoneHeights zone_heights{};
  std::vector<std::string> estimated;  ///< the keys that the file left out
  Warnings warnings;
  ShipSubtype subtype = ShipSubtype::None;
  std::string imo_number;               ///< seven digits; empty if it is not given
  std::string condition;                ///< the one in her file that was chosen; empty if none was
  std::vector<std::string> conditions;  ///< all that her file names
};

}  // namespace keelway
