#pragma once

#include <span>
#include <string>

#include "ui/commands/commands.hpp"

namespace keelway {

// Written from the commands' own tables, so that they cannot fall behind.

inline constexpr const char* program_summary =
    "Keelway plans ocean passages: the route and engine orders that burn the least fuel within the ship's limits.";
inline constexpr const char* exit_statuses =
    "Exit status: 0 done; 2 bad input; 3 no plan meets the limits, or a limit is broken; 1 anything else.";

std::string manual_page(std::span<const Command> commands, std::string_view version);
std::string bash_completion(std::span<const Command> commands);

}  // namespace keelway
