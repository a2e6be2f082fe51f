#pragma once

#include "charts/enc/pilotage.hpp"
#include "ui/settings/settings.hpp"

namespace keelway {

/// Null unless the settings count the tide. It reads the tide files.
std::shared_ptr<const Pilotage> pilotage_in(const Settings& settings);

}  // namespace keelway
