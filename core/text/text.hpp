#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace keelway {

/// The values that a number may take, ends included.
struct Range {
  double least = 0;
  double most = 0;
};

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

std::vector<std::string> split(std::string_view text, char separator);
/// Only the letters and digits, in lower case: names match by this whatever their spacing and punctuation.
std::string name_key(std::string_view name);

/// A finite number with a decimal point and nothing after it.
std::optional<double> parse_number(std::string_view text);

/// A number as a person typed it, with a decimal point or comma. Throws InputError unless it lies in the range.
double typed_number(std::string_view text, Range range);

/// Several with commas between them, one for each range. `form` ends the error "write it as ...".
std::vector<double> typed_numbers(std::string_view text, const std::vector<Range>& ranges, std::string_view form);
/// "did you mean 'x'?", or else the list of what is known.
std::string suggestion(std::string_view typed, std::span<const std::string> known);
/// The known word that `typed` is most likely a slip for, if any is close.
std::optional<std::string> closest_word(std::string_view typed, std::span<const std::string> known);

/// The line, counted from 1, on which a byte offset lies.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace keelway
