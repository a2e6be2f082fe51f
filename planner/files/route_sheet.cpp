#include "planner/files/route_sheet.hpp"

#include <algorithm>

#include "core/text/heading.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/position_columns.hpp"
#include "planner/files/route_sketch.hpp"

namespace keelway {
namespace {

class RouteSheet {
 public:
  using Row = CsvTable::Row;

  RouteSheet(const std::filesystem::path& file, Warnings& warnings)
      : source_(file.string()),
        warnings_(warnings),
        table_(table_of(file)),
        rows_(waypoint_rows(table_)),
        positions_(table_, rows_) {
    for (const std::string& heading : table_.headings()) headings_.emplace_back(heading);
  }

  Route read() && {
    find_columns();
    const bool is_track = time_ && !name_ && !speed_ && !rate_ && !geometry_ && !wait_;
    const std::size_t most = is_track ? most_track_points : most_waypoints;
    if (rows_.size() > most) table_.fail(rows_[most], fmt::format("more than {} waypoints", most));
    std::vector<Position> track;
    track.reserve(rows_.size());
    for (const Row& row : rows_) track.push_back(on(row, [&] { return positions_.read(row); }));
    const std::size_t shift = legs_end_at_their_rows() ? 1 : 0;
    Route route;
    for (const std::size_t i : thin_track(track, source_, warnings_)) {
      Waypoint& waypoint =
          route.waypoints.emplace_back(Waypoint{.position = track[i],
                                                .name = CsvTable::text(rows_[i], name_),
                                                .wait = hours(number(rows_[i], wait_, 5000).value_or(0)),
                                                .turn_radius = length(rows_[i], radius_)});
      if (i + shift < rows_.size()) read_leg(rows_[i + shift], waypoint);
    }
    if (const std::string time = cell(rows_.front(), time_); !time.empty())
      route.departure = on(rows_.front(), [&] { return parse_time(time); });
    name_the_unused();
    return route;
  }

 private:
  using Column = std::optional<std::size_t>;

  /// "Position" may also stand above the header, for the officer's rank, so it is the second choice.
  static CsvTable table_of(const std::filesystem::path& file) {
    const std::string wanted = "the columns lat, lon";
    bool has_header = false;
    try {
      return {file, [&](const auto& cells) { return has_header = PositionColumns::names_each(cells); }, wanted};
    } catch (const InputError&) {
      if (has_header) throw;
    }
    return {file, PositionColumns::names_both_in_one, wanted};
  }

  /// JRC marks its comments with two slashes.
  static std::vector<Row> waypoint_rows(const CsvTable& table) {
    std::vector<Row> rows = table.rows();
    std::erase_if(rows, [](const Row& row) { return row.cells.front().starts_with("//"); });
    if (rows.empty()) table.fail(table.rows().front(), "there are only comments under the header");
    return rows;
  }

  template <typename Reader>
  std::invoke_result_t<Reader> on(const Row& row, Reader read) const {
    try {
      return read();
    } catch (const InputError& error) {
      table_.fail(row, error.what());
    }
  }

  Column claim(Column column) {
    if (!column || positions_.uses(*column) || !used_.insert(*column).second) return std::nullopt;
    return column;
  }

  /// The column of one of these names; else the first that has one of the `words` and none of those `barred`.
  Column find(const CsvTable::Names& names, std::initializer_list<std::string_view> words = {},
              std::initializer_list<std::string_view> barred = {}) {
    Column column = claim(table_.column(names));
    for (std::size_t i = 0; i < headings_.size() && !column; ++i) {
      if (headings_[i].has(words) && !headings_[i].has(barred)) column = claim(i);
    }
    return column;
  }

  void find_columns() {
    name_ = find({"name", "waypoint_name", "wp_name", "wpt_name"});
    speed_ = find({"speed_kn", "speed", "speed_kts", "speed_knots", "planned_speed"}, {"speed", "spd", "stw", "sog"},
                  {"min", "max", "minimum", "maximum", "limit", "wind", "current", "stream", "tide", "loss"});
    rate_ = find({"rpm"});
    order_ = find({"order"});
    if (order_) power_ = find({"power_kw"});
    geometry_ = find({"geometry", "leg_type", "leg_geometry", "geometry_type", "sail", "sailing"}, {"rl gc", "gc rl"});
    wait_ = find({"wait_h"});
    zigzag_ = find({"zigzag"});
    time_ = find({"time", "etd", "time_utc", "etd_utc", "timestamp"});
    radius_ = find({"turn_radius_nm", "turn_radius", "turn_rad_nm"}, {"turn radius", "turn rad"});
    port_ = find({"port_xtd_nm", "port_nm"}, {"port xtd", "xtd port", "port xte", "xte port", "portside xtd"});
    starboard_ = find({"starboard_xtd_nm", "stbd_nm"},
                      {"starboard xtd", "xtd starboard", "stbd xtd", "xtd stbd", "stbd xte", "xte stbd"});
    if (!port_ && !starboard_) port_ = starboard_ = find({"xtd", "xtd_nm", "xtd_m", "xte", "xte_nm", "chn_limit"});
    // This column either numbers the waypoints or names them.
    const Column label = find({"waypoint", "wp", "wpt", "wp_no", "wpt_no", "waypoint_no", "no", "nr", "number", "id"});
    if (!name_ && label && !parse_number(cell(rows_.front(), label))) name_ = label;
    // What Keelway itself works out and writes is worked out again.
    if (table_.column({"governing"}) && table_.column({"margin"})) {
      for (const char* name :
           {"course_deg", "distance_nm", "power_kw", "fuel_t", "max_wave_height_m", "governing", "margin"})
        find({name});
    }
  }

  static std::string cell(const Row& row, Column column) {
    const std::string text = CsvTable::text(row, column);
    return is_blank_cell(text) ? "" : text;
  }

  [[nodiscard]] std::optional<double> number(const Row& row, Column column, double most) const {
    return column && !cell(row, column).empty() ? std::optional(table_.number(row, *column, {0, most})) : std::nullopt;
  }

  [[nodiscard]] std::optional<Length> length(const Row& row, Column column) const {
    if (!column) return std::nullopt;
    const Length unit = headings_[*column].has({"m", "metres", "meters", "chn limit"}) ? metres(1)
                        : headings_[*column].has({"cables", "cable"})                  ? nautical_miles(0.1)
                                                                                       : nautical_miles(1);
    const auto value = number(row, column, nautical_miles(100) / unit);
    return value ? std::optional(unit * *value) : std::nullopt;
  }

  /// So it is in JRC's sheets, and in any whose first row has no leg while its last has one.
  bool legs_end_at_their_rows() {
    if (table_.column({"Sail(RL/GC)"}) && table_.column({"WPT No."})) return true;
    const auto has_leg = [&](const Row& row) {
      return number(row, speed_, 200) > 0 || number(row, rate_, 1500) > 0 || !cell(row, geometry_).empty();
    };
    if (has_leg(rows_.front()) || !has_leg(rows_.back())) return false;
    warnings_.add("legs-end-at-rows", fmt::format("{}: the first row has no leg and the last has one, so each row's "
                                                  "speed and sailing are taken for the leg that ends there.",
                                                  source_));
    return true;
  }

  void read_leg(const Row& row, Waypoint& start) const {
    const double in_a_unit = speed_ ? in_knots(headings_[*speed_].speed_unit()) : 1;
    const double speed = in_a_unit * number(row, speed_, 60 / in_a_unit).value_or(0);
    const double rate = number(row, rate_, 1500).value_or(0);
    const double power = number(row, power_, largest_order).value_or(0);
    start.cross_track = {length(row, port_), length(row, starboard_)};
    on(row, [&] {
      start.geometry = geometry_named(cell(row, geometry_));
      const std::string kind = !cell(row, order_).empty() && !parse_number(cell(row, order_))
                                   ? lower_case(cell(row, order_))
                               : speed > 0 ? "speed"
                               : rate > 0  ? "rpm"
                                           : "";
      start.order = order_from({kind, kind == "rpm" ? rate : kind == "power" ? power : speed});
      if (!cell(row, zigzag_).empty()) start.zigzag = danger_named(lower_case(cell(row, zigzag_)));
    });
  }

  void name_the_unused() {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < headings_.size(); ++i) {
      if (used_.contains(i) || positions_.uses(i) || table_.header()[i] == "#") continue;
      if (std::ranges::any_of(rows_, [&](const Row& row) { return !cell(row, i).empty(); }))
        names.push_back(table_.label(i));
    }
    for (const std::string& sheet : table_.other_sheets()) names.push_back(fmt::format("sheet '{}'", abridged(sheet)));
    warn_of_unused(source_, names, warnings_);
  }

  std::string source_;
  Warnings& warnings_;
  CsvTable table_;
  std::vector<Row> rows_;
  PositionColumns positions_;
  std::vector<Heading> headings_;
  std::set<std::size_t> used_;
  Column name_, speed_, rate_, power_, order_, geometry_, wait_, zigzag_, time_, radius_, port_, starboard_;
};

/// JRC gives the route's name above the header, and Furuno the departure, with zeros if there is none.
void read_preamble(const std::filesystem::path& file, const std::string& text, Route& route) {
  const std::vector<std::string> lines = split(text.substr(0, 4000), '\n');
  for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
    if (const std::size_t kind = lines[i].find(",<"); lines[i].starts_with("//") && kind != std::string::npos)
      route.name = trim(lines[i].substr(2, kind - 2));
    const std::vector<std::string> parts = split(lines[i + 1], '\t');
    if (!lines[i].starts_with("ETD_YEAR\t") || parts.size() < 5 || !(parse_number(parts[0]) > 0)) continue;
    route.departure = reading(fmt::format("{}:{}", file.string(), i + 2), [&] {
      return parse_time(fmt::format("{}-{}-{} {}:{:0>2}", parts[0], parts[1], parts[2], parts[3], trim(parts[4])));
    });
  }
}

}  // namespace

Route read_route_sheet(const std::filesystem::path& file, const std::string& text, Warnings& warnings) {
  Route route = RouteSheet(file, warnings).read();
  read_preamble(file, text, route);
  return route;
}

}  // namespace keelway
