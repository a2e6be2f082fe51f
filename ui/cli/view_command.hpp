#pragma once

#include "ui/commands/commands.hpp"

namespace keelway {

/// Scripts rely on these.
enum ExitStatus { Done = 0, Failed = 1, BadInput = 2, LimitsNotMet = 3 };

/// It makes no report, so it has no `run`.
Command view_command();
ExitStatus open_window(Job& job);

}  // namespace keelway
