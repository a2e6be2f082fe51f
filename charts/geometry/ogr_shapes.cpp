#include "charts/geometry/ogr_shapes.hpp"

#include <utility>

#include <ogr_geometry.h>

#include "charts/geometry/shapes.hpp"

namespace keelway {
namespace {

std::vector<ChartPoint> line_of(const OGRSimpleCurve& line) {
  std::vector<ChartPoint> points;
  double before = 0;
  for (const OGRPoint& point : line) {
    if (!(std::abs(point.getX()) <= 360)) throw InputError("longitude {:g} is out of range", point.getX());
    // An edge from 180 W to 180 E circles the earth; any other takes the shorter way, across 180 deg if need be.
    const double run = point.getX() - std::exchange(before, point.getX());
    const double east = std::abs(std::abs(run) - 360) < 1e-4 ? run : wrap_degrees(run);
    points.push_back({points.empty() ? degrees(point.getX()).si() : points.back().x + degrees(east).si(),
                      to_chart(lat_lon(point.getY(), 0)).y});
  }
  return points;
}

void add_shapes(const OGRGeometry& geometry, Shapes& shapes) {
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (geometry.IsEmpty() != 0) return;
  if (type == wkbPoint) {
    shapes.points.push_back(to_chart(lat_lon(geometry.toPoint()->getY(), geometry.toPoint()->getX())));
  } else if (type == wkbLineString) {
    shapes.lines.push_back(line_of(*geometry.toLineString()));
  } else if (type == wkbPolygon) {
    for (const OGRLinearRing* line : *geometry.toPolygon()) {
      Ring ring = line_of(*line);
      if (ring.empty()) continue;
      if (norm(ring.back() - ring.front()) > 1e-9) ring.emplace_back();
      ring.back() = ring.front();
      orient(ring, line != geometry.toPolygon()->getExteriorRing());
      shapes.rings.push_back(std::move(ring));
    }
  } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection()) add_shapes(*part, shapes);
  } else if (geometry.hasCurveGeometry() != 0) {
    add_shapes(*std::unique_ptr<OGRGeometry>(geometry.getLinearGeometry()), shapes);
  }
}

}  // namespace

std::size_t Shapes::point_count() const {
  std::size_t count = points.size();
  for (const auto& ring : rings) count += ring.size();
  for (const auto& line : lines) count += line.size();
  return count;
}

std::vector<Ring> Shapes::as_rings() const {
  std::vector<Ring> all = rings;
  for (const auto& line : lines) all.push_back(there_and_back(line));
  for (const ChartPoint point : points) all.push_back({point, point});
  return all;
}

Shapes shapes_of(const void* geometry) {
  Shapes shapes;
  add_shapes(*static_cast<const OGRGeometry*>(geometry), shapes);
  return shapes;
}

}  // namespace keelway
