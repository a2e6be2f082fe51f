#include "core/text/csv.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"
#include "core/text/workbook.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_rows = 1'000'000;
constexpr std::size_t most_columns = 1000;
constexpr std::size_t most_cells = 10'000'000;
constexpr std::size_t most_rows_above_header = 50;
constexpr std::string_view formula_starts = "=+-@";

/// For a table with both 7,000 and 2.012, and no number that shows which is the decimal mark.
constexpr char either_mark = '?';

/// The last point or comma in a number.
char last_mark(std::string_view cell) {
  const std::size_t mark = cell.find_last_of(".,");
  return mark == std::string_view::npos || cell.find_first_not_of("0123456789.,+-") != std::string_view::npos
             ? '\0'
             : cell[mark];
}

/// The mark in a number that can only be a decimal one, as in 0,5 or 12.25.
char evident_decimal_mark(std::string_view cell) {
  if (last_mark(cell) == 0) return 0;
  const std::size_t mark = cell.find_last_of(".,");
  const std::string_view whole = cell.substr(0, mark).substr(cell.starts_with('-') ? 1 : 0);
  const bool could_be_thousands = cell.size() - mark == 4 && whole.size() <= 3 && !whole.empty() && whole != "0";
  return could_be_thousands || whole.find(cell[mark]) != std::string_view::npos ? '\0' : cell[mark];
}

bool could_be_either(std::string_view cell) {
  return last_mark(cell) != 0 && evident_decimal_mark(cell) == 0 &&
         cell.find(last_mark(cell)) == cell.rfind(last_mark(cell));
}

char decimal_mark_of(const std::vector<CsvTable::Row>& rows) {
  std::set<char> evident;
  std::set<char> doubtful;
  for (const CsvTable::Row& row : rows) {
    for (const std::string& cell : row.cells) {
      if (const char mark = evident_decimal_mark(cell)) evident.insert(mark);
      if (could_be_either(cell)) doubtful.insert(last_mark(cell));
    }
  }
  return evident.size() == 1 ? *evident.begin() : doubtful.size() == 2 ? either_mark : '\0';
}

bool is_spreadsheet_error(std::string_view text) {
  return std::ranges::any_of(std::array{"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"},
                             [&](const char* error) { return text.starts_with(error); });
}

/// As a buoy may be called "#3".
bool is_numbered(std::string_view text) { return text.find_first_of("0123456789") == 1 && text.starts_with('#'); }

bool is_comment(std::string_view text) {
  return text.starts_with('#') && !is_spreadsheet_error(text) && !is_numbered(text);
}

/// Where the first column holds numbers and not names, "#3" starts a row that was commented out.
void drop_commented_numbers(std::vector<CsvTable::Row>& rows) {
  const bool holds_numbers =
      std::ranges::any_of(
          rows, [](const CsvTable::Row& row) { return row.cells.front().find_first_of("0123456789+-") == 0; }) &&
      std::ranges::none_of(rows, [](const CsvTable::Row& row) {
        return !row.cells.front().empty() && std::isalpha(static_cast<unsigned char>(row.cells.front().front())) != 0;
      });
  std::erase_if(rows, [&](const CsvTable::Row& row) {
    return is_numbered(row.cells.front()) && (holds_numbers || row.cells.size() == 1);
  });
}

class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}
  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] bool inside_quotes() const { return quoted_; }

  CsvTable::Row next() {
    CsvTable::Row row{line_, {""}};
    const bool comment = is_comment(rest_.substr(0, 8));
    while (!rest_.empty() && row.cells.size() <= most_columns) {
      const char c = take();
      std::string& cell = row.cells.back();
      if (c == '\n' && !quoted_) break;
      if (c == '"' && quoted_ && rest_.starts_with('"')) {
        cell += take();
      } else if (c == '"' && !comment && (quoted_ || trim(cell).empty())) {
        quoted_ = !quoted_;
      } else if (c == separator_ && !quoted_) {
        row.cells.emplace_back();
      } else {
        cell += c;
      }
    }
    for (std::string& cell : row.cells) cell = std::string(trim(cell));
    return row;
  }

 private:
  char take() {
    const char c = rest_.front();
    rest_.remove_prefix(1);
    line_ += c == '\n' ? 1 : 0;
    return c;
  }
  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
  bool quoted_ = false;
};

bool is_total(const CsvTable::Row& row) {
  const std::string first = name_key(row.cells.front());
  return first == "total" || first == "totals" || first == "sum";
}

bool has_digits(const CsvTable::Row& row) {
  return std::ranges::any_of(
      row.cells, [](const std::string& cell) { return cell.find_first_of("0123456789") != std::string::npos; });
}

}  // namespace

CsvTable::CsvTable(const std::filesystem::path& file, const std::vector<Names>& required) : file_(file) {
  std::vector<std::string> names(required.size());
  std::ranges::transform(required, names.begin(), [](const Names& n) { return n.front(); });
  open([&](const auto&) { return has_columns(required); }, "the columns " + join(names, ", "));
}

CsvTable::CsvTable(const std::filesystem::path& file, const HeaderTest& is_header, const std::string& wanted)
    : file_(file) {
  open(is_header, wanted);
}

CsvTable CsvTable::parse(const std::string& text, const std::filesystem::path& file,
                         const std::vector<Names>& required) {
  CsvTable table;
  table.file_ = file;
  if (!table.take(text, ',', [&](const auto&) { return table.has_columns(required); }))
    throw InputError("{}: no header row has the columns", file.string());
  return table;
}

bool CsvTable::has_columns(const std::vector<Names>& required) const {
  return std::ranges::all_of(required, [&](const Names& names) { return column(names).has_value(); });
}

void CsvTable::open(const HeaderTest& is_header, const std::string& wanted) {
  is_sheet_ = readable_size(file_) > 0 && is_workbook(file_);
  if (is_sheet_) {
    for (const Sheet& sheet : read_workbook(file_)) {
      if (!rows_.empty() || !take(sheet.csv, ',', is_header)) other_sheets_.push_back(sheet.name);
    }
  } else {
    const std::string contents = read_text(file_);
    for (const char separator : {',', ';', '\t', '|'}) {
      if (take(contents, separator, is_header)) break;
    }
  }
  if (rows_.empty()) throw InputError("{}: no header row has {}", file_.string(), wanted);
}

bool CsvTable::take(const std::string& contents, char separator, const HeaderTest& is_header) {
  RowReader reader(contents, separator);
  header_.clear();
  for (std::size_t above = 0; above < most_rows_above_header && !reader.done() && !is_header(header_); ++above) {
    header_ = reader.next().cells;
  }
  if (!is_header(header_)) return false;
  std::size_t cells = 0;
  while (!reader.done()) {
    Row row = reader.next();
    if (reader.inside_quotes()) fail(row, "a quotation mark is never closed");
    if (row.cells.size() > most_columns) fail(row, fmt::format("more than {} columns", most_columns));
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    if (row.cells.empty() || is_comment(row.cells.front()) || row.cells == header_) continue;
    if (row.cells.size() > header_.size()) {
      fail(row, fmt::format("{} cells under a header of {}; a decimal comma needs quotes or semicolons",
                            row.cells.size(), header_.size()));
    }
    if (rows_.size() == most_rows) fail(row, fmt::format("more than {} rows", most_rows));
    cells += row.cells.size();
    if (cells > most_cells) fail(row, fmt::format("more than {} cells", most_cells));
    row.cells.shrink_to_fit();
    rows_.push_back(std::move(row));
  }
  drop_commented_numbers(rows_);
  if (rows_.size() > 1 && is_total(rows_.back())) rows_.pop_back();
  if (rows_.size() > 1 && !has_digits(rows_.front()) && has_digits(rows_[1])) {
    units_ = std::move(rows_.front().cells);
    rows_.erase(rows_.begin());
  }
  if (rows_.empty()) throw InputError("{}: has no rows under its header", file_.string());
  decimal_mark_ = decimal_mark_of(rows_);
  return true;
}

std::vector<std::string> CsvTable::headings() const {
  std::vector<std::string> all = header_;
  for (std::size_t i = 0; i < units_.size(); ++i) all[i] = std::string(trim(all[i] + " " + units_[i]));
  return all;
}

std::string CsvTable::label(std::size_t column) const {
  return header_[column].empty() ? fmt::format("column {}", column + 1)
                                 : fmt::format("column '{}'", abridged(header_[column]));
}

std::optional<std::size_t> CsvTable::column(const Names& names) const {
  for (const std::string& name : names) {
    const auto found = std::ranges::find(header_, name_key(name), name_key);
    if (found != header_.end()) return static_cast<std::size_t>(found - header_.begin());
  }
  return std::nullopt;
}

std::string CsvTable::text(const Row& row, std::optional<std::size_t> column) {
  if (!column || *column >= row.cells.size()) return {};
  const std::string& cell = row.cells[*column];
  const bool guarded = cell.size() > 1 && cell[0] == '\'' && formula_starts.find(cell[1]) != std::string_view::npos;
  return guarded ? cell.substr(1) : cell;
}

double CsvTable::number(const Row& row, std::size_t column, Range range) const {
  const std::string cell = text(row, column);
  const auto value = parse_cell_number(cell, decimal_mark_);
  const std::string name = abridged(header_[column]);
  if (!value) fail(row, fmt::format("{} is '{}', which is not a number", name, abridged(cell)));
  if (decimal_mark_ == either_mark && could_be_either(cell))
    fail(row, fmt::format("{} is '{}', which is ambiguous: the table has both points and commas before three digits. "
                          "Save it without thousands marks",
                          name, abridged(cell)));
  if (*value < range.least || *value > range.most) {
    fail(row, fmt::format("{} is {:g}; it must be from {:g} to {:g}", name, *value, range.least, range.most));
  }
  return *value;
}

void CsvTable::fail(const Row& row, const std::string& complaint) const {
  throw InputError("{}:{}: {}", file_.string(), row.line, complaint);
}

std::string csv_text(std::string_view text) {
  std::string cell(trim(printable(text)));
  if (!cell.empty() && formula_starts.find(cell.front()) != std::string_view::npos) cell.insert(0, 1, '\'');
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  return fmt::format("\"{}\"", replace_all(cell, "\"", "\"\""));
}

std::optional<double> CsvTable::number(const Row& row, const Names& names, Range range) const {
  const auto index = column(names);
  return index && !text(row, index).empty() ? std::optional(number(row, *index, range)) : std::nullopt;
}

double CsvTable::required_number(const Row& row, const Names& names, Range range) const {
  const auto value = number(row, names, range);
  if (!value) fail(row, fmt::format("{} is missing", names.front()));
  return *value;
}

std::vector<UtcTime> CsvTable::times(std::size_t column) const {
  DayOrder order = DayOrder::Unknown;
  for (auto row = rows_.begin(); row != rows_.end() && order == DayOrder::Unknown; ++row)
    order = day_order_of(text(*row, column));
  std::vector<UtcTime> all;
  all.reserve(rows_.size());
  for (const Row& row : rows_)
    all.push_back(
        reading(fmt::format("{}:{}", file_.string(), row.line), [&] { return parse_time(text(row, column), order); }));
  return all;
}

std::vector<std::string> csv_cells(std::string_view line, char separator) {
  return RowReader(line, separator).next().cells;
}

std::optional<double> parse_cell_number(std::string_view cell, char decimal_mark) {
  std::string digits(cell);
  const std::size_t last = digits.find_last_of(".,");
  char decimal = last == std::string::npos ? '.' : digits[last];
  const char other = decimal == '.' ? ',' : '.';
  const bool only_thousands = last != std::string::npos && digits.find(other) == std::string::npos &&
                              (digits.find(decimal) != last || decimal_mark == other) &&
                              evident_decimal_mark(cell) == 0;
  if (only_thousands) decimal = other;
  for (const std::string_view mark : {decimal == '.' ? "," : ".", " ", "\u00a0", "\u202f", "'", "\u2019"}) {
    for (std::size_t at = digits.find(mark); at != std::string::npos; at = digits.find(mark, at)) {
      const std::size_t group = at + mark.size();
      if (at == 0 || std::min(digits.find_first_not_of("0123456789", group), digits.size()) - group != 3)
        return std::nullopt;
      digits.erase(at, mark.size());
    }
  }
  std::ranges::replace(digits, ',', '.');
  return parse_number(digits);
}

}  // namespace keelway
