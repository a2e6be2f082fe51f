#pragma once

#include "ui/commands/commands.hpp"

namespace keelway {

/// Lists the charts and the sailing directions in use, with their ages.
Command charts_command();

}  // namespace keelway
