#include <set>

#include "core/text/text.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/rtz.hpp"

namespace keelway {
namespace {

using pugi::xml_node;

/// What was kept from an RTZ file, parsed again; an empty node if nothing was.
class Kept {
 public:
  explicit Kept(const std::string& xml) { document_.load_string(xml.c_str()); }
  [[nodiscard]] xml_node node() const { return document_.document_element(); }

 private:
  pugi::xml_document document_;
};

void copy_attributes(xml_node from, xml_node to) {
  for (const pugi::xml_attribute attribute : from.attributes()) set_attribute(to, attribute.name(), attribute.value());
}

/// Other makers' extensions, wherever they stood. Keelway's own are written afresh.
void copy_extensions(xml_node from, xml_node to) {
  std::vector<xml_node> found = children(from, "extension");
  for (const xml_node extension : child(from, "extensions").children()) found.push_back(extension);
  for (const xml_node extension : found) {
    if (std::string_view(extension.attribute("manufacturer").value()) == rtz_manufacturer) continue;
    xml_node copy = (to.child("extensions").empty() ? to.append_child("extensions") : to.child("extensions"))
                        .append_copy(extension);
    // RTZ 1.0 lets the element have no namespace and no name; 1.2 does not.
    copy.remove_attribute("xmlns");
    if (copy.attribute("name").empty()) set_attribute(copy, "name", "unnamed");
  }
}

void set_miles(xml_node node, const char* name, std::optional<Length> length, double most) {
  if (length) set_attribute(node, name, fmt::format("{:.6f}", std::min(in_nautical_miles(*length), most)));
}

double speed_over_ground(const SailedLeg& leg) {
  return leg.ended > leg.left ? in_knots(leg.length / (leg.ended - leg.left)) : 0;
}

class RtzWriter {
 public:
  RtzWriter(const Voyage& voyage, RtzVersion version)
      : voyage_(voyage), old_(version == RtzVersion::V1_0), kept_(voyage.route.rtz_route) {
    choose_ids();
  }

  std::string write(const Ship& ship, const std::string& name) {
    xml_node root = document_.append_child("route");
    for (const pugi::xml_attribute attribute : kept_.node().attributes()) {
      if (std::string_view(attribute.name()).starts_with("xmlns:")) root.append_copy(attribute);
    }
    set_attribute(root, "xmlns", old_ ? "http://www.cirm.org/RTZ/1/0" : "http://www.cirm.org/RTZ/1/2");
    set_attribute(root, "version", old_ ? "1.0" : "1.2");
    write_info(root.append_child("routeInfo"), ship, name);
    xml_node waypoints = root.append_child("waypoints");
    if (const xml_node usual = child(child(kept_.node(), "waypoints"), "defaultWaypoint")) {
      xml_node node = waypoints.append_child("defaultWaypoint");
      copy_attributes(usual, node);
      if (const xml_node leg = child(usual, "leg")) copy_leg(leg, node);
      copy_extensions(usual, node);
    }
    for (std::size_t i = 0; i < ids_.size(); ++i) write_waypoint(waypoints.append_child("waypoint"), i);
    copy_extensions(child(kept_.node(), "waypoints"), waypoints);
    xml_node schedules = root.append_child("schedules");
    write_schedule(schedules.append_child("schedule"));
    copy_extensions(child(kept_.node(), "schedules"), schedules);
    copy_extensions(kept_.node(), root);
    return to_xml_file(document_);
  }

 private:
  /// Waypoints keep their ids; new ones, and those whose id was faulty, get unused ones.
  void choose_ids() {
    std::set<int> used;
    for (const Waypoint& waypoint : voyage_.route.waypoints) {
      const int id = Kept(waypoint.rtz_waypoint).node().attribute("id").as_int(-1);
      ids_.push_back(id >= 0 && used.insert(id).second ? id : -1);
    }
    int next = 1;
    for (int& id : ids_) {
      while (id < 0 && !used.insert(next).second) ++next;
      id = id < 0 ? next : id;
    }
  }

  void write_info(xml_node info, const Ship& ship, const std::string& name) const {
    const xml_node kept = child(kept_.node(), "routeInfo");
    copy_attributes(kept, info);
    set_attribute(info, "routeName", printable(name));
    if (old_) info.remove_attribute("routeChangesHistory");  // the 1.0 schema has it as a speed
    if (info.attribute("vesselName").empty()) set_attribute(info, "vesselName", ship.name);
    if (voyage_.limits.is_on(Criterion::WaveHeight))
      set_attribute(info, "vesselMaxWave", fmt::format("{:.2f}", voyage_.limits.limit(Criterion::WaveHeight)));
    copy_extensions(kept, info);
  }

  /// RTZ 1.0 has no place for a leg's extensions, so there they join the waypoint's.
  xml_node copy_leg(xml_node kept, xml_node waypoint) const {
    xml_node leg = waypoint.append_child("leg");
    copy_attributes(kept, leg);
    copy_extensions(kept, old_ ? waypoint : leg);
    return leg;
  }

  void write_waypoint(xml_node node, std::size_t i) const {
    const Waypoint& waypoint = voyage_.route.waypoints[i];
    const Kept kept(waypoint.rtz_waypoint);
    set_attribute(node, "id", std::to_string(ids_[i]));
    set_attribute(node, "revision", std::to_string(std::max(kept.node().attribute("revision").as_int(), 0)));
    if (!waypoint.name.empty()) set_attribute(node, "name", waypoint.name);
    set_miles(node, "radius", waypoint.turn_radius, 5);
    xml_node position = node.append_child("position");
    set_attribute(position, "lat", latitude_text(waypoint.position.lat));
    set_attribute(position, "lon", longitude_text(waypoint.position.lon));
    if (i > 0) {
      const Waypoint& start = voyage_.route.waypoints[i - 1];
      const xml_node leg = copy_leg(Kept(start.rtz_leg).node(), node);
      set_attribute(leg, "geometryType", start.geometry == LegGeometry::Rhumb ? "Loxodrome" : "Orthodrome");
      set_miles(leg, "portsideXTD", start.cross_track.port, 9.99);
      set_miles(leg, "starboardXTD", start.cross_track.starboard, 9.99);
      if (start.zigzag)
        set_attribute(leg, "legNote1",
                      fmt::format("Storm zigzag: avoids {}. Do not straighten.", info_of(*start.zigzag).label));
    }
    copy_extensions(kept.node(), node);
    if (i < voyage_.legs.size()) write_own_extension(node, i);
  }

  void write_own_extension(xml_node node, std::size_t i) const {
    const Waypoint& waypoint = voyage_.route.waypoints[i];
    xml_node extension = (node.child("extensions").empty() ? node.append_child("extensions") : node.child("extensions"))
                             .append_child("extension");
    set_attribute(extension, "manufacturer", rtz_manufacturer);
    set_attribute(extension, "name", "NextLeg");
    set_attribute(extension, "version", "1");
    const xml_node own = extension.append_child("nextLeg");
    const OrderText order = to_text(waypoint.order);
    set_attribute(own, "order", order.kind);
    set_attribute(own, "value", fmt::format("{:.7f}", order.value));
    set_attribute(own, "scheduledSpeed", fmt::format("{:.2f}", speed_over_ground(voyage_.legs[i])));
    if (waypoint.wait > Duration()) set_attribute(own, "waitHours", fmt::format("{:.6f}", in_hours(waypoint.wait)));
    if (waypoint.pinned) set_attribute(own, "pinned", "true");
    if (waypoint.zigzag) set_attribute(own, "zigzag", std::string(info_of(*waypoint.zigzag).name));
  }

  void write_schedule(xml_node schedule) const {
    set_attribute(schedule, "id", "1");
    set_attribute(schedule, "name", voyage_.feasible() ? "Keelway" : "Keelway: LIMITS BROKEN");
    xml_node calculated = schedule.append_child("calculated");
    for (std::size_t i = 0; i < ids_.size(); ++i) {
      const xml_node element =
          calculated.append_child(old_ ? "sheduleElement" : "scheduleElement");  // as its schema spells it
      set_attribute(element, "waypointId", std::to_string(ids_[i]));
      if (i > 0) {
        const SailedLeg& leg = voyage_.legs[i - 1];
        set_attribute(element, "eta", to_iso(leg.ended));
        set_attribute(element, "speed", fmt::format("{:.2f}", speed_over_ground(leg)));
        set_attribute(element, "rpm", fmt::format("{:.0f}", in_rpm(leg.rate)));
        set_attribute(element, "fuel", fmt::format("{:.0f}", leg.fuel.si()));
      }
      if (i < voyage_.legs.size()) set_attribute(element, "etd", to_iso(voyage_.legs[i].left));
    }
    for (const xml_node kept : children(child(kept_.node(), "schedules"), "schedule")) {
      for (const xml_node part : {child(kept, "manual"), child(kept, "calculated")}) copy_extensions(part, calculated);
      copy_extensions(kept, schedule);
    }
  }

  const Voyage& voyage_;
  bool old_;
  Kept kept_;
  std::vector<int> ids_;
  pugi::xml_document document_;
};

}  // namespace

std::string write_rtz(const Voyage& voyage, const Ship& ship, const std::string& name, RtzVersion version) {
  return RtzWriter(voyage, version).write(ship, name);
}

}  // namespace keelway
