#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace keelway {

/// Without the spaces at its ends, no-break spaces included.
std::string_view trim(std::string_view text);
/// ASCII letters only are changed.
std::string lower_case(std::string_view text);
std::string replace_all(std::string text, std::string_view old, std::string_view with);
/// Cut to a length that suits an error message.
std::string abridged(std::string_view text);
/// Control characters become spaces, so that a name cannot steer a terminal or break XML.
std::string printable(std::string_view text);
std::string join(std::span<const std::string> parts, std::string_view separator);

/// A finite number with a decimal point and nothing after it.
std::optional<double> parse_number(std::string_view text);

/// The known word that `typed` is most likely a slip for, if any is close.
std::optional<std::string> closest_word(std::string_view typed, std::span<const std::string> known);

/// The line, counted from 1, on which a byte offset lies.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace keelway
