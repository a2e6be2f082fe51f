#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "planner/route/route.hpp"

// The words and numbers by which every file format records a leg.

namespace keelway {

struct OrderText {
  std::string kind;  ///< "rpm", "power", "speed" or "speed-where-safe"; empty if there is no order
  double value = 0;  ///< rpm, kW or knots
};
/// No kind of order has a larger value.
inline constexpr double largest_order = 200'000;

OrderText to_text(const EngineOrder& order);
/// Throws InputError for an unknown kind, or a value that no ship could be given.
EngineOrder order_from(const OrderText& text);

std::string_view name_of(LegGeometry geometry);
/// Takes the usual names and abbreviations; throws InputError for any other.
LegGeometry geometry_named(std::string_view name);

/// Throws InputError if it is not the name of a criterion.
Criterion danger_named(std::string_view name);

}  // namespace keelway
