#pragma once

#include <filesystem>
#include <string>

#include "charts/geometry/ogr_shapes.hpp"
#include "charts/rules/traffic.hpp"
#include "core/warnings.hpp"

namespace keelway {

/// An object of an S-57 cell. A sounding that is shoaler than its depth area is one too, as a danger.
struct EncObject {
  enum class Kind { Land, Depths, Unsurveyed, Danger, Restricted, Lane, SeparationZone, Mark, Other, Overhead, Survey };

  Kind kind = Kind::Other;
  std::string code;  ///< its class: "WRECKS"
  std::string what;  ///< the same in words
  std::vector<std::pair<std::string, std::string>> attributes;
  Shapes shapes;
  Outlines outlines;
  std::optional<Length> least_depth;  ///< of a depth area or a danger; absent where it is not known to be under water
  bool prohibited = false;
  double smallest_scale = 0;  ///< at which it is drawn (SCAMIN); 0 for any

  [[nodiscard]] std::string attribute(std::string_view name) const;
  [[nodiscard]] std::optional<double> number(std::string_view name) const;
  /// Whether an attribute, which may be a list, holds this value.
  [[nodiscard]] bool has(std::string_view name, int value) const;
  /// Whether a ship that needs this depth must keep off it. What is overhead depends on her height instead.
  [[nodiscard]] bool is_unsafe(Length safety_depth) const;
  /// "wreck 'Alma', 4.2 m"
  [[nodiscard]] std::string describe() const;
};

struct Sounding {
  ChartPoint point;
  Length depth;
  double smallest_scale = 0;
};

struct EncCell {
  std::string name;
  double scale = 0;  ///< 80,000 for 1:80,000
  int edition = 0;
  int update = 0;
  Outlines coverage;
  Outlines overruled;  ///< the coverage of the larger-scale cells that overlap it
  std::vector<EncObject> objects;
  BoxIndex index;  ///< of the objects
  std::vector<Sounding> soundings;
  std::string issued;      ///< the date of its last update, or else its own: "2025-09-23"
  int sounding_datum = 0;  ///< a value of S-57's VERDAT

  /// Whether it shows harbours or coasts, and not just an ocean.
  [[nodiscard]] bool is_detailed() const { return scale <= 350'000; }
};

/// A set of S-57 cells with their updates applied. Where cells overlap, the largest scale counts.
class Enc {
 public:
  Enc() = default;
  /// Cells (.000), their updates (.001 and on), and folders and zip files that are searched for both. An update is
  /// applied wherever it lies. Throws InputError if one is missing or damaged.
  explicit Enc(std::span<const std::filesystem::path> paths);

  /// The largest scale first.
  [[nodiscard]] const std::vector<EncCell>& cells() const { return cells_; }
  [[nodiscard]] const Outlines& coverage() const { return coverage_; }
  /// What was found and not used: cancelled cells, S-101 cells, and updates without their cell.
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }

  [[nodiscard]] const EncCell* cell_at(ChartPoint point) const;
  /// The objects at a place or within `reach` chart units of it: points first, then lines, then areas.
  [[nodiscard]] std::vector<const EncObject*> objects_at(ChartPoint point, double reach) const;
  /// Adds the cells' lanes and separation zones, and their speed limits where the figure is given.
  void add_traffic(TrafficRules& rules) const;

 private:
  std::vector<EncCell> cells_;
  Outlines coverage_;
  Warnings warnings_;
};

}  // namespace keelway
