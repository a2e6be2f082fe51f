#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ui/settings/settings.hpp"

namespace keelway {

/// What sailing any route needs: the ship, the charts, the weather, the limits and the prices.
const std::vector<Option>& sailing_options();
/// Those, and what planning adds: the places and the goal.
const std::vector<Option>& voyage_options();
/// The same, without those that only go into the passage plan.
const std::vector<Option>& planning_options();
inline const Option& voyage_option(const std::string& name) { return option_named(voyage_options(), name); }

/// Reads a "keelway-voyage/1" file. Its keys are the options of `keelway plan`, and its paths are relative to itself.
Settings read_voyage_file(const std::filesystem::path& file);

}  // namespace keelway
