#pragma once

#include "core/warnings.hpp"

namespace keelway {

/// The gravest first, as a person should read them. The long list of estimated ship figures becomes one short line.
Warnings in_order_of_weight(const Warnings& warnings);

/// Whether it bears on the safety of the ship, and so belongs on the first page.
bool is_weighty(const Warning& warning);

}  // namespace keelway
