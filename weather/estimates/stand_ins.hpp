#pragma once

#include <vector>

#include "core/warnings.hpp"
#include "weather/sampling/field.hpp"

namespace keelway {

/// Where a forecast lacks a field that its other fields give or nearly give, adds it from them, so that nothing is
/// guessed that the files hold. Each stand-in is stated in a warning.
void add_stand_ins(std::vector<FieldRecord>& records, Warnings& warnings);

}  // namespace keelway
