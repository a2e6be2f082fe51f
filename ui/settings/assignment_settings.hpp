#pragma once

#include <map>
#include <string>

#include "ui/settings/resources.hpp"

namespace keelway {

// Settings turned into what the planner takes.

/// Each in its criterion's own unit.
std::map<Criterion, double> limits_in(const Settings& settings);
/// Sets one limit, or with a blank text takes it back.
void set_limit(Settings& settings, Criterion criterion, const std::string& text);
ShipModel under_limits(const ShipModel& model, const Settings& settings);
Restrictions restrictions_in(const Settings& settings, const Resources& resources);

/// Throws InputError for any setting that is wrong in itself. It reads no file.
void check_settings(const Settings& settings);
/// With no places or tracks, and no departure unless the settings give one. The resources must be up to date.
Assignment assignment_from(const Settings& settings, const Resources& resources);

}  // namespace keelway
