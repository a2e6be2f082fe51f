#pragma once

#include <string>
#include <vector>

#include "core/geometry/position.hpp"
#include "ui/settings/settings.hpp"

namespace keelway {

/// One of the officer's own entries in the passage plan.
struct PassageNote {
  std::string kind;  ///< "reporting point", "abort point", "contingency anchorage" or "remark"
  Position position;
  std::string text;
};

std::vector<PassageNote> passage_notes_in(const Settings& settings);
/// How long she needs to change over to the fuel for an emission control area.
Duration changeover_in(const Settings& settings);
/// "IMO 9074729"; empty if none is given. Throws InputError if its check digit is wrong.
std::string imo_number_in(const Settings& settings);

}  // namespace keelway
