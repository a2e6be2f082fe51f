#pragma once

#include "ui/commands/commands.hpp"

namespace keelway {

/// The cheapest plan, the usual one and a safe one, side by side with their odds and prices.
Report show_alternatives(Job& job);
Command alternatives_command();

}  // namespace keelway
