#pragma once

#include <string>
#include <vector>

#include "charts/enc/enc.hpp"

// S-57's codes in a navigator's words.

namespace keelway {

/// An object with only its kind, code and name filled in.
EncObject enc_object_of_class(const std::string& code);

/// "entry restricted, discharging prohibited" for RESTRN "8,16"; "17.6 m" for VERCLR "17.6".
std::string enc_value_in_words(std::string_view attribute, const std::string& value);

/// Each attribute that matters to a navigator, as its name and its value.
std::vector<std::pair<std::string, std::string>> attributes_in_words(const EncObject& object);

/// As a chart prints it: "Fl(2) R 6s 12m 5M".
std::string light_character(const EncObject& light);

}  // namespace keelway
