#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "charts/geometry/polygon_files.hpp"
#include "ui/settings/settings.hpp"

namespace keelway {

/// What a saved plan was made with. Its areas to avoid are in it whole; other files only by name.
struct SavedSetup {
  Settings settings;
  std::vector<NamedArea> areas;
};

/// Paths in it are relative to `folder`.
nlohmann::ordered_json setup_to_json(const SavedSetup& setup, const std::filesystem::path& folder);
/// Nothing for any file but a Keelway plan.
std::optional<SavedSetup> read_saved_setup(const std::filesystem::path& file);

}  // namespace keelway
