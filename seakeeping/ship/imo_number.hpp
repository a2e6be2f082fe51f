#pragma once

#include <string>

namespace keelway {

/// The seven digits of a number typed as 9074729 or "IMO 9074729". Throws InputError if the check digit is wrong.
std::string checked_imo_number(const std::string& typed);

}  // namespace keelway
