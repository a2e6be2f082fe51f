#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "charts/geometry/polygon_files.hpp"
#include "charts/rules/passages.hpp"
#include "charts/rules/traffic.hpp"
#include "core/geometry/geodesy.hpp"

namespace keelway {

struct Directions;

/// Something that a ship must keep off.
struct Barrier {
  enum class Kind {
    Coast,    ///< of the world coastline
    Bank,     ///< of the world depth grid: the planner keeps off it, but it is too unsure to condemn a given route
    Charted,  ///< by an ENC or the user's own depths
    Closed,
    Avoided,  ///< the planner keeps out of it; on a given route only the route check speaks of it
    Unsure    ///< all but the open sea, for the planner alone; it has no outlines
  };

  Kind kind = Kind::Closed;
  std::string what;  ///< as it ends "the leg meets ..."
  Outlines outlines;
  Length margin;
  Length least_margin;  ///< to which `margin` may shrink beside a place that she must reach
  Outlines overruled;   ///< where better data count instead
  bool is_from_enc = false;
};

/// Where a leg first meets a barrier.
struct Obstruction {
  Position position;
  std::string what;
};

/// What holds on a stretch of water.
struct LocalRules {
  std::optional<Speed> speed_limit;
  const std::string* limited_by = nullptr;
  const Passage* passage = nullptr;  ///< whose corridor this is

  [[nodiscard]] bool is_canal() const { return passage != nullptr && passage->kind == Passage::Kind::Canal; }
  /// The rest of a canal's transit time is spent in locks, or waiting for a convoy.
  [[nodiscard]] double share_under_way() const {
    return is_canal() ? std::min(passage->length / passage->speed.value_or(knots(8)) / passage->transit, 1.0) : 1;
  }
  bool operator==(const LocalRules&) const = default;
};

/// A part of a leg, in shares of its length.
struct Stretch {
  double from = 0;
  double to = 1;
  LocalRules rules;
};

/// Answers "may this ship sail this leg?".
class Waters {
 public:
  Waters(Outlines land, Length clearance, const std::vector<NamedArea>& closed_areas = {});

  void add(Barrier barrier);
  void add(SpeedArea area) { speed_areas_.push_back(std::move(area)); }
  void set_lanes(std::shared_ptr<const Lanes> lanes) { lanes_ = std::move(lanes); }
  void set_directions(std::shared_ptr<const Directions> directions) { directions_ = std::move(directions); }
  void set_depths(std::function<std::optional<Length>(ChartPoint)> depth_at) { depth_at_ = std::move(depth_at); }
  /// From now on only the open sea is clear, and what is opened by overruling `Unsure`. A listed danger is avoided
  /// unless one of the places lies in it. Does nothing in a made-up world, or a second time.
  void keep_to_known_water(std::span<const Position> places);
  /// Barriers of one kind stop counting in an area.
  void overrule(Barrier::Kind kind, const Outlines& area);
  void open(const Passage& passage);
  /// `reason` continues "which ...".
  void close(const Passage& passage, const std::string& reason);
  /// Lets the ship reach a place that lies nearer to a barrier than its margin: the barrier round it may then be passed
  /// at half its distance from that place. Returns the place's distance from the coast if that was needed there.
  std::optional<Length> allow_approach_to(Position place);

  [[nodiscard]] Length clearance() const { return barriers_.front().margin; }
  [[nodiscard]] const std::vector<Barrier>& barriers() const { return barriers_; }
  [[nodiscard]] const std::vector<const Passage*>& passages() const { return passages_; }
  [[nodiscard]] const Lanes& lanes() const { return *lanes_; }
  /// Null in a made-up world.
  [[nodiscard]] const Directions* directions() const { return directions_.get(); }
  /// The least depth by a detailed ENC or the user's own grid. Nothing where there is only the world grid.
  [[nodiscard]] std::optional<Length> known_depth_at(ChartPoint point) const {
    return depth_at_ ? depth_at_(point) : std::nullopt;
  }
  [[nodiscard]] bool has_speed_areas() const { return !speed_areas_.empty(); }
  /// False only if no speed limit holds anywhere in a box.
  [[nodiscard]] bool may_limit_speed_in(const ChartBox& box) const;
  /// The same waters with only the barriers for which `keeps` is true, and the coast.
  [[nodiscard]] Waters with_only(const std::function<bool(const Barrier&)>& keeps) const;

  /// Why a ship cannot be at a place, as the end of a sentence ("is 3 nm inland"); nothing if she can. Banks do not
  /// count.
  [[nodiscard]] std::optional<std::string> fault_of(Position place) const;
  /// Whether a point is inside no barrier, whatever its distance from them.
  [[nodiscard]] bool is_afloat(ChartPoint point) const;
  /// The size of the finest detail in a box. Nothing if no barrier, margin or lane reaches into it, and it is all open
  /// water or all not.
  [[nodiscard]] std::optional<Length> detail_in(const ChartBox& box) const;

  /// Whether the whole line keeps clear and obeys the lanes, given that its start is afloat. `spare` widens the margins
  /// by that share, so that a planned line still passes after its ends are rounded.
  [[nodiscard]] bool is_clear(ChartPoint from, ChartPoint to, double spare = 0) const;
  [[nodiscard]] bool is_clear(const LegLine& leg, double spare = 0) const;
  /// The same for a line in a passage, where the world's coast and banks do not count. Lanes are not looked at.
  [[nodiscard]] bool is_clear_in_passage(ChartPoint from, ChartPoint to) const;
  /// Whether a line keeps the clearance off the world's coast.
  [[nodiscard]] bool keeps_off_coast(ChartPoint from, ChartPoint to, double spare) const;
  /// What condemns a given leg. Banks do not, nor a lane that is crossed aslant.
  [[nodiscard]] std::optional<Obstruction> first_obstruction(const LegLine& leg) const;
  /// The stretches of a leg that lie on banks.
  [[nodiscard]] std::vector<Stretch> banks_on(const LegLine& leg) const;

  [[nodiscard]] LocalRules rules_at(ChartPoint point) const;
  /// A leg cut where the rules change. Slivers join their neighbours.
  [[nodiscard]] std::vector<Stretch> stretches(const LegLine& leg) const;

 private:
  [[nodiscard]] bool meets(const Barrier& barrier, ChartPoint from, ChartPoint to, double spare) const;
  [[nodiscard]] bool meets_an_edge(const Barrier& barrier, ChartPoint from, ChartPoint to, double spare) const;
  [[nodiscard]] bool covers(const Barrier& barrier, ChartPoint point) const;
  [[nodiscard]] std::optional<Obstruction> first_obstruction(ChartPoint from, ChartPoint to, const Passage* passage,
                                                             bool starts) const;

  std::vector<Barrier> barriers_;  ///< the coast first
  std::vector<ChartPoint> approaches_;
  std::vector<const Passage*> passages_;
  std::vector<SpeedArea> speed_areas_;
  std::shared_ptr<const Lanes> lanes_ = std::make_shared<const Lanes>();
  std::shared_ptr<const Directions> directions_;
  bool keeps_to_known_water_ = false;
  std::function<std::optional<Length>(ChartPoint)> depth_at_;
};

/// The named passages whose gates a leg passes.
std::vector<const Passage*> passages_on(const LegLine& leg);

}  // namespace keelway
