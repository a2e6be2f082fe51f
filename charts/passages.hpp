#pragma once

#include <array>
#include <string>

#include "charts/outlines.hpp"

namespace keelway {

/// A ship's size, or the most that a passage takes; zero where there is no limit.
struct ShipSize {
  Length draught;
  Length beam;
  Length length;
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
  Outlines corridor;  ///< in which a route is taken to follow the channel
  Outlines gate;      ///< a line from shore to shore

  /// Why a ship cannot use it: "takes a draught of at most 9.5 m". Nothing if she can.
  [[nodiscard]] std::optional<std::string> objection(const ShipSize& ship) const;
};

const std::vector<Passage>& named_passages();

/// By its key or its name. Throws InputError, with the choices, if there is none.
const Passage& passage_named(std::string_view typed);

}  // namespace keelway
