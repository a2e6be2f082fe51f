// Written against release 0.1.0, and never to be changed. It fills structures by position, so their order counts.
// Usage: sail-a-route SHIP.toml ROUTE
#include "planner/assignment.hpp"
#include "planner/check/route_check.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_files.hpp"
#include "planner/files/rtz.hpp"
#include "seakeeping/ship/ship_file.hpp"

int main(int /*count*/, char** arguments) {
  using namespace keelway;
  static_assert(static_cast<int>(Finding::Kind::NoEnc) == 12 && static_cast<int>(EncObject::Kind::Other) == 8);
  static_assert(static_cast<int>(Barrier::Kind::Closed) == 3 && static_cast<int>(WeatherSource::Calm) == 3);
  const ShipModel model(read_ship(arguments[1]), DiskCache::for_user());
  const World world(Outlines(), Forecast{});
  const Restrictions restrictions{{}, false, {}, {}, metres(15), true};
  Warnings warnings;
  Route route = read_route(arguments[2], warnings);
  route.waypoints = {{lat_lon(0, -30), "A", LegGeometry::Rhumb, knots(12)}, {lat_lon(0, -28), "B"}};
  const UtcTime departure = parse_time("2026-01-15T00:00Z");

  const Plan sailed = assess_route(model, world, route, departure, restrictions);
  const Plan planned = plan_voyage(model, world, {route, true, departure, Objective::least_fuel(departure + hours(8))});
  const RouteCheck check = check_route(model, world, route, restrictions);
  const Regime calm = model.on(Conditions{}, degrees(90)).at_speed(knots(12));
  const Route again = read_rtz(XmlFile(write_rtz(sailed.voyage, model.ship(), "a"), "a.rtz"), warnings);
  fmt::print("{:.1f} nm, {:.0f} h, {:.0f} h, {} m, {:.0f} kn, {} legs, {}\n",
             in_nautical_miles(sailed.voyage.distance()), in_hours(sailed.voyage.duration()),
             in_hours(planned.voyage.duration()), check.legs.at(0).safety_depth.si(), in_knots(calm.speed),
             again.leg_count(), plan_to_json(sailed, model.ship()).at("format").get<std::string>());
}
