#pragma once

#include <string>

#include "core/text/toml_table.hpp"

namespace keelway {

/// A ship file as it reads in one of its named conditions. What depends on her draught or her cargo is never taken over
/// unchanged from another loading: it is corrected, or left to be estimated. Throws InputError for an unknown name.
TomlTable in_condition(const TomlTable& root, const std::string& name);

/// Throws InputError for a condition with a key that it may not have.
void check_conditions(const TomlTable& root);

}  // namespace keelway
