#include "planner/search/tightener.hpp"

#include "core/numerics/roots.hpp"
#include "planner/search/spare_clearance.hpp"

namespace keelway {
namespace {

LegLine great_circle(Position from, Position to) { return {from, to, LegGeometry::GreatCircle}; }

class Tightener {
 public:
  Tightener(const Waters& waters, std::vector<Position> way) : waters_(waters), way_(std::move(way)) {}

  std::vector<Position> pull(Length turn_radius) && {
    bridge_rhumb_lines();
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
    ease_turns(turn_radius);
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

  /// The great circle between the ends of a long, clear rhumb line may not be clear itself.
  void bridge_rhumb_lines() {
    for (std::size_t i = 1; i < way_.size();) {
      const LegLine rhumb(way_[i - 1], way_[i], LegGeometry::Rhumb);
      if (rhumb.length() > nautical_miles(10) && !clear(way_[i - 1], way_[i])) {
        way_.insert(at(i), rhumb.at(0.5).position);
      } else {
        ++i;
      }
    }
  }

  void ease_turns(Length radius) {
    const auto room_for = [&](std::size_t i) {
      if (i == 0 || i + 1 == way_.size()) return Length();
      const Angle turn = turn_between(great_circle(way_[i - 1], way_[i]).at(1).course,
                                      great_circle(way_[i], way_[i + 1]).at(0).course);
      return radius * std::tan(abs(turn).si() / 2);
    };
    const auto drop = [&](std::size_t i) {
      const bool can = i > 0 && i + 1 < way_.size() &&
                       waters_.is_clear(great_circle(way_[i - 1], way_[i + 1]), spare_for_refinement);
      if (can) way_.erase(at(i));
      return can;
    };
    for (std::size_t i = 0; i + 1 < way_.size();) {
      const bool is_tight = distance(way_[i], way_[i + 1]) < 1.05 * (room_for(i) + room_for(i + 1));
      const bool eased =
          is_tight && (drop(i) || drop(i + 1) || (i > 0 && i + 2 < way_.size() && join_turns(i, 4 * radius)));
      i = eased ? std::max<std::size_t>(i, 2) - 2 : i + 1;
    }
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
      way_[i] = along
                    .at(farthest(along.length(),
                                 [&](double share) {
                                   const Position moved = along.at(share).position;
                                   return ahead ? clear(other, moved) : clear(moved, other);
                                 }))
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

}  // namespace

std::vector<Position> pull_taut(const Waters& waters, std::vector<Position> way, Length turn_radius) {
  return Tightener(waters, std::move(way)).pull(turn_radius);
}

}  // namespace keelway
