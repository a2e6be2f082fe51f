#include "core/text/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "core/error.hpp"
#include "core/units.hpp"

namespace keelway {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\r", "\n", "\u00a0"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string replace_all(std::string text, std::string_view old, std::string_view with) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, done)) {
    result.append(text, done, at - done).append(with);
    done = at + old.size();
  }
  if (done == 0) return text;
  return result.append(text, done);
}

std::string abridged(std::string_view text) {
  std::size_t most = 60;
  if (text.size() <= most) return printable(text);
  while (most > 0 && (static_cast<unsigned char>(text[most]) & 0xC0U) == 0x80U) --most;  // not inside a character
  return printable(text.substr(0, most)) + "...";
}

std::string printable(std::string_view text) {
  std::string clean(text);
  std::ranges::replace_if(
      clean, [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
  return clean;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) joined.append(&part == parts.data() ? "" : separator).append(part);
  return joined;
}

std::optional<double> parse_number(std::string_view text) {
  const std::string plain = replace_all(std::string(trim(text)), "\u2212", "-");
  const char* end = plain.data() + plain.size();
  double value = 0;
  const auto [stop, error] = std::from_chars(plain.data() + (plain.starts_with('+') ? 1 : 0), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<std::string> closest_word(std::string_view typed, std::span<const std::string> known) {
  const std::string word = lower_case(abridged(typed));
  std::optional<std::string> best;
  std::size_t least = std::max<std::size_t>(2, word.size() * 2 / 5) + 1;
  for (const std::string& candidate : known) {
    const std::string other = lower_case(candidate);
    std::size_t slips = edit_distance(word, other);
    if (word.size() >= 3 && other.starts_with(word)) slips = std::min<std::size_t>(slips, 2);  // a unit left off
    if (slips < least) {
      least = slips;
      best = candidate;
    }
  }
  return best;
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

std::string name_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](unsigned char c) { return std::isalnum(c) == 0; });
  return key;
}

double typed_number(std::string_view text, Range range) {
  const std::string plain(trim(text));
  const std::size_t comma = plain.find(',');
  if (comma != std::string::npos && comma + 4 == plain.size() && !plain.starts_with("0,") && range.most >= 1000) {
    throw InputError("'{}' is ambiguous: write thousands with no comma, and decimals with a point", abridged(text));
  }
  const auto value = parse_number(replace_all(plain, ",", "."));
  if (!value || *value < range.least || *value > range.most)
    throw InputError("'{}' is not a number from {:g} to {:g}", abridged(text), range.least, range.most);
  return *value;
}

std::string suggestion(std::string_view typed, std::span<const std::string> known) {
  const auto closest = closest_word(typed, known);
  return closest ? fmt::format("did you mean '{}'?", *closest) : "the choices are " + join(known, ", ");
}

std::vector<double> typed_numbers(std::string_view text, const std::vector<Range>& ranges, std::string_view form) {
  const std::vector<std::string> parts = split(text, ',');
  std::vector<double> numbers;
  if (parts.size() != ranges.size()) throw InputError("write it as {}", form);
  numbers.reserve(ranges.size());
  for (const Range range : ranges) numbers.push_back(typed_number(parts[numbers.size()], range));
  return numbers;
}

}  // namespace keelway
