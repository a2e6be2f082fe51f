#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/geometry/position.hpp"
#include "core/text/csv.hpp"

namespace keelway {

/// The columns of a table that make up its positions: one for both coordinates, one for each, or for each its
/// degrees, minutes, seconds and hemisphere apart.
class PositionColumns {
 public:
  /// Whether a row names a latitude and a longitude.
  static bool names_each(const std::vector<std::string>& cells);
  static bool names_both_in_one(const std::vector<std::string>& cells);

  /// Throws InputError for a column that could change a position and whose meaning is not certain.
  PositionColumns(const CsvTable& table, const std::vector<CsvTable::Row>& rows);

  /// Throws InputError, without the row's place.
  [[nodiscard]] Position read(const CsvTable::Row& row) const;
  [[nodiscard]] bool uses(std::size_t column) const { return used_.contains(column); }

 private:
  struct Coordinate {
    std::string_view sides;  ///< "NS" or "EW"
    std::size_t degrees = 0;
    std::optional<std::size_t> minutes;
    std::optional<std::size_t> seconds;
    std::optional<std::size_t> hemisphere;
    char side_in_heading = 0;
    std::size_t packed_digits = 0;  ///< before the point, where degrees and minutes are run together
  };

  std::vector<Coordinate> find(std::string_view sides);
  void take_neighbours(Coordinate& coordinate);
  void take_hemisphere(Coordinate& coordinate);
  void find_packing(Coordinate& lat, Coordinate& lon) const;
  void refuse_doubts() const;
  [[nodiscard]] bool holds_sides(std::size_t column, std::string_view sides) const;
  [[nodiscard]] bool holds_minutes_of(std::size_t column, std::size_t whole) const;
  [[nodiscard]] static std::string text_of(const Coordinate& coordinate, const CsvTable::Row& row);

  const CsvTable& table_;
  const std::vector<CsvTable::Row>& rows_;
  std::vector<std::string> headings_;
  std::optional<std::size_t> both_;
  std::vector<Coordinate> lats_;  ///< a sheet may give each position in two forms
  std::vector<Coordinate> lons_;
  std::set<std::size_t> used_;
};

}  // namespace keelway
