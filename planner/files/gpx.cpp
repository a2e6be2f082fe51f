#include "planner/files/gpx.hpp"

#include "core/text/heading.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/route_sketch.hpp"

namespace keelway {
namespace {

using pugi::xml_node;

/// What a file holds besides the route that is used.
void name_the_rest(const XmlFile& xml, const std::vector<xml_node>& routes, Warnings& warnings) {
  std::vector<std::string> names;
  const auto name_of_it = [](xml_node node) { return abridged(child(node, "name").child_value()); };
  for (const xml_node route : std::span(routes).subspan(1)) names.push_back(fmt::format("'{}'", name_of_it(route)));
  if (!names.empty())
    warnings.add("several-routes", fmt::format("{} holds {} routes; the first is used, and not {}.", xml.source(),
                                               routes.size(), short_list(names)));
  names.clear();
  for (const xml_node track : children(xml.root(), "trk"))
    names.push_back(fmt::format("the track '{}'", name_of_it(track)));
  if (const std::size_t loose = children(xml.root(), "wpt").size(); loose > 0)
    names.push_back(fmt::format("{} loose point{}", loose, loose > 1 ? "s" : ""));
  warn_of_unused(xml.source(), names, warnings);
}

RouteSketch tracks_and_points(const XmlFile& xml) {
  RouteSketch sketch;
  for (const xml_node track : children(xml.root(), "trk")) {
    bool continues = false;
    for (const xml_node segment : children(track, "trkseg")) {
      RouteSketch::Line line{.name = child(track, "name").child_value(), .continues = continues};
      for (const xml_node point : children(segment, "trkpt")) {
        line.points.push_back(xml.position(point));
        if (const xml_node name = child(point, "name"))
          sketch.points.push_back({line.points.back(), name.child_value()});
      }
      continues = continues || !line.points.empty();
      sketch.lines.push_back(std::move(line));
    }
  }
  for (const xml_node point : children(xml.root(), "wpt"))
    sketch.points.push_back({xml.position(point), child(point, "name").child_value()});
  return sketch;
}

void add_text(xml_node parent, const char* name, const std::string& text) {
  parent.append_child(name).text() = text.c_str();
}

xml_node add_point(xml_node route, Position position) {
  const xml_node point = route.append_child("rtept");
  set_attribute(point, "lat", latitude_text(position.lat));
  set_attribute(point, "lon", longitude_text(position.lon));
  return point;
}

}  // namespace

Route read_gpx(const XmlFile& xml, Warnings& warnings) {
  const std::vector<xml_node> routes = children(xml.root(), "rte");
  if (routes.empty()) return route_from(tracks_and_points(xml), xml.source(), warnings);
  name_the_rest(xml, routes, warnings);
  const xml_node plan = child(routes.front(), "extensions");
  Route route{child(routes.front(), "name").child_value(),
              xml.time(plan, child(plan, "planned_departure").child_value())};
  const double usual = parse_number(child(plan, "planned_speed").child_value()).value_or(0);
  for (const xml_node point : children(routes.front(), "rtept")) {
    if (route.waypoints.size() > most_waypoints) xml.fail(point, fmt::format("more than {} points", most_waypoints));
    const xml_node extensions = child(point, "extensions");
    if (std::string_view(child(point, "type").child_value()) == "great-circle point") continue;
    // OpenCPN notes a leg's speed at its end, and the route's speed serves where there is none.
    const double planned = xml.number(child(extensions, "rte_properties"), "planned_speed", {0, 60}).value_or(0);
    const double speed = planned > 0 ? planned : usual;
    if (speed >= 0.1 && speed <= 60 && !route.waypoints.empty()) route.waypoints.back().order = knots(speed);
    Waypoint& waypoint =
        route.waypoints.emplace_back(Waypoint{xml.position(point), child(point, "name").child_value()});
    const xml_node own = child(extensions, "nextLeg");
    if (own.empty()) continue;
    if (route.waypoints.size() == 1) route.departure = xml.time(point, child(point, "time").child_value());
    waypoint.wait = hours(xml.number(own, "waitHours", {0, 5000}).value_or(0));
    const OrderText order{own.attribute("order").value(), xml.number(own, "value", {0, largest_order}).value_or(0)};
    try {
      waypoint.order = order_from(order);
      waypoint.geometry = geometry_named(own.attribute("geometry").value());
    } catch (const InputError& error) {
      xml.fail(own, error.what());
    }
  }
  return route;
}

std::string write_gpx(const Voyage& voyage) {
  pugi::xml_document document;
  xml_node root = document.append_child("gpx");
  set_attribute(root, "version", "1.1");
  set_attribute(root, "creator", "Keelway");
  set_attribute(root, "xmlns", "http://www.topografix.com/GPX/1/1");
  set_attribute(root, "xmlns:keelway", "urn:keelway:gpx:1");
  const xml_node route = root.append_child("rte");
  add_text(route, "name", voyage.route.name);
  for (std::size_t i = 0; i < voyage.route.waypoints.size(); ++i) {
    const Waypoint& waypoint = voyage.route.waypoints[i];
    const bool last = i == voyage.legs.size();
    xml_node point = add_point(route, waypoint.position);
    add_text(point, "time", to_iso(last ? voyage.arrival() : voyage.legs[i].reached));
    add_text(point, "name", waypoint.name.empty() ? fmt::format("WP {}", i + 1) : waypoint.name);
    if (last) break;
    add_text(point, "desc",
             fmt::format("{:.1f} kn, {:.1f} rpm", in_knots(voyage.legs[i].speed), in_rpm(voyage.legs[i].rate)));
    const xml_node own = point.append_child("extensions").append_child("keelway:nextLeg");
    set_attribute(own, "geometry", std::string(name_of(waypoint.geometry)));
    set_attribute(own, "order", to_text(waypoint.order).kind);
    set_attribute(own, "value", fmt::format("{:.7f}", to_text(waypoint.order).value));
    if (waypoint.wait > Duration()) set_attribute(own, "waitHours", fmt::format("{:.6f}", in_hours(waypoint.wait)));
    const std::vector<ChartPoint> between = voyage.route.leg(i).on_chart();
    for (std::size_t n = 1; n + 1 < between.size(); ++n)
      add_text(add_point(route, from_chart(between[n])), "type", "great-circle point");
  }
  return to_xml_file(document);
}

}  // namespace keelway
