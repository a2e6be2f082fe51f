#include "ui/settings/tide_settings.hpp"

namespace keelway {

std::shared_ptr<const Pilotage> pilotage_in(const Settings& settings) {
  if (!settings.flag("use-tide")) return nullptr;
  return std::make_shared<const Pilotage>(Pilotage{.tides = Tides::open(settings.paths("tides"))});
}

}  // namespace keelway
