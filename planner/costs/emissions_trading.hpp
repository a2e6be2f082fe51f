#pragma once

#include "planner/assignment.hpp"

namespace keelway {

/// The share of the emissions between two places for which EU allowances are due in a year: all between two ports of
/// the EU or EEA, and half if one end is such a port. 40 % of that in 2024, and 70 % in 2025 (Directive (EU) 2023/959,
/// from memory).
double ets_share(const Prices& prices, Position from, Position to, int year);

/// The allowances that a tonne of fuel needs at a share of 1, in tonnes.
double allowances_for_a_tonne(FuelKind fuel, int year);

/// For a whole voyage. A wait in a port counts as a call.
Mass allowances_due(const Assignment& assignment, const Voyage& voyage, Mass carbon_dioxide);

}  // namespace keelway
