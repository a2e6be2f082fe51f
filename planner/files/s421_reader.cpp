#include <map>
#include <set>

#include "planner/files/order_text.hpp"
#include "planner/files/route_sketch.hpp"
#include "planner/files/s421.hpp"

namespace keelway {
namespace {

class S421Reader {
 public:
  S421Reader(const XmlFile& xml, Warnings& warnings) : xml_(xml), warnings_(warnings) {
    for (const pugi::xml_node member : xml.root().children()) {
      for (const pugi::xml_node object : member.children()) {
        // Converters differ in the case of the first letter, and give two objects one id.
        const std::string kind = lower_case(local_name(object));
        objects_[kind].push_back(object);
        by_id_.emplace(std::pair(kind, attribute(object, "id")), object);
      }
    }
  }

  Route read() && {
    if (objects_["route"].empty()) xml_.fail(xml_.root(), "the dataset holds no S-421 route");
    if (objects_["route"].size() > 1) xml_.fail(objects_["route"][1], "the dataset holds more than one route");
    if (!objects_["routeinfo"].empty()) route_.name = value(objects_["routeinfo"].front(), "routeInfoName");
    for (const pugi::xml_node node : waypoints_in_order()) read_waypoint(node);
    if (route_.waypoints.size() > 1) read_schedule();
    for (std::size_t i = 0; i < route_.leg_count(); ++i) read_own_order(nodes_[i], route_.waypoints[i]);
    if (const std::size_t count = objects_["routeactionpoint"].size(); count > 0)
      unused_.push_back(fmt::format("{} action points", count));
    warn_of_unused(xml_.source(), unused_, warnings_);
    return std::move(route_);
  }

 private:
  using Node = pugi::xml_node;

  static std::string attribute(Node node, std::string_view name) {
    for (const pugi::xml_attribute one : node.attributes()) {
      const std::string_view full = one.name();
      if (full.substr(full.rfind(':') + 1) == name) return one.value();
    }
    return {};
  }

  static std::string value(Node node, std::string_view name) {
    return std::string(trim(child(node, name).child_value()));
  }

  std::optional<double> number(Node node, std::string_view name, double most) const {
    const std::string text = value(node, name);
    const auto found = parse_number(text);
    if (!text.empty() && !(found >= 0 && found <= most))
      xml_.fail(child(node, name),
                fmt::format("{} is '{}'; it must be a number from 0 to {:g}", name, abridged(text), most));
    return found;
  }

  Node linked(Node link, const char* kind) const {
    const std::string target = attribute(link, "href");
    const auto found = by_id_.find({kind, target.substr(target.find('#') + 1)});
    return found != by_id_.end() && !target.empty() ? found->second : Node();
  }

  /// That of the list of waypoints; or of the file, if the list has broken links, as published samples have.
  std::vector<Node> waypoints_in_order() {
    const std::vector<Node>& all = objects_["routewaypoint"];
    if (all.size() > most_waypoints)
      xml_.fail(xml_.root(), fmt::format("has {} waypoints; the limit is {}", all.size(), most_waypoints));
    std::vector<Node> listed;
    for (const Node list : objects_["routewaypoints"]) {
      for (const Node link : children(list, "routeWaypoint")) listed.push_back(linked(link, "routewaypoint"));
      if (listed.size() > all.size())
        xml_.fail(list, fmt::format("it lists {} waypoints, and the file has {}", listed.size(), all.size()));
    }
    if (listed.empty()) return all;
    if (std::ranges::count(listed, Node()) > 0) {
      warnings_.add(
          "route-file",
          fmt::format("{}: the list of waypoints has broken links, so they are sailed in the order of the file.",
                      xml_.source()));
      return all;
    }
    const std::set<Node> taken(listed.begin(), listed.end());
    for (const Node node : all) {
      if (!taken.contains(node))
        unused_.push_back(fmt::format("the unlisted waypoint {}", abridged(value(node, "routeWaypointID"))));
    }
    return listed;
  }

  Position position_at(Node pos) const {
    const std::string system = attribute(pos, "srsName") + attribute(pos.parent(), "srsName");
    const bool longitude_first = system.ends_with("CRS84");
    // 4258 is ETRS89, which is within a metre of WGS 84.
    if (!system.empty() && !longitude_first && !system.ends_with("4326") && !system.ends_with("4258"))
      xml_.fail(pos, fmt::format("the position is in '{}'; it must be in WGS 84", abridged(system)));
    std::vector<std::string> parts = split(printable(std::string_view(pos.child_value()).substr(0, 400)), ' ');
    std::erase(parts, "");
    const auto lat = parts.size() == 2 ? parse_number(parts[longitude_first ? 1 : 0]) : std::nullopt;
    const auto lon = parts.size() == 2 ? parse_number(parts[longitude_first ? 0 : 1]) : std::nullopt;
    if (!lat || !lon || std::abs(*lat) > 90 || std::abs(*lon) > 180)
      xml_.fail(pos, fmt::format("'{}' is not a latitude and a longitude", abridged(pos.child_value())));
    return lat_lon(*lat, *lon);
  }

  void read_waypoint(Node node) {
    const Node pos = child(node, "geometry").find_node([](Node one) { return local_name(one) == "pos"; });
    const std::string id = value(node, "routeWaypointID");
    // Converters put RTZ's default waypoint first, with no position.
    if (pos.empty() && node == objects_["routewaypoint"].front() && (id == "0" || id.empty())) {
      unused_.emplace_back("waypoint 0, which has no position");
      return;
    }
    if (pos.empty()) xml_.fail(node, "a waypoint has no position");
    if (!route_.waypoints.empty()) read_leg(child(node, "routeWaypointLeg"), route_.waypoints.back());
    const auto radius = number(node, "routeWaypointTurnRadius", 100);
    indexes_.emplace(id, nodes_.size());
    nodes_.push_back(node);
    route_.waypoints.push_back(
        {.position = position_at(pos),
         .name = value(node, "routeWaypointName"),
         .turn_radius = radius > 0 ? std::optional(nautical_miles(radius.value_or(0))) : std::nullopt});
  }

  void read_leg(Node link, Waypoint& start) const {
    const Node leg = linked(link, "routewaypointleg");
    if (leg.empty() && !attribute(link, "href").empty())
      xml_.fail(link, fmt::format("the leg '{}' is not in the file", abridged(attribute(link, "href"))));
    const std::string geometry = value(leg, "routeWaypointLegGeometryType");
    try {
      start.geometry = geometry_named(geometry == "1" ? "rhumb" : geometry == "2" ? "great-circle" : geometry);
    } catch (const InputError& error) {
      xml_.fail(leg, error.what());
    }
    const auto limit = [&](std::string_view name) {
      const auto found = number(leg, name, nautical_miles(100).si());
      return found ? std::optional(metres(*found)) : std::nullopt;
    };
    start.cross_track = {limit("routeWaypointLegPortXTDL"), limit("routeWaypointLegStarboardXTDL")};
  }

  /// For each waypoint, its elements in the first schedule: the manual one, and then the calculated.
  std::vector<std::vector<Node>> schedule_elements() {
    std::vector<std::vector<Node>> elements(nodes_.size());
    const std::vector<Node>& schedules = objects_["routeschedule"];
    if (schedules.size() > 1) unused_.emplace_back("the schedules after the first");
    if (!objects_["routeschedulerecommended"].empty()) unused_.emplace_back("the recommended schedule");
    if (schedules.empty()) return elements;
    std::map<Node, std::size_t> owners;  // edition 2 links from the waypoint
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      for (const Node link : children(nodes_[i], "scheduleOf")) owners[linked(link, "routescheduleelement")] = i;
    }
    for (const char* part : {"routeScheduleManual", "routeScheduleCalculated"}) {
      const Node list = linked(child(schedules.front(), part), lower_case(part).c_str());
      for (const Node link : children(list, "routeScheduleElement")) {
        const Node element = linked(link, "routescheduleelement");
        const auto index = indexes_.find(value(element, "routeWaypointId"));
        if (!element.empty() && index != indexes_.end()) {
          elements[index->second].push_back(element);
        } else if (!element.empty() && owners.contains(element)) {
          elements[owners[element]].push_back(element);
        } else {
          unused_.push_back(
              fmt::format("the schedule's '{}', which has no waypoint", abridged(attribute(link, "href"))));
        }
      }
    }
    return elements;
  }

  void read_schedule() {
    const std::vector<std::vector<Node>> elements = schedule_elements();
    const auto holder = [&](std::size_t i, std::string_view name) {
      const auto found = std::ranges::find_if(elements[i], [&](Node one) { return !value(one, name).empty(); });
      return found != elements[i].end() ? *found : Node();
    };
    const auto time = [&](std::size_t i, std::string_view name) {
      return xml_.time(holder(i, name), value(holder(i, name), name));
    };
    constexpr std::string_view eta = "routeScheduleElementETA";
    constexpr std::string_view etd = "routeScheduleElementETD";
    constexpr std::string_view sog = "routeScheduleElementPlanSOG";
    route_.departure = time(0, etd);
    if (!holder(0, sog).empty() && holder(1, sog).empty()) unused_.emplace_back("the speed to the first waypoint");
    for (std::size_t i = 0; i < route_.leg_count(); ++i) {
      const auto reached = i > 0 ? time(i, eta) : std::nullopt;
      const auto left = time(i, etd) ? time(i, etd) : reached;
      const auto ended = time(i + 1, eta);
      route_.waypoints[i].expected.time = reached ? reached : left;
      route_.waypoints[i + 1].expected.time = ended;
      if (reached && left && *left > *reached) route_.waypoints[i].wait = std::min(*left - *reached, hours(5000));
      Speed speed = knots(number(holder(i + 1, sog), sog, 100).value_or(0));
      if (speed == Speed() && left && ended && *ended > *left) speed = route_.leg(i).length() / (*ended - *left);
      if (speed >= knots(0.1) && speed <= knots(60)) route_.waypoints[i].order = speed;
    }
  }

  /// Keelway's note is "order value scheduled-speed wait-hours [zigzag]".
  void read_own_order(Node node, Waypoint& waypoint) {
    const Node own = node.find_child_by_attribute("routeExtensionsManufacturerId", "Keelway");
    if (own.empty()) return;
    const std::vector<std::string> words = split(value(own, "routeExtensionsNote").substr(0, 200), ' ');
    try {
      if (words.size() < 4) throw InputError("Keelway's note is cut short");
      const EngineOrder order = order_from({words[0], typed_number(words[1], {0, largest_order})});
      // If another program has changed the schedule's speed since, the navigator's change wins.
      const auto* scheduled = std::get_if<Speed>(&waypoint.order);
      if (scheduled == nullptr || std::abs(in_knots(*scheduled) - typed_number(words[2], {0, 100})) < 0.06)
        waypoint.order = order;
      if (words.size() > 4) waypoint.zigzag = danger_named(words[4]);
      if (&waypoint != route_.waypoints.data() || !route_.departure) return;
      waypoint.wait = hours(typed_number(words[3], {0, 5000}));
      route_.departure = *route_.departure - waypoint.wait;
    } catch (const InputError& error) {
      xml_.fail(own, error.what());
    }
  }

  const XmlFile& xml_;
  Warnings& warnings_;
  std::map<std::string, std::vector<Node>> objects_;
  std::map<std::pair<std::string, std::string>, Node> by_id_;
  std::vector<Node> nodes_;
  std::map<std::string, std::size_t> indexes_;
  std::vector<std::string> unused_;
  Route route_;
};

}  // namespace

Route read_s421(const XmlFile& xml, Warnings& warnings) { return S421Reader(xml, warnings).read(); }

}  // namespace keelway
