#include "planner/check/enc_findings.hpp"

#include <tuple>

namespace keelway {
namespace {

/// No predicted tide falls further than this below a chart's datum.
constexpr Length lowest_tide = metres(3);

void for_objects_near(const Enc& enc, const Corridor& corridor,
                      const std::function<void(const EncObject&, const EncCell&)>& visit) {
  for (const EncCell& cell : enc.cells()) {
    for (const std::size_t i : cell.index.meeting(corridor.bounds())) visit(cell.objects[i], cell);
  }
}

/// Whether it has a known depth of less than this, to which the tide can add.
bool is_sounded_under(const EncObject& object, Length depth) {
  const bool has_depth = object.kind == EncObject::Kind::Depths || object.kind == EncObject::Kind::Danger;
  return has_depth && object.least_depth && object.is_unsafe(depth);
}

Finding finding_of(Finding::Kind kind, Alert level, std::string message) {
  return {.kind = kind, .level = level, .message = std::move(message)};
}

Finding on_cell(Finding finding, const EncCell& cell) {
  finding.message += fmt::format(" ({})", cell.name);
  return finding;
}

std::vector<Finding> joined_findings(std::vector<std::pair<Corridor::Span, Finding>> met, std::size_t leg,
                                     const LegLine& line) {
  std::ranges::stable_sort(met, {}, [](const auto& one) { return std::tie(one.second.message, one.first.from); });
  std::vector<Finding> findings;
  for (std::size_t i = 0; i < met.size();) {
    Corridor::Span span = met[i].first;
    Finding& finding = findings.emplace_back(met[i].second);
    for (++i; i < met.size() && met[i].second.message == finding.message && met[i].first.from <= span.to + 1e-9; ++i)
      span.to = std::max(span.to, met[i].first.to);
    finding.leg = leg;
    finding.from = line.at(span.from).position;
    finding.to = line.at(span.to).position;
    finding.run = line.length() * span.from;
  }
  return findings;
}

}  // namespace

EncChecker::EncChecker(const ShipModel& model, const World& world, const Route& route, const Restrictions& restrictions,
                       const Voyage* sailed)
    : model_(model),
      world_(world),
      route_(route),
      restrictions_(restrictions),
      sailed_(sailed),
      tides_(restrictions.pilotage && route.departure ? restrictions.pilotage->tides.get() : nullptr),
      size_(size_of(model.ship())),
      limits_(leg_limits_of(route)) {
  const Ship& ship = model.ship();
  UtcTime time = route.departure.value_or(UtcTime());
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const Waypoint& start = route.waypoints[i];
    const Speed planned = planned_speed(model, start.order);
    // A firm order above the leg's limit is checked as it stands, and reported.
    const bool is_firm = std::holds_alternative<Speed>(start.order) || setting_in(start.order);
    const Speed speed = is_firm ? planned : std::min(planned, limits_[i].top_speed.value_or(planned));
    const auto side = [&](std::optional<Length> given) {
      return std::max(given.value_or(ship.navigation.cross_track), ship.hull.beam / 2);
    };
    CheckedLeg& leg = legs_.emplace_back(
        CheckedLeg{speed, std::max(safety_depth(ship, speed, restrictions), limits_[i].safety_depth.value_or(Length())),
                   side(start.cross_track.port), side(start.cross_track.starboard)});
    if (const std::vector<Survey> surveys = surveys_on(i); !surveys.empty()) {
      const Confidence worst = std::ranges::max(surveys, {}, &Survey::zone).zone;
      leg.survey_quality = name_of(worst);
      leg.survey_allowance = depth_allowance(worst, leg.safety_depth);
    }
    const UtcTime left = time + start.wait;
    const auto scheduled = route.waypoints[i + 1].expected.time;
    time = scheduled > left ? scheduled.value_or(left) : left + route.leg(i).length() / std::max(speed, knots(0.1));
    times_.push_back({left, time});
  }
}

UtcTime EncChecker::time_at(std::size_t leg, double share) const {
  if (sailed_ == nullptr) return mix(times_[leg].first, times_[leg].last, share);
  const std::span samples(std::ranges::lower_bound(sailed_->track, leg, {}, &TrackSample::leg),
                          std::ranges::upper_bound(sailed_->track, leg, {}, &TrackSample::leg));
  const Length run = mix(samples.front().run, samples.back().run, share);
  const auto after = std::ranges::upper_bound(samples, run, {}, &TrackSample::run);
  if (after == samples.end()) return samples.back().time;
  const TrackSample& before = *(after - 1);
  return mix(before.time, after->time, (run - before.run) / (after->run - before.run));
}

Corridor EncChecker::corridor_of(std::size_t leg, Length wider) const {
  return {route_.leg(leg), legs_[leg].port + wider, legs_[leg].starboard + wider};
}

std::vector<EncChecker::Survey> EncChecker::surveys_on(std::size_t leg) const {
  std::vector<Survey> found;
  if (world_.charts().enc().cells().empty()) return found;
  const Corridor corridor = corridor_of(leg);
  for_objects_near(world_.charts().enc(), corridor, [&](const EncObject& object, const EncCell& cell) {
    if (object.kind != EncObject::Kind::Survey) return;
    for (const Corridor::Span span : corridor.meeting(object.outlines, cell.overruled))
      found.push_back({confidence_of(object), span});
  });
  return found;
}

std::optional<Finding> EncChecker::judge(const EncObject& object, Length depth) const {
  using enum Finding::Kind;
  using Object = EncObject::Kind;
  if (object.kind == Object::Overhead) {
    const OverheadVerdict verdict = judge_overhead(object, size_);
    Finding overhead = finding_of(Overhead, verdict.can_pass ? Alert::Warning : Alert::Alarm, verdict.words);
    overhead.vertical_clearance = verdict.clearance;
    return overhead;
  }
  if (!object.is_unsafe(depth)) {
    if (object.kind != Object::Restricted && object.kind != Object::SeparationZone) return std::nullopt;
    return finding_of(RestrictedArea, Alert::Warning, object.describe());
  }
  if (object.kind == Object::Depths)
    return finding_of(SafetyContour, Alert::Alarm,
                      fmt::format("inside the safety contour for {:.1f} m: {}", depth.si(),
                                  object.least_depth ? fmt::format("charted from {:g} m", object.least_depth->si())
                                                     : "no depth is charted"));
  // A beacon stands on the bottom, and has always been reported as a danger there.
  const bool is_an_aid = object.kind == Object::Mark && !object.code.starts_with("BCN");
  return finding_of(object.kind == Object::Land         ? Land
                    : object.kind == Object::Unsurveyed ? SafetyContour
                    : object.prohibited                 ? ProhibitedArea
                    : is_an_aid                         ? AidToNavigation
                                                        : IsolatedDanger,
                    Alert::Alarm, object.describe());
}

std::optional<Finding> EncChecker::judge_with_tide(const EncObject& object, std::span<const DepthPoint> points) const {
  const auto time_of = [&](const DepthPoint& point) { return time_at(point.leg, point.share); };
  const DepthPoint& worst =
      *std::ranges::min_element(points, {}, [&](const DepthPoint& point) { return point.to_spare(time_of(point)); });
  const UtcTime time = time_of(worst);
  const Length tide = worst.tide(time);
  const std::string counted = worst.station == nullptr ? "no tide is counted, as no near station has the chart's datum"
                                                       : fmt::format("the tide is {:.2f} m at {} ({})", tide.si(),
                                                                     day_and_time(time), worst.station->name);
  if (worst.to_spare(time) < Length())
    return finding_of(
        object.kind == EncObject::Kind::Depths ? Finding::Kind::SafetyContour : Finding::Kind::IsolatedDanger,
        Alert::Alarm,
        fmt::format("less than the safety depth of {:.1f} m: {}; {}", worst.needed.si(), object.describe(), counted));
  if (!object.is_unsafe(worst.needed)) return std::nullopt;
  return finding_of(Finding::Kind::Tide, Alert::Warning,
                    fmt::format("only the tide gives the safety depth of {:.1f} m: {}; {}", worst.needed.si(),
                                object.describe(), counted));
}

std::vector<DepthPoint> EncChecker::points_over(const EncObject& object, const EncCell& cell, std::size_t leg,
                                                const LegLine& line, Corridor::Span span) const {
  const LegLine whole = route_.leg(leg);
  const bool is_the_leg = line.from() == whole.from() && line.to() == whole.to();
  const int pieces = 1 + static_cast<int>(line.length() * (span.to - span.from) / nautical_miles(0.1));
  std::vector<DepthPoint> points;
  for (int i = 0; i <= pieces; ++i) {
    const double share = mix(span.from, span.to, 1.0 * i / pieces);
    const Position place = line.at(share).position;
    // A turn lies at the leg's start, and the water ahead of the next turn at its end.
    points.push_back({leg,
                      is_the_leg                  ? share
                      : line.from() == whole.to() ? 1
                                                  : 0,
                      place, object.least_depth.value_or(Length()), legs_[leg].safety_depth});
    if (tides_ != nullptr)
      points.back().station =
          tides_->nearest_height(place, tide_height_reach, sounding_datum_at(cell, to_chart(place)));
  }
  return points;
}

std::vector<Finding> EncChecker::sweep(std::size_t leg, const LegLine& line, const Corridor& corridor) const {
  const Length depth = legs_[leg].safety_depth;
  Met met;
  for_objects_near(world_.charts().enc(), corridor, [&](const EncObject& object, const EncCell& cell) {
    const bool is_tidal = tides_ != nullptr && is_sounded_under(object, depth + lowest_tide);
    const auto plain = is_tidal ? std::nullopt : judge(object, depth);
    if (!is_tidal && !plain) return;
    for (const Corridor::Span span : corridor.meeting(object.outlines, cell.overruled)) {
      if (const auto finding = is_tidal ? judge_with_tide(object, points_over(object, cell, leg, line, span)) : plain)
        met.emplace_back(span, on_cell(*finding, cell));
    }
  });
  return joined_findings(std::move(met), leg, line);
}

void EncChecker::add_doubts(std::size_t leg, const Survey& survey, Met& met) const {
  const Length depth = legs_[leg].safety_depth;
  const Length allowance = depth_allowance(survey.zone, depth);
  const LegLine line = route_.leg(leg);
  const LegLine part = line.part(survey.span.from, survey.span.to);
  const Corridor own(part, legs_[leg].port, legs_[leg].starboard);
  const Length off = position_allowance(survey.zone);
  const Corridor wider(part, legs_[leg].port + off, legs_[leg].starboard + off);
  const auto on_leg = [&](Corridor::Span span) {
    return Corridor::Span{mix(survey.span.from, survey.span.to, span.from),
                          mix(survey.span.from, survey.span.to, span.to)};
  };
  for_objects_near(world_.charts().enc(), wider, [&](const EncObject& object, const EncCell& cell) {
    const auto add = [&](Corridor::Span span, const std::string& doubt) {
      const std::string message = fmt::format("zone of confidence {}: {}", name_of(survey.zone), doubt);
      met.emplace_back(span, on_cell(finding_of(Finding::Kind::SurveyQuality, Alert::Warning, message), cell));
    };
    const auto is_short = [&](const DepthPoint& point) {
      const Length spare = point.to_spare(time_at(leg, point.share));
      return spare >= Length() && spare < allowance;
    };
    for (const Corridor::Span span : is_sounded_under(object, depth + allowance)
                                         ? own.meeting(object.outlines, cell.overruled)
                                         : std::vector<Corridor::Span>()) {
      if (std::ranges::any_of(points_over(object, cell, leg, line, on_leg(span)), is_short))
        add(on_leg(span), fmt::format("the charted {:g} m may be {:.1f} m less, and she needs {:.1f} m",
                                      object.least_depth.value_or(Length()).si(), allowance.si(), depth.si()));
    }
    if (!is_hidden_danger(object) || !object.is_unsafe(depth) || !own.meeting(object.outlines, cell.overruled).empty())
      return;
    for (const Corridor::Span span : wider.meeting(object.outlines, cell.overruled))
      add(on_leg(span),
          fmt::format("{} may lie {:.0f} m nearer than charted, and so in her corridor", object.describe(), off.si()));
  });
}

void EncChecker::add_own_limits(std::size_t leg, Met& met) const {
  const LegLimits& limits = limits_[leg];
  if (limits.top_speed && legs_[leg].speed > *limits.top_speed + knots(0.05))
    met.emplace_back(Corridor::Span{0, 1},
                     finding_of(Finding::Kind::SpeedLimit, Alert::Alarm,
                                fmt::format("{:.1f} kn, where the route's own speedMax is {:g} kn",
                                            in_knots(legs_[leg].speed), in_knots(*limits.top_speed))));
  if (limits.safety_depth <= safety_depth(model_.ship(), legs_[leg].speed, restrictions_)) return;
  // Outside the ENC, the user's own depths must show the leg's safety depth too.
  const Corridor corridor = corridor_of(leg);
  for (const Outlines& shoals : world_.charts().own_depths_under(legs_[leg].safety_depth)) {
    for (const Corridor::Span span : corridor.meeting(shoals, world_.charts().enc().coverage()))
      met.emplace_back(span,
                       finding_of(Finding::Kind::SafetyContour, Alert::Alarm,
                                  fmt::format("your depth grid shows less than the leg's own safety depth of {:g} m",
                                              legs_[leg].safety_depth.si())));
  }
}

std::vector<Finding> EncChecker::findings_on(std::size_t leg) const {
  Met met;
  for (const Survey& survey : surveys_on(leg)) {
    if (survey.zone != Confidence::A1) add_doubts(leg, survey, met);
  }
  add_own_limits(leg, met);
  std::vector<Finding> findings = sweep(leg, route_.leg(leg), corridor_of(leg));
  std::ranges::move(joined_findings(std::move(met), leg, route_.leg(leg)), std::back_inserter(findings));
  return findings;
}

std::vector<DepthPoint> EncChecker::depths_on(std::size_t leg) const {
  std::vector<DepthPoint> points;
  const Corridor corridor = corridor_of(leg);
  for_objects_near(world_.charts().enc(), corridor, [&](const EncObject& object, const EncCell& cell) {
    if (!is_sounded_under(object, legs_[leg].safety_depth + metres(30))) return;
    for (const Corridor::Span span : corridor.meeting(object.outlines, cell.overruled))
      std::ranges::move(points_over(object, cell, leg, route_.leg(leg), span), std::back_inserter(points));
  });
  std::ranges::stable_sort(points, {}, &DepthPoint::share);
  return points;
}

}  // namespace keelway
