#pragma once

#include <array>
#include <deque>
#include <vector>

#include "planner/objective.hpp"
#include "planner/search/lattice.hpp"

namespace keelway {

/// The ship's speed, cost and strain at one place and time, on one heading, at one of the search's speeds (a rung).
struct Pace {
  float seconds_per_metre = -1;  ///< over the ground; negative until it is worked out
  float cost_rate = 0;           ///< kg/s
  float strain = 0;              ///< the largest share of a limit
};

/// The paces at the places and times that the search visits. Each is computed when it is first asked for, and kept.
class PaceTable {
 public:
  static constexpr std::size_t most_rungs = 8;

  PaceTable(const Problem& problem, const Lattice& lattice);

  /// The rungs that the search should try.
  [[nodiscard]] const std::vector<std::size_t>& choices() const { return choices_; }

  /// Returns the number by which to ask about this place and time.
  std::uint32_t open(Vertex node, UtcTime time);
  /// At the rung's speed; or, if that is unsafe, at the highest safe one below it.
  const Pace& pace(std::uint32_t spot, std::size_t heading, std::size_t rung) {
    const Row* row = row_at_[spot * Lattice::heading_count + heading];
    return row != nullptr && row->prudent[rung].seconds_per_metre >= 0 ? row->prudent[rung]
                                                                       : work_out(spot, heading, rung);
  }
  /// The same for all rungs at once, and far quicker. It leaves out her motions, and is interpolated between two
  /// speeds.
  const std::array<Pace, most_rungs>& rough_paces(std::uint32_t spot, std::size_t heading) {
    const Paces* paces = rough_at_[spot * Lattice::heading_count + heading];
    return paces != nullptr ? *paces : estimate(spot, heading);
  }
  [[nodiscard]] Pace hove_to(std::uint32_t spot) const;
  /// On the leg of the spine that starts at a node and has a speed limit.
  [[nodiscard]] Pace under_rules(Vertex node, UtcTime time, std::size_t rung) const;

 private:
  struct Spot {
    Vertex node = 0;
    float weather_strain = 0;
    bool is_harmless = false;
    Conditions conditions;
  };
  struct Row {
    std::array<Pace, most_rungs> prudent;
    std::array<Pace, most_rungs> exact;  ///< whose strain leaves out the weather limits
  };
  using Paces = std::array<Pace, most_rungs>;
  const Paces& estimate(std::uint32_t spot, std::size_t heading);
  [[nodiscard]] Pace powering(const Conditions& conditions, Angle course, std::size_t rung) const;
  const Pace& work_out(std::uint32_t spot, std::size_t heading, std::size_t rung);
  const Pace& exact(const Spot& spot, Row& row, std::size_t heading, std::size_t rung) const;

  const Problem& problem_;
  const Lattice& lattice_;
  std::vector<Speed> ladder_;  ///< rising
  std::vector<std::size_t> choices_;
  std::deque<Spot> spots_;
  std::deque<Row> rows_;
  std::vector<Row*> row_at_;  ///< by spot and heading
  Paces in_a_calm_;
  std::array<std::size_t, 2> anchors_{};  ///< the rungs from which rough paces are interpolated
  std::deque<Paces> rough_;
  std::vector<const Paces*> rough_at_;
};

using Outlook = PaceTable;  ///< its name in release 0.1.0

}  // namespace keelway
