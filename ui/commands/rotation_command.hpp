#pragma once

#include "ui/commands/commands.hpp"

namespace keelway {

/// Plans a voyage with port calls or pilotage legs.
Report show_rotation(Job& job);
Command rotation_command();

}  // namespace keelway
