#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/text/toml_table.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// A table as people and spreadsheets save it: commas, semicolons, tabs or bars; quotes; decimal commas; titles above
/// the header; blank rows and `#` comments. Column names match whatever their case, spacing and punctuation.
/// Of an Excel workbook it is the first sheet that has the header.
class CsvTable {
 public:
  /// The names that one column may go by.
  using Names = std::vector<std::string>;
  struct Row {
    std::size_t line = 0;
    std::vector<std::string> cells;
  };

  /// The header is the first row that has all the `required` columns.
  CsvTable(const std::filesystem::path& file, const std::vector<Names>& required);
  /// The header is the first row that passes the test. `wanted` ends the error "no header row has ...".
  using HeaderTest = std::function<bool(const std::vector<std::string>&)>;
  CsvTable(const std::filesystem::path& file, const HeaderTest& is_header, const std::string& wanted);
  /// From a text with commas. `file` is only for messages.
  static CsvTable parse(const std::string& text, const std::filesystem::path& file, const std::vector<Names>& required);

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] std::optional<std::size_t> column(const Names& names) const;
  /// Empty if the column is absent or the cell is blank.
  [[nodiscard]] static std::string text(const Row& row, std::optional<std::size_t> column);
  [[nodiscard]] double number(const Row& row, std::size_t column, Range range) const;
  /// Nothing if the column is absent or the cell is blank.
  [[nodiscard]] std::optional<double> number(const Row& row, const Names& names, Range range) const;
  [[nodiscard]] double required_number(const Row& row, const Names& names, Range range) const;
  /// Every row's time. Whether the day or the month comes first is taken from the column as a whole.
  [[nodiscard]] std::vector<UtcTime> times(std::size_t column) const;
  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  /// The header, each cell followed by what a row of units under it adds.
  [[nodiscard]] std::vector<std::string> headings() const;
  /// For a message: its name in quotes, or else its number.
  [[nodiscard]] std::string label(std::size_t column) const;
  /// Whether it is a workbook's sheet, in which a time is a share of a day.
  [[nodiscard]] bool is_sheet() const { return is_sheet_; }
  /// The sheets of a workbook that are not read.
  [[nodiscard]] const std::vector<std::string>& other_sheets() const { return other_sheets_; }
  [[noreturn]] void fail(const Row& row, const std::string& complaint) const;

 private:
  CsvTable() = default;
  [[nodiscard]] bool has_columns(const std::vector<Names>& required) const;
  void open(const HeaderTest& is_header, const std::string& wanted);
  bool take(const std::string& contents, char separator, const HeaderTest& is_header);

  std::filesystem::path file_;
  std::vector<std::string> header_;
  std::vector<Row> rows_;
  char decimal_mark_ = 0;  ///< as the cells show it; 0 if they show none or both
  std::vector<std::string> units_;
  bool is_sheet_ = false;
  std::vector<std::string> other_sheets_;
};

/// The cells of one line.
std::vector<std::string> csv_cells(std::string_view line, char separator);

/// A number with any usual decimal and thousands marks. `decimal_mark` settles 1,234 and 1.234; with 0 they are
/// decimals.
std::optional<double> parse_cell_number(std::string_view cell, char decimal_mark);

/// A user's text as one CSV cell that a spreadsheet will show and not run as a formula.
std::string csv_text(std::string_view text);

}  // namespace keelway
