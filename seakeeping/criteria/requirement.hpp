#pragma once

#include <string>

namespace keelway {

/// One rule of a register or a booklet, with the ship's figure for it.
struct Requirement {
  enum class Sense { AtLeast, AtMost };

  std::string key;  ///< stable, for scripts
  std::string label;
  double value = 0;
  Sense sense = Sense::AtLeast;
  double limit = 0;
  std::string unit;
  bool is_advice = false;  ///< missing it fails nothing

  /// In its unit; negative if it is not met.
  [[nodiscard]] double margin() const { return sense == Sense::AtLeast ? value - limit : limit - value; }
  [[nodiscard]] bool is_met() const { return margin() >= -1e-9; }
  [[nodiscard]] bool fails() const { return !is_met() && !is_advice; }
};

}  // namespace keelway
