#pragma once

#include <vector>

#include "planner/refine/leg_trial.hpp"
#include "planner/search/sailing_area.hpp"

namespace keelway {

/// The risk that an error of the forecast takes her past a limit, as a smooth function of time and strain. With a
/// price on it, refinement moves her away from her limits where that buys the most safety for the least fuel.
class Caution {
 public:
  /// Measures how each strain answers to the usual errors, along a voyage, for a forecast that was `issued` then.
  /// With no `area` she has no escape but her speed.
  Caution(const Problem& problem, const SailingArea* area, const Voyage& voyage, UtcTime issued);

  /// The limits broken in a second, on average. What she meets after the next forecast counts for less.
  [[nodiscard]] double hazard(UtcTime time, const Strains& strains) const;
  /// Below this strain her motions add nothing to the hazard.
  [[nodiscard]] double harmless_motions(UtcTime time) const;
  /// The hazard summed over each leg.
  [[nodiscard]] std::vector<double> risks_of(const Problem& problem, const Voyage& voyage) const;
  [[nodiscard]] double risk_of(const Problem& problem, const Voyage& voyage) const;

  Mass price;  ///< of one limit broken

 private:
  struct Doubt {
    Strains deviations{};  ///< one standard deviation of each strain, near its limit
    double weight = 0;
  };
  [[nodiscard]] Doubt at(UtcTime time) const;

  UtcTime start_;
  std::vector<Doubt> doubts_;  ///< at even steps from the start
};

/// Each group's largest share of a limit.
Strains strains_of(const Problem& problem, const Measures& measures);

}  // namespace keelway
