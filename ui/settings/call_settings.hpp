#pragma once

#include "core/text/toml_table.hpp"
#include "planner/rotation/rotation.hpp"
#include "ui/settings/resources.hpp"

namespace keelway {

/// `call`, `pilotage-out` and `pilotage-in`.
const std::vector<Option>& rotation_options();
bool has_rotation(const Settings& settings);
Settings without_rotation(const Settings& settings);

/// A `[[call]]` of a voyage file, as it would be typed: "Algeciras | stay_h=18".
std::string call_as_typed(const TomlTable& table);

/// The start, each call, and the destination if there is one. `places` are the window's start, via points and
/// destination; if there are none, the settings give them.
std::vector<Call> calls_in(const Settings& settings, std::span<const Waypoint> places, const Resources& resources,
                           const Progress& progress, Warnings& warnings);

}  // namespace keelway
