#include "ui/reports/text_table.hpp"

#include <algorithm>

#include "core/text/csv.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

std::size_t characters_in(const std::string& text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; }));
}

}  // namespace

std::string TextTable::to_text() const {
  std::vector<std::vector<std::string>> lines(1);
  for (const Column& column : columns) lines[0].push_back(column.heading);
  lines.insert(lines.end(), rows.begin(), rows.end());
  std::vector<std::size_t> widths(columns.size());
  for (const auto& cells : lines) {
    for (std::size_t i = 0; i < cells.size(); ++i) widths[i] = std::max(widths[i], characters_in(cells[i]));
  }
  std::string text;
  for (const auto& cells : lines) {
    std::string line;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string padding(widths[i] - characters_in(cells[i]), ' ');
      if (widths[i] > 0)
        line += (columns[i].numeric ? padding + printable(cells[i]) : printable(cells[i]) + padding) + "  ";
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string TextTable::to_csv() const {
  std::vector<std::string> cells;
  for (const Column& column : columns) cells.push_back(csv_text(column.heading));
  std::string text = join(cells, ",") + "\n";
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < cells.size(); ++i)
      cells[i] = i >= row.size() ? "" : columns[i].numeric && parse_number(row[i]) ? row[i] : csv_text(row[i]);
    text += join(cells, ",") + "\n";
  }
  return text;
}

}  // namespace keelway
