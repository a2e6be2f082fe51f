#include "ui/drawing/chart/route_layers.hpp"

#include <algorithm>
#include <map>

#include "planner/check/verdict.hpp"
#include "planner/voyage/voyage_warnings.hpp"

namespace keelway {
namespace {

/// Calls `visit` for each run of samples with the same alert; neighbouring runs share a sample.
void for_each_run(const Voyage& voyage, const std::function<void(Alert, std::span<const TrackSample>)>& visit) {
  std::size_t first = 0;
  Alert alert = voyage.limits.alert(voyage.track.front().regime.measures);
  for (std::size_t i = 1; i < voyage.track.size(); ++i) {
    const Alert next = voyage.limits.alert(voyage.track[i].regime.measures);
    if (next == alert && i + 1 < voyage.track.size()) continue;
    visit(alert, std::span(voyage.track).subspan(first, i - first + 1));
    first = i;
    alert = next;
  }
}

void draw_cross(Scene& scene, Point at, const Palette& palette) {
  const std::vector<Polyline> strokes{{at + Point{-5, -5}, at + Point{5, 5}}, {at + Point{-5, 5}, at + Point{5, -5}}};
  scene.lines(strokes, {palette.paper, 5});
  scene.lines(strokes, {palette.danger, 2.4});
}

Polyline hull_outline(Point at, Angle heading, double size) {
  Polyline outline;
  for (const Point corner : {Point{0, 1.1}, {0.42, 0.35}, {0.42, -0.9}, {-0.42, -0.9}, {-0.42, 0.35}, {0, 1.1}}) {
    outline.push_back(towards(towards(at, heading, size * corner.y), heading + degrees(90), size * corner.x));
  }
  return outline;
}

}  // namespace

TrackState track_state(const Plan& plan, std::size_t leg, Alert alert) {
  const Verdict::State checked = state_of_leg(plan, leg);
  const auto meets_something = [&](const Violation& one) {
    return one.leg == leg && !one.criterion && one.kind == "chart";
  };
  if (alert == Alert::Alarm || checked == Verdict::State::Unsafe ||
      std::ranges::any_of(plan.voyage.violations, meets_something))
    return TrackState::Unsafe;
  const auto is_a_caution = [&](const Finding& one) { return one.leg == leg && one.level == Alert::Warning; };
  if (alert == Alert::Warning || (plan.check && std::ranges::any_of(plan.check->findings, is_a_caution)))
    return TrackState::Caution;
  if (plan.model && !zone_cautions(plan.voyage, plan.model->ship(), leg).empty()) return TrackState::Caution;
  return checked == Verdict::State::Clear ? TrackState::Clear : TrackState::Unchecked;
}

Colour colour_of(TrackState state, const Palette& palette) {
  return std::array{palette.safe, palette.blue, palette.caution, palette.danger}.at(static_cast<std::size_t>(state));
}

Colour plan_colour(std::size_t index, const Palette& palette) {
  constexpr std::array<Colour, 5> colours{rgb(0x1560BD), rgb(0x8E44AD), rgb(0x0E8A93), rgb(0x9C5A1E), rgb(0xC2185B)};
  return palette.tinted(colours.at(index % colours.size()));
}

std::vector<Polyline> RouteLayers::track(std::span<const TrackSample> samples) const {
  std::vector<Position> positions(samples.size());
  std::ranges::transform(samples, positions.begin(), &TrackSample::position);
  return view_.line(unbroken(positions));
}

void RouteLayers::draw_areas(std::span<const NamedArea> areas) {
  const AreaStyle style{palette_.magenta, degrees(135), 14, false, 1.3, 0.08};
  bool any = false;
  for (const NamedArea& area : areas) {
    std::vector<Polyline> rings;
    for (const Ring& ring : area.outlines.rings()) std::ranges::move(view_.ring(ring), std::back_inserter(rings));
    if (rings.empty()) continue;
    any = true;
    draw_area(scene_, rings, style);
    Point middle;
    for (std::size_t i = 1; i < rings.front().size(); ++i)
      middle = middle + rings.front()[i] * (1.0 / static_cast<double>(rings.front().size() - 1));
    const Font font = palette_.label_font(11, palette_.magenta, true);
    labels_.put(middle, fitted(area.name, font, 180), font);
  }
  if (any) legend_.area(style, "Area to avoid");
}

void RouteLayers::draw_obstructions(const Voyage& voyage) {
  for (const Violation& violation : voyage.violations) {
    if (!violation.criterion && violation.kind == "chart")
      draw_cross(scene_, view_.pixel(violation.position), palette_);
  }
}

void RouteLayers::draw_baseline(const Voyage& voyage, const std::string& name) {
  const Pen pen{palette_.ink, 1.6, 7, 5};
  const Pen broken{palette_.danger, 3.6};
  scene_.lines(track(voyage.track), {palette_.paper.faded(0.6), 3.6});
  for_each_run(voyage, [&](Alert alert, std::span<const TrackSample> run) {
    if (alert != Alert::Alarm) return;
    // It mostly lies in a red zone, where red alone would not show.
    scene_.lines(track(run), {palette_.paper, 8});
    scene_.lines(track(run), broken);
  });
  scene_.lines(track(voyage.track), pen);
  draw_obstructions(voyage);
  legend_.line(pen, name);
  if (voyage.feasible()) return;
  draw_cross(scene_, view_.pixel(std::ranges::max(voyage.violations, {}, &Violation::share).position), palette_);
  legend_.symbol(
      [&](Scene& sample, Point at) {
        sample.line({at - Point{14, 0}, at + Point{14, 0}}, broken);
        sample.line({at - Point{14, 0}, at + Point{14, 0}}, pen);
        draw_cross(sample, at, palette_);
      },
      "Where it breaks a limit");
}

void RouteLayers::draw_other(const Voyage& voyage, const std::string& name, std::size_t colour_index) {
  const Pen pen{plan_colour(colour_index, palette_), 2};
  scene_.lines(track(voyage.track), {palette_.paper.faded(0.6), 4});
  scene_.lines(track(voyage.track), pen);
  legend_.line(pen, name);
}

void RouteLayers::draw_zigzags(const Voyage& voyage) {
  const std::vector<Waypoint>& waypoints = voyage.route.waypoints;
  const Pen base{palette_.magenta, 1.6, 2, 3};
  const Pen glow{palette_.magenta.faded(0.4), 11};
  bool any = false;
  for (std::size_t first = 0; first < voyage.legs.size(); ++first) {
    const auto danger = waypoints[first].zigzag;
    if (!danger) continue;
    std::vector<Position> turns{waypoints[first].position};
    for (; waypoints[first].zigzag == danger && first < voyage.legs.size(); ++first)
      turns.push_back(waypoints[first + 1].position);
    --first;
    any = true;
    scene_.lines(view_.line(unbroken(turns)), glow);
    scene_.lines(view_.line(unbroken(std::array{turns.front(), turns.back()})), base);
    labels_.put_beside(view_.pixel(turns[turns.size() / 2]), 26, fmt::format("zigzag: {}", info_of(*danger).label),
                       palette_.label_font(11, palette_.magenta, true));
  }
  if (!any) return;
  legend_.line(glow, "Storm zigzag");
  legend_.line(base, "Its base track");
}

void RouteLayers::draw_plan(const Plan& plan) {
  const Voyage& voyage = plan.voyage;
  const std::vector<Waypoint>& waypoints = voyage.route.waypoints;
  for (const Waypoint& waypoint : waypoints)
    labels_.reserve(Rect{view_.pixel(waypoint.position).x, view_.pixel(waypoint.position).y}.grown(4));
  std::map<TrackState, std::vector<Polyline>> by_state;
  for_each_run(voyage, [&](Alert alert, std::span<const TrackSample> run) {
    while (!run.empty()) {
      const std::size_t leg = run.front().leg;
      const auto count = static_cast<std::size_t>(std::ranges::count(run, leg, &TrackSample::leg));
      if (count > 1)
        std::ranges::move(track(run.first(count)), std::back_inserter(by_state[track_state(plan, leg, alert)]));
      run = run.subspan(count);
    }
  });
  constexpr std::array<const char*, 4> meanings{
      "Plan, within limits and checked", "Plan, within limits; no ENC to check it on",
      "Plan, near a limit or with a caution", "Plan, OVER A LIMIT or in DANGER"};
  for (const auto& [state, lines] : by_state) {
    if (!lines.empty()) legend_.line({colour_of(state, palette_), 3.4}, meanings.at(static_cast<std::size_t>(state)));
  }
  draw_zigzags(voyage);
  scene_.lines(track(voyage.track), {palette_.paper, 6});
  for (const auto& [state, lines] : by_state) scene_.lines(lines, {colour_of(state, palette_), 3.4});
  for (std::size_t i = 0; i < waypoints.size(); ++i) {
    const Point at = view_.pixel(waypoints[i].position);
    if (!view_.bounds().grown(8).contains(at)) continue;
    const bool waits = waypoints[i].wait > Duration();
    scene_.shape(waits ? regular_polygon(at, 7.5, 4) : circle(at, 4.2), palette_.paper, {palette_.ink, 1.5});
    labels_.put_beside(at, waits ? 7 : 5,
                       waits ? fmt::format("{}: {}", i + 1, waypoints[i].waits_in_port ? "in port" : "hove to")
                             : std::to_string(i + 1),
                       palette_.label_font(11, palette_.ink, true));
  }
  draw_obstructions(voyage);
}

void RouteLayers::draw_places(std::span<const Waypoint> places) {
  for (const Waypoint& place : places) {
    const Point at = view_.pixel(place.position);
    scene_.shape(regular_polygon(at, 8, 4, degrees(45)), palette_.paper.faded(0.7), {palette_.magenta, 2});
    labels_.reserve(Rect{at.x, at.y}.grown(6));
    if (!place.name.empty()) labels_.put_beside(at, 8, place.name, palette_.label_font(11, palette_.magenta, true));
  }
}

void RouteLayers::draw_ship(const Voyage& voyage, UtcTime time, bool is_own) {
  const TrackSample& sample = voyage.at(time);
  const Point at = view_.pixel(sample.position);
  const bool unsafe = !voyage.limits.allow(sample.regime.measures);
  const Polyline hull = hull_outline(at, sample.regime.heading, is_own ? 12 : 10);
  scene_.line(hull, {palette_.paper, 4});
  scene_.shape(hull, unsafe ? palette_.danger : is_own ? palette_.ink : palette_.paper, {palette_.ink, 1.4});
}

void RouteLayers::draw_own_ship(Position position, Angle heading) {
  const Point at = view_.pixel(position);
  const auto draw = [&](Scene& scene, Point centre, Angle bow, double line) {
    scene.line({centre, towards(centre, bow, line)}, {palette_.blue, 1.8});
    scene.shape(circle(centre, 8), palette_.paper, {palette_.blue, 2});
    scene.line(circle(centre, 3.5), {palette_.blue, 2});
  };
  draw(scene_, at, heading, 46);
  legend_.symbol([&](Scene& sample, Point centre) { draw(sample, centre, degrees(90), 14); }, "Own ship");
}

}  // namespace keelway
