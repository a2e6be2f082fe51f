#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/toml_table.hpp"

namespace keelway {

/// A table as people and spreadsheets save it: commas, semicolons, tabs or bars; quotes; decimal commas; titles above
/// the header; blank rows and `#` comments. Column names match whatever their case, spacing and punctuation.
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

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] std::optional<std::size_t> column(const Names& names) const;
  /// Empty if the column is absent or the cell is blank.
  [[nodiscard]] static std::string text(const Row& row, std::optional<std::size_t> column);
  [[nodiscard]] double number(const Row& row, std::size_t column, Range range) const;
  [[noreturn]] void fail(const Row& row, const std::string& complaint) const;

 private:
  std::filesystem::path file_;
  std::vector<std::string> header_;
  std::vector<Row> rows_;
};

/// A user's text as one CSV cell that a spreadsheet will show and not run as a formula.
std::string csv_text(std::string_view text);

}  // namespace keelway
