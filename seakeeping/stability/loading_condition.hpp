#pragma once

#include <algorithm>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "seakeeping/stability/booklet.hpp"

namespace keelway {

struct Liquid {
  Tank tank;  ///< with the centre of what is in it
  Mass mass;

  /// A tank of stores counts even when full, as it will be slack once it is drawn on.
  [[nodiscard]] MassMoment free_surface() const {
    const bool pressed_up = tank.holds_ballast() && mass >= 0.98 * tank.capacity;
    return mass > Mass() && !pressed_up ? tank.free_surface : MassMoment();
  }
};

struct Cargo {
  CargoSpace space;
  Mass mass;
  double stowage_factor = 0;  ///< m3/t
  std::optional<double> permeability;

  [[nodiscard]] double filling() const { return std::min(in_tonnes(mass) * stowage_factor / space.volume.si(), 1.0); }
  [[nodiscard]] Length vcg() const { return space.vcg - space.height * ((1 - filling()) / 2); }
  /// In t/m2.
  [[nodiscard]] double deck_load() const { return space.height.si() * filling() / stowage_factor; }
};

enum class LoadLine { Summer, Winter, Tropical };

/// What is on board.
struct LoadingCondition {
  std::string name;
  std::shared_ptr<const Booklet> booklet;
  LoadLine load_line = LoadLine::Summer;
  bool iced = false;
  std::vector<Liquid> liquids;
  std::vector<Cargo> cargo;
  std::vector<Weight> others;
  std::optional<MassMoment> free_surface;  ///< in place of the tanks' sum
  std::optional<Length> range;             ///< the distance that her stores are for
  Warnings warnings;

  /// All of it, the light ship first.
  [[nodiscard]] std::vector<Weight> weights() const;
  [[nodiscard]] Length load_line_draught() const;
  [[nodiscard]] Mass fuel_on_board() const;
  /// Fuel is drawn from the tanks in the order in which they are listed, heavy fuel before diesel.
  [[nodiscard]] LoadingCondition after_burning(Mass fuel) const;
};

/// Reads a "keelway-loading/1" file, with the booklet of `ship_file`, or else of the ship that it names.
LoadingCondition read_loading_condition(const std::filesystem::path& file, const std::filesystem::path& ship_file = {});

}  // namespace keelway
