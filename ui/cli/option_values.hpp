#pragma once

#include "core/toml_table.hpp"
#include "ui/cli/options.hpp"
#include "ui/voyage_setup.hpp"

// Typed text turned into values. Errors name the option. An option that was not given is nothing.

namespace keelway {

std::optional<double> number_option(std::string_view option, const Typed& text, Range range);
std::optional<UtcTime> time_option(std::string_view option, const Typed& text);
Waypoint place_option(std::string_view option, const Typed& text);
std::vector<std::filesystem::path> paths_of(const std::vector<Typed>& texts);

/// `base` with whatever the options give.
VoyageSetup setup_from(const VoyageOptions& options, VoyageSetup base = {});

}  // namespace keelway
