#include "core/csv.hpp"

#include <algorithm>
#include <cctype>

#include "core/error.hpp"
#include "core/files.hpp"
#include "core/text.hpp"

namespace keelway {
namespace {

constexpr std::size_t most_rows = 1'000'000;
constexpr std::size_t most_columns = 1000;
constexpr std::size_t most_rows_above_header = 50;
constexpr std::string_view formula_starts = "=+-@";

std::string column_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](unsigned char c) { return std::isalnum(c) == 0; });
  return key;
}

class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}
  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] bool inside_quotes() const { return quoted_; }

  CsvTable::Row next() {
    CsvTable::Row row{line_, {""}};
    const bool comment = rest_.starts_with('#');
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

}  // namespace

CsvTable::CsvTable(const std::filesystem::path& file, const std::vector<Names>& required) : file_(file) {
  const std::string contents = read_text(file);
  const auto is_header = [&] {
    return std::ranges::all_of(required, [&](const Names& n) { return column(n).has_value(); });
  };
  for (const char separator : {',', ';', '\t', '|'}) {
    RowReader reader(contents, separator);
    for (std::size_t above = 0; above < most_rows_above_header && !reader.done() && !is_header(); ++above) {
      header_ = reader.next().cells;
    }
    if (!is_header()) continue;
    while (!reader.done()) {
      Row row = reader.next();
      if (reader.inside_quotes()) fail(row, "a quotation mark is never closed");
      if (row.cells.size() > most_columns) fail(row, fmt::format("more than {} columns", most_columns));
      while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
      if (row.cells.empty() || row.cells.front().starts_with('#') || row.cells == header_) continue;
      if (row.cells.size() > header_.size()) {
        fail(row, fmt::format("{} cells under a header of {}; a decimal comma needs quotes or semicolons",
                              row.cells.size(), header_.size()));
      }
      if (rows_.size() == most_rows) fail(row, fmt::format("more than {} rows", most_rows));
      rows_.push_back(std::move(row));
    }
    if (rows_.empty()) throw InputError("{}: has no rows under its header", file.string());
    return;
  }
  std::vector<std::string> names(required.size());
  std::ranges::transform(required, names.begin(), [](const Names& n) { return n.front(); });
  throw InputError("{}: no header row has the columns {}", file.string(), join(names, ", "));
}

std::optional<std::size_t> CsvTable::column(const Names& names) const {
  for (const std::string& name : names) {
    const auto found = std::ranges::find(header_, column_key(name), column_key);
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
  const auto value = parse_number(replace_all(cell, ",", "."));
  const std::string name = abridged(header_[column]);
  if (!value) fail(row, fmt::format("{} is '{}', which is not a number", name, abridged(cell)));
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

}  // namespace keelway
