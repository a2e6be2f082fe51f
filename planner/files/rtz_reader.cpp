#include <filesystem>
#include <map>
#include <regex>

#include "core/text/text.hpp"
#include "planner/files/order_text.hpp"
#include "planner/files/rtz.hpp"
#include "planner/files/rtz_limits.hpp"

namespace keelway {
namespace {

using pugi::xml_node;

/// "PT1H30M", or in RTZ 1.0 "01:30:00". Nothing if it is neither.
std::optional<Duration> parse_stay(const std::string& text) {
  static const std::regex pattern(
      R"(P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?|(\d+):(\d\d)(?::([\d.]+))?Z?)");
  std::smatch parts;
  if (text.size() > 40 || !std::regex_match(text, parts, pattern)) return std::nullopt;
  const auto part = [&](std::size_t i) { return parse_number(parts.str(i)).value_or(0); };
  return days(part(1)) + hours(part(2) + part(5)) + minutes(part(3) + part(6)) + seconds(part(4) + part(7));
}

struct Stop {
  std::optional<UtcTime> arrival;
  std::optional<UtcTime> departure;
  std::optional<Duration> stay;
  std::optional<double> speed;  ///< kn, on the leg that ends here
};

/// Equipment writes 0 for a limit that is not set.
LegLimits limits_on(const XmlFile& xml, xml_node leg, const LegLimits& usual = {}) {
  const auto figure = [&](const char* name, double most) { return xml.number(leg, name, {0, most}).value_or(0); };
  const double speed = figure("speedMax", 1000);
  const double depth = std::max(figure("safetyContour", 12000), figure("safetyDepth", 12000));
  const bool has_both = !leg.attribute("safetyContour").empty() && !leg.attribute("safetyDepth").empty();
  LegLimits limits = usual;
  if (speed > 0) limits.top_speed = knots(speed);
  if (depth > 0)
    limits.safety_depth = has_both ? metres(depth) : std::max(metres(depth), usual.safety_depth.value_or(Length()));
  return limits;
}

class RtzReader {
 public:
  RtzReader(const XmlFile& xml, Warnings& warnings)
      : xml_(xml), warnings_(warnings), usual_(child(child(xml.root(), "waypoints"), "defaultWaypoint")) {}

  Route read() && {
    read_info();
    const std::vector<xml_node> nodes = children(child(xml_.root(), "waypoints"), "waypoint");
    if (nodes.size() > most_waypoints)
      xml_.fail(xml_.root(), fmt::format("has {} waypoints; the limit is {}", nodes.size(), most_waypoints));
    for (const xml_node node : nodes) read_waypoint(node);
    if (!nodes.empty()) read_schedules();
    for (std::size_t i = 0; i < nodes.size(); ++i) read_own_extension(nodes[i], route_.waypoints[i]);

    pugi::xml_document rest;
    xml_node waypoints = child(rest.append_copy(xml_.root()), "waypoints");
    for (const xml_node node : children(waypoints, "waypoint")) waypoints.remove_child(node);
    route_.rtz_route = to_xml(rest);
    return std::move(route_);
  }

 private:
  void warn(xml_node node, const std::string& fault) {
    constexpr int most_faults = 10;
    if (++faults_ <= most_faults) warnings_.add("route-file", fmt::format("{}: {}.", xml_.place(node), fault));
  }

  void read_info() {
    const xml_node info = child(xml_.root(), "routeInfo");
    route_.name = info.attribute("routeName").value();
    const std::filesystem::path file(xml_.source());
    if (lower_case(file.extension().string()) == ".rtz" && file.stem() != route_.name) {
      warn(info, fmt::format("the route's name, '{}', is not the file's name, as RTZ asks", abridged(route_.name)));
    }
    const auto start = xml_.time(info, info.attribute("validityPeriodStart").value());
    const auto stop = xml_.time(info, info.attribute("validityPeriodStop").value());
    if (start && stop && *start > *stop) warn(info, "the validity period starts after it stops");
    if (!child(info, "extension").empty()) warn(info, "an extension stands outside <extensions>");
  }

  /// An attribute of a node, or else of its counterpart in the default waypoint.
  std::optional<Length> miles(xml_node node, xml_node usual, const char* attribute) const {
    const auto value = xml_.number(node.attribute(attribute).empty() ? usual : node, attribute, {0, 100});
    return value ? std::optional(nautical_miles(*value)) : std::nullopt;
  }

  void read_waypoint(xml_node node) {
    const std::string id(trim(node.attribute("id").value()));
    if (id.empty()) warn(node, "a waypoint has no id");
    if (!id.empty() && !indexes_.emplace(id, route_.waypoints.size()).second)
      warn(node, fmt::format("waypoint id {} is a duplicate", abridged(id)));
    if (node.attribute("revision").as_int() < 0) warn(node, "a waypoint's revision is negative");
    if (child(node, "position").empty()) xml_.fail(node, "a waypoint has no position");
    if (!route_.waypoints.empty()) read_leg(child(node, "leg"), route_.waypoints.back());
    Waypoint waypoint{.position = xml_.position(child(node, "position")),
                      .name = node.attribute("name").value(),
                      .turn_radius = miles(node, usual_, "radius")};
    waypoint.rtz_waypoint = to_xml(node);
    route_.waypoints.push_back(std::move(waypoint));
  }

  void read_leg(xml_node leg, Waypoint& start) {
    const xml_node usual = child(usual_, "leg");
    const xml_node typed = leg.attribute("geometryType").empty() ? usual : leg;
    const std::string geometry = typed.attribute("geometryType").value();
    try {
      start.geometry = geometry_named(geometry);
    } catch (const InputError& error) {
      xml_.fail(typed, fmt::format("geometryType: {}", error.what()));
    }
    if (!geometry.empty() && geometry != "Loxodrome" && geometry != "Orthodrome") {
      warn(typed, fmt::format("geometryType '{}' is not RTZ's word; it is read as {}", abridged(geometry),
                              name_of(start.geometry)));
    }
    start.cross_track = {miles(leg, usual, "portsideXTD"), miles(leg, usual, "starboardXTD")};
    // A bad limit is refused here, where its line is known.
    limits_on(xml_, leg, limits_on(xml_, usual));
    if (!leg.empty()) start.rtz_leg = to_xml(leg);
  }

  void read_element(xml_node element, std::vector<Stop>& stops) {
    const auto index = indexes_.find(std::string(trim(element.attribute("waypointId").value())));
    if (index == indexes_.end()) {
      warn(element, fmt::format("the schedule names waypoint id '{}', which the route does not have",
                                abridged(element.attribute("waypointId").value())));
      return;
    }
    const Stop given{xml_.time(element, element.attribute("eta").value()),
                     xml_.time(element, element.attribute("etd").value()),
                     parse_stay(element.attribute("stay").value()), xml_.number(element, "speed", {0, 60})};
    if (given.arrival && given.departure && given.stay &&
        abs(*given.departure - *given.arrival - *given.stay) > minutes(1)) {
      warn(element, "the schedule's stay is not the time from eta to etd");
    }
    Stop& stop = stops[index->second];
    stop = {stop.arrival ? stop.arrival : given.arrival, stop.departure ? stop.departure : given.departure,
            stop.stay ? stop.stay : given.stay, stop.speed ? stop.speed : given.speed};
  }

  /// The first schedule is sailed: what the navigator set by hand, and for the rest what was calculated.
  void read_schedules() {
    const std::vector<xml_node> schedules = children(child(xml_.root(), "schedules"), "schedule");
    if (schedules.empty()) return;
    std::vector<Stop> stops(route_.waypoints.size());
    for (const char* part : {"manual", "calculated"}) {
      // The RTZ 1.0 schema itself misspells the element.
      for (const char* name : {"scheduleElement", "sheduleElement"}) {
        for (const xml_node element : children(child(schedules.front(), part), name)) read_element(element, stops);
      }
    }
    route_.departure = stops.front().departure ? stops.front().departure : stops.front().arrival;
    if (route_.departure && stops.back().arrival && *stops.back().arrival < *route_.departure)
      warn(schedules.front(), "the schedule arrives before it departs");
    for (std::size_t i = 0; i < route_.leg_count(); ++i) {
      const Stop& from = stops[i];
      const Stop& to = stops[i + 1];
      const auto left = from.departure ? from.departure : from.arrival;
      route_.waypoints[i].expected.time = from.arrival ? from.arrival : left;
      route_.waypoints[i + 1].expected.time = to.arrival;
      const Duration stay =
          from.arrival && from.departure ? *from.departure - *from.arrival : from.stay.value_or(Duration());
      if (i > 0 && stay > Duration()) route_.waypoints[i].wait = stay;
      Speed speed = knots(to.speed.value_or(0));
      if (speed == Speed() && left && to.arrival && *to.arrival > *left)
        speed = route_.leg(i).length() / (*to.arrival - *left);
      if (speed >= knots(0.1) && speed <= knots(60)) route_.waypoints[i].order = speed;
    }
  }

  void read_own_extension(xml_node node, Waypoint& waypoint) {
    const xml_node own =
        child(node, "extensions").find_child_by_attribute("manufacturer", rtz_manufacturer).first_child();
    if (own.empty()) return;
    const double value = xml_.number(own, "value", {0, largest_order}).value_or(0);
    waypoint.wait = hours(xml_.number(own, "waitHours", {0, 5000}).value_or(0));
    waypoint.pinned = own.attribute("pinned").as_bool();
    if (&waypoint == route_.waypoints.data() && route_.departure) route_.departure = *route_.departure - waypoint.wait;
    try {
      const EngineOrder order = order_from({own.attribute("order").value(), value});
      // If another program has changed the schedule's speed since, the navigator's change wins.
      const auto written = xml_.number(own, "scheduledSpeed", {0, 100});
      const auto* scheduled = std::get_if<Speed>(&waypoint.order);
      if (!written || scheduled == nullptr || std::abs(in_knots(*scheduled) - *written) < 0.06) waypoint.order = order;
      if (!own.attribute("zigzag").empty()) waypoint.zigzag = danger_named(own.attribute("zigzag").value());
    } catch (const InputError& error) {
      xml_.fail(own, error.what());
    }
  }

  const XmlFile& xml_;
  Warnings& warnings_;
  xml_node usual_;
  Route route_;
  std::map<std::string, std::size_t> indexes_;
  int faults_ = 0;
};

}  // namespace

Route read_rtz(const XmlFile& xml, Warnings& warnings) { return RtzReader(xml, warnings).read(); }

std::vector<LegLimits> leg_limits_of(const Route& route) {
  LegLimits usual;
  if (!route.rtz_route.empty()) {
    const XmlFile xml(route.rtz_route, "the route's RTZ");
    usual = limits_on(xml, child(child(child(xml.root(), "waypoints"), "defaultWaypoint"), "leg"));
  }
  std::vector<LegLimits> all(route.leg_count(), usual);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (route.waypoints[i].rtz_leg.empty()) continue;
    const XmlFile xml(route.waypoints[i].rtz_leg, fmt::format("the RTZ of leg {}", i + 1));
    all[i] = limits_on(xml, xml.root(), usual);
  }
  return all;
}

}  // namespace keelway
