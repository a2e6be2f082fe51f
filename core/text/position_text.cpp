#include "core/text/position_text.hpp"

#include <algorithm>
#include <cctype>
#include <span>
#include <utility>
#include <vector>

#include "core/text/text.hpp"

namespace keelway {
namespace {

struct Token {
  char hemisphere = 0;  ///< N, S, E or W; 0 for a number
  double size = 0;
  bool negative = false;
  std::size_t whole_digits = 0;  ///< as typed, leading zeros included
};

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Commas between digits are decimal marks when something else already separates latitude from longitude.
bool has_decimal_commas(std::string_view text, bool single_coordinate) {
  if (text.find('.') != std::string_view::npos) return false;
  return single_coordinate || std::ranges::count(text, ',') > 1 ||
         text.find_first_of(";nsNS") != std::string_view::npos;
}

std::vector<Token> tokenize(std::string_view typed, bool single_coordinate) {
  std::string text = lower_case(replace_all(std::string(typed), "\u2212", "-"));
  for (const char* mark : {"°", "º", "˚", "′", "″", "’", "”", "´", "\u00a0", "'", "\""}) {
    text = replace_all(text, mark, " ");
  }
  if (single_coordinate && trim(text).starts_with('('))
    throw InputError("brackets may or may not mean a minus; write a sign or a hemisphere");
  // Spreadsheets write small numbers with an exponent. Alone, 5E01 would be 5 degrees 1 minute east.
  const bool has_exponent = text.find("e-") != std::string::npos || text.find("e+") != std::string::npos;
  if (const auto number = single_coordinate && has_exponent ? parse_number(text) : std::nullopt)
    return {{0, std::abs(*number), *number < 0}};
  const bool decimal_commas = has_decimal_commas(text, single_coordinate);
  std::vector<Token> tokens;
  bool negative = false;
  for (std::size_t i = 0; i < text.size();) {
    const char c = text[i];
    if (is_digit(c) || c == '.') {
      std::string digits;
      for (; i < text.size(); ++i) {
        const bool comma = decimal_commas && text[i] == ',' && i + 1 < text.size() && is_digit(text[i + 1]);
        if (!is_digit(text[i]) && text[i] != '.' && !comma) break;
        digits += comma ? '.' : text[i];
      }
      const auto size = parse_number(digits);
      if (!size) throw InputError("'{}' is not a number", digits);
      tokens.push_back({0, *size, std::exchange(negative, false), std::min(digits.find('.'), digits.size())});
      continue;
    }
    if (std::string_view("nsew").find(c) != std::string_view::npos) {
      tokens.push_back({static_cast<char>(std::toupper(c))});
    } else if (c == '-') {
      const std::size_t next = text.find_first_not_of(' ', i + 1);
      if (next == std::string::npos || text[next] == ',' || text[next] == ';')
        throw InputError("a minus sign goes before its number");
      negative = i == 0 || !is_digit(text[i - 1]);  // in 49-36.0N the dash only separates
    } else if (std::string_view(" \t,;/:+()").find(c) == std::string_view::npos) {
      throw InputError("write it as 49.6,-6.6 or 49°36.0'N 006°36.0'W");
    }
    ++i;
  }
  return tokens;
}

/// 4830.0N and 01045.0W, as in NMEA, are degrees and minutes run together; 483000N and 0104500W have seconds too.
/// Empty for any other number.
std::vector<Token> unpacked(Token token, std::size_t degree_digits) {
  const double size = token.size;
  if (token.whole_digits == 4 || token.whole_digits == degree_digits + 2)
    return {{0, std::floor(size / 100)}, {0, std::fmod(size, 100)}};
  if (token.whole_digits != degree_digits + 4) return {};
  return {{0, std::floor(size / 1e4)}, {0, std::fmod(std::floor(size / 100), 100)}, {0, std::fmod(size, 100)}};
}

double coordinate(std::span<const Token> tokens, std::string_view hemispheres, double most) {
  char hemisphere = 0;
  if (!tokens.empty() && tokens.front().hemisphere != 0) {
    hemisphere = tokens.front().hemisphere;
    tokens = tokens.subspan(1);
  } else if (!tokens.empty() && tokens.back().hemisphere != 0) {
    hemisphere = tokens.back().hemisphere;
    tokens = tokens.first(tokens.size() - 1);
  }
  if (tokens.empty() || tokens.size() > 3 || std::ranges::any_of(tokens, [](Token t) { return t.hemisphere != 0; })) {
    throw InputError("a coordinate takes degrees, then minutes and seconds if any");
  }
  if (hemisphere != 0 && hemispheres.find(hemisphere) == std::string_view::npos) {
    throw InputError("{} stands where {} or {} belongs", hemisphere, hemispheres[0], hemispheres[1]);
  }
  if (hemisphere != 0 && tokens.front().negative) throw InputError("it has both a minus sign and {}", hemisphere);
  const std::vector<Token> parts =
      hemisphere != 0 && tokens.size() == 1 ? unpacked(tokens.front(), most > 90 ? 3 : 2) : std::vector<Token>();
  if (!parts.empty()) tokens = parts;
  double size = tokens.front().size;
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    if (tokens[i].size >= 60 || tokens[i].negative) throw InputError("minutes and seconds run from 0 to below 60");
    if (tokens[i - 1].size != std::floor(tokens[i - 1].size)) throw InputError("minutes or seconds follow a fraction");
    size += tokens[i].size / (i == 1 ? 60 : 3600);
  }
  if (size > most) throw InputError("{:g} is more than {:g} degrees", size, most);
  return tokens.front().negative || hemisphere == hemispheres[1] ? -size : size;
}

Latitude latitude_of(std::span<const Token> tokens) { return Latitude(coordinate(tokens, "NS", 90)); }

Longitude longitude_of(std::span<const Token> tokens) {
  // Forecasts count longitude to 360, but only as a bare positive number.
  const bool bare = tokens.size() == 1 && !tokens.front().negative;
  return Longitude(coordinate(tokens, "EW", bare ? 360 : 180));
}

Position position_of(std::span<const Token> tokens) {
  if (tokens.size() < 2) throw InputError("it needs a latitude and a longitude");
  const auto letter = std::find_if(tokens.begin() + 1, tokens.end(), [](Token t) { return t.hemisphere != 0; });
  std::size_t split = tokens.size() / 2;
  if (letter != tokens.end()) {
    split = static_cast<std::size_t>(letter - tokens.begin()) + (tokens.front().hemisphere != 0 ? 0 : 1);
  } else if (tokens.size() % 2 != 0) {
    throw InputError("it is not clear where the latitude ends; add N or S and E or W");
  }
  auto first = tokens.first(split);
  auto second = tokens.subspan(split);
  if (std::ranges::any_of(first, [](Token t) { return t.hemisphere == 'E' || t.hemisphere == 'W'; })) {
    std::swap(first, second);
  }
  return {latitude_of(first), longitude_of(second)};
}

template <typename Reader>
auto parse(std::string_view text, std::string_view what, Reader read) {
  try {
    return read(tokenize(text, what != "position"));
  } catch (const InputError& error) {
    throw InputError("'{}' is not a {}: {}", abridged(text), what, error.what());
  }
}

std::string degrees_and_minutes(double value, int width, std::string_view hemispheres) {
  const long tenths = std::lround(std::abs(value) * 600);
  return fmt::format("{:0{}}°{:04.1f}'{}", tenths / 600, width, static_cast<double>(tenths % 600) / 10,
                     hemispheres[value < 0 && tenths != 0 ? 1 : 0]);
}

}  // namespace

Position parse_position(std::string_view text) { return parse(text, "position", position_of); }
Latitude parse_latitude(std::string_view text) { return parse(text, "latitude", latitude_of); }
Longitude parse_longitude(std::string_view text) { return parse(text, "longitude", longitude_of); }

std::string to_string(Latitude latitude) { return degrees_and_minutes(latitude.degrees(), 2, "NS"); }
std::string to_string(Longitude longitude) { return degrees_and_minutes(longitude.degrees(), 3, "EW"); }
std::string to_string(const GeoBox& area) {
  const auto edge = [](double value, std::string_view sides) {
    return fmt::format("{:g}{}", std::round(100 * std::abs(value)) / 100, sides[value < 0 ? 1 : 0]);
  };
  const std::string latitudes = fmt::format("{} to {}", edge(area.south, "NS"), edge(area.north, "NS"));
  if (area.circles_the_earth()) return latitudes + ", all longitudes";
  return fmt::format("{}, {} to {}", latitudes, edge(wrap_degrees(area.west), "EW"),
                     edge(wrap_degrees(area.west + area.width), "EW"));
}

std::string to_string(Position position) { return to_string(position.lat) + " " + to_string(position.lon); }

}  // namespace keelway
