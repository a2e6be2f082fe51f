#include <algorithm>
#include <regex>

#include "seakeeping/propulsion/noon_columns.hpp"
#include "seakeeping/propulsion/noon_fit.hpp"

namespace keelway {
namespace {

constexpr std::size_t fewest_reports = 8;
constexpr std::size_t most_reports = 5000;

/// "NNE", "north-east".
std::optional<Angle> compass_point(std::string text) {
  constexpr std::array<std::string_view, 16> points{"n", "nne", "ne", "ene", "e", "ese", "se", "sse",
                                                    "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw"};
  text = name_key(text);
  for (const std::string_view word : {"north", "south", "east", "west"})
    text = replace_all(text, word, word.substr(0, 1));
  for (const std::string_view ending : {"erly", "ly"}) text = replace_all(text, ending, "");
  const auto* found = std::ranges::find(points, text);
  return found != points.end() ? std::optional(degrees(22.5 * static_cast<double>(found - points.begin())))
                               : std::nullopt;
}

/// "port bow", "astern".
std::optional<Angle> point_from_the_bow(const std::string& text) {
  const Heading words(text);
  const double side = words.has({"port", "p"}) ? -1 : 1;
  if (words.has({"bow"})) return degrees(words.words().size() > 1 ? 45 * side : 0);
  if (words.has({"beam", "abeam"})) return degrees(90 * side);
  if (words.has({"quarter", "quartering", "qtr"})) return degrees(135 * side);
  if (words.has({"head", "ahead"})) return Angle();
  return words.has({"stern", "astern", "following"}) ? std::optional(degrees(180)) : std::nullopt;
}

class NoonTable {
 public:
  using Row = CsvTable::Row;
  using Column = NoonColumns::Column;

  NoonTable(const std::filesystem::path& file, Warnings& warnings)
      : source_(file.string()),
        warnings_(warnings),
        table_(
            file, [](const std::vector<std::string>& cells) { return NoonColumns(cells).suffice(); },
            "the main engine's fuel and a speed or distance, such as fuel_t and speed_kn"),
        columns_(NoonColumns(table_.headings()).suffice() ? table_.headings() : table_.header()) {}

  std::vector<NoonReport> read() && {
    check_columns();
    std::vector<NoonReport> reports;
    std::vector<std::string> idle;
    std::vector<std::string> faults;
    for (const Row& row : table_.rows()) {
      try {
        if (const auto report = report_of(row)) {
          reports.push_back(*report);
        } else {
          idle.push_back(std::to_string(row.line));
        }
      } catch (const InputError& error) {
        faults.emplace_back(error.what());
      }
    }
    if (!faults.empty() && (reports.size() < fewest_reports || faults.size() > reports.size()))
      throw InputError("{}", faults.front());
    if (reports.size() < fewest_reports)
      throw InputError("{}: has {} days at sea; a fit needs {} or more", source_, reports.size(), fewest_reports);
    if (!idle.empty())
      warnings_.add("reports-skipped",
                    fmt::format("{} reports with under 6 hours, under 3 kn or no fuel are left out: line {}.",
                                idle.size(), short_list(idle, most_reports)));
    for (const std::string& fault : faults) {
      const std::string rest = fault.substr(source_.size() + 1);
      warnings_.add("report-unreadable", fmt::format("The report on line {} is left out{}.",
                                                     rest.substr(0, rest.find(':')), rest.substr(rest.find(':'))));
    }
    return reports;
  }

 private:
  [[nodiscard]] const Heading& heading(Column column) const { return columns_.headings.at(column.value_or(0)); }
  [[nodiscard]] std::string name(Column column) const { return abridged(table_.header().at(column.value_or(0))); }

  void check_columns() {
    const std::vector<Row>& rows = table_.rows();
    if (rows.size() > most_reports) table_.fail(rows[most_reports], fmt::format("more than {} reports", most_reports));
    if (!columns_.force && !columns_.wind.size) table_.fail(rows.front(), "needs a column wind_speed_kn or beaufort");
    std::vector<std::string> names;
    for (const std::size_t fuel : columns_.fuel) {
      if (heading(fuel).has({"l", "ltr", "ltrs", "litres", "liters", "m3", "kl", "cbm", "gal", "gallons", "bbl"}))
        throw InputError("{}: {} is a volume; give the fuel in tonnes or kg", source_, table_.label(fuel));
      names.push_back(table_.label(fuel));
    }
    if (names.size() > 1 || heading(columns_.fuel.front()).has({"total", "all"}))
      warnings_.add("fuel-columns", fmt::format("The main engine's fuel is taken to be {}{}.",
                                                names.size() > 1 ? "the sum of " : "", short_list(names)));
    const Column run = columns_.speed ? columns_.speed : columns_.distance;
    if (heading(run).has({"sog", "ground", "obs", "observed", "gps", "made good"}))
      warnings_.add(
          "speed-over-ground",
          fmt::format("'{}' is over the ground, so any current is taken for a part of her resistance.", name(run)));
    names.clear();
    for (std::size_t i = 0; i < columns_.is_used.size(); ++i) {
      if (!columns_.is_used[i] && std::ranges::any_of(rows, [&](const Row& row) { return !cell(row, i).empty(); }))
        names.push_back(table_.label(i));
    }
    for (const std::string& sheet : table_.other_sheets()) names.push_back(fmt::format("sheet '{}'", abridged(sheet)));
    if (!names.empty())
      warnings_.add("columns-not-used", fmt::format("{}: not used: {}.", source_, short_list(names, 40)));
  }

  static std::string cell(const Row& row, Column column) {
    const std::string text = CsvTable::text(row, column);
    return is_blank_cell(text) ? "" : text;
  }

  /// The range is in `unit`s of the column.
  [[nodiscard]] std::optional<double> number(const Row& row, Column column, Range range, double unit = 1) const {
    if (!column || cell(row, column).empty()) return std::nullopt;
    return unit * table_.number(row, *column, {range.least / unit, range.most / unit});
  }

  /// An estimate by eye may be "2-3" or "4/5", which is taken as its middle, and a force may be "F5".
  [[nodiscard]] std::optional<double> estimate(const Row& row, Column column, Range range, double unit = 1) const {
    static const std::regex span(
        R"((?:f|bf|bft|force)? ?(\d+(?:[.,]\d+)?)(?: ?(?:-|–|/|~|to|or) ?(\d+(?:[.,]\d+)?))?(?: ?(?:bf|bft))?)");
    const std::string text = lower_case(abridged(cell(row, column)));
    if (text == "calm" && range.least == 0) return 0;
    std::smatch parts;
    if (parse_cell_number(text, 0) || !std::regex_match(text, parts, span)) return number(row, column, range, unit);
    const double low = unit * parse_cell_number(parts.str(1), 0).value_or(-1);
    const double high = parts[2].matched ? unit * parse_cell_number(parts.str(2), 0).value_or(-1) : low;
    if (low < range.least || high < low || high > range.most || high - low > range.most / 4)
      table_.fail(row, fmt::format("{} is '{}'; it must be a number or a short span, from {:g} to {:g}", name(column),
                                   text, range.least / unit, range.most / unit));
    return (low + high) / 2;
  }

  /// `by_the_run` is the distance over the speed.
  [[nodiscard]] std::optional<Duration> typed_hours(const Row& row, std::optional<Duration> by_the_run) const {
    static const std::regex clock(
        R"((\d{4}/\d\d/\d\d )?(\d\d?) ?(?:[:h]|hrs?) ?(?:([0-5]\d) ?(?:m|min)?(?::[0-5]\d(?:\.\d+)?)?)?|(?:1899|1900)/\d\d/\d\d)");
    const std::string text = lower_case(abridged(cell(row, columns_.hours)));
    std::smatch parts;
    if (!std::regex_match(text, parts, clock)) {
      const auto value = number(row, columns_.hours, {0, 48});
      if (!value) return std::nullopt;
      // A workbook keeps 24:00 as 1.
      const bool is_days =
          table_.is_sheet() && *value <= 2 && (by_the_run ? *by_the_run > hours(6 * *value) : hours_are_all_small());
      return is_days ? days(*value) : hours(*value);
    }
    const Duration time =
        hours(parse_number(parts.str(2)).value_or(0)) + minutes(parse_number(parts.str(3)).value_or(0));
    if (time > hours(48))
      table_.fail(row, fmt::format("{} is '{}'; it must be at most 48 hours", name(columns_.hours), text));
    // As a time of day it has lost any whole day: 25:00 reads 01:00.
    if (!table_.is_sheet() || time > hours(2)) return time;
    return !by_the_run || *by_the_run > hours(12) ? time + days(1) : time;
  }

  [[nodiscard]] bool hours_are_all_small() const {
    return std::ranges::none_of(table_.rows(),
                                [&](const Row& row) { return parse_number(cell(row, columns_.hours)) > 2; });
  }

  /// Nothing if it is blank or variable.
  [[nodiscard]] std::optional<Angle> direction(const Row& row, Column column, bool from_the_bow) const {
    const std::string text = replace_all(cell(row, column), "°", "");
    if (text.empty() || Heading(text).has({"var", "vrb", "variable", "calm"})) return std::nullopt;
    if (const auto point = from_the_bow ? point_from_the_bow(text) : compass_point(text)) return point;
    if (const auto value = parse_cell_number(text, 0); value >= (from_the_bow ? -180 : 0) && value <= 360)
      return degrees(value.value_or(0));
    table_.fail(row, fmt::format("{} is '{}'; it must be in degrees, or {}", name(column), abridged(text),
                                 from_the_bow ? "words such as 'port bow'" : "a point of the compass"));
  }

  [[nodiscard]] std::optional<Angle> from_the_bow(const Row& row, const NoonColumns::Train& train) const {
    if (const auto relative = direction(row, train.relative, true)) return relative;
    const auto from = direction(row, train.from, false);
    if (!from) return std::nullopt;
    const auto course = direction(row, columns_.course, false);
    if (!course) table_.fail(row, fmt::format("course_deg is missing, which '{}' needs", name(train.from)));
    return *from - *course;
  }

  [[nodiscard]] Velocity wind_of(const Row& row, Speed own, std::optional<Angle> from) const {
    const auto force = estimate(row, columns_.force, {0, 12});
    const auto speed =
        force ? std::nullopt
              : estimate(row, columns_.wind.size, {0, 150}, in_knots(heading(columns_.wind.size).speed_unit()));
    if (!force && !speed)
      table_.fail(row, fmt::format("{} is missing", name(columns_.force ? columns_.force : columns_.wind.size)));
    const Speed size = force ? Speed(0.836 * std::pow(*force, 1.5)) : knots(speed.value_or(0));
    // A light air may come from anywhere.
    if (!from && size > knots(7)) table_.fail(row, "needs wind_heading_deg, or wind_from_deg and course_deg");
    Velocity wind = Velocity::towards(from.value_or(degrees(90)) + degrees(180), size);
    if (!force && heading(columns_.wind.size).has({"rel", "relative", "apparent"})) wind.north += own;
    return wind;
  }

  [[nodiscard]] Conditions conditions_of(const Row& row, Speed own) const {
    const auto height = [&](const NoonColumns::Train& train) {
      return estimate(row, train.size, {0, 20}, heading(train.size).has({"ft", "feet"}) ? 0.3048 : 1);
    };
    const auto wind_from = from_the_bow(row, columns_.wind);
    const auto waves_from = from_the_bow(row, columns_.waves);
    Conditions conditions{.wind = wind_of(row, own, wind_from ? wind_from : waves_from)};
    const Speed wind = conditions.wind.speed();
    const auto given = height(columns_.waves);
    const auto period = estimate(row, columns_.waves.period, {2, 30});
    const Length sea = given ? metres(*given) : fully_developed_height(wind);
    conditions.sea.add({sea, period ? seconds(*period) : estimated_peak_period(sea, wind),
                        compass(waves_from.value_or(conditions.wind.from()))});
    const Length swell = metres(height(columns_.swell).value_or(0));
    const auto swell_period = estimate(row, columns_.swell.period, {2, 30});
    const auto swell_from = from_the_bow(row, columns_.swell);
    conditions.sea.add({swell, swell_period ? seconds(*swell_period) : estimated_peak_period(swell, Speed()),
                        compass(swell_from.value_or(conditions.wind.from())), WaveKind::Swell});
    if (!given || !period || (swell > Length() && (!swell_period || !swell_from)))
      warnings_.add("waves-estimated",
                    "Some reports give no wave height, period or direction; there it is estimated from the wind.");
    return conditions;
  }

  /// The time to which a column's fuel refers, if its heading says.
  [[nodiscard]] std::optional<Duration> fuel_time(std::size_t column) const {
    if (heading(column).has({"day", "tpd", "24h", "24 h", "24 hrs", "24hrs", "t d", "mt d"})) return days(1);
    return heading(column).has({"h", "hr", "hour"}) ? std::optional(hours(1)) : std::nullopt;
  }

  /// Nothing for a day in port or adrift.
  [[nodiscard]] std::optional<NoonReport> report_of(const Row& row) const {
    const auto logged = number(row, columns_.speed, {0, 45}, in_knots(heading(columns_.speed).speed_unit()));
    const auto miles =
        number(row, columns_.distance, {0, 1200}, heading(columns_.distance).has({"km"}) ? 1 / 1.852 : 1);
    const auto by_the_run = logged > 0 && miles ? std::optional(hours(*miles / logged.value_or(1))) : std::nullopt;
    const auto typed = typed_hours(row, by_the_run);
    const Duration steamed = typed.value_or(by_the_run.value_or(days(1)));
    const Speed speed = logged ? knots(*logged) : nautical_miles(miles.value_or(0)) / std::max(steamed, minutes(1));
    MassFlow fuel;
    for (const std::size_t column : columns_.fuel) {
      const double burnt = number(row, column, {0, 1000}, heading(column).has({"kg", "kgs"}) ? 0.001 : 1).value_or(0);
      fuel += tonnes(burnt) / fuel_time(column).value_or(std::max(steamed, minutes(1)));
    }
    if (steamed < hours(6) || fuel <= MassFlow() || speed < knots(3)) return std::nullopt;
    if (speed > knots(45)) table_.fail(row, fmt::format("the distance and the hours give {:.0f} kn", in_knots(speed)));
    // A current accounts for some difference between the log and the distance run.
    if (typed && by_the_run && std::abs(*by_the_run / *typed - 1) > 0.3)
      table_.fail(row, fmt::format("{:.0f} nm in {:.1f} h is not {:.1f} kn", miles.value_or(0), in_hours(*typed),
                                   in_knots(speed)));
    if (!typed && !by_the_run && (!logged || !fuel_time(columns_.fuel.front()))) {
      if (columns_.hours) table_.fail(row, fmt::format("{} is missing", name(columns_.hours)));
      warnings_.add("hours-assumed",
                    "No column gives the hours steamed, so each report is taken to cover 24 hours. "
                    "A day on which the clocks changed is then wrong by 4 %.");
    } else if (!typed && by_the_run) {
      warnings_.add("hours-from-distance",
                    "Where the hours steamed are not given, they are the distance over the speed.");
    }
    return NoonReport{row.line, speed, fuel, conditions_of(row, speed)};
  }

  std::string source_;
  Warnings& warnings_;
  CsvTable table_;
  NoonColumns columns_;
};

}  // namespace

std::vector<NoonReport> read_noon_reports(const std::filesystem::path& file, Warnings& warnings) {
  return NoonTable(file, warnings).read();
}

}  // namespace keelway
