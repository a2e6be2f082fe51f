#pragma once

#include <string>
#include <string_view>

#include "core/progress.hpp"
#include "core/warnings.hpp"

namespace keelway {

/// To standard output. Throws if it cannot be written.
void print_result(const std::string& text);
/// To standard error.
void print_note(std::string_view kind, std::string_view message);
void print_warnings(const Warnings& warnings);

/// Shows the stage of long work on one line of standard error, if that is a terminal.
Progress terminal_progress();

}  // namespace keelway
