#pragma once

#include "seakeeping/ship/ship.hpp"
#include "ui/reports/text_table.hpp"

namespace keelway {

/// The figures that her ship file left out: in words, with the value that was used, and the key that would give it.
TextTable estimates_table(const Ship& ship);

}  // namespace keelway
