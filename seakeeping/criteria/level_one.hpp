#pragma once

#include <string>
#include <vector>

#include "seakeeping/ship/ship.hpp"

namespace keelway {

/// One of IMO's level 1 checks for a failure of stability in waves (MSC.1/Circ.1627). It says whether a loading
/// could fail that way in some sea, and nothing of any one course and speed.
struct LevelOneCheck {
  std::string key;  ///< stable, for scripts
  std::string label;
  std::string figure;  ///< what `value` is
  double value = 0;
  double limit = 0;
  bool applies = true;
  bool is_vulnerable = false;
};

/// On her generated sections and `Hull::flare`, at her service speed. The formulas were not checked against the text.
std::vector<LevelOneCheck> level_one_checks(const Ship& ship);

}  // namespace keelway
