#include "ui/reports/passage/leg_tables.hpp"

#include "core/text/position_text.hpp"
#include "planner/check/cross_track.hpp"
#include "planner/route/route_progress.hpp"
#include "planner/rules/chart_rules.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/drawing/situation.hpp"
#include "ui/reports/plan_report.hpp"

namespace keelway {
namespace {

std::string miles_text(Length length) { return fmt::format("{:.1f}", in_nautical_miles(length)); }

/// The least depth on the track where it is known, and whether it is known all along.
std::pair<std::optional<Length>, bool> least_depth_on(const LegLine& leg, const Waters& waters) {
  const int steps = std::clamp(static_cast<int>(leg.length() / metres(25)), 1, 40'000);
  const std::vector<ChartPoint> line = leg.on_chart();
  const int each = 1 + steps / static_cast<int>(line.size());
  std::optional<Length> least;
  bool is_whole = true;
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (int step = 0; step <= each; ++step) {
      const auto depth = waters.known_depth_at(line[i - 1] + (line[i] - line[i - 1]) * (1.0 * step / each));
      is_whole = is_whole && depth;
      if (depth) least = std::min(*depth, least.value_or(*depth));
    }
  }
  return {least, is_whole};
}

std::string overhead_on(const Route& route, std::size_t leg, const RouteCheck& check,
                        std::span<const Passage* const> taken) {
  std::optional<Length> least;
  const auto note = [&](Length height) { least = std::min(height, least.value_or(height)); };
  for (const Finding& finding : check.findings) {
    if (finding.leg != leg || finding.kind != Finding::Kind::Overhead) continue;
    if (!finding.vertical_clearance) return "see remarks";
    note(*finding.vertical_clearance);
  }
  // The places of a passage's bridges are not known, so its limit stands on every leg in it.
  const std::vector<const Passage*> crossed = passages_on(route.leg(leg));
  const ChartPoint middle = to_chart(route.leg(leg).at(0.5).position);
  for (const Passage* passage : taken) {
    if (passage->largest.air_draught &&
        (std::ranges::count(crossed, passage) > 0 || passage->corridor.contains(middle)))
      note(*passage->largest.air_draught);
  }
  return least ? fmt::format("{:.1f}", least->si()) : "";
}

int minutes_between_fixes(const Route& route, std::size_t leg, const RouteCheck& check, const Outlines& land) {
  const SeaRoom room = sea_room_on(route, leg, land);
  const bool has_caution = std::ranges::any_of(check.findings, [&](const Finding& finding) {
    return finding.leg == leg && finding.level != Alert::None && finding.kind != Finding::Kind::Zone &&
           finding.kind != Finding::Kind::NoEnc;
  });
  return room == SeaRoom::Confined ? 5 : room == SeaRoom::Coastal || has_caution ? 15 : 60;
}

std::string remarks_on(const Plan& plan, const RouteCheck& check, std::size_t leg, std::span<const PassageNote> notes) {
  std::vector<std::string> remarks;
  for (const Finding& finding : check.findings) {
    const bool is_for_the_watch = finding.level == Alert::Alarm || finding.kind == Finding::Kind::Overhead ||
                                  finding.kind == Finding::Kind::RecognisedRoute;
    if (finding.leg == leg && is_for_the_watch)
      remarks.push_back((finding.level == Alert::Alarm ? "DANGER: " : "") + finding.message);
  }
  if (const std::string own = leg_notes(plan, leg); !own.empty()) remarks.push_back(own);
  for (const PassageNote& note : notes) {
    if (progress_on(plan.voyage.route, note.position).leg == leg)
      remarks.push_back(fmt::format("{}: {}", note.kind, note.text));
  }
  return sentence_case(join(remarks, "; "));
}

/// The fewest equal pieces whose rhumb lines keep within `reach` of a great circle.
int pieces_to_steer(const LegLine& circle, Length reach) {
  const auto strays = [&](int pieces, int piece) {
    const LegLine part = circle.part(1.0 * piece / pieces, (piece + 1.0) / pieces);
    const LegLine rhumb(part.from(), part.to(), LegGeometry::Rhumb);
    return std::ranges::any_of(std::array{0.25, 0.5, 0.75}, [&](double share) {
      return distance(part.at(share).position, rhumb.at(share).position) > reach;
    });
  };
  for (int pieces = 1;; ++pieces) {
    int piece = 0;
    while (piece < pieces && !strays(pieces, piece)) ++piece;
    if (piece == pieces || circle.length() / pieces < nautical_miles(10)) return pieces;
  }
}

const TrackSample& sample_at_run(const Voyage& voyage, Length run) {
  return *std::min(std::ranges::lower_bound(voyage.track, run, {}, &TrackSample::run), voyage.track.end() - 1);
}

}  // namespace

TextTable waypoint_table(const Plan& plan, const RouteCheck& check) {
  const Voyage& voyage = plan.voyage;
  Length to_go = voyage.distance();
  TextTable table{{{"WP", true},
                   {"Name"},
                   {"Position"},
                   {"Time UTC"},
                   {"Wheel over nm", true},
                   {"Leg"},
                   {"Initial course"},
                   {"Final course"},
                   {"nm", true},
                   {"To go nm", true},
                   {"kn", true},
                   {"rpm", true},
                   {"kW", true}}};
  for (std::size_t i = 0; i < voyage.legs.size(); to_go -= voyage.legs[i++].length) {
    const Waypoint& waypoint = voyage.route.waypoints[i];
    const SailedLeg& leg = voyage.legs[i];
    table.add(
        {std::to_string(i + 1), waypoint.name, to_string(waypoint.position), day_and_time(leg.reached),
         abs(check.legs[i].turn) > degrees(2) ? fmt::format("{:.2f}", in_nautical_miles(check.legs[i].wheel_over)) : "",
         waypoint.geometry == LegGeometry::Rhumb ? "RL" : "GC", three_figures(leg.course),
         three_figures(voyage.route.leg(i).at(1).course), miles_text(leg.length), miles_text(to_go),
         fmt::format("{:.1f}", in_knots(leg.speed)), fmt::format("{:.1f}", in_rpm(leg.rate)),
         fmt::format("{:.0f}", in_kilowatts(leg.power))},
        leg.alert == Alert::Alarm ? Alert::Alarm : Alert::None);
  }
  const Waypoint& end = voyage.route.waypoints.back();
  table.add(
      {std::to_string(voyage.legs.size() + 1), end.name, to_string(end.position), day_and_time(voyage.arrival())});
  return table;
}

TextTable watch_table(const Plan& plan, const RouteCheck& check, const Waters& waters, const Outlines& land,
                      std::span<const PassageNote> notes) {
  TextTable table{{{"Leg", true},
                   {"XTD nm"},
                   {"Safety depth m", true},
                   {"Least depth m", true},
                   {"UKC m", true},
                   {"Air draught m", true},
                   {"Overhead m", true},
                   {"Fix min", true},
                   {"Remarks"}}};
  const Route& route = plan.voyage.route;
  const Ship& ship = plan.model->ship();
  const std::vector<const Passage*> passages = passages_on(route);
  for (std::size_t i = 0; i < route.leg_count(); ++i) {
    const CheckedLeg& leg = check.legs[i];
    const auto [depth, is_whole] = least_depth_on(route.leg(i), waters);
    const Length deepest = ship.hull.deepest_draught() + squat(ship.hull, leg.speed);
    table.add({std::to_string(i + 1),
               leg.port == leg.starboard
                   ? fmt::format("{:.2g}", in_nautical_miles(leg.port))
                   : fmt::format("P {:.2g}, S {:.2g}", in_nautical_miles(leg.port), in_nautical_miles(leg.starboard)),
               fmt::format("{:.1f}", leg.safety_depth.si()),
               depth ? fmt::format("{}{:.1f}", is_whole ? "" : "in part ", depth->si()) : "not known",
               depth ? fmt::format("{:.1f}", (*depth - deepest).si()) : "",
               ship.hull.air_draught ? fmt::format("{:.1f}", ship.hull.air_draught->si()) : "not given",
               overhead_on(route, i, check, passages), std::to_string(minutes_between_fixes(route, i, check, land)),
               remarks_on(plan, check, i, notes)},
              plan.voyage.legs[i].alert == Alert::Alarm ? Alert::Alarm : Alert::None);
  }
  return table;
}

TextTable steering_table(const Voyage& voyage, const RouteCheck& check) {
  TextTable table{{{"Leg"}, {"From"}, {"Time UTC"}, {"Course"}, {"nm", true}}};
  Length run;
  for (std::size_t i = 0; i < voyage.legs.size(); run += voyage.legs[i++].length) {
    if (voyage.route.waypoints[i].geometry == LegGeometry::Rhumb) continue;
    const LegLine circle = voyage.route.leg(i);
    const int pieces = pieces_to_steer(circle, std::min(check.legs[i].port, check.legs[i].starboard) / 2);
    for (int piece = 0;
         piece < pieces && (pieces > 1 || abs(turn_between(circle.at(0).course, circle.at(1).course)) > degrees(1));
         ++piece) {
      const LegLine rhumb(circle.at(1.0 * piece / pieces).position, circle.at((piece + 1.0) / pieces).position,
                          LegGeometry::Rhumb);
      table.add({fmt::format("{}.{}", i + 1, piece + 1), to_string(rhumb.from()),
                 day_and_time(piece == 0 ? voyage.legs[i].left
                                         : sample_at_run(voyage, run + circle.length() * piece / pieces).time),
                 fmt::format("{:05.1f}°", std::fmod(in_degrees(rhumb.at(0).course) + 360, 360)),
                 miles_text(rhumb.length())});
    }
  }
  return table;
}

TextTable notes_table(const Voyage& voyage, std::span<const PassageNote> notes) {
  std::multimap<Length, std::vector<std::string>> rows;
  for (const PassageNote& note : notes) {
    const RouteProgress there = progress_on(voyage.route, note.position);
    const TrackSample& abeam = sample_at_run(voyage, voyage.distance() - there.to_go);
    rows.insert(
        {abeam.run,
         {sentence_case(note.kind), to_string(note.position), std::to_string(there.leg + 1), day_and_time(abeam.time),
          miles_text(distance(abeam.position, note.position) > nautical_miles(3) + abs(there.off_track)
                         ? distance(abeam.position, note.position)
                         : abs(there.off_track)),
          note.text}});
  }
  TextTable table{{{"Entry"}, {"Position"}, {"Leg", true}, {"Abeam UTC"}, {"Off track nm", true}, {""}}};
  for (const auto& row : rows) table.add(row.second);
  return table;
}

TextTable changeover_table(const Voyage& voyage, const RouteCheck& check, Duration changeover) {
  // Areas that touch, or are too near to change back between them, count as one.
  std::vector<ZoneVisit> areas;
  for (const ZoneVisit& visit : check.zones) {
    if (visit.kind != "emission-control") continue;
    if (areas.empty() || visit.from - areas.back().to > 2 * changeover + minutes(10)) areas.push_back(visit);
    areas.back().to = std::max(areas.back().to, visit.to);
  }
  TextTable table{{{"Time UTC"}, {"Position"}, {"Fuel"}}};
  const auto add = [&](UtcTime time, const std::string& what) {
    table.add({day_and_time(time), to_string(voyage.at(time).position), what});
  };
  for (const ZoneVisit& area : areas) {
    const bool has_time = area.from - changeover > voyage.departure();
    add(has_time ? area.from - changeover : voyage.departure(),
        has_time ? fmt::format("Start the changeover, {:g} h ahead", in_hours(changeover))
                 : "She must leave on fuel of at most 0.10 % sulphur");
    if (area.from > voyage.departure() + minutes(5))
      table.add({day_and_time(area.from), to_string(area.entry),
                 fmt::format("Enters {}. The changeover must be complete and logged", area.name)});
    if (area.to < voyage.arrival() - minutes(5)) add(area.to, "Leaves the area. The change back may start");
  }
  return table;
}

}  // namespace keelway
