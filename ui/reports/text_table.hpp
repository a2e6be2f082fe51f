#pragma once

#include <string>
#include <vector>

namespace keelway {

/// Rows of cells under headings, for a terminal, a page or a panel.
struct TextTable {
  struct Column {
    std::string heading;
    bool numeric = false;  ///< set flush right
  };
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;

  /// In aligned columns, each line with its line end.
  [[nodiscard]] std::string to_text() const;
};

}  // namespace keelway
