#pragma once

#include "ui/commands/commands.hpp"

namespace keelway {

Command warnings_command();

}  // namespace keelway
