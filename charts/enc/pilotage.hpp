#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "charts/rules/traffic.hpp"
#include "charts/tides/tides.hpp"

namespace keelway {

/// How the ENC binds one voyage, beyond her size and safety depth.
struct Pilotage {
  std::shared_ptr<const Tides> tides;  ///< only if the user counts the tide
  /// Water near a tide station may be this much short of the safety depth. Whether the tide is really that high when
  /// she passes is judged once the times are known.
  Length tide_credit;
  bool stays_on_enc = false;  ///< she may not leave the detailed cells
  bool allows_for_survey = false;
  /// In place of her cross-track limit: in dredged channels, fairways and under bridges, or else everywhere.
  std::optional<Length> narrow_margin;
  bool is_narrow_everywhere = false;
  bool ignores_overheads = false;  ///< only to find out whether a bridge is what stops her
  std::vector<SpeedArea> speed_areas;
};

}  // namespace keelway
