#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "charts/polygon_files.hpp"
#include "core/geodesy.hpp"

namespace keelway {

/// Where a leg first meets land or a closed area.
struct Obstruction {
  Position position;
  std::string what;  ///< "land", "the land clearance", or an area's name
};

/// Answers "may this ship sail this leg?": clear of land by a set distance, and outside closed areas.
class Waters {
 public:
  Waters(Outlines land, Length clearance, std::vector<NamedArea> closed_areas = {});

  /// Lets the ship reach a place that lies nearer to land than the clearance: the coast round it may then be passed at
  /// half its distance from that place. Returns the place's distance from land if that was needed.
  std::optional<Length> allow_approach_to(Position place);

  [[nodiscard]] const Outlines& land() const { return land_; }
  [[nodiscard]] Length clearance() const { return clearance_; }
  [[nodiscard]] const std::vector<NamedArea>& closed_areas() const { return closed_areas_; }

  /// Why a ship cannot be at a place, as the end of a sentence ("is 3 nm inland"); nothing if she can.
  [[nodiscard]] std::optional<std::string> fault_of(Position place) const;
  /// Whether a point is on the water and outside closed areas, whatever its distance from them.
  [[nodiscard]] bool is_afloat(ChartPoint point) const;
  /// Whether no coast, clearance or border reaches into a box, which is then all open water or all not.
  [[nodiscard]] bool is_featureless(const ChartBox& box) const;

  /// Whether the whole line keeps clear, given that its start is afloat. `spare` widens the clearance by that share,
  /// so that a planned line still passes after its ends are rounded.
  [[nodiscard]] bool is_clear(ChartPoint from, ChartPoint to, double spare = 0) const;
  [[nodiscard]] bool is_clear(const LegLine& leg, double spare = 0) const;
  [[nodiscard]] std::optional<Obstruction> first_obstruction(const LegLine& leg) const;

 private:
  [[nodiscard]] bool keeps_off_land(ChartPoint from, ChartPoint to, double spare) const;

  Outlines land_;
  Length clearance_;
  std::vector<NamedArea> closed_areas_;
  std::vector<Position> approaches_;
};

}  // namespace keelway
