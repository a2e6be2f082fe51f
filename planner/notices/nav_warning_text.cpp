#include <algorithm>
#include <cctype>
#include <regex>

#include "core/text/heading.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/notices/nav_warning.hpp"

namespace keelway {
namespace {

/// Stands in the flattened text where a numbered paragraph starts.
constexpr char paragraph_mark = '|';

/// In lower case on one line, with single spaces, as lines break anywhere.
std::string flattened(const std::string& text) {
  static const std::regex numbered(R"(\d\d?(?:\.\d\d?){0,3}\.(?:-| |$))");
  std::string flat;
  for (std::string line : split(lower_case(text), '\n')) {
    for (const char* mark : {"°", "º"}) line = replace_all(line, mark, "-");
    for (const char* mark : {"\u00a0", "'", "′", "’", "|"}) line = replace_all(line, mark, " ");
    line = replace_all(replace_all(line, "–", "-"), "- ", "-");
    if (std::regex_search(std::string(trim(line).substr(0, 20)), numbered, std::regex_constants::match_continuous))
      flat += {paragraph_mark, ' '};
    for (const char c : printable(line) + " ") {
      if (c != ' ' || !flat.ends_with(' ')) flat += c;
    }
  }
  return flat;
}

/// Positions with nothing but punctuation between them, and the words that lead up to them.
struct PositionRun {
  std::string lead;
  std::vector<Position> positions;
  std::size_t start = 0;
};

/// 48-25N 053-10W, 46-02,80 N 031-04,40 E, 48-25-30N, 48 25.5N, 4825N and 20.5N.
std::optional<std::pair<Position, std::size_t>> position_at(const std::string& flat, std::size_t at) {
  static const std::string angle = R"((\d{1,3}-\d\d?(?:-\d\d)?|\d{1,3} \d\d(?: \d\d)?|\d{1,7})([.,]\d{1,4})? ?)";
  static const std::regex pattern(angle + "([ns])[ ,/-]{0,3}" + angle + "([ew])(?![a-z0-9])");
  const auto is_digit = [&](std::size_t i) {
    return i < flat.size() && std::isdigit(static_cast<unsigned char>(flat[i])) != 0;
  };
  const bool is_inside_a_number =
      is_digit(at - 1) || (is_digit(at - 2) && std::string_view(".,-").find(flat[at - 1]) != std::string_view::npos);
  const bool is_inside_a_word = at > 0 && std::isalpha(static_cast<unsigned char>(flat[at - 1])) != 0;
  if (!is_digit(at) || is_inside_a_number || is_inside_a_word) return std::nullopt;
  const std::string text = flat.substr(at, 60);
  std::smatch parts;
  if (!std::regex_search(text, parts, pattern, std::regex_constants::match_continuous)) return std::nullopt;
  try {
    return std::pair(Position{parse_latitude(parts.str(1) + parts.str(2) + parts.str(3)),
                              parse_longitude(parts.str(4) + parts.str(5) + parts.str(6))},
                     static_cast<std::size_t>(parts.length(0)));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// The last has no positions: its lead is the end of the text.
std::vector<PositionRun> position_runs(const std::string& flat) {
  static const std::regex joining(R"([ ,;./-]*(?:(?:and|to|thence to|then) )?)");
  std::vector<PositionRun> runs;
  std::size_t done = 0;
  for (std::size_t at = 0; at < flat.size(); ++at) {
    const auto found = position_at(flat, at);
    if (!found) continue;
    const std::string lead = flat.substr(done, at - done);
    if (runs.empty() || lead.size() > 20 || !std::regex_match(lead, joining)) runs.push_back({lead, {}, at});
    runs.back().positions.push_back(found->first);
    done = at + found->second;
    at = done - 1;
  }
  runs.push_back({flat.substr(done), {}, flat.size()});
  return runs;
}

/// The last match in a text.
std::optional<std::smatch> last_match(const std::string& text, const std::regex& pattern) {
  std::optional<std::smatch> last;
  for (auto match = std::sregex_iterator(text.begin(), text.end(), pattern); match != std::sregex_iterator(); ++match)
    last = *match;
  return last;
}

std::optional<double> spelled_number(const std::string& word) {
  constexpr std::array<std::string_view, 12> words{"one",   "two",   "three", "four", "five",   "six",
                                                   "seven", "eight", "nine",  "ten",  "eleven", "twelve"};
  const auto* found = std::ranges::find(words, word);
  return found != words.end() ? static_cast<double>(found - words.begin() + 1)
                              : parse_number(replace_all(word, ",", "."));
}

/// The kind of place that words announce; nothing if they say nothing of it.
std::optional<WarnedPlace> announced_by(const std::string& words) {
  using enum WarnedPlace::Kind;
  static const std::regex kind(
      R"(\b(?:(bound|bounded|delimited|enclosed|limited by|polygon)|(trackline|centerline|centreline|lines?|joining|between|route|channel)|(areas?|zones?)|vicinity|positions?|psn)\b)");
  static const std::regex reach(
      R"((?:within|radius(?: of)?) (?:a radius of )?([a-z]{3,6}|\d{1,5}(?:[.,]\d{1,2})?) ?(?:nautical )?(miles?|nm|meters|metres|m|km)\b|(\d{1,5}(?:[.,]\d{1,2})?) ?(miles?|nm|meters|metres|m|km) radius)");
  const auto said = last_match(words, kind);
  const auto within = last_match(words, reach);
  if (!said && !within) return std::nullopt;
  WarnedPlace place;
  if (said)
    place.kind = (*said)[2].matched ? Line : (*said)[1].matched || ((*said)[3].matched && !within) ? Polygon : Point;
  if (place.kind == Line && Heading(words.substr(words.size() - std::min<std::size_t>(words.size(), 60)))
                                .has({"bound", "bounded", "enclosed", "delimited"}))
    place.kind = Polygon;
  if (within && place.kind != Polygon) {
    const std::string unit = within->str(2) + within->str(4);
    const Length one = unit == "km"                              ? metres(1000)
                       : unit == "nm" || unit.starts_with("mil") ? nautical_miles(1)
                                                                 : metres(1);
    place.radius = std::min(one * spelled_number(within->str(1) + within->str(3)).value_or(0), nautical_miles(1000));
  }
  return place;
}

bool closes_waters(const std::string& words) {
  static const std::regex closing(
      R"((?:navigation|entry|entering|passage|transit|shipping|traffic)(?: and [a-z]{1,12})?(?: is| are)?(?: strictly| temporarily)? (?:prohibited|forbidden)|)"
      R"((?:closed|prohibited|forbidden) (?:to|for) (?:all )?(?:navigation|shipping|vessels|ships|traffic)|)"
      R"(exclusion (?:zone|area)|closed area|area (?:is )?closed|mine danger|minefield|mined area)");
  return std::regex_search(words, closing);
}

/// The main limit has the ice on its poleward side. One that is named for a side only shuts a strait.
WarnedPlace::Rule ice_rule(const std::string& words) {
  static const std::regex limit(
      R"((western |eastern |northern |southern )?(?:estimated )?(?:(?:iceberg|ice) limit|limit of (?:all known )?ice))");
  const auto said = last_match(words, limit);
  return !said                ? WarnedPlace::Rule::None
         : (*said)[1].matched ? WarnedPlace::Rule::IceBarrier
                              : WarnedPlace::Rule::IceLimit;
}

std::vector<WarnedPlace> places_of(const std::vector<PositionRun>& runs, const std::string& flat) {
  using enum WarnedPlace::Kind;
  std::vector<WarnedPlace> places;
  std::optional<WarnedPlace> form;
  bool is_by_vertices = false;  // each position has its own letter
  const bool heading_closes = closes_waters(flat.substr(0, std::min(flat.find(paragraph_mark), runs.front().start)));
  for (std::size_t i = 0; i + 1 < runs.size(); ++i) {
    const PositionRun& run = runs[i];
    const std::size_t mark = run.lead.rfind(paragraph_mark);
    const std::string lead = run.lead.substr(mark == std::string::npos ? 0 : mark);
    const std::size_t first = flat.rfind(paragraph_mark, run.start);
    const std::size_t start = first == std::string::npos ? 0 : first;
    const std::string paragraph = flat.substr(start, flat.find(paragraph_mark, run.start) - start);
    const auto announced = announced_by(lead);
    const bool goes_on = !announced && mark == std::string::npos && form;
    if (!goes_on) form = announced.value_or(WarnedPlace());
    if (goes_on && is_by_vertices && run.positions.size() == 1) {
      places.back().positions.push_back(run.positions.front());
    } else {
      WarnedPlace& place = places.emplace_back(form.value_or(WarnedPlace()));
      place.positions = run.positions;
      place.rule = heading_closes || closes_waters(paragraph) ? WarnedPlace::Rule::Closed
                   : place.kind == Line                       ? ice_rule(lead)
                                                              : WarnedPlace::Rule::None;
      is_by_vertices = place.kind != Point && run.positions.size() == 1;
    }
    places.back().follows_the_coast =
        Heading(runs[i + 1].lead.substr(0, 25)).has({"coastline", "coast", "shore", "shoreline"});
  }
  for (WarnedPlace& place : places) {
    if (place.kind == Polygon && place.positions.size() < 3) place.kind = Line;
    if (place.kind == Line && place.positions.size() < 2) place.kind = Point;
  }
  return places;
}

std::string doubt_of(const std::vector<PositionRun>& runs, const NavWarning& message, const std::string& flat) {
  static const std::regex coordinate(
      R"(\b(?:\d{1,3}[- ][0-9a-z]{1,3}(?:[.,-]\d{1,4})? ?[nsew]|\d{2,7}(?:[.,]\d{1,4})?[nsew])(?![a-z0-9/]))");
  for (const PositionRun& run : runs) {
    std::smatch parts;
    for (auto from = run.lead.cbegin(); std::regex_search(from, run.lead.cend(), parts, coordinate);
         from = parts[0].second) {
      // "14 june" ends as a longitude does.
      if (std::ranges::count_if(parts.str(), [](unsigned char c) { return std::isalpha(c) != 0; }) <=
          (parts.str().find('-') == std::string::npos ? 1 : 2))
        return fmt::format("'{}' could not be read as a position", parts.str());
    }
  }
  const auto has = [&](auto test) { return std::ranges::any_of(message.places, test); };
  const auto is_closed = [](const WarnedPlace& place) { return place.rule == WarnedPlace::Rule::Closed; };
  const auto is_no_area = [&](const WarnedPlace& place) {
    return is_closed(place) && place.kind != WarnedPlace::Kind::Polygon && place.radius == Length();
  };
  if (has(is_no_area) || (closes_waters(flat) && !has(is_closed)))
    return "it closes waters that could not be made an area";
  if (ice_rule(flat) != WarnedPlace::Rule::None &&
      !has([](const WarnedPlace& place) { return place.rule >= WarnedPlace::Rule::IceLimit; }))
    return "it names an ice limit that could not be made a line";
  return {};
}

std::optional<UtcTime> cancellation_in(const std::string& flat) {
  static const std::regex pattern(
      R"(cancel this (?:msg|message|warning)(?: on| at)? (\d\d)(\d\d)(\d\d) ?(?:z|utc) ([a-z]{3}) (\d{4}|\d\d)\b)");
  std::smatch parts;
  if (!std::regex_search(flat, parts, pattern)) return std::nullopt;
  try {
    return parse_time(
        fmt::format("{} {} {} {}:{}", parts.str(1), parts.str(4), parts.str(5), parts.str(2), parts.str(3)));
  } catch (const InputError&) {
    return std::nullopt;  // it then stays in force
  }
}

}  // namespace

NavWarning parse_nav_warning(const std::string& text) {
  constexpr std::size_t longest = 30'000;
  NavWarning message{.text = std::string(trim(text))};
  const std::string flat = flattened(text.substr(0, longest)).substr(0, longest);
  const std::vector<PositionRun> runs = position_runs(flat);
  message.cancelled = cancellation_in(flat);
  message.places = places_of(runs, flat);
  message.doubt = text.size() > longest ? fmt::format("only its first {} characters are read", longest)
                                        : doubt_of(runs, message, flat);
  return message;
}

std::string NavWarning::summary() const {
  static const std::regex preamble(R"((?:(?:NAVAREA|HYDRO[A-Z]{3,4})\b.*|\d{6} ?(?:Z|UTC) [A-Z]{3} \d+|DNC \d.*))");
  constexpr std::size_t longest = 120;
  std::string line;
  for (const std::string& part : split(text.substr(0, 1000), '\n')) {
    const std::string words(trim(printable(part)));
    if (!words.empty() && !std::regex_match(words, preamble)) line += (line.empty() ? "" : " ") + words;
  }
  const std::size_t end = line.rfind(' ', longest);
  return line.size() <= longest ? line : end == std::string::npos ? abridged(line) : line.substr(0, end) + " ...";
}

}  // namespace keelway
