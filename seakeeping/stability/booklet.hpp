#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/numerics/interpolation.hpp"
#include "core/text/toml_table.hpp"
#include "seakeeping/ship/ship.hpp"

namespace keelway {

// Lengths are forward of midships and above the baseline.

/// One of a booklet's tables that are entered with the displacement.
struct DisplacementTable {
  std::string name;
  std::vector<double> tonnes;
  std::vector<std::vector<double>> columns;

  [[nodiscard]] bool empty() const { return tonnes.empty(); }
  [[nodiscard]] bool covers(Mass displacement) const {
    return !empty() && in_tonnes(displacement) >= tonnes.front() && in_tonnes(displacement) <= tonnes.back();
  }
  /// Linear. Throws InputError outside the table: a booklet is not to be extrapolated.
  [[nodiscard]] double at(Mass displacement, std::size_t column) const;
};

struct Hydrostatics {
  Length draught;
  Length buoyancy_centre;
  Length flotation_centre;
  Mass trimming_moment;  ///< for each metre of trim
  Length metacentre;
  Area waterplane;
};

struct Tank {
  std::string id;
  std::string name;
  std::string content;  ///< by `name_key`
  Mass capacity;
  Length vcg;
  Length lcg;
  Length length;
  MassMoment free_surface;

  [[nodiscard]] bool holds_ballast() const { return content == "ballast"; }
};

struct CargoSpace {
  std::string hold;
  std::string tier;
  Volume volume;
  Length vcg;
  Length lcg;
  Length length;
  Length breadth;
  Length height;
  std::optional<double> permissible_load;  ///< t/m2
};

struct Weight {
  std::string name;
  Mass mass;
  Length vcg;
  Length lcg;
  Length length;  ///< over which it is spread
};

/// A ship's stability booklet.
struct Booklet {
  Ship ship;
  std::filesystem::path ship_file;
  DisplacementTable hydrostatics;
  DisplacementTable cross_curves;
  std::vector<double> heels;      ///< deg, of the cross curves' columns
  DisplacementTable limiting_kg;  ///< at even keel, and trimmed by the stern; may be empty
  DisplacementTable wind_levers;  ///< without ice, and with; may be empty
  std::vector<Tank> tanks;
  std::vector<CargoSpace> spaces;
  Weight light_ship;
  std::vector<Weight> light_ship_parts;  ///< empty if its spread is not known
  Length summer_draught;
  std::optional<Mass> summer_displacement;
  Length double_bottom;
  std::optional<Length> least_draught_forward;
  std::optional<Length> least_draught_aft;
  std::optional<Length> greatest_draught_aft;
  std::optional<Angle> flooding_angle;
  std::optional<Moment> permissible_bending;
  std::optional<Force> permissible_shear;
  bool limits_total_bending =
      false;  ///< the ship file's [limits] hold her own figure for still water and waves together
  bool limits_total_shear = false;

  [[nodiscard]] Hydrostatics afloat_at(Mass displacement) const;
  [[nodiscard]] Mass displacement_at(Length draught) const;
};

/// From the [booklet] of a ship file, and the tables that it names.
Booklet read_booklet(const std::filesystem::path& ship_file);

}  // namespace keelway
