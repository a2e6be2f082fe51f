#pragma once

#include <array>
#include <optional>
#include <string>

#include "charts/geometry/outlines.hpp"

namespace keelway {

/// A ship's size, or the most that a passage takes; zero where there is no limit.
struct ShipSize {
  Length draught;
  Length beam;
  Length length;  ///< of a ship, between perpendiculars; of a limit, overall
  std::optional<Length> length_overall;
  std::optional<Length> air_draught;
  Length fresh_water_sinkage;  ///< how much deeper she floats in fresh water
};

/// A strait or a canal that the world's coastline and depths are too coarse for. Its centreline is schematic: good
/// for distance and time, and not for steering.
struct Passage {
  enum class Kind {
    Strait,
    Narrows,  ///< sailed with a pilot, by local rules
    Canal
  };

  std::string key;   ///< by which the user names it
  std::string name;  ///< as it stands in a sentence: "the Suez Canal"
  Kind kind = Kind::Strait;
  ShipSize largest;
  Area largest_section;  ///< beam times draught, where a broad ship may not also be deep
  std::optional<Speed> speed;
  Duration transit;  ///< of a canal, with its locks and convoys
  std::vector<ChartPoint> line;
  Length length;
  Outlines corridor;      ///< in which a route is taken to follow the channel
  Outlines gate;          ///< a line from shore to shore
  bool is_fresh = false;  ///< its draught is measured in fresh water
  /// Lengths overall, rising, with the draught allowed at each; linear between them.
  std::vector<std::pair<Length, Length>> draught_by_length;

  /// Why a ship cannot use it: "takes a draught of at most 9.5 m". Nothing if she can.
  [[nodiscard]] std::optional<std::string> objection(const ShipSize& ship) const;
  /// Its limits that cannot be checked for want of a figure: "her air draught (at most 40 m)".
  [[nodiscard]] std::vector<std::string> unchecked_limits(const ShipSize& ship) const;
};

const std::vector<Passage>& named_passages();

/// By its key or its name. Throws InputError, with the choices, if there is none.
const Passage& passage_named(std::string_view typed);

}  // namespace keelway
