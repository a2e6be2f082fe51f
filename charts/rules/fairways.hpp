#pragma once

#include <string>
#include <vector>

#include "charts/rules/passages.hpp"
#include "charts/rules/traffic.hpp"
#include "core/text/toml_table.hpp"

namespace keelway {

/// One leg of a recognised route, along a rhumb line. Legs join where their ends are the same.
struct Fairway {
  enum class Traffic { TwoWay, OneWay, Lane };

  ChartPoint from;
  ChartPoint to;
  Traffic traffic = Traffic::TwoWay;
  std::string name;
  Length greatest_draught;  ///< zero if the water is deep enough for any ship
  Length lane_width;
  const Passage* passage = nullptr;

  [[nodiscard]] bool takes(Length draught) const { return greatest_draught == Length() || draught <= greatest_draught; }
};

/// The legs of an entry's `lines`: positions with "-" (both ways), ">" (one way) or ">>" (a traffic lane) between them.
std::vector<Fairway> fairways_in(const TomlTable& entry);

/// The world's recognised routes, with those of the named passages.
class Fairways {
 public:
  explicit Fairways(std::vector<Fairway> legs);

  [[nodiscard]] const std::vector<Fairway>& all() const { return legs_; }
  /// Their traffic lanes, which are only approximate.
  [[nodiscard]] const Lanes& lanes() const { return lanes_; }
  /// The same, less those near a lane of `better`.
  [[nodiscard]] Lanes lanes_away_from(const Lanes& better) const;
  /// The leg that a ship at a place and on a course is following, of several the deepest; null if none.
  [[nodiscard]] const Fairway* followed_at(ChartPoint place, Angle course) const;

 private:
  std::vector<Fairway> legs_;
  Lanes lanes_;
  BoxIndex index_;
};

const Fairways& recognised_routes();
/// The entries of the table of passages, in the order of `named_passages`.
const std::vector<TomlTable>& passage_entries();

}  // namespace keelway
