#include "planner/files/kml.hpp"

#include <sstream>

#include "planner/files/route_sketch.hpp"

namespace keelway {
namespace {

class KmlReader {
 public:
  explicit KmlReader(const XmlFile& xml) : xml_(xml) {}

  RouteSketch read() && {
    visit(xml_.root(), "");
    return std::move(sketch_);
  }

 private:
  /// Longitude comes first, and a height may follow.
  Position tuple(pugi::xml_node node, const std::string& text, char separator) {
    const std::vector<std::string> parts = split(text.substr(0, 200), separator);
    const auto lon = parse_number(parts[0]);
    const auto lat = parts.size() == 2 || parts.size() == 3 ? parse_number(parts[1]) : std::nullopt;
    if (!lon || !lat || std::abs(*lat) > 90 || *lon < -180 || *lon > 360)
      xml_.fail(node, fmt::format("'{}' is not a longitude and a latitude, in that order", abridged(text)));
    if (++count_ > most_track_points) xml_.fail(node, fmt::format("more than {} points", most_track_points));
    return lat_lon(*lat, *lon);
  }

  std::vector<Position> coordinates(pugi::xml_node geometry) {
    const pugi::xml_node node = child(geometry, "coordinates");
    std::istringstream words(replace_all(replace_all(node.child_value(), ", ", ","), " ,", ","));
    std::vector<Position> points;
    for (std::string word; words >> word;) points.push_back(tuple(node, word, ','));
    return points;
  }

  void visit(pugi::xml_node parent, const std::string& outer_name) {
    const std::string name = local_name(parent) == "Placemark" ? child(parent, "name").child_value() : outer_name;
    bool continues = false;
    for (const pugi::xml_node node : parent.children()) {
      const std::string_view kind = local_name(node);
      if (kind == "LineString") {
        const std::string_view tessellate = trim(child(node, "tessellate").child_value());
        const bool follows_the_ground = tessellate == "1" || tessellate == "true";
        sketch_.lines.push_back(
            {name, coordinates(node), follows_the_ground ? LegGeometry::GreatCircle : LegGeometry::Rhumb});
      } else if (kind == "Track") {
        sketch_.lines.push_back(
            {.name = name, .continues = std::exchange(continues, local_name(parent) == "MultiTrack")});
        for (const pugi::xml_node coord : children(node, "coord")) {
          const std::string text(trim(coord.child_value()));
          if (!text.empty()) sketch_.lines.back().points.push_back(tuple(coord, text, ' '));
        }
      } else if (kind == "Point") {
        for (const Position position : coordinates(node)) sketch_.points.push_back({position, abridged(name)});
      } else if (kind == "Polygon" || kind == "LinearRing") {
        sketch_.others.push_back(fmt::format("the area '{}'", abridged(name)));
      } else if (kind == "NetworkLink") {
        sketch_.others.push_back(fmt::format("the link '{}'", abridged(child(node, "name").child_value())));
      } else {
        visit(node, name);
      }
    }
  }

  const XmlFile& xml_;
  RouteSketch sketch_;
  std::size_t count_ = 0;
};

}  // namespace

Route read_kml(const XmlFile& xml, Warnings& warnings) {
  return route_from(KmlReader(xml).read(), xml.source(), warnings);
}

}  // namespace keelway
