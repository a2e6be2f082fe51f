#include "weather/cyclones/cyclone_warnings.hpp"

#include <algorithm>
#include <cctype>
#include <regex>

#include "core/geometry/geodesy.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// A text in lower case with single spaces between its words, as line breaks fall anywhere in a warning.
class Bulletin {
 public:
  Bulletin(const std::string& text, std::string source) : source_(std::move(source)) {
    constexpr std::size_t longest = 200'000;
    if (text.size() > longest)
      throw InputError("{}: is longer than the {} kB that warnings may be", source_, longest / 1000);
    std::size_t run = 0;
    for (const char c : lower_case(replace_all(text, "\u00a0", " "))) {
      if (c == '\n') line_ends_.push_back(words_.size());
      const bool is_space = std::isspace(static_cast<unsigned char>(c)) != 0;
      run = is_space ? 0 : run + 1;
      if (is_space ? !words_.ends_with(' ') : run < 200) words_ += is_space ? ' ' : c;
    }
  }

  [[nodiscard]] const std::string& words() const { return words_; }

  [[nodiscard]] std::string place(std::size_t offset) const {
    return fmt::format("{}:{}", source_, std::ranges::upper_bound(line_ends_, offset) - line_ends_.begin() + 1);
  }

 private:
  std::string source_;
  std::string words_;
  std::vector<std::size_t> line_ends_;
};

/// The time with this day of the month, given as ddhhmm, that is nearest to `near`.
UtcTime nearest_time(const std::string& group, UtcTime near) {
  const Duration clock =
      hours(typed_number(group.substr(2, 2), {0, 24})) + minutes(typed_number(group.substr(4), {0, 59}));
  const UtcTime today(days(std::floor(near.since_1970() / days(1))));
  for (int apart = 0; apart <= 31; ++apart) {
    for (const UtcTime day : {today - days(apart), today + days(apart)}) {
      if (date_of(day)[2] == std::stoi(group.substr(0, 2))) return day + clock;
    }
  }
  throw InputError("'{}' is not a day and a time", group);
}

/// One storm's warning, as far as it has been read.
struct WarnedStorm {
  std::string name;
  std::vector<CycloneFix> fixes;
  bool is_dated = false;
};

class WarningReader {
 public:
  WarningReader(const Bulletin& bulletin, UtcTime departure) : bulletin_(bulletin), departure_(departure) {}

  std::vector<WarnedStorm> read() && {
    const std::string& words = bulletin_.words();
    for (std::size_t at = 0; at < words.size();) {
      std::size_t length = 0;
      try {
        length = read_phrase(words.substr(at, 250));
      } catch (const InputError& error) {
        throw InputError("{}: {}", bulletin_.place(at), error.what());
      }
      at = std::min(words.find_first_of(" /", at + length), words.size()) + 1;
    }
    std::erase_if(storms_, [](const WarnedStorm& storm) { return storm.fixes.empty(); });
    return std::move(storms_);
  }

 private:
  bool starts(const std::string& text, const std::regex& pattern) {
    return std::regex_search(text, parts_, pattern, std::regex_constants::match_continuous);
  }

  /// Returns the length of what it has taken from the start of the text.
  std::size_t read_phrase(const std::string& text) {
    static const std::string place = R"((\d\d?\.\d) ?([ns]) (\d{1,3}\.\d) ?([ew]))";
    static const std::regex jtwc_title(R"((\d\d[a-z]) (?:\(([a-z -]{1,30})\) )?warning nr)");
    static const std::regex jma_title(R"(name (?:td|ts|sts|ty|ex) (?:(\d{4}) )?(?:(?!analysis)([a-z-]{1,30}))?)");
    static const std::regex jma_prose_title(R"((?:typhoon|storm|depression) (\d{4}) ([a-z-]{1,30}) \(\d{4}\))");
    static const std::regex jma_prose_time(R"(warning (\d{6})\.)");
    static const std::regex jma_prose_centre(R"(hpa at )" + place);
    static const std::regex fix(
        R"((?:(?:warning position:|valid at:|pstn|\d{2,3}hf|(?:forecast )?position for) )(\d{6}) ?(?:z|utc) (?:-+ )?(?:near |at )?)" +
        place);
    static const std::regex wind(R"((?:max sustained winds -|mxwd|max winds) (\d{1,3}) ?(?:kt|knots))");
    static const std::regex quadrants(
        R"(radius of 0?34 kt winds -((?: \d{1,4} nm(?: [a-z]{4,9} (?:quadrant|semicircle)| elsewhere)?(?: over water| elsewhere over land)?){1,4}))");
    static const std::regex halves(
        R"((?:30kt|radius of over 30 knot winds) (\d{1,4}) ?(?:nm|miles)(?: ((?:north|south|east|west)[a-z]{0,4})(?: semicircle and)? (\d{1,4}) ?(?:nm|miles))?)");
    static const std::regex date(R"((\d\d[a-z]{3}\d\d)\. )");
    static const std::regex garbled(
        R"(warning position:|valid at:|pstn |\d{2,3}hf |forecast position for |radius of 0?34 kt|30kt \d|radius of over 30|mxwd |max sustained winds -)");
    if (starts(text, jtwc_title) || starts(text, jma_title) || starts(text, jma_prose_title)) {
      start_storm(parts_[2].matched ? parts_.str(2) : parts_.str(1));
    } else if (starts(text, jma_prose_time)) {
      prose_time_ = parts_[1];
    } else if (!prose_time_.empty() && starts(text, jma_prose_centre)) {
      add_fix(std::exchange(prose_time_, ""), 1);
    } else if (starts(text, fix)) {
      add_fix(parts_[1], 2);
    } else if (starts(text, wind)) {
      last_fix().wind = knots(typed_number(parts_.str(1), {0, 250}));
    } else if (starts(text, quadrants)) {
      read_quadrants(parts_[1]);
    } else if (starts(text, halves)) {
      set_radii(parts_[3].matched ? parts_.str(3) : parts_.str(1), "");
      set_radii(parts_[1], parts_[2], true);
    } else if (starts(text, date) && !storms_.empty() && !storms_.back().fixes.empty()) {
      redate(parse_time(parts_.str(1)));
    } else if (starts(text, garbled) && !is_ending(text)) {
      throw InputError("'{}' is garbled", abridged(text));
    } else {
      return 0;
    }
    return static_cast<std::size_t>(parts_.length(0)) - 1;
  }

  /// A forecast with no position, for a storm that is to have gone.
  static bool is_ending(const std::string& text) {
    static const std::regex gone(R"(\d{2,3}hf \d{6}utc (?:tropical depression|extratropical low|dissipat))");
    return std::regex_search(text, gone, std::regex_constants::match_continuous);
  }

  void start_storm(std::string name) {
    name = name.empty() ? "the depression" : name;
    const bool is_number = std::isdigit(static_cast<unsigned char>(name.front())) != 0;
    char& capital = is_number ? name.back() : name.front();
    capital = static_cast<char>(std::toupper(static_cast<unsigned char>(capital)));
    storms_.push_back({name});
  }

  CycloneFix& last_fix() {
    if (storms_.empty() || storms_.back().fixes.empty()) throw InputError("a wind is given before any position");
    return storms_.back().fixes.back();
  }

  void add_fix(const std::string& when, std::size_t where) {
    if (storms_.empty()) start_storm("the cyclone");
    std::vector<CycloneFix>& fixes = storms_.back().fixes;
    const UtcTime time = nearest_time(when, fixes.empty() ? departure_ : fixes.back().time);
    if (!fixes.empty() && (time <= fixes.back().time || time - fixes.back().time > days(5)))
      throw InputError("{} does not follow on from the time before it", when);
    const Position centre =
        lat_lon(typed_number(parts_.str(where), {0, 90}) * (parts_[where + 1] == "n" ? 1 : -1),
                typed_number(parts_.str(where + 2), {0, 180}) * (parts_[where + 3] == "e" ? 1 : -1));
    // JMA gives no wind for a storm that has turned extratropical, and it may still blow as hard.
    fixes.push_back({time, centre, fixes.empty() ? knots(34) : fixes.back().wind});
  }

  /// For each quadrant that lies, even in part, in that quadrant or semicircle; for all if there is no direction.
  void set_radii(const std::string& miles, const std::string& direction, bool is_semicircle = false) {
    constexpr std::array<std::string_view, 8> points{"north", "northeast", "east", "southeast",
                                                     "south", "southwest", "west", "northwest"};
    const auto point = std::ranges::find(points, direction) - points.begin();
    if (!direction.empty() && point == std::ssize(points)) throw InputError("'{}' is not a direction", direction);
    for (std::size_t i = 0; i < 4; ++i) {
      const Angle apart =
          abs(turn_between(degrees(45.0 * static_cast<double>(point)), degrees(45 + 90.0 * static_cast<double>(i))));
      if (direction.empty() || apart < degrees(is_semicircle ? 134 : 89))
        last_fix().gale_radii.at(i) = nautical_miles(typed_number(miles, {0, 1500}));
    }
  }

  void read_quadrants(const std::string& text) {
    static const std::regex one(R"((\d+) nm(?: ([a-z]+) (quadrant|semicircle))?)");
    std::vector<std::smatch> all(std::sregex_iterator(text.begin(), text.end(), one), {});
    const auto quarters = std::ranges::count_if(all, [](const std::smatch& part) { return part[3] == "quadrant"; });
    if (quarters == std::ssize(all) && quarters < 4) throw InputError("the 34-knot radii lack a quadrant");
    std::ranges::reverse(all);  // "elsewhere" comes last, and gives way to the rest
    for (const std::smatch& part : all) set_radii(part.str(1), part.str(2), part[3] == "semicircle");
  }

  /// JTWC's remarks may start with the date, as 02SEP17.
  void redate(UtcTime day) {
    WarnedStorm& storm = storms_.back();
    if (std::exchange(storm.is_dated, true)) return;
    UtcTime near = day;
    for (CycloneFix& fix : storm.fixes) {
      const std::string iso = to_iso(fix.time);
      near = fix.time = nearest_time(iso.substr(8, 2) + iso.substr(11, 2) + iso.substr(14, 2), near);
    }
  }

  const Bulletin& bulletin_;
  UtcTime departure_;
  std::smatch parts_;
  std::string prose_time_;
  std::vector<WarnedStorm> storms_;
};

}  // namespace

bool is_cyclone_warning(const std::string& text) {
  const std::string key = name_key(text.substr(0, 20'000));
  return std::ranges::any_of(std::array{"warningposition", "rsmctropicalcycloneadvisory", "analysispstn",
                                        "radiusofover30knot", "forecastpositionfor"},
                             [&](const char* phrase) { return key.find(phrase) != std::string::npos; });
}

std::vector<Cyclone> read_cyclone_warnings(const std::string& text, const std::string& source, UtcTime departure,
                                           Warnings& warnings) {
  const Bulletin bulletin(text, source);
  std::vector<WarnedStorm> newest;
  for (const WarnedStorm& storm : WarningReader(bulletin, departure).read()) {
    // Depressions have no names, so two are the same only if they are near each other.
    const auto kept = std::ranges::find_if(newest, [&](const WarnedStorm& other) {
      return other.name == storm.name &&
             (!storm.name.starts_with("The ") ||
              distance(other.fixes.front().centre, storm.fixes.front().centre) < nautical_miles(200));
    });
    if (kept == newest.end()) {
      newest.push_back(storm);
      continue;
    }
    warnings.add("cyclone-not-used",
                 fmt::format("{} holds several warnings for {}; the newest is used.", source, storm.name));
    if (storm.fixes.front().time >= kept->fixes.front().time) *kept = storm;
  }
  if (newest.empty()) throw InputError("{}: the warning holds no position", source);
  std::vector<Cyclone> cyclones;
  for (const WarnedStorm& storm : newest) {
    const std::string& name = storm.name;
    const UtcTime issued = storm.fixes.front().time;
    if (!storm.is_dated)
      warnings.add(
          "cyclone-month-assumed",
          fmt::format("The warning for {} gives no month; it is taken to be that of {}.", name, to_string(issued)));
    if (storm.fixes.size() == 1)
      warnings.add("cyclone-no-forecast", fmt::format("The warning for {} gives its position and no forecast.", name));
    cyclones.emplace_back(name, storm.fixes, issued);
  }
  return cyclones;
}

}  // namespace keelway
