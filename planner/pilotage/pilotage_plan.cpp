#include "planner/pilotage/pilotage_plan.hpp"

#include "charts/geometry/shapes.hpp"
#include "core/text/position_text.hpp"
#include "planner/check/enc_findings.hpp"
#include "planner/pilotage/harbour_track.hpp"
#include "planner/pilotage/tidal_window.hpp"

namespace keelway {
namespace {

constexpr Speed speed_in_narrows = knots(8);

bool has_detailed_cells(const World& world) {
  return std::ranges::any_of(world.charts().enc().cells(), &EncCell::is_detailed);
}

/// Whether a short voyage between places on detailed cells goes through water that has none. The search takes
/// uncharted water for open water, and so would go round a shoal or a bridge by leaving the chart.
bool steps_off_the_enc(const Route& route, const Enc& enc) {
  const auto is_charted = [&](Position place) {
    const EncCell* cell = enc.cell_at(to_chart(place));
    return cell != nullptr && cell->is_detailed();
  };
  return route.length() < nautical_miles(300) &&
         std::ranges::all_of(route.named_places(), is_charted, &Waypoint::position) &&
         !std::ranges::all_of(route.points_along(nautical_miles(0.1)), is_charted);
}

Pilotage pilotage_under(const Restrictions& restrictions) {
  return restrictions.pilotage ? *restrictions.pilotage : Pilotage();
}

SpeedArea speed_area_along(const LegLine& line, std::string name, Speed limit) {
  // A leg's line on the chart is good to about 20 m.
  return {std::move(name), Outlines(strip_along(line.on_chart(), metres(45))), limit};
}

/// A given track brings its own speed limits, and its own corridor if that is narrower than the ship's.
void take_limits_of(const Route& route, const Ship& ship, Pilotage& pilotage) {
  const std::vector<LegLimits> limits = leg_limits_of(route);
  const Length usual = ship.navigation.cross_track;
  Length narrowest = usual;
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    if (const auto limit = limits[i].top_speed)
      pilotage.speed_areas.push_back(speed_area_along(route.leg(i), "the route's own speedMax", *limit));
    const CrossTrackLimits& own = route.waypoints[i].cross_track;
    narrowest = std::min({narrowest, own.port.value_or(usual), own.starboard.value_or(usual)});
  }
  if (narrowest > usual - metres(0.1)) return;
  pilotage.narrow_margin = std::max(narrowest, ship.hull.beam / 2);
  pilotage.is_narrow_everywhere = true;
}

Length highest_tide_on(const Enc& enc, const Tides& tides) {
  Length highest;
  for (const auto& station : tides.stations()) {
    const ChartPoint at = to_chart(station->position);
    const auto serves = [&](const EncCell& cell) {
      return is_chart_datum(*station, cell.sounding_datum) &&
             (cell.coverage.contains(at) || cell.coverage.comes_within(at, at, tide_height_reach / chart_scale(at.y)));
    };
    if (std::ranges::any_of(enc.cells(), serves)) highest = std::max(highest, station->highest());
  }
  return highest;
}

/// Round figures, as an ECDIS takes them, from just under her own limit down to her beam.
std::vector<Length> narrower_corridors(const Ship& ship) {
  std::vector<Length> widths;
  for (const double miles : {1.0, 0.5, 0.25, 0.1, 0.08, 0.06, 0.05, 0.04, 0.03, 0.025, 0.02, 0.015, 0.01}) {
    const Length width = nautical_miles(miles);
    if (width < ship.navigation.cross_track - metres(1) && width >= ship.hull.beam) widths.push_back(width);
  }
  return widths;
}

/// Where a corridor of this half width meets what the ENC shuts to her.
std::vector<Corridor::Span> narrows_on(const LegLine& line, Length half_width, const Waters& waters) {
  const Corridor corridor(line, half_width, half_width);
  std::vector<Corridor::Span> spans;
  for (const Barrier& barrier : waters.barriers()) {
    if (barrier.is_from_enc)
      std::ranges::copy(corridor.meeting(barrier.outlines, barrier.overruled), std::back_inserter(spans));
  }
  return spans;
}

void add_pilotage_faults(const ShipModel& model, const World& world, const Restrictions& restrictions, Voyage& voyage) {
  const EncChecker checker(model, world, voyage.route, restrictions, &voyage);
  for (std::size_t leg = 0; leg < voyage.legs.size(); ++leg) {
    const auto is_here = [&](const Violation& one) { return one.leg == leg && !one.criterion && one.kind == "chart"; };
    if (std::ranges::any_of(voyage.violations, is_here)) continue;
    std::vector<Finding> dangers = checker.findings_on(leg);
    // The simulator has already held her to the speed limits.
    std::erase_if(
        dangers, [](const Finding& one) { return one.level != Alert::Alarm || one.kind == Finding::Kind::SpeedLimit; });
    if (dangers.empty()) continue;
    const Finding first = std::ranges::min(dangers, {}, &Finding::run);
    SailedLeg& sailed = voyage.legs[leg];
    const bool is_contour = first.message.starts_with("inside");
    voyage.violations.push_back({.obstruction = (is_contour ? "water " : "") + first.message,
                                 .leg = leg,
                                 .from = sailed.left,
                                 .to = sailed.ended,
                                 .position = first.from});
    sailed.alert = Alert::Alarm;
  }
  std::ranges::stable_sort(voyage.violations, {}, &Violation::from);
}

class PilotagePlanner {
 public:
  PilotagePlanner(const ShipModel& model, const World& world, const PlanRequest& request, const Progress& progress,
                  const PlanMaker& make)
      : model_(model), world_(world), request_(request), progress_(progress), make_(make) {}

  Plan plan(bool stays_on_enc) {
    Pilotage strict = pilotage_under(request_.restrictions);
    strict.stays_on_enc = stays_on_enc;
    if (request_.keep_track) take_limits_of(request_.route, model_.ship(), strict);
    strict.allows_for_survey = !request_.keep_track;
    std::optional<Plan> best;
    try {
      best = plan_under(strict, request_.precedent);
    } catch (const NoPlanError&) {
      if (!has_detailed_cells(world_) || lay(strict)) throw;
    }
    if (!best) return plan_eased(strict);
    if (const auto shorter = short_cut_on_the_tide(strict)) {
      try {
        Plan tidal = plan_under(*shorter);
        if (request_.objective.cost_of(tidal.voyage) < request_.objective.cost_of(best->voyage)) return tidal;
      } catch (const NoPlanError&) {
        // The way that needs no tide stands.
      }
    }
    return std::move(*best);
  }

 private:
  [[nodiscard]] Restrictions restrictions_under(const Pilotage& pilotage) const {
    Restrictions restrictions = request_.restrictions;
    restrictions.pilotage = std::make_shared<const Pilotage>(pilotage);
    return restrictions;
  }

  [[nodiscard]] Speed slow_speed() const {
    return std::max(speed_in_narrows, model_.ship().performance.steerage_speed);
  }

  /// The way at slow speed, where she squats least. Nothing if there is none; `refusal_` then says why.
  std::optional<Track> lay(const Pilotage& pilotage) {
    try {
      Track track = lay_track(model_, world_, restrictions_under(pilotage), request_.route, request_.keep_track,
                              std::min(slow_speed(), request_.objective.speed.value_or(slow_speed())), progress_);
      length_ = track.route.length();
      return track;
    } catch (const NoPlanError& error) {
      refusal_ = error.what();
      return std::nullopt;
    }
  }

  [[nodiscard]] Length most_credit(const Pilotage& pilotage) const {
    return pilotage.tides ? highest_tide_on(world_.charts().enc(), *pilotage.tides) : Length();
  }

  /// The less tide that a way needs, the longer it is open.
  void lower_credit(Pilotage& pilotage, Length longest) {
    Length too_little;
    while (pilotage.tide_credit - too_little > metres(0.1)) {
      Pilotage less = pilotage;
      less.tide_credit = (too_little + pilotage.tide_credit) / 2;
      const auto track = lay(less);
      (track && track->route.length() <= longest ? pilotage.tide_credit : too_little) = less.tide_credit;
    }
  }

  std::optional<Pilotage> short_cut_on_the_tide(const Pilotage& strict) {
    Pilotage tidal = strict;
    tidal.tide_credit = most_credit(strict);
    if (request_.keep_track || tidal.tide_credit <= Length()) return std::nullopt;
    tidal.allows_for_survey = false;
    const auto deep = lay(strict);
    const auto shallow = lay(tidal);
    if (!deep || !shallow || shallow->route.length() > deep->route.length() - nautical_miles(5)) return std::nullopt;
    lower_credit(tidal, shallow->route.length() + nautical_miles(1));
    return tidal;
  }

  Plan plan_eased(Pilotage pilotage) {
    const auto works_with = [&](const std::function<void(Pilotage&)>& change) {
      Pilotage changed = pilotage;
      change(changed);
      if (!lay(changed)) return false;
      pilotage = std::move(changed);
      return true;
    };
    if (std::exchange(pilotage.allows_for_survey, false) && lay(pilotage)) return plan_under(pilotage);
    // Ease all that may be eased, and then take back as much as will still leave a way.
    const std::vector<Length> widths = request_.keep_track ? std::vector<Length>() : narrower_corridors(model_.ship());
    pilotage.tide_credit = most_credit(pilotage);
    if (!widths.empty())
      std::tie(pilotage.narrow_margin, pilotage.is_narrow_everywhere) = std::pair(widths.back(), true);
    if (!lay(pilotage)) refuse(pilotage);
    if (pilotage.tide_credit > Length() && !works_with([](Pilotage& one) { one.tide_credit = {}; }))
      lower_credit(pilotage, nautical_miles(1e6));
    const bool needs_tide = pilotage.tide_credit > Length();
    if (widths.empty() || (needs_tide && works_with([](Pilotage& one) { one.narrow_margin.reset(); })))
      return plan_under(pilotage);
    for (std::size_t low = 0, high = widths.size() - 1; low < high;) {
      const std::size_t middle = (low + high) / 2;
      if (works_with([&](Pilotage& one) { one.narrow_margin = widths[middle]; })) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    // On a short way, fitting the track to the harbour wins back the room that there is.
    if (length_ > nautical_miles(10)) works_with([](Pilotage& one) { one.is_narrow_everywhere = false; });
    return plan_under(pilotage);
  }

  [[noreturn]] void refuse(Pilotage pilotage) {
    const std::string reason = refusal_;
    pilotage.ignores_overheads = true;
    if (const auto track = request_.keep_track ? std::nullopt : lay(pilotage)) {
      const EncChecker checker(model_, world_, track->route, request_.restrictions);
      for (std::size_t leg = 0; leg < track->route.leg_count(); ++leg) {
        const LegLine line = track->route.leg(leg);
        const Length half_width = pilotage.narrow_margin.value_or(checker.leg(leg).port);
        for (const Finding& finding : checker.sweep(leg, line, Corridor(line, half_width, half_width))) {
          if (finding.kind == Finding::Kind::Overhead && finding.level == Alert::Alarm)
            throw NoPlanError("every way passes under something too low for her, as at {}: {}", to_string(finding.from),
                              finding.message);
        }
      }
    }
    throw NoPlanError("{}", reason);
  }

  /// The waters of a planned route with her own margin, and then with each narrower one that the pilotage allows.
  [[nodiscard]] std::vector<Waters> rooms_for(const Route& route, Pilotage pilotage) const {
    std::vector<std::optional<Length>> margins{std::nullopt};
    for (const Length width : narrower_corridors(model_.ship())) {
      if (pilotage.narrow_margin && width >= pilotage.narrow_margin) margins.emplace_back(width);
    }
    std::vector<Waters> rooms;
    Warnings unused;
    for (const auto margin : margins) {
      pilotage.narrow_margin = margin;
      rooms.push_back(waters_for_route(model_, world_, restrictions_under(pilotage), route, unused));
    }
    return rooms;
  }

  /// She slows wherever her own corridor does not fit, from half a mile before it.
  void slow_in_narrows(const Route& route, const Waters& waters, Pilotage& pilotage) const {
    std::vector<std::pair<Length, Length>> narrows;
    Length run;
    for (std::size_t i = 0; i < route.leg_count(); run += route.leg(i++).length()) {
      const LegLine line = route.leg(i);
      for (const Corridor::Span span : narrows_on(line, model_.ship().navigation.cross_track, waters))
        narrows.emplace_back(run + line.length() * span.from, run + line.length() * span.to);
    }
    run = {};
    for (std::size_t i = 0; i < route.leg_count(); run += route.leg(i++).length()) {
      const LegLine line = route.leg(i);
      // One stretch on a leg, and no short burst of speed at either end of it.
      const double near = nautical_miles(0.5) / line.length();
      Corridor::Span slow{1, 0};
      for (const auto& [first, last] : narrows) {
        const Corridor::Span span{(first - run) / line.length() - near, (last - run) / line.length() + near};
        if (span.from < 1 && span.to > 0) slow = {std::min(slow.from, span.from), std::max(slow.to, span.to)};
      }
      if (slow.from < slow.to)
        pilotage.speed_areas.push_back(
            speed_area_along(line.part(slow.from < 2 * near ? 0 : slow.from, slow.to > 1 - 2 * near ? 1 : slow.to),
                             "a narrow channel", slow_speed()));
    }
  }

  /// Gives each leg the widest corridor that fits. Returns the length of the legs on which that is not her own.
  Length fit_corridors(Route& route, const Waters& waters) const {
    const Navigation& usual = model_.ship().navigation;
    const std::vector<Length> widths = narrower_corridors(model_.ship());
    Length narrowed;
    for (std::size_t i = 0; i < route.waypoints.size(); ++i) {
      Waypoint& waypoint = route.waypoints[i];
      waypoint.turn_radius = usual.turn_radius;
      waypoint.cross_track = {usual.cross_track, usual.cross_track};
      const auto fits = [&](Length width) { return narrows_on(route.leg(i), width, waters).empty(); };
      if (i == route.leg_count() || widths.empty() || fits(usual.cross_track)) continue;
      const Length width = *std::find_if(widths.begin(), widths.end() - 1, fits);
      waypoint.cross_track = {width, width};
      narrowed += route.leg(i).length();
    }
    return narrowed;
  }

  /// Fits the track to her turning circle and to the narrows, and then chooses its speeds again.
  Plan fitted_to_the_harbour(Pilotage& pilotage, Plan plan) const {
    const Navigation& usual = model_.ship().navigation;
    PlanRequest kept = request_;
    kept.keep_track = true;
    kept.precedent = nullptr;
    kept.route = plan.voyage.route;
    const std::vector<Waters> rooms = rooms_for(kept.route, pilotage);
    Pilotage least = pilotage;
    least.narrow_margin = model_.ship().hull.beam;
    least.is_narrow_everywhere = true;
    Warnings unused;
    const Waters least_room = waters_for_route(model_, world_, restrictions_under(least), kept.route, unused);
    if (!fit_harbour_track(kept.route, world_.charts().enc(), rooms, least_room, usual.turn_radius) &&
        !pilotage.narrow_margin)
      return plan;
    if (pilotage.narrow_margin) slow_in_narrows(kept.route, rooms.front(), pilotage);
    kept.restrictions = restrictions_under(pilotage);
    Plan fitted = make_(model_, world_, kept, progress_);
    fitted.kept_track = false;
    for (const Warning& warning : plan.warnings) {
      if (warning.code == "load-line") fitted.warnings.add(warning.code, warning.message);
    }
    // A weather route has a shortest route of its own.
    if (plan.baseline && plan.baseline->distance() < plan.voyage.distance() - nautical_miles(2))
      fitted.baseline = std::move(plan.baseline);
    if (fitted.baseline) fit_corridors(fitted.baseline->route, rooms.front());
    if (const Length narrowed = fit_corridors(fitted.voyage.route, rooms.front()); narrowed > Length()) {
      const auto width_of = [](const Waypoint& one) { return one.cross_track.port.value_or(Length()); };
      fitted.warnings.add(
          "narrow-channel",
          fmt::format("For {:.1f} nm her cross-track limit of {:g} nm does not fit the channel. There it is "
                      "narrowed, to {:g} nm at the least, and she keeps to {:g} kn. Take the pilot's advice.",
                      in_nautical_miles(narrowed), in_nautical_miles(usual.cross_track),
                      in_nautical_miles(width_of(std::ranges::min(fitted.voyage.route.waypoints, {}, width_of))),
                      in_knots(slow_speed())));
    }
    return fitted;
  }

  [[nodiscard]] Plan plan_under(Pilotage pilotage, std::shared_ptr<WarmStart> precedent = nullptr) const {
    PlanRequest request = request_;
    request.restrictions = restrictions_under(pilotage);
    request.precedent = std::move(precedent);
    Plan plan = make_(model_, world_, request, progress_);
    if (!request_.keep_track && has_detailed_cells(world_)) plan = fitted_to_the_harbour(pilotage, std::move(plan));
    const Restrictions restrictions = restrictions_under(pilotage);
    if (pilotage.tides) time_to_the_tide(world_, restrictions, request_.objective, plan);
    judge_pilotage(world_, restrictions, plan);
    if (!plan.voyage.feasible())
      throw NoPlanError("no speed can make this track safe: {}", describe(plan.voyage.violations.front()));
    if (!pilotage.allows_for_survey && !request_.keep_track)
      plan.warnings.add(
          "survey-allowance",
          "No way keeps the full allowance for the quality of the survey (CATZOC), so this plan has none. "
          "The route check shows where it falls short.");
    return plan;
  }

  const ShipModel& model_;
  const World& world_;
  const PlanRequest& request_;
  const Progress& progress_;
  const PlanMaker& make_;
  std::string refusal_;
  Length length_;  ///< of the last way that was found
};

}  // namespace

Plan plan_with_pilotage(const ShipModel& model, const World& world, const PlanRequest& request,
                        const Progress& progress, const PlanMaker& make) {
  PilotagePlanner planner(model, world, request, progress, make);
  Plan plan = planner.plan(false);
  if (request.keep_track || !steps_off_the_enc(plan.voyage.route, world.charts().enc())) return plan;
  try {
    return planner.plan(true);
  } catch (const NoPlanError& error) {
    plan.warnings.add("leaves-enc", fmt::format("She leaves the ENC on the way, and what stops her on it may go on "
                                                "beyond its limit. On the ENC alone, {}.",
                                                error.what()));
    return plan;
  }
}

Restrictions with_pilotage_of(Route& route, const ShipModel& model, const World& world, Restrictions restrictions,
                              Warnings& warnings) {
  Pilotage pilotage = pilotage_under(restrictions);
  take_limits_of(route, model.ship(), pilotage);
  if (pilotage.tides) pilotage.tide_credit = highest_tide_on(world.charts().enc(), *pilotage.tides);
  const std::vector<LegLimits> limits = leg_limits_of(route);
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    EngineOrder& order = route.waypoints[i].order;
    const auto limit = limits[i].top_speed;
    if (!limit || planned_speed(model, order) <= *limit + knots(0.05)) continue;
    const bool is_firm = std::holds_alternative<Speed>(order) || setting_in(order);
    order = is_firm ? EngineOrder(*limit) : SpeedWhereSafe{*limit};
    warnings.add("speed-max", "Where the route's own speedMax is less than her speed, she keeps to speedMax.");
  }
  restrictions.pilotage = std::make_shared<const Pilotage>(std::move(pilotage));
  return restrictions;
}

void judge_pilotage(const World& world, const Restrictions& restrictions, Plan& plan) {
  const Pilotage pilotage = pilotage_under(restrictions);
  const std::vector<LegLimits> limits = leg_limits_of(plan.voyage.route);
  const bool has_own_depths =
      std::ranges::any_of(limits, [](const LegLimits& one) { return one.safety_depth.has_value(); });
  if (pilotage.tides || pilotage.narrow_margin || has_own_depths) {
    add_pilotage_faults(*plan.model, world, restrictions, plan.voyage);
    if (plan.baseline) add_pilotage_faults(*plan.model, world, restrictions, *plan.baseline);
  }
  if (pilotage.tides) state_the_tide(world, restrictions, plan);
}

}  // namespace keelway
