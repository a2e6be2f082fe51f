#include "planner/pilotage/tidal_window.hpp"

#include "core/text/position_text.hpp"
#include "planner/check/enc_findings.hpp"
#include "planner/files/json_file.hpp"

namespace keelway {
namespace {

constexpr Duration tide_step = minutes(5);
/// A plan must hold if she is this much early or late.
constexpr Duration tide_slack = minutes(10);
constexpr Duration longest_tide_wait = hours(50);
constexpr const char* aground_waiting = "too little water while she waits";

struct TimedDepth : DepthPoint {
  UtcTime time;
  Length run;  ///< since the departure
};

/// A stretch on which some state of the tide leaves her too little water.
struct TidalGate {
  std::vector<TimedDepth> points;

  [[nodiscard]] bool is_open(Duration later, Duration slack) const {
    return std::ranges::all_of(points, [&](const TimedDepth& point) {
      return point.to_spare(point.time + later - slack) >= Length() &&
             point.to_spare(point.time + later + slack) >= Length();
    });
  }
  /// The delays, in order, at which it opens and shuts. Each run is cut at the ends of the search.
  [[nodiscard]] std::vector<std::pair<Duration, Duration>> windows(Duration from, Duration to, Duration slack) const {
    std::vector<std::pair<Duration, Duration>> found;
    bool was_open = false;
    for (auto step = std::lround(std::ceil(from / tide_step)); tide_step * static_cast<double>(step) <= to; ++step) {
      const Duration later = tide_step * static_cast<double>(step);
      const bool now_open = is_open(later, slack);
      if (now_open && !was_open) found.emplace_back(later, later);
      if (now_open) found.back().second = later;
      was_open = now_open;
    }
    return found;
  }
};

std::vector<TimedDepth> timed_depths(const World& world, const Restrictions& restrictions, const ShipModel& model,
                                     const Voyage& voyage) {
  const EncChecker checker(model, world, voyage.route, restrictions, &voyage);
  std::vector<TimedDepth> all;
  Length run;
  for (std::size_t leg = 0; leg < voyage.legs.size(); run += voyage.legs[leg++].length) {
    for (const DepthPoint& point : checker.depths_on(leg))
      all.push_back({point, checker.time_at(leg, point.share), run + voyage.legs[leg].length * point.share});
  }
  return all;
}

std::vector<TidalGate> gates_among(const std::vector<TimedDepth>& depths) {
  std::map<const TideStation*, Length> lowest;
  std::vector<TidalGate> gates;
  for (const TimedDepth& point : depths) {
    if (point.station == nullptr) continue;
    if (!lowest.contains(point.station)) {
      Length& low = lowest[point.station];
      for (const TideEvent& event : point.station->events(point.time - days(1), point.time + days(3)))
        low = std::min(low, metres(event.value));
    }
    if (point.charted + lowest[point.station] >= point.needed - metres(1e-6)) continue;
    if (gates.empty() || point.run - gates.back().points.back().run > nautical_miles(2)) gates.emplace_back();
    gates.back().points.push_back(point);
  }
  return gates;
}

/// The waypoint at a run from the start, which is added unless one is within 0.4 nm of it, as a turn needs room.
std::size_t waypoint_at_run(Route& route, Length run) {
  constexpr Length near = nautical_miles(0.4);
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const LegLine line = route.leg(i);
    if (run < near) return i;
    if (run < line.length() - near) {
      route.waypoints.insert(route.waypoints.begin() + static_cast<std::ptrdiff_t>(i) + 1,
                             route.waypoints[i].continued_at(line.at(run / line.length()).position));
      return i + 1;
    }
    run -= line.length();
  }
  return route.leg_count();
}

class TideTimer {
 public:
  TideTimer(const World& world, const Restrictions& restrictions, const Objective& objective, const Plan& plan)
      : world_(world), restrictions_(restrictions), objective_(objective), model_(*plan.model), voyage_(plan.voyage) {}

  /// Nothing if the tide serves as she is.
  std::optional<Voyage> retimed() && {
    constexpr int most_changes = 12;
    for (int changes = 0; changes < most_changes; ++changes) {
      const std::vector<TidalGate> gates = gates_among(timed_depths(world_, restrictions_, model_, voyage_));
      // After a change, the times need only be nearly as aimed.
      const Duration slack = changes == 0 ? tide_slack : tide_slack / 2;
      const auto shut = std::ranges::find_if(gates, [&](const TidalGate& gate) { return !gate.is_open({}, slack); });
      if (shut == gates.end()) return changes > 0 ? std::optional(std::move(voyage_)) : std::nullopt;
      voyage_ = through(*shut, shut == gates.begin() ? Length() : (shut - 1)->points.back().run + nautical_miles(0.5));
    }
    throw NoPlanError("no times were found at which the tide serves all along the route");
  }

 private:
  [[nodiscard]] Voyage sail(const Route& route) const {
    return assess_route(model_, world_, route, voyage_.departure(), restrictions_).voyage;
  }

  /// Her speeds may change from `free_from` on.
  [[nodiscard]] Voyage through(const TidalGate& gate, Length free_from) const {
    const TimedDepth& entrance = gate.points.front();
    const Duration earliest = objective_.arrival ? (voyage_.departure() - entrance.time) / 2 : Duration();
    std::vector<Duration> delays;
    for (const auto& [opens, shuts] : gate.windows(earliest, longest_tide_wait, tide_slack))
      delays.push_back(opens >= Duration() ? opens : shuts);
    std::ranges::sort(delays, {}, [](Duration delay) { return abs(delay); });
    for (std::size_t i = 0; i < std::min<std::size_t>(delays.size(), 4); ++i) {
      for (const bool may_slow : {true, false}) {
        if (auto voyage = delayed(gate, free_from, delays[i], may_slow)) return std::move(*voyage);
      }
    }
    const auto next = gate.windows({}, days(30), tide_slack);
    const TimedDepth worst =
        std::ranges::min(gate.points, {}, [](const TimedDepth& one) { return one.charted - one.needed; });
    throw NoPlanError("at {} she needs a tide of {:.1f} m at {}, and {}", to_string(worst.position),
                      (worst.needed - worst.charted).si(), worst.station->name,
                      next.empty()
                          ? "none in the next 30 days is that high for long enough"
                          : fmt::format("cannot meet one with these times. It next serves if she is there from {} "
                                        "to {}, which is {} later than she would be",
                                        to_string(entrance.time + next.front().first),
                                        to_string(entrance.time + next.front().second), to_string(next.front().first)));
  }

  [[nodiscard]] std::optional<Voyage> delayed(const TidalGate& gate, Length free_from, Duration delay,
                                              bool may_slow) const {
    Route route = voyage_.route;
    const std::size_t first = waypoint_at_run(route, free_from);
    std::size_t hold = waypoint_at_run(route, std::max(gate.points.front().run - nautical_miles(1), free_from));
    // A narrow channel is no place to wait.
    const Length usual = model_.ship().navigation.cross_track - metres(1);
    while (hold > first && route.waypoints[hold - 1].cross_track.port.value_or(usual) < usual) --hold;
    const std::size_t past =
        objective_.arrival ? waypoint_at_run(route, gate.points.back().run + nautical_miles(0.5)) : route.leg_count();
    if (hold == route.leg_count()) return std::nullopt;
    const Voyage before = sail(route);
    if (!take_longer(before, route, first, hold, delay, may_slow)) return std::nullopt;
    Voyage after = sail(route);
    if (objective_.arrival && abs(after.arrival() - *objective_.arrival) > arrival_tolerance) {
      if (past == route.leg_count() ||
          !take_longer(after, route, past, route.leg_count(), *objective_.arrival - after.arrival(), true))
        return std::nullopt;
      after = sail(route);
      if (abs(after.arrival() - *objective_.arrival) > arrival_tolerance) return std::nullopt;
    }
    // A later gate may still be shut, and gets its own turn.
    const auto passed = std::ranges::lower_bound(after.track, gate.points.back().run, {}, &TrackSample::run);
    const std::size_t last = passed != after.track.end() ? passed->leg : after.legs.size();
    const auto spoils = [&](const Violation& one) {
      return one.criterion || (one.kind == "chart" && (one.leg < last || one.obstruction == aground_waiting));
    };
    return std::ranges::none_of(after.violations, spoils) ? std::optional(std::move(after)) : std::nullopt;
  }

  /// Makes the legs from `first` up to `end` take `extra` more. What slowing cannot give, she waits.
  bool take_longer(const Voyage& sailed, Route& route, std::size_t first, std::size_t end, Duration extra,
                   bool may_slow) const {
    const Speed slowest = 1.1 * std::max(model_.ship().performance.steerage_speed, model_.least_speed());
    const auto is_free = [&](std::size_t i) {
      return sailed.legs[i].speed_limited_by.empty() && !route.waypoints[i].fixed_leg && sailed.legs[i].speed > slowest;
    };
    Duration under_way;
    Speed least = model_.top_speed();
    for (std::size_t i = first; i < end; ++i) {
      if (!is_free(i)) continue;
      under_way += sailed.legs[i].ended - sailed.legs[i].left;
      least = std::min(least, sailed.legs[i].speed);
    }
    // A speed that the user set is kept.
    const bool may_change = may_slow && !objective_.speed && under_way > Duration();
    const Duration by_speed = may_change ? std::min(extra, under_way * (least / slowest - 1)) : Duration();
    if (extra < Duration() && (!may_change || under_way + extra <= Duration())) return false;
    for (std::size_t i = first; i < end && may_change; ++i) {
      const Speed speed = sailed.legs[i].speed * (under_way / (under_way + by_speed));
      if (is_free(i) && speed > model_.top_speed()) return false;
      if (is_free(i)) route.waypoints[i].order = speed;
    }
    if (extra - by_speed > seconds(1)) route.waypoints[end < route.leg_count() ? end : first].wait += extra - by_speed;
    return true;
  }

  const World& world_;
  const Restrictions& restrictions_;
  const Objective& objective_;
  const ShipModel& model_;
  Voyage voyage_;
};

/// Each depth as she passes it, and those under a place where she waits all through the wait.
std::vector<TimedDepth> with_waits(std::vector<TimedDepth> depths, const Voyage& voyage) {
  for (const TimedDepth& point : std::vector(depths)) {
    const SailedLeg& leg = voyage.legs[point.leg];
    for (UtcTime time = leg.reached; point.share == 0 && time < leg.left; time += tide_step)
      depths.emplace_back(point).time = time;
  }
  return depths;
}

void warn_of_tide(const TidalPassage& passage, Length draught, Warnings& warnings) {
  for (const TidalPassage::Window& window : passage.windows)
    warnings.add("tidal-window", fmt::format("The tide serves at {} if she is there from {} to {}. She is there at {}.",
                                             to_string(window.position), day_and_time(window.open.first),
                                             day_and_time(window.open.last), day_and_time(window.reached)));
  if (!passage.least)
    return warnings.add("tide-not-counted", "No ENC shows a depth near her draught, so no height of tide was counted.");
  const TidalPassage::Clearance& least = *passage.least;
  warnings.add("under-keel-clearance",
               fmt::format("The least clearance under the keel is {:.1f} m, at {} on {}: charted depth {:g} m, {}, "
                           "draught {:.2f} m, squat {:.2f} m. Wind and air pressure can make the real tide lower.",
                           std::floor(10 * least.under_keel.si()) / 10, to_string(least.position),
                           day_and_time(least.time), least.charted.si(),
                           least.station ? fmt::format("tide {:.2f} m ({})", least.tide.si(), least.station->name)
                                         : "no tide counted",
                           draught.si(), least.squat.si()));
  if (!least.station)
    warnings.add("tide-not-counted",
                 fmt::format("At {} no tide was counted: no station within {:g} nm has the chart's datum.",
                             to_string(least.position), in_nautical_miles(tide_height_reach)));
}

}  // namespace

void time_to_the_tide(const World& world, const Restrictions& restrictions, const Objective& objective, Plan& plan) {
  std::optional<Voyage> voyage = TideTimer(world, restrictions, objective, plan).retimed();
  if (!voyage) return;
  const auto waited = [](const Voyage& one) {
    Duration sum;
    for (const Waypoint& waypoint : one.route.waypoints) sum += waypoint.wait;
    return sum;
  };
  const Duration wait = waited(*voyage) - waited(plan.voyage);
  plan.warnings.add("timed-to-tide", wait > minutes(1) ? fmt::format("She waits {} for the tide.", to_string(wait))
                                                       : "Her speed is timed to the tide.");
  // The route check is made once, on the finished plan.
  std::erase_if(voyage->violations, [](const Violation& one) { return one.kind == "route-check"; });
  plan.voyage = std::move(*voyage);
}

void state_the_tide(const World& world, const Restrictions& restrictions, Plan& plan) {
  Voyage& voyage = plan.voyage;
  const Hull& hull = plan.model->ship().hull;
  const std::vector<TimedDepth> depths = timed_depths(world, restrictions, *plan.model, voyage);
  TidalPassage passage;
  bool has_grounded = false;
  for (const TimedDepth& point : with_waits(depths, voyage)) {
    const SailedLeg& leg = voyage.legs[point.leg];
    const bool waits = point.time < leg.left - seconds(1);
    const Length sinkage = waits ? Length() : squat(hull, leg.speed);
    const Length tide = point.tide(point.time);
    const Length under_keel = point.charted + tide - hull.deepest_draught() - sinkage;
    if (!passage.least || under_keel < passage.least->under_keel)
      passage.least = {under_keel,
                       point.time,
                       point.position,
                       point.charted,
                       tide,
                       sinkage,
                       point.station != nullptr ? std::optional(*point.station) : std::nullopt};
    // At rest she does not squat, and where she waits at the start she lies in shelter.
    const Length at_rest = point.leg == 0
                               ? hull.deepest_draught() + plan.model->ship().navigation.under_keel_clearance
                               : point.needed - (restrictions.safety_depth ? Length() : squat(hull, leg.speed));
    if (waits && point.charted + tide < std::min(at_rest, point.needed) && !std::exchange(has_grounded, true))
      voyage.violations.push_back({.obstruction = aground_waiting,
                                   .leg = point.leg,
                                   .from = point.time,
                                   .to = leg.left,
                                   .position = point.position});
  }
  for (const TidalGate& gate : gates_among(depths)) {
    const TimedDepth& entrance = gate.points.front();
    const auto windows = gate.windows(-days(1), days(1), {});
    const auto nearest = std::ranges::min_element(windows, {}, [](const auto& one) {
      return std::max({one.first, -one.second, Duration()});
    });
    if (nearest != windows.end() && nearest->second - nearest->first < days(2))
      passage.windows.push_back(
          {entrance.position, entrance.time, {entrance.time + nearest->first, entrance.time + nearest->second}});
  }
  warn_of_tide(passage, hull.deepest_draught(), plan.warnings);
  plan.tide = std::make_shared<const TidalPassage>(std::move(passage));
}

Json tide_to_json(const TidalPassage& passage) {
  const auto at = [](Position position) {
    return Json{{"lat", rounded(position.lat.degrees(), 6)}, {"lon", rounded(position.lon.degrees(), 6)}};
  };
  Json json{{"least_clearance", nullptr}, {"windows", Json::array()}};
  if (const auto& least = passage.least) {
    json["least_clearance"] = at(least->position);
    json["least_clearance"].update({{"under_keel_m", rounded(least->under_keel.si(), 2)},
                                    {"time", to_iso(least->time)},
                                    {"charted_depth_m", rounded(least->charted.si(), 2)},
                                    {"tide_m", rounded(least->tide.si(), 2)},
                                    {"squat_m", rounded(least->squat.si(), 2)},
                                    {"station", least->station ? Json(least->station->name) : Json()}});
  }
  for (const TidalPassage::Window& window : passage.windows)
    json["windows"]
        .emplace_back(at(window.position))
        .update({{"opens", to_iso(window.open.first)},
                 {"closes", to_iso(window.open.last)},
                 {"reached", to_iso(window.reached)}});
  return json;
}

}  // namespace keelway
