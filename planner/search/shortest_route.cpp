#include "planner/search/shortest_route.hpp"

#include "core/position_text.hpp"
#include "core/roots.hpp"
#include "planner/search/spare_clearance.hpp"
#include "planner/search/water_cells.hpp"

namespace keelway {
namespace {

LegLine great_circle(Position from, Position to) { return {from, to, LegGeometry::GreatCircle}; }

/// Pulls a way through the water taut, like a string round the headlands.
class Tightener {
 public:
  Tightener(const Waters& waters, std::vector<Position> way) : waters_(waters), way_(std::move(way)) {}

  std::vector<Position> pull() && {
    skip_ahead();
    // One more waypoint must save this much.
    const Length worth_a_turn =
        std::clamp(1e-4 * distance(way_.front(), way_.back()), nautical_miles(0.1), nautical_miles(0.5));
    for (int round = 0; round < 12; ++round) {
      Length gain;
      for (std::size_t i = 1; i + 1 < way_.size(); ++i) gain += slide(i);
      skip_ahead();
      for (std::size_t i = 1; i + 1 < way_.size(); ++i) gain += cut_corner(i, worth_a_turn);
      if (gain < worth_a_turn / 5) break;
    }
    for (std::size_t i = 1; i + 2 < way_.size();) i += join_turns(i, worth_a_turn) ? 0 : 1;
    return std::move(way_);
  }

 private:
  [[nodiscard]] bool clear(Position from, Position to) const {
    return waters_.is_clear(great_circle(from, to), spare_for_shortest);
  }
  [[nodiscard]] auto at(std::size_t index) { return way_.begin() + static_cast<std::ptrdiff_t>(index); }

  /// The largest share, to within 20 m or a thousandth of `length`, for which a test holds.
  static double farthest(Length length, const std::function<bool(double)>& holds) {
    return last_that_holds(holds, 0, 1, std::max(metres(20) / length, 1e-3));
  }

  void skip_ahead() {
    std::vector<Position> kept{way_.front()};
    for (std::size_t from = 0; from + 1 < way_.size();) {
      std::size_t to = from + 1;
      for (std::size_t stride = 1; stride > 0;) {
        const bool reaches = to + stride < way_.size() && clear(way_[from], way_[to + stride]);
        to += reaches ? stride : 0;
        stride = reaches ? 2 * stride : stride / 2;
      }
      kept.push_back(way_[to]);
      from = to;
    }
    way_ = std::move(kept);
  }

  /// Moves a turn along each of its legs in turn, until the other leg touches the clearance.
  Length slide(std::size_t i) {
    const auto length = [&] { return distance(way_[i - 1], way_[i]) + distance(way_[i], way_[i + 1]); };
    const Length before = length();
    for (const bool ahead : {true, false}) {
      const LegLine along = great_circle(way_[i], way_[ahead ? i + 1 : i - 1]);
      const Position other = way_[ahead ? i - 1 : i + 1];
      way_[i] = along.at(farthest(along.length(), [&](double share) { return clear(along.at(share).position, other); }))
                    .position;
    }
    return before - length();
  }

  Length cut_corner(std::size_t& i, Length worth_a_turn) {
    const LegLine back = great_circle(way_[i], way_[i - 1]);
    const LegLine ahead = great_circle(way_[i], way_[i + 1]);
    const Length reach = std::min(back.length(), ahead.length());
    if (reach < worth_a_turn) return {};
    const auto ends = [&](double share) {
      return std::pair(back.at(share * (reach / back.length())).position,
                       ahead.at(share * (reach / ahead.length())).position);
    };
    const double share = farthest(reach, [&](double s) { return clear(ends(s).first, ends(s).second); });
    const auto [first, second] = ends(share);
    const Length gain = 2 * share * reach - distance(first, second);
    if (gain < worth_a_turn / 4) return {};
    way_[i] = first;
    way_.insert(at(++i), second);
    return gain;
  }

  /// Replaces two turns by one, where their outer legs meet.
  bool join_turns(std::size_t i, Length worth_a_turn) {
    const ChartPoint a = to_chart(way_[i]);
    const ChartPoint b = to_chart(way_[i + 1], a);
    const Angle in = great_circle(way_[i - 1], way_[i]).at(1).course;
    const Angle out = great_circle(way_[i + 1], way_[i + 2]).at(0).course;
    const ChartPoint along{sin(in), cos(in)};
    const ChartPoint onward{sin(out), cos(out)};
    const double run = cross(b - a, onward) / cross(along, onward);
    if (!(run >= 0 && run < 2 * norm(b - a))) return false;
    const Position corner = from_chart(a + along * run);
    const Length extra = distance(way_[i - 1], corner) + distance(corner, way_[i + 2]) -
                         distance(way_[i - 1], way_[i]) - distance(way_[i], way_[i + 1]) -
                         distance(way_[i + 1], way_[i + 2]);
    const auto passes = [&](Position from, Position to) {
      return waters_.is_clear(great_circle(from, to), spare_for_shortest / 2);
    };
    if (extra > worth_a_turn || !passes(way_[i - 1], corner) || !passes(corner, way_[i + 2])) return false;
    way_[i] = corner;
    way_.erase(at(i + 1));
    return true;
  }

  const Waters& waters_;
  std::vector<Position> way_;
};

std::string role_of(std::size_t index, std::size_t count) {
  return index == 0 ? "the start" : index + 1 == count ? "the destination" : fmt::format("via point {}", index);
}

}  // namespace

Route shortest_route(const Waters& waters, std::span<const Waypoint> places, const Progress& progress) {
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (const auto fault = waters.fault_of(places[i].position)) {
      throw NoPlanError("{} {} ({}); choose a position in open water", role_of(i, places.size()), *fault,
                        to_string(places[i].position));
    }
  }
  Route route;
  for (std::size_t i = 0; i < places.size(); ++i) {
    route.waypoints.push_back(
        {.position = places[i].position, .name = places[i].name, .geometry = LegGeometry::GreatCircle, .pinned = true});
    if (i + 1 == places.size()) break;
    const Position from = places[i].position;
    const Position to = places[i + 1].position;
    if (distance(from, to) < metres(100))
      throw InputError("{} and {} are the same place", role_of(i, places.size()), role_of(i + 1, places.size()));
    if (waters.is_clear(great_circle(from, to), spare_for_shortest)) continue;
    const auto way = find_way_through(waters, from, to, progress);
    if (!way) {
      throw NoPlanError(
          "no way by sea leads from {} to {} that keeps {:g} nm off land and out of closed areas; a smaller clearance "
          "may open a narrow strait",
          role_of(i, places.size()), role_of(i + 1, places.size()), in_nautical_miles(waters.clearance()));
    }
    const std::vector<Position> taut = Tightener(waters, *way).pull();
    for (std::size_t turn = 1; turn + 1 < taut.size(); ++turn)
      route.waypoints.push_back({.position = taut[turn], .geometry = LegGeometry::GreatCircle});
  }
  return route;
}

}  // namespace keelway
