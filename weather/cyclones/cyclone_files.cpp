#include "weather/cyclones/cyclone_files.hpp"

#include <map>
#include <regex>
#include <set>
#include <tuple>

#include "core/storage/compression.hpp"
#include "core/storage/files.hpp"
#include "core/text/heading.hpp"
#include "core/text/text.hpp"
#include "weather/cyclones/cyclone_warnings.hpp"

namespace keelway {
namespace {

constexpr Range radii{0, 1500};
constexpr Range wind_speeds{0, 250};
/// What is read stands well within this.
constexpr std::size_t longest_atcf_line = 1000;

/// "275N" is 27.5 deg.
double tenths_of_degrees(const std::string& cell, std::string_view sides, double most) {
  const std::size_t side = cell.empty() ? std::string_view::npos : sides.find(cell.back());
  if (side == std::string_view::npos)
    throw InputError("'{}' is not a position in tenths of a degree, as 275N", abridged(cell));
  return typed_number(cell.substr(0, cell.size() - 1), {0, 10 * most}) / (side == 0 ? 10 : -10);
}

/// One method's track from one starting time.
struct Track {
  std::string method;
  UtcTime start;
  std::map<UtcTime, CycloneFix> fixes;
  std::string fault;  ///< the first; it matters only if this track is the one to use
};

struct Storm {
  std::string name;
  std::map<std::pair<std::string, UtcTime>, Track> tracks;
};

bool is_official(const std::string& method) { return method == "ofcl" || method == "jtwc"; }

void read_atcf_fix(const std::vector<std::string>& cells, UtcTime start, Track& track) {
  const bool past = track.method == "best";
  const UtcTime time =
      start + hours(typed_number(cells[5], {-48, 400})) + minutes(past ? parse_number(cells[3]).value_or(0) : 0);
  const Position centre = lat_lon(tenths_of_degrees(cells[6], "ns", 90), tenths_of_degrees(cells[7], "ew", 360));
  if (centre == Position()) return;  // how a method says that it has no position
  CycloneFix& fix =
      track.fixes.try_emplace(time, CycloneFix{time, centre, knots(typed_number(cells[8], wind_speeds))}).first->second;
  if (cells[11] != "34" && cells[11] != "35") return;
  for (std::size_t i = 0; i < 4 && !cells[13].empty(); ++i)
    fix.gale_radii.at(i) = nautical_miles(typed_number(cells[cells[12] == "aaa" ? 13 : 13 + i], radii));
}

std::string capitalised(std::string name) {
  const bool is_number = name.size() == 4 && name.find_first_of("0123456789") == 2;  // as AL06
  if (is_number) name[1] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[1])));
  if (!name.empty()) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return printable(name);
}

/// Nothing if it has no official forecast and no best track.
std::optional<Cyclone> choose_track(const Storm& storm, UtcTime departure) {
  const Track* chosen = nullptr;
  const auto preference = [&](const Track& track) {
    return std::tuple(is_official(track.method), track.start <= departure, -abs(departure - track.start));
  };
  for (const auto& entry : storm.tracks) {
    const Track& track = entry.second;
    const bool usable = !track.fixes.empty() || !track.fault.empty();
    if (usable && (chosen == nullptr || preference(track) > preference(*chosen))) chosen = &track;
  }
  if (chosen == nullptr) return std::nullopt;
  if (!chosen->fault.empty()) throw InputError("{}", chosen->fault);
  std::vector<CycloneFix> fixes;
  for (const auto& entry : chosen->fixes) fixes.push_back(entry.second);
  return Cyclone(capitalised(storm.name), fixes,
                 chosen->method == "best" ? std::nullopt : std::optional(chosen->start));
}

/// A deck holds the tracks of many models. Only the official ones are read, so the others' lines may be anything.
class DeckReader {
 public:
  explicit DeckReader(std::string source) : source_(std::move(source)) {}

  void read(const std::string& line, std::size_t number) {
    constexpr std::size_t name_column = 27;
    std::vector<std::string> cells = split(line.substr(0, longest_atcf_line), ',');
    const std::size_t count = cells.size();
    const std::string place = fmt::format("{}:{}", source_, number);
    cells.resize(name_column + 1);
    const std::string method(trim(cells[4]));
    for (std::string& cell : cells) cell = lower_case(trim(cell));
    if (count < 6 && !is_official(cells[4]) && cells[4] != "best") {
      odd_lines_.push_back(std::to_string(number));
      return;
    }
    const bool is_used = is_official(cells[4]) || cells[4] == "best";
    if (!is_used) models_.insert(abridged(method));
    if (!is_used && cells[4] != "carq") return;
    Storm& storm = storms_[cells[0] + cells[1]];
    if (storm.name.empty() || !cells[name_column].empty())
      storm.name = cells[name_column].empty() ? cells[0] + cells[1] : cells[name_column];
    if (!is_used) return;
    if (cells[2].size() != 10) throw InputError("{}: '{}' is not a time, as 2012102618", place, abridged(cells[2]));
    const UtcTime start = reading(place, [&] { return parse_time(cells[2].substr(0, 8) + "T" + cells[2].substr(8)); });
    Track& track = storm.tracks.try_emplace({cells[4], cells[4] == "best" ? UtcTime() : start}, Track{cells[4], start})
                       .first->second;
    try {
      if (count < 9) throw InputError("an ATCF line needs at least 9 fields");
      read_atcf_fix(cells, start, track);
    } catch (const InputError& error) {
      if (track.fault.empty()) track.fault = fmt::format("{}: {}", place, error.what());
    }
  }

  std::vector<Cyclone> cyclones(UtcTime departure, Warnings& warnings) const {
    if (storms_.empty() && models_.empty())
      throw InputError("{}: is not an ATCF deck, nor a warning of NHC, JTWC or JMA", source_);
    std::vector<Cyclone> found;
    std::vector<std::string> unused;
    for (const auto& entry : storms_) {
      if (auto cyclone = choose_track(entry.second, departure)) {
        found.push_back(std::move(*cyclone));
      } else {
        unused.push_back(capitalised(entry.second.name) + ", which has no official forecast");
      }
    }
    if (found.empty()) throw InputError("{}: has no official forecast (OFCL or JTWC) and no best track", source_);
    if (!odd_lines_.empty()) unused.push_back(fmt::format("line {}", short_list(odd_lines_)));
    if (!models_.empty())
      unused.push_back(fmt::format("the tracks of {}", short_list({models_.begin(), models_.end()})));
    if (!unused.empty())
      warnings.add("cyclone-not-used", fmt::format("{}: not used: {}.", source_, join(unused, "; ")));
    return found;
  }

 private:
  std::string source_;
  std::map<std::string, Storm> storms_;
  std::set<std::string> models_;
  std::vector<std::string> odd_lines_;
};

class AdvisoryReader {
 public:
  void read(const std::string& line) {
    static const std::regex title(R"((\S+) (?:special )?forecast/advisory number)");
    static const std::regex date(R"(^(\d{4}) (?:utc|z) +[a-z]{3} ([a-z]{3}) +(\d\d?) (\d{4}))");
    static const std::regex present(R"(center located near +([\d.]+)([ns]) +([\d.]+)([ew]) at (\d\d)/(\d\d)(\d\d)z)");
    static const std::regex later(
        R"(^(?:forecast|outlook) valid (\d\d)/(\d\d)(\d\d)z +([\d.]+)([ns]) +([\d.]+)([ew]))");
    static const std::regex wind(R"(^max (?:sustained winds|wind) +(\d+) kt)");
    static const std::regex gales(R"(^34 kt\.+ *(\d+)ne +(\d+)se +(\d+)sw +(\d+)nw)");
    std::smatch parts;
    if (name_.empty() && std::regex_search(line, parts, title)) {
      name_ = capitalised(parts[1]);
    } else if (!issued_ && std::regex_search(line, parts, date)) {
      issued_ = parse_time(fmt::format("{} {} {} {}", parts.str(3), parts.str(2), parts.str(4), parts.str(1)));
    } else if (fixes_.empty() && std::regex_search(line, parts, present)) {
      add_fix(parts, 5, 1);
    } else if (std::regex_search(line, parts, later)) {
      add_fix(parts, 1, 4);
    } else if (!fixes_.empty() && std::regex_search(line, parts, wind)) {
      fixes_.back().wind = knots(typed_number(parts.str(1), wind_speeds));
    } else if (!fixes_.empty() && std::regex_search(line, parts, gales)) {
      for (std::size_t i = 0; i < 4; ++i)
        fixes_.back().gale_radii.at(i) = nautical_miles(typed_number(parts.str(i + 1), radii));
    } else if (line.starts_with("34 kt") ||
               (line.starts_with("forecast valid") && line.find("...") == std::string::npos)) {
      throw InputError("'{}' is garbled", abridged(line));
    }
  }

  [[nodiscard]] Cyclone cyclone() const { return {name_, fixes_, issued_}; }

 private:
  void add_fix(const std::smatch& parts, std::size_t when, std::size_t where) {
    if (!issued_)
      throw InputError("the advisory's date, as '2100 UTC FRI OCT 26 2012', must come before its positions");
    // Only the day of the month is given, and the month may have turned.
    UtcTime day(days(std::floor(issued_->since_1970() / days(1))));
    for (int passed = 0; date_of(day)[2] != std::stoi(parts[when]); ++passed) {
      if (passed == 10) throw InputError("day {} is not within ten days of the advisory", parts.str(when));
      day += days(1);
    }
    const UtcTime time = day + hours(std::stoi(parts[when + 1])) + minutes(std::stoi(parts[when + 2]));
    if (!fixes_.empty() && time <= fixes_.back().time)
      throw InputError("the times do not rise; give one advisory in a file");
    fixes_.push_back(
        {time, lat_lon(typed_number(parts.str(where), {0, 90}) * (parts[where + 1] == "n" ? 1 : -1),
                       typed_number(parts.str(where + 2), {0, 180}) * (parts[where + 3] == "e" ? 1 : -1))});
  }

  std::string name_;
  std::optional<UtcTime> issued_;
  std::vector<CycloneFix> fixes_;
};

Cyclone read_advisory(const std::string& source, const std::vector<std::string>& lines) {
  AdvisoryReader reader;
  for (std::size_t i = 0; i < lines.size(); ++i)
    reading(fmt::format("{}:{}", source, i + 1), [&] { reader.read(lower_case(trim(lines[i].substr(0, 200)))); });
  return reading(source, [&] { return reader.cyclone(); });
}

/// Decks are published packed.
std::string cyclone_text(const std::filesystem::path& file) {
  const std::size_t size = readable_size(file);
  if (size > largest_text_file || !is_compressed(read_bytes(file, 0, 4))) return read_text(file);
  const Unpacked unpacked = decompress(read_bytes(file, 0, size), largest_text_file, file);
  if (!unpacked.whole) throw InputError("{}: is cut short or damaged", file.string());
  return decode_text(unpacked.bytes, file.string());
}

std::vector<Cyclone> read_any_kind(const std::filesystem::path& file, UtcTime departure, Warnings& warnings) {
  const std::string text = cyclone_text(file);
  const std::vector<std::string> lines = split(text, '\n');
  if (lower_case(text).find("forecast/advisory number") != std::string::npos)
    return {read_advisory(file.string(), lines)};
  if (is_cyclone_warning(text)) return read_cyclone_warnings(text, file.string(), departure, warnings);
  DeckReader deck(file.string());
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!trim(lines[i]).empty()) deck.read(lines[i], i + 1);
  }
  return deck.cyclones(departure, warnings);
}

}  // namespace

std::vector<Cyclone> read_cyclones(const std::filesystem::path& file, UtcTime departure, Warnings& warnings) {
  std::vector<Cyclone> cyclones = read_any_kind(file, departure, warnings);
  for (const Cyclone& cyclone : cyclones) {
    const auto issued = cyclone.issued();
    if (cyclone.fixes().back().time < departure) {
      throw InputError("{}: the track of {} ends at {}, before the departure; give its present forecast", file.string(),
                       cyclone.name(), to_string(cyclone.fixes().back().time));
    }
    if (!issued)
      warnings.add(
          "cyclone-past-track",
          fmt::format("The track of {} is a record, not a forecast, so its gale area is not widened.", cyclone.name()));
    if (issued && departure - *issued > hours(12)) {
      warnings.add("cyclone-old", fmt::format("The forecast of {} dates from {}; a new one is issued every six hours.",
                                              cyclone.name(), to_string(*issued)));
    }
    if (cyclone.has_estimated_radii()) {
      warnings.add(
          "cyclone-radii-estimated",
          fmt::format("Where the track of {} has a gale but no 34-knot radii, the last given are kept, or else 200 nm.",
                      cyclone.name()));
    }
  }
  return cyclones;
}

}  // namespace keelway
