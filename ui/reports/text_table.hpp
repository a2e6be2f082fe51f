#pragma once

#include <map>
#include <string>
#include <vector>

#include "seakeeping/criteria/criteria.hpp"

namespace keelway {

/// Rows of cells under headings, for a terminal, a page or a panel.
struct TextTable {
  struct Column {
    std::string heading;
    bool numeric = false;  ///< set flush right
  };
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
  std::map<std::size_t, Alert> alerts;  ///< of the rows that should stand out

  void add(std::vector<std::string> row, Alert alert = Alert::None) {
    if (alert != Alert::None) alerts[rows.size()] = alert;
    rows.push_back(std::move(row));
  }

  /// In aligned columns, each line with its line end.
  [[nodiscard]] std::string to_text() const;
  [[nodiscard]] std::string to_csv() const;
};

}  // namespace keelway
