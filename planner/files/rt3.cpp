#include "planner/files/rt3.hpp"

namespace keelway {

Route read_rt3(const XmlFile& xml) {
  Route route{.name = xml.root().attribute("RtName").value()};
  for (const pugi::xml_node node : children(child(xml.root(), "WayPoints"), "WayPoint")) {
    const auto miles = [&](const char* attribute) {
      const auto value = xml.number(node, attribute, {0, 100});
      return value ? std::optional(nautical_miles(*value)) : std::nullopt;
    };
    const auto lat = xml.number(node, "Lat", {-90 * 60, 90 * 60});
    const auto lon = xml.number(node, "Lon", {-180 * 60, 360 * 60});
    if (!lat || !lon) xml.fail(node, "a waypoint needs both Lat and Lon");
    if (!route.waypoints.empty()) {
      route.waypoints.back().geometry =
          xml.number(node, "LegType", {0, 1}).value_or(0) > 0 ? LegGeometry::GreatCircle : LegGeometry::Rhumb;
      route.waypoints.back().cross_track = {miles("PortXTE"), miles("StbXTE")};
    }
    route.waypoints.push_back({.position = lat_lon(*lat / 60, *lon / 60),
                               .name = node.attribute("WPName").value(),
                               .turn_radius = miles("TurnRadius")});
  }
  const std::vector<pugi::xml_node> schedule =
      children(child(child(child(xml.root(), "Calculations"), "Calculation"), "WayPointExs"), "WayPointEx");
  for (std::size_t i = 1; i < schedule.size() && schedule.size() == route.waypoints.size(); ++i) {
    const double speed = xml.number(schedule[i], "Speed", {0, 60}).value_or(0);
    if (speed >= 0.1) route.waypoints[i - 1].order = knots(speed);
  }
  return route;
}

}  // namespace keelway
