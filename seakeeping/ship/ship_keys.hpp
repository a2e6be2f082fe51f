#pragma once

#include "core/text/toml_table.hpp"
#include "seakeeping/ship/ship.hpp"

// The parts of the ship file's reader, in the order in which they must run.

namespace keelway {

/// One table of a ship file, which notes each figure that it has to estimate.
class ShipKeys : public TomlTable {
 public:
  ShipKeys(const TomlTable& root, std::string name, const std::vector<std::string>& keys, Ship& ship)
      : TomlTable(root.table(name)), name_(std::move(name)), ship_(ship) {
    allow_only(keys);
  }

  double estimated(const std::string& key, Range range, double estimate) const {
    if (!has(key)) note_estimated(key);
    return number(key, range).value_or(estimate);
  }
  void note_estimated(const std::string& key) const { ship_.estimated.push_back(name_ + "." + key); }

 private:
  std::string name_;
  Ship& ship_;
};

void read_particulars(const TomlTable& root, Ship& ship);
void read_hull(const TomlTable& root, Ship& ship);
/// Her hull as the estimates have it at her design draught, for which her machinery was sized. It keeps its sections.
Hull hull_at_design_draught(const Ship& ship);
void read_loading(const TomlTable& root, Ship& ship);
void read_machinery(const TomlTable& root, Ship& ship);
void read_speed_loss(const TomlTable& root, Ship& ship);
void read_limits(const TomlTable& root, Ship& ship);

}  // namespace keelway
