#include "planner/files/position_columns.hpp"

#include <algorithm>

#include "core/text/heading.hpp"
#include "core/text/position_text.hpp"

namespace keelway {
namespace {

constexpr std::string_view north_south = "NS";
constexpr std::string_view east_west = "EW";

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// N, S, E or W if the text is that letter or its word; else 0.
char side_named(std::string_view text) {
  const std::string word = lower_case(text);
  const bool is_side = is_among(word, {"n", "s", "e", "w", "north", "south", "east", "west"});
  return is_side ? static_cast<char>(word.front() - 'a' + 'A') : '\0';
}

/// What a heading says of a column's part in a coordinate.
struct ColumnRole {
  enum Part { Unsaid, Degrees, Minutes, Seconds, Hemisphere, Foreign } part = Unsaid;
  std::string_view sides;  ///< empty unless it names the latitude or the longitude
  char side = 0;           ///< as in "Lon (W)"
  bool is_packed = false;  ///< as in "Lat (ddmm.m)"
};

/// The words of a heading but those that name the coordinate, which set `sides`.
std::vector<std::string> other_words(const std::string& text, std::string_view& sides) {
  const Heading heading(text);
  std::vector<std::string> rest;
  for (std::string word : heading.words()) {
    for (const std::string_view name : {"latitude", "longitude", "lat", "long", "lon", "lng"}) {
      if (!word.starts_with(name) || !sides.empty()) continue;
      sides = name[1] == 'a' ? north_south : east_west;
      word.erase(0, word.size() == name.size() + 1 && word.back() == 's' ? word.size() : name.size());
    }
    if (!is_among(word,
                  {"", "wp", "wpt", "waypoint", "pos", "position", "wgs", "84", "wgs84", "decimal", "dec", "gps"}))
      rest.push_back(word);
  }
  return rest;
}

ColumnRole role_of(const std::string& heading) {
  ColumnRole role;
  std::set<ColumnRole::Part> parts;
  std::string letters;
  for (const std::string& word : other_words(heading, role.sides)) {
    if (is_among(word,
                 {"deg", "degs", "degree", "degrees", "d", "dd", "ddd", "dddd", "ddddd", "dm", "ddm", "dmm", "dms"})) {
      parts.insert(ColumnRole::Degrees);
    } else if (word.starts_with("ddmm") || word.starts_with("dddmm") || word == "nmea") {
      parts.insert(ColumnRole::Degrees);
      role.is_packed = true;
    } else if (is_among(word, {"min", "mins", "minute", "minutes", "m", "mm", "mmm", "mmmm"})) {
      parts.insert(ColumnRole::Minutes);
    } else if (is_among(word, {"sec", "secs", "second", "seconds", "ss"})) {
      parts.insert(ColumnRole::Seconds);
    } else if (is_among(word, {"hem", "hemi", "hemisphere", "h", "dir", "direction", "ref", "sign"})) {
      parts.insert(ColumnRole::Hemisphere);
    } else if (is_among(word, {"ns", "sn", "ew", "we"})) {
      letters += {side_named(word.substr(0, 1)), side_named(word.substr(1))};
    } else if (side_named(word) != 0) {
      letters += side_named(word);
    } else {
      return {.part = ColumnRole::Foreign};
    }
  }
  if (letters.size() == 1) role.side = letters.front();
  if (letters.size() > 1) parts.insert(ColumnRole::Hemisphere);
  if (!parts.empty()) role.part = *parts.begin();
  return role;
}

bool names_a_position(const std::string& heading) {
  return is_among(name_key(heading), {"position", "pos", "posn", "latlon", "latlong", "latitudelongitude",
                                      "positionlatlon", "positionlatlong", "wppos", "waypointposition"});
}

/// How many digits stand before the point in a cell with one number; 0 if it has several.
std::size_t whole_digits(const std::string& cell) {
  const std::size_t first = std::min(cell.find_first_of("0123456789"), cell.size());
  const std::size_t end = std::min(cell.find_first_not_of("0123456789.,", first), cell.size());
  if (cell.find_first_of("0123456789", end) != std::string::npos) return 0;
  return std::min(cell.find_first_not_of("0123456789", first), cell.size()) - first;
}

/// The size of the one number in a cell, whatever signs and letters stand round it.
std::optional<double> bare_number(const std::string& cell) {
  if (const auto number = parse_number(cell)) return std::abs(*number);
  const std::size_t first = cell.find_first_of("0123456789");
  if (whole_digits(cell) == 0) return std::nullopt;
  return parse_cell_number(cell.substr(first, cell.find_last_of("0123456789") + 1 - first), 0);
}

/// A spreadsheet may write 1.55E+01, whose E is no hemisphere.
std::string part_text(const CsvTable::Row& row, std::optional<std::size_t> column) {
  const std::string text = replace_all(CsvTable::text(row, column), "\u2212", "-");
  const bool has_exponent =
      lower_case(text).find("e+") != std::string::npos || lower_case(text).find("e-") != std::string::npos;
  const auto number = has_exponent ? parse_number(replace_all(text, ",", ".")) : std::nullopt;
  return number && std::abs(*number) < 1e8 ? fmt::format("{:.12f}", *number) : text;
}

}  // namespace

bool PositionColumns::names_both_in_one(const std::vector<std::string>& cells) {
  return std::ranges::any_of(cells, [&](const std::string& cell) {
    return names_a_position(cell) && (cells.size() > 1 || name_key(cell).starts_with("pos"));
  });
}

bool PositionColumns::names_each(const std::vector<std::string>& cells) {
  std::set<std::string_view> named;
  for (const std::string& cell : cells) {
    const ColumnRole role = role_of(cell);
    if (!role.sides.empty() && role.part != ColumnRole::Minutes && role.part != ColumnRole::Seconds)
      named.insert(role.sides);
  }
  return named.size() == 2;
}

PositionColumns::PositionColumns(const CsvTable& table, const std::vector<CsvTable::Row>& rows)
    : table_(table), rows_(rows), headings_(table.headings()) {
  // A row of units may say anything, so it counts only where it is understood.
  for (std::size_t i = 0; i < headings_.size(); ++i) {
    if (role_of(headings_[i]).part == ColumnRole::Foreign && !table.header()[i].empty())
      headings_[i] = table.header()[i];
  }
  lats_ = find(north_south);
  lons_ = find(east_west);
  if (lats_.empty() || lons_.empty()) {
    const auto found = std::ranges::find_if(table.header(), names_a_position);
    if (found == table.header().end())
      table.fail(rows.front(), "no columns hold the degrees of latitude and longitude");
    used_ = {both_.emplace(static_cast<std::size_t>(found - table.header().begin()))};
  }
  for (std::size_t i = 0; i < std::min(lats_.size(), lons_.size()); ++i) {
    take_hemisphere(lats_[i]);
    take_hemisphere(lons_[i]);
    find_packing(lats_[i], lons_[i]);
  }
  refuse_doubts();
}

// These two go by half of the cells, so that a slip in one is an error in its row and does not lose the column.

bool PositionColumns::holds_sides(std::size_t column, std::string_view sides) const {
  std::size_t filled = 0;
  std::size_t fitting = 0;
  for (const CsvTable::Row& row : rows_) {
    const std::string cell = CsvTable::text(row, column);
    filled += cell.empty() ? 0 : 1;
    // O is east in German and west in Spanish, so it is found in order to be refused.
    fitting += sides.find(side_named(cell)) != std::string_view::npos || (cell == "O" && sides == east_west) ? 1 : 0;
  }
  return fitting > 0 && 2 * fitting >= filled;
}

bool PositionColumns::holds_minutes_of(std::size_t column, std::size_t whole) const {
  const auto fitting = std::ranges::count_if(rows_, [&](const CsvTable::Row& row) {
    const auto value = bare_number(CsvTable::text(row, column));
    const auto above = bare_number(CsvTable::text(row, whole));
    return value && above && *value < 60 && *above == std::floor(*above);
  });
  return 2 * fitting >= std::ssize(rows_);
}

std::vector<PositionColumns::Coordinate> PositionColumns::find(std::string_view sides) {
  std::vector<Coordinate> found;
  std::vector<std::size_t> parts;
  for (std::size_t i = 0; i < headings_.size(); ++i) {
    const ColumnRole role = role_of(headings_[i]);
    if (role.sides != sides || uses(i)) continue;
    if (holds_sides(i, sides) && !bare_number(CsvTable::text(rows_.front(), i))) continue;
    if (role.part == ColumnRole::Minutes || role.part == ColumnRole::Seconds) {
      parts.push_back(i);
    } else if (role.part != ColumnRole::Hemisphere || found.empty()) {
      used_.insert(i);
      take_neighbours(found.emplace_back(Coordinate{.sides = sides,
                                                    .degrees = i,
                                                    .side_in_heading = role.side,
                                                    .packed_digits = role.is_packed ? std::size_t{1} : 0}));
    }
  }
  // Named minutes and seconds belong to the degrees before them, or else to the first.
  for (const std::size_t i : parts) {
    const auto after = std::ranges::upper_bound(found, i, {}, &Coordinate::degrees);
    if (found.empty()) break;
    Coordinate& owner = after == found.begin() ? *after : *std::prev(after);
    auto& part = role_of(headings_[i]).part == ColumnRole::Minutes ? owner.minutes : owner.seconds;
    if (!part) used_.insert(part.emplace(i));
  }
  return found;
}

/// The columns after the degrees whose headings are blank, repeat theirs, or say only "min" or "sec".
void PositionColumns::take_neighbours(Coordinate& coordinate) {
  for (std::size_t i = coordinate.degrees + 1; i < headings_.size() && !coordinate.seconds; ++i) {
    const ColumnRole role = role_of(headings_[i]);
    const bool is_unnamed = headings_[i].empty() || headings_[i] == headings_[coordinate.degrees];
    const bool is_named =
        coordinate.minutes ? role.part == ColumnRole::Seconds || role.side == 'S' : role.part == ColumnRole::Minutes;
    const bool is_own = role.sides.empty() || role.sides == coordinate.sides;
    if (is_unnamed ? !holds_minutes_of(i, i - 1) : !is_named || !is_own || holds_sides(i, coordinate.sides)) return;
    (coordinate.minutes ? coordinate.seconds : coordinate.minutes) = i;
    used_.insert(i);
  }
}

/// A column of hemispheres stands next to its coordinate, or its heading says what it is.
void PositionColumns::take_hemisphere(Coordinate& coordinate) {
  const std::size_t last =
      std::max({coordinate.degrees, coordinate.minutes.value_or(0), coordinate.seconds.value_or(0)});
  const auto take = [&](std::size_t i, bool fits) {
    if (coordinate.hemisphere || !fits) return;
    coordinate.hemisphere = i;
    used_.insert(i);
  };
  const auto is_free = [&](std::size_t i) { return i < headings_.size() && !uses(i); };
  const auto is_named = [&](std::size_t i) {
    const ColumnRole role = role_of(headings_[i]);
    return name_key(headings_[i]) == lower_case(coordinate.sides) ||
           (role.part == ColumnRole::Hemisphere && role.sides == coordinate.sides);
  };
  const auto is_unclaimed = [&](std::size_t i) {
    return role_of(headings_[i]).part != ColumnRole::Foreign && holds_sides(i, coordinate.sides);
  };
  for (const std::size_t i : {last + 1, coordinate.degrees - 1})
    take(i, is_free(i) && (is_named(i) || is_unclaimed(i)));
  // With two forms side by side, the signed one has no hemisphere of its own.
  if (lats_.size() > 1 && !coordinate.minutes) return;
  for (std::size_t i = 0; i < headings_.size(); ++i) take(i, is_free(i) && is_named(i));
}

/// A spreadsheet drops the leading zeros of 00130.0, so whether that is 1°30' is settled for the table as a whole.
void PositionColumns::find_packing(Coordinate& lat, Coordinate& lon) const {
  std::size_t packed = 0;
  std::size_t longest = 0;
  for (const CsvTable::Row& row : rows_) {
    for (const Coordinate* coordinate : {&lat, &lon}) {
      const std::size_t digits = whole_digits(CsvTable::text(row, coordinate->degrees));
      packed += digits >= 4 ? 1 : 0;
      longest = std::max(longest, digits);
    }
  }
  if (lat.minutes || (packed < rows_.size() && lat.packed_digits == 0)) {
    lat.packed_digits = lon.packed_digits = 0;
    return;
  }
  // A bare 4830.0 might be minutes of arc, or metres.
  if (!lat.hemisphere && lat.side_in_heading == 0 && lat.packed_digits == 0 &&
      CsvTable::text(rows_.front(), lat.degrees).find_first_of("NSns") == std::string::npos)
    return;
  lat.packed_digits = longest >= 6 ? 6 : 4;
  lon.packed_digits = lat.packed_digits + 1;
}

void PositionColumns::refuse_doubts() const {
  const auto refuse = [&](std::size_t column, std::string_view doubt) {
    table_.fail(rows_.front(), fmt::format("column {}, '{}', {}", column + 1, abridged(headings_[column]), doubt));
  };
  const auto has_own_sides = [&](const Coordinate& own) {
    return own.hemisphere || std::ranges::any_of(rows_, [&](const CsvTable::Row& row) {
             const std::string text =
                 CsvTable::text(row, own.degrees) + CsvTable::text(row, own.minutes) + CsvTable::text(row, own.seconds);
             return text.starts_with('-') || text.find_first_of("NSEWnsew") != std::string::npos;
           });
  };
  for (std::size_t i = 0; i < headings_.size(); ++i) {
    if (uses(i)) continue;
    const ColumnRole role = role_of(headings_[i]);
    if (!both_ && !role.sides.empty()) refuse(i, "seems part of the position, but which part is not clear");
    for (const CsvTable::Row& row : std::span(rows_).first(name_key(headings_[i]) == "datum" ? rows_.size() : 0)) {
      const std::string datum = name_key(CsvTable::text(row, i));
      if (!datum.empty() && datum.front() > '9' && !is_among(datum, {"wgs84", "w84", "wgs1984", "etrs89"}))
        table_.fail(row, fmt::format("the datum is {}; positions must be in WGS 84", abridged(CsvTable::text(row, i))));
    }
    if (both_) continue;
    for (const Coordinate* own : {&lats_.front(), &lons_.front()}) {
      const auto turns_it = [&](const CsvTable::Row& row) {
        return side_named(CsvTable::text(row, i)) == own->sides[1];
      };
      if (holds_sides(i, own->sides) && std::ranges::any_of(rows_, turns_it) && !has_own_sides(*own))
        refuse(i, fmt::format("may hold hemispheres. If it does, head it {}/{}; if not, add them to the positions",
                              own->sides[0], own->sides[1]));
    }
  }
  if (both_) return;
  const Coordinate& lat = lats_.front();
  const Coordinate& lon = lons_.front();
  if (lat.minutes.has_value() != lon.minutes.has_value())
    refuse(lat.minutes.value_or(lon.minutes.value_or(0)), "seems to hold minutes, but the other coordinate has none");
  const auto may_be_minutes = [&](const Coordinate& own) {
    const std::size_t next = own.minutes.value_or(own.degrees) + 1;
    return next < headings_.size() && !uses(next) && holds_minutes_of(next, next - 1) &&
           !Heading(headings_[next])
                .has({"speed", "rpm", "wait", "xtd", "radius", "name", "waypoint", "wp", "no", "distance", "course"});
  };
  if (may_be_minutes(lat) && may_be_minutes(lon))
    refuse(lat.minutes.value_or(lat.degrees) + 1,
           "may hold minutes or seconds. If it does, head it 'Lat min' or 'Lat sec'");
}

std::string PositionColumns::text_of(const Coordinate& coordinate, const CsvTable::Row& row) {
  std::string text = part_text(row, coordinate.degrees);
  if (const std::size_t digits = whole_digits(text); digits > 0 && digits < coordinate.packed_digits)
    text.insert(text.find_first_of("0123456789"), coordinate.packed_digits - digits, '0');
  for (const auto& part : {coordinate.minutes, coordinate.seconds}) {
    if (part && CsvTable::text(row, part).empty())
      throw InputError("'{}' lacks its minutes or seconds", abridged(text));
    if (part) text += " " + part_text(row, part);
  }
  const std::string cell = CsvTable::text(row, coordinate.hemisphere);
  const bool has_letter = text.find_first_of("NSEWnsew") != std::string::npos && !parse_number(text);
  if (!cell.empty() && coordinate.sides.find(side_named(cell)) == std::string_view::npos)
    throw InputError("'{}' stands where {} or {} belongs", abridged(cell), coordinate.sides[0], coordinate.sides[1]);
  if (cell.empty() && coordinate.hemisphere && !has_letter && !text.starts_with('-'))
    throw InputError("'{}' has no {} or {}", abridged(text), coordinate.sides[0], coordinate.sides[1]);
  char side = side_named(cell);
  if (side == 0 && !has_letter && coordinate.side_in_heading == coordinate.sides[1]) {
    if (text.starts_with('-')) throw InputError("'{}' has a minus, under a heading with {}", text, coordinate.sides[1]);
    side = coordinate.sides[1];
  }
  if (side == 0 && !has_letter && coordinate.packed_digits > 0) side = coordinate.sides[text.starts_with('-') ? 1 : 0];
  if (side == 0 || lower_case(text).find(lower_case({&side, 1})) != std::string::npos) return text;
  if (text.starts_with('-') && side == coordinate.sides[1]) text.erase(0, 1);  // both say the same
  return text + " " + side;
}

Position PositionColumns::read(const CsvTable::Row& row) const {
  if (both_) return parse_position(CsvTable::text(row, both_));
  const auto form = [&](std::size_t i) {
    return Position{parse_latitude(text_of(lats_[i], row)), parse_longitude(text_of(lons_[i], row))};
  };
  const Position position = form(0);
  for (std::size_t i = 1; i < std::min(lats_.size(), lons_.size()); ++i) {
    constexpr double rounding = 0.02;  // degrees
    if (CsvTable::text(row, lats_[i].degrees).empty()) continue;
    const Position other = form(i);
    if (std::abs(other.lat.degrees() - position.lat.degrees()) > rounding ||
        std::abs(wrap_degrees(other.lon.degrees() - position.lon.degrees())) > rounding)
      throw InputError("it has two positions, {} and {}; remove the columns of one", to_string(position),
                       to_string(other));
  }
  return position;
}

}  // namespace keelway
