#include "planner/pilotage/harbour_track.hpp"

#include <map>

#include "core/numerics/dice.hpp"

namespace keelway {
namespace {

/// A random local search, with a fixed seed. Its costs are in miles of extra distance that she would accept instead.
class HarbourTrack {
 public:
  HarbourTrack(const Enc& enc, std::span<const Waters> rooms, const Waters& least_room, Length turn_radius)
      : enc_(enc), rooms_(rooms), least_room_(least_room), radius_(1.03 * turn_radius) {}

  bool improve(std::vector<Waypoint>& waypoints) {
    // Legs that the planner laid may stay, even where they are clear only by rules that are not known here.
    for (std::size_t i = 0; i + 1 < waypoints.size(); ++i) leg(waypoints, i).is_allowed = true;
    if (rooms_.size() == 1 && turn_faults(waypoints) == Length()) return false;
    Length least = cost(waypoints);
    bool changed = false;
    const std::size_t tries = std::min<std::size_t>(400 * free_among(waypoints).size(), 6000);
    for (std::size_t attempt = 0; attempt < 3 * tries; ++attempt) {
      if (attempt % tries == 0 && attempt > 0 && turn_faults(waypoints) == Length()) break;
      std::vector<Waypoint> other = varied(waypoints);
      // No waypoint may slip off the chart.
      if (other.size() - free_among(other).size() > waypoints.size() - free_among(waypoints).size()) continue;
      if (const Length other_cost = cost(other); other_cost < least - metres(1)) {
        least = other_cost;
        waypoints = std::move(other);
        changed = true;
      }
    }
    return changed;
  }

 private:
  struct Leg {
    Length length;
    Angle first_course;
    Angle last_course;
    std::size_t narrowness = 0;  ///< how many of the rooms it is not clear in
    bool is_allowed = false;
  };

  [[nodiscard]] bool is_in_harbour(Position place) const {
    const EncCell* cell = enc_.cell_at(to_chart(place));
    return cell != nullptr && cell->is_detailed();
  }

  [[nodiscard]] std::vector<std::size_t> free_among(const std::vector<Waypoint>& waypoints) const {
    std::vector<std::size_t> free;
    for (std::size_t i = 1; i + 1 < waypoints.size(); ++i) {
      const Waypoint& one = waypoints[i];
      if (!one.pinned && !one.zigzag && !waypoints[i - 1].zigzag && is_in_harbour(one.position)) free.push_back(i);
    }
    return free;
  }

  /// Drops a waypoint, or moves one, or moves two alike, or cuts its corner in two.
  std::vector<Waypoint> varied(std::vector<Waypoint> waypoints) {
    const std::vector<std::size_t> free = free_among(waypoints);
    if (free.empty()) return waypoints;
    const std::size_t i =
        free[static_cast<std::size_t>(dice_.between(0, static_cast<double>(free.size()))) % free.size()];
    const auto at = waypoints.begin() + static_cast<std::ptrdiff_t>(i);
    const double choice = dice_.between(0, 1);
    const Angle way = degrees(dice_.between(0, 360));
    const Length step = metres(5) * std::pow(std::max(4 * radius_ / metres(5), 2.0), dice_.between(0, 1));
    if (choice < 0.1) {
      waypoints.erase(at);
    } else if (choice < 0.2) {
      waypoints.insert(at + 1, at->continued_at(travel(at->position, way, step)));
      waypoints[i].position = travel(waypoints[i].position, way + degrees(180), step);
    } else {
      at->position = travel(at->position, way, step);
      if (choice < 0.5 && std::ranges::binary_search(free, i + 1)) {
        Position& next = waypoints[i + 1].position;
        next = travel(next, choice < 0.35 ? way : degrees(dice_.between(0, 360)), step);
      }
    }
    return waypoints;
  }

  Leg& leg(const std::vector<Waypoint>& waypoints, std::size_t i) {
    const Position from = waypoints[i].position;
    const Position to = waypoints[i + 1].position;
    const auto [found, is_new] =
        legs_.try_emplace({from.lat.degrees(), from.lon.degrees(), to.lat.degrees(), to.lon.degrees()});
    Leg& known = found->second;
    if (!is_new) return known;
    const LegLine line(from, to, waypoints[i].geometry);
    known = {line.length(), line.at(0).course, line.at(1).course, rooms_.size()};
    constexpr double spare = 0.02;
    while (known.narrowness > 0 && rooms_[known.narrowness - 1].is_clear(line, spare)) --known.narrowness;
    known.is_allowed = known.narrowness < rooms_.size();
    return known;
  }

  /// Each chord of the turn at a waypoint counts 1 if it leaves her corridor, and 10 if it is not clear at all.
  int foul_chords(Position waypoint, Angle before, Angle turn, Length tangent) {
    const auto [found, is_new] =
        arcs_.try_emplace({waypoint.lat.degrees(), waypoint.lon.degrees(), before.si(), turn.si()});
    if (!is_new || abs(turn) < degrees(3) || !is_in_harbour(waypoint)) return found->second;
    constexpr int chords = 6;
    const Angle inward = degrees(turn > Angle() ? 90 : -90);
    const Position centre = travel(travel(waypoint, before, -tangent), before + inward, radius_);
    const auto on_arc = [&](int i) {
      return to_chart(travel(centre, before - inward + turn * (1.0 * i / chords), radius_), to_chart(waypoint));
    };
    for (int i = 0; i < chords; ++i) {
      const auto is_clear_in = [&](const Waters& waters) {
        return waters.is_clear(on_arc(i), on_arc(i + 1)) && waters.is_afloat(on_arc(i));
      };
      found->second += is_clear_in(rooms_.back()) ? 0 : is_clear_in(least_room_) ? 1 : 10;
    }
    return found->second;
  }

  Length turn_faults(const std::vector<Waypoint>& waypoints) {
    Length faults;
    Length tangent_before;
    for (std::size_t i = 0; i + 1 < waypoints.size(); ++i) {
      const Leg here = leg(waypoints, i);
      const Angle turn =
          i + 2 < waypoints.size() ? turn_between(here.last_course, leg(waypoints, i + 1).first_course) : Angle();
      const Length tangent = radius_ * std::tan(std::min(abs(turn), degrees(179)).si() / 2);
      if (is_in_harbour(waypoints[i].position))
        faults += 100 * std::max(tangent_before + tangent - here.length, Length());
      faults += nautical_miles(0.3) * foul_chords(waypoints[i + 1].position, here.last_course, turn, tangent);
      tangent_before = tangent;
    }
    return faults;
  }

  Length cost(const std::vector<Waypoint>& waypoints) {
    Length sum;
    for (std::size_t i = 0; i + 1 < waypoints.size(); ++i) {
      const Leg& one = leg(waypoints, i);
      if (!one.is_allowed) return nautical_miles(1e9);
      const Length cramped = std::min(one.length, nautical_miles(2)) * 0.15 * static_cast<double>(one.narrowness);
      sum += one.length + cramped + nautical_miles(0.15);
    }
    return sum + turn_faults(waypoints);
  }

  const Enc& enc_;
  std::span<const Waters> rooms_;
  const Waters& least_room_;
  Length radius_;
  Dice dice_{1};
  std::map<std::array<double, 4>, Leg> legs_;
  std::map<std::array<double, 4>, int> arcs_;
};

}  // namespace

bool fit_harbour_track(Route& route, const Enc& enc, std::span<const Waters> rooms, const Waters& least_room,
                       Length turn_radius) {
  return HarbourTrack(enc, rooms, least_room, turn_radius).improve(route.waypoints);
}

}  // namespace keelway
