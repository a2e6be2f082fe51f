#pragma once

#include <span>

#include "core/files.hpp"
#include "planner/planner.hpp"
#include "ui/voyage_setup.hpp"

namespace keelway {

/// What the files of a plan are made from.
struct PlanContext {
  const Plan& plan;
  const ShipModel& model;
  const World& world;
  const VoyageSetup& setup;
  const Restrictions& restrictions;
  bool old_rtz = false;  ///< write RTZ 1.0
};

/// Throws InputError if the ending is of no known format, or the file could not be written.
void require_plan_file(const std::filesystem::path& file);

/// Each in the format that its ending names; all of them, or none.
void write_plan_files(const PlanContext& context, std::span<const std::filesystem::path> files);

/// The plan, with the settings from which it can be made again. Paths in it are relative to `folder`.
Json plan_with_setup(const PlanContext& context, const std::filesystem::path& folder);

/// The settings that a saved plan was made with, and the areas drawn on its chart; nothing for any other file.
std::optional<std::pair<VoyageSetup, std::vector<NamedArea>>> read_saved_setup(const std::filesystem::path& file);

}  // namespace keelway
