#pragma once

#include "planner/assignment.hpp"

namespace keelway {

/// The chance that a plan's limits hold if she sails its orders unchanged, and the weather turns out differently.
struct Odds {
  double next_two_days = 0;  ///< 0..1
  double whole_voyage = 0;
  std::size_t members = 0;
  bool is_perturbed = false;           ///< the members are made up from one forecast
  std::optional<Criterion> likeliest;  ///< to be broken
  double share_in_forecast = 1;        ///< of the voyage's time; the rest is in the climate, which holds no storms
};

/// In the members that `risk` uses by default. Nothing without a forecast of wind or waves.
std::optional<Odds> odds_of(const Assignment& assignment, const Plan& plan, const Progress& progress = {});

/// "about 55 %". Forty members are good to no more than 5 %, and can never show certainty.
std::string chance_in_words(double share);
/// "The chance that her limits hold is about 95 % over the next 48 h, and 55 % over the voyage."
std::string describe(const Odds& odds);
/// What the figures rest on, in a sentence or two.
std::string basis_of(const Odds& odds);

}  // namespace keelway
