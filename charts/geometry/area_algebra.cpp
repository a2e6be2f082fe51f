#include "charts/geometry/area_algebra.hpp"

#include <ogr_geometry.h>

#include "charts/geometry/shapes.hpp"
#include "core/storage/gdal_access.hpp"

namespace keelway {
namespace {

using OwnedGeometry = std::unique_ptr<OGRGeometry>;

OwnedGeometry made_by_geos(OGRGeometry* geometry) {
  if (geometry == nullptr) throw Error("the outline of a zone cannot be worked with");
  return OwnedGeometry(geometry);
}

OwnedGeometry polygon_of(const Ring& ring, double shift) {
  OGRLinearRing edge;
  for (const ChartPoint point : ring) edge.addPoint(point.x + shift, point.y);
  OGRPolygon polygon;
  polygon.addRing(&edge);
  // Widening it a hair mends a ring that touches itself, and closes the seams between neighbours.
  return made_by_geos(polygon.Buffer(1e-8, 1));
}

void collect_rings(const OGRGeometry& geometry, std::vector<Ring>& rings) {
  if (OGR_GT_IsSubClassOf(geometry.getGeometryType(), wkbGeometryCollection) != 0) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection()) collect_rings(*part, rings);
  }
  if (geometry.getGeometryType() != wkbPolygon) return;
  for (const OGRLinearRing* edge : *geometry.toPolygon()) {
    Ring& ring = rings.emplace_back();
    for (const OGRPoint& point : *edge) ring.push_back({point.getX(), point.getY()});
    orient(ring, edge != geometry.toPolygon()->getExteriorRing());
  }
}

Outlines clipped(const Ring& ring, const Outlines& areas, bool inside) {
  start_gdal();
  OwnedGeometry all = std::make_unique<OGRPolygon>();
  for (const Ring& area : areas.rings()) {
    for (const double lap : {-2 * pi, 0.0, 2 * pi}) all = made_by_geos(all->Union(polygon_of(area, lap).get()));
  }
  const OwnedGeometry whole = polygon_of(ring, 0);
  std::vector<Ring> rings;
  collect_rings(*made_by_geos(inside ? whole->Intersection(all.get()) : whole->Difference(all.get())), rings);
  return Outlines(std::move(rings));
}

}  // namespace

Outlines part_inside(const Ring& ring, const Outlines& areas) { return clipped(ring, areas, true); }

Outlines part_outside(const Ring& ring, const Outlines& areas) { return clipped(ring, areas, false); }

}  // namespace keelway
