#pragma once

#include "planner/assignment.hpp"
#include "ui/reports/text_table.hpp"

namespace keelway {

/// From noon to noon by the ship's clock, with the clock changes, the fuel and the weather.
TextTable day_table(const Assignment& assignment, const Voyage& voyage);

}  // namespace keelway
