#include "planner/files/order_text.hpp"
#include "planner/files/s421.hpp"

namespace keelway {
namespace {

class S421Writer {
 public:
  explicit S421Writer(const Voyage& voyage)
      : voyage_(voyage), waypoints_(voyage.route.waypoints), root_(document_.append_child("S421:Dataset")) {
    set_attribute(root_, "xmlns:S421", "http://www.iho.int/S421/gml/cs0/1.0");
    set_attribute(root_, "xmlns:S100", "http://www.iho.int/s100gml/1.0");
    set_attribute(root_, "xmlns:gml", "http://www.opengis.net/gml/3.2");
    set_attribute(root_, "xmlns:xlink", "http://www.w3.org/1999/xlink");
    set_attribute(root_, "gml:id", "S421.KEELWAY");
  }

  std::string write(const Ship& ship, const std::string& name) {
    const Node route = object("member", "Route", "RTE");
    put(route, "routeFormatVersion", "1.0");
    put(route, "routeID", name);
    put(route, "routeEditionNo", "1");
    link(route, "routeInfo", "RTE.INFO");
    link(route, "routeWaypoints", "RTE.WPTS");
    link(route, "routeSchedules", "RTE.SCHEDS");
    const Node info = object("imember", "RouteInfo", "RTE.INFO");
    put(info, "routeInfoName", name);
    put(info, "routeInfoStatus", "1");  // initial: the ECDIS has yet to check it
    put(info, "routeInfoVesselName", ship.name);
    const Node list = object("member", "RouteWaypoints", "RTE.WPTS");
    link(list, "routeWaypointsCollection", "RTE");
    for (std::size_t i = 0; i < waypoints_.size(); ++i) {
      link(list, "routeWaypoint", fmt::format("RTE.WPT.{}", i + 1));
      write_waypoint(i);
    }
    for (std::size_t i = 0; i < voyage_.legs.size(); ++i) write_leg(i);
    write_schedule();
    return to_xml_file(document_);
  }

 private:
  using Node = pugi::xml_node;

  Node object(const char* member, std::string_view kind, const std::string& id) {
    const Node node = root_.append_child(member).append_child(fmt::format("S421:{}", kind).c_str());
    set_attribute(node, "gml:id", id);
    return node;
  }

  static void put(Node parent, const char* name, const std::string& text) {
    parent.append_child(name).text() = printable(text).c_str();
  }

  static void link(Node parent, const char* role, const std::string& id) {
    const Node node = parent.append_child(role);
    set_attribute(node, "xlink:href", "#" + id);
    set_attribute(node, "xlink:arcrole", fmt::format("http://www.iho.int/S-421/gml/1.0/roles/{}", role));
  }

  static Node shape(Node feature, const char* property, const char* kind) {
    const Node node = feature.append_child("geometry").append_child(property).append_child(kind);
    set_attribute(node, "gml:id", fmt::format("{}.GEOMETRY", feature.attribute("gml:id").value()));
    set_attribute(node, "srsName", "EPSG:4326");
    return node;
  }

  [[nodiscard]] std::string place(std::size_t i) const {
    return latitude_text(waypoints_[i].position.lat) + " " + longitude_text(waypoints_[i].position.lon);
  }

  [[nodiscard]] std::string ground_speed(std::size_t i) const {
    const SailedLeg& leg = voyage_.legs[i];
    return fmt::format("{:.2f}", leg.ended > leg.left ? in_knots(leg.length / (leg.ended - leg.left)) : 0);
  }

  void write_waypoint(std::size_t i) {
    const Waypoint& waypoint = waypoints_[i];
    Node node = object("member", "RouteWaypoint", fmt::format("RTE.WPT.{}", i + 1));
    put(shape(node, "S100:pointProperty", "S100:Point"), "gml:pos", place(i));
    put(node, "routeWaypointID", std::to_string(i + 1));
    if (!waypoint.name.empty()) put(node, "routeWaypointName", waypoint.name);
    put(node, "routeWaypointTurnRadius",
        fmt::format("{:.2f}", in_nautical_miles(waypoint.turn_radius.value_or(Length()))));
    link(node, "routeWaypointCollection", "RTE.WPTS");
    if (i > 0) link(node, "routeWaypointLeg", fmt::format("RTE.WPT.LEG.{}", i));
    const OrderText order = to_text(waypoint.order);
    if (i == voyage_.legs.size() || order.kind.empty()) return;
    const Node own = node.append_child("routeWaypointExtensions");
    set_attribute(own, "gml:id", fmt::format("RTE.WPT.{}.EXT.1", i + 1));
    set_attribute(own, "routeExtensionsManufacturerId", "Keelway");
    set_attribute(own, "routeExtensionsName", "NextLeg");
    set_attribute(own, "routeExtensionsVersion", "1");
    put(own, "routeExtensionsNote",
        std::string(trim(fmt::format("{} {:.7f} {} {:.6f} {}", order.kind, order.value, ground_speed(i),
                                     in_hours(waypoint.wait), waypoint.zigzag ? info_of(*waypoint.zigzag).name : ""))));
  }

  void write_leg(std::size_t i) {
    const Waypoint& start = waypoints_[i];
    const Node leg = object("member", "RouteWaypointLeg", fmt::format("RTE.WPT.LEG.{}", i + 1));
    put(shape(leg, "S100:curveProperty", "S100:Curve")
            .append_child("gml:segments")
            .append_child("gml:LineStringSegment"),
        "gml:posList", place(i) + " " + place(i + 1));
    for (const auto& [name, limit] : {std::pair("routeWaypointLegStarboardXTDL", start.cross_track.starboard),
                                      {"routeWaypointLegPortXTDL", start.cross_track.port}}) {
      if (limit) put(leg, name, fmt::format("{:.0f}", limit->si()));
    }
    put(leg, "routeWaypointLegGeometryType", start.geometry == LegGeometry::Rhumb ? "1" : "2");
    if (start.zigzag)
      put(leg, "routeWaypointLegNote",
          fmt::format("Storm zigzag: avoids {}. Do not straighten.", info_of(*start.zigzag).label));
    link(leg, "routeWaypointLegCollection", fmt::format("RTE.WPT.{}", i + 2));
  }

  void write_schedule() {
    link(object("imember", "RouteSchedules", "RTE.SCHEDS"), "routeSchedule", "RTE.SCHED.1");
    const Node schedule = object("imember", "RouteSchedule", "RTE.SCHED.1");
    put(schedule, "routeScheduleID", "1");
    put(schedule, "routeScheduleName", voyage_.feasible() ? "Keelway" : "Keelway: LIMITS BROKEN");
    link(schedule, "routeScheduleCollection", "RTE.SCHEDS");
    link(schedule, "routeScheduleCalculated", "RTE.SCHED.1.CAL");
    const Node calculated = object("imember", "RouteScheduleCalculated", "RTE.SCHED.1.CAL");
    link(calculated, "routeScheduleCollection", "RTE.SCHED.1");
    for (std::size_t i = 0; i < waypoints_.size(); ++i) {
      const std::string id = fmt::format("RTE.SCHED.1.CAL.ELEMENT.{}", i + 1);
      link(calculated, "routeScheduleElement", id);
      const Node element = object("imember", "RouteScheduleElement", id);
      put(element, "routeWaypointId", std::to_string(i + 1));
      if (i > 0) put(element, "routeScheduleElementPlanSOG", ground_speed(i - 1));
      if (i < voyage_.legs.size()) put(element, "routeScheduleElementETD", to_iso(voyage_.legs[i].left));
      if (i > 0) put(element, "routeScheduleElementETA", to_iso(voyage_.legs[i - 1].ended));
      link(element, "routeScheduleElementCalculatedCollection", "RTE.SCHED.1.CAL");
    }
  }

  const Voyage& voyage_;
  const std::vector<Waypoint>& waypoints_;
  pugi::xml_document document_;
  Node root_;
};

}  // namespace

std::string write_s421(const Voyage& voyage, const Ship& ship, const std::string& name) {
  return S421Writer(voyage).write(ship, name);
}

}  // namespace keelway
