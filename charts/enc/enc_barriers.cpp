#include <ogr_geometry.h>

#include "charts/charts.hpp"
#include "charts/enc/enc_hazards.hpp"
#include "charts/enc/pilotage.hpp"
#include "charts/geometry/shapes.hpp"

// What a cell's objects become for the planner.

namespace keelway {
namespace {

using ObjectTest = std::function<bool(const EncObject&)>;

Outlines outlines_where(const EncCell& cell, const ObjectTest& counts) {
  std::vector<Outlines> parts;
  for (const EncObject& object : cell.objects) {
    if (counts(object)) parts.push_back(object.outlines);
  }
  return merged(parts);
}

/// One area, of all that lies within `reach` of these areas and lines. Holes are filled.
Outlines all_within(Length reach, const Outlines& outlines) {
  // GEOS works in any plane, and has no use for figures as small as the chart's.
  constexpr double scale = 1e6;
  OGRGeometryCollection parts;
  for (const Ring& ring : outlines.rings()) {
    OGRLinearRing edge;
    for (const ChartPoint point : ring) edge.addPoint(scale * point.x, scale * point.y);
    if (ring.size() < 4 || edge.get_Area() < 1e-3) {
      OGRLineString line;
      line.addSubLineString(&edge);
      parts.addGeometry(&line);
    } else {
      OGRPolygon area;
      area.addRing(&edge);
      parts.addGeometry(&area);
    }
  }
  const std::unique_ptr<OGRGeometry> wide(OGRGeometryFactory::forceToMultiPolygon(
      parts.Buffer(scale * (reach / chart_scale(outlines.bounds().high.y)), 3)));
  std::vector<Ring> rings;
  if (!wide || wkbFlatten(wide->getGeometryType()) != wkbMultiPolygon) return {};
  for (const OGRPolygon* area : *wide->toMultiPolygon()) {
    for (const OGRLinearRing* edge : *area) {
      Ring& ring = rings.emplace_back();
      for (const OGRPoint& point : *edge) ring.push_back({point.getX() / scale, point.getY() / scale});
      orient(ring, edge != area->getExteriorRing());
    }
  }
  return Outlines(std::move(rings));
}

Outlines channels_of(const EncCell& cell, Length reach) {
  return all_within(reach, outlines_where(cell, [](const EncObject& object) {
                      return object.code == "DRGARE" || object.code == "FAIRWY" || object.code == "BRIDGE";
                    }));
}

/// The outer limit of the detailed cells, as a line with no inside.
Outlines limit_of_detail(const Enc& enc) {
  std::vector<Outlines> parts;
  for (const EncCell& cell : enc.cells()) {
    if (cell.is_detailed()) parts.push_back(cell.coverage);
  }
  // Neighbouring cells may leave a sliver between them.
  const Outlines whole = all_within(metres(10), merged(parts));
  std::vector<Ring> lines;
  for (const Ring& ring : whole.rings()) lines.push_back(there_and_back(ring));
  return Outlines(std::move(lines));
}

/// The water within reach of a station on the cell's own datum.
Outlines tidal_water_of(const EncCell& cell, const Tides& tides) {
  std::vector<Ring> rings;
  for (const auto& station : tides.stations()) {
    if (!is_chart_datum(*station, cell.sounding_datum)) continue;
    const ChartPoint centre = to_chart(station->position);
    if (!cell.coverage.contains(centre) &&
        !cell.coverage.comes_within(centre, centre, tide_height_reach / chart_scale(centre.y)))
      continue;
    constexpr int count = 24;
    std::array<Position, count> corners;
    for (int i = 0; i < count; ++i)
      corners.at(i) = travel(station->position, degrees(360.0 * i / count), tide_height_reach);
    rings.push_back(ring_through(corners));
  }
  return Outlines(std::move(rings));
}

class CellBarriers {
 public:
  using Made = std::function<Outlines(const std::string&, Length, const std::function<Outlines()>&)>;

  CellBarriers(const EncCell& cell, const ChartNeeds& needs, Waters& waters, Made made)
      : cell_(cell),
        needs_(needs),
        pilotage_(needs.pilotage ? *needs.pilotage : Pilotage()),
        waters_(waters),
        made_(std::move(made)),
        depth_(needs.safety_depth_in(cell)),
        // A chart is good to about a millimetre at its scale.
        margin_(std::max(needs.cross_track, std::min(metres(cell.scale / 1000), needs.clearance))) {
    if (pilotage_.narrow_margin && !pilotage_.is_narrow_everywhere)
      channels_ = made_("channels of " + cell.name, margin_, [&] { return channels_of(cell, 2 * margin_); });
    if (pilotage_.tides && pilotage_.tide_credit > Length()) tidal_water_ = tidal_water_of(cell, *pilotage_.tides);
  }

  void add_all() {
    using enum EncObject::Kind;
    const auto is_shut = [&](EncObject::Kind kind) {
      return [=](const EncObject& object) { return object.kind == kind && object.is_unsafe({}); };
    };
    add("land", {}, is_shut(Land));
    add_shoals(
        fmt::format("water that chart {} does not show to have the safety depth of {:.1f} m", cell_.name, depth_.si()),
        [](const EncObject& object) { return object.kind == Depths || object.kind == Unsurveyed; });
    add_shoals(on_chart("a wreck, rock or obstruction"), [](const EncObject& object) { return object.kind == Danger; });
    add("a buoy or beacon", {}, is_shut(Mark));
    add("a prohibited area", {}, is_shut(Restricted));
    const auto is_too_low = [&](const EncObject& object) {
      return object.kind == Overhead && !judge_overhead(object, needs_.size).can_pass;
    };
    if (!pilotage_.ignores_overheads)
      add(fmt::format("a bridge, cable or pipe that is not charted to clear her air draught of {:g} m",
                      air_draught_of(needs_.size).si()),
          needs_.size.beam, is_too_low);
    if (pilotage_.allows_for_survey && cell_.is_detailed()) add_survey_allowances();
  }

 private:
  [[nodiscard]] std::string on_chart(const std::string& what) const {
    return fmt::format("{} on chart {}", what, cell_.name);
  }

  /// `size` is whatever else, besides the words, decides which objects count.
  void add(const std::string& what, Length size, const ObjectTest& counts) {
    add_outlines(on_chart(what), made_(on_chart(what), size, [&] { return outlines_where(cell_, counts); }), {});
  }

  void add_shoals(const std::string& what, const ObjectTest& is_of_kind) {
    const auto under = [&](Length depth) {
      return made_(what, depth, [&] {
        return outlines_where(cell_, [&](const EncObject& one) { return is_of_kind(one) && one.is_unsafe(depth); });
      });
    };
    add_outlines(what, under(depth_), tidal_water_);
    if (!tidal_water_.empty()) add_outlines(what + ", even with the tide", under(depth_ - pilotage_.tide_credit), {});
  }

  void add_outlines(const std::string& what, const Outlines& outlines, const Outlines& excused) {
    const Outlines overruled = excused.empty() ? cell_.overruled : merged(std::array{cell_.overruled, excused});
    if (!pilotage_.narrow_margin || !pilotage_.is_narrow_everywhere)
      waters_.add({Barrier::Kind::Charted, what, outlines, margin_, needs_.cross_track,
                   channels_.empty() ? overruled : merged(std::array{overruled, channels_}), true});
    if (const auto narrow = pilotage_.narrow_margin; narrow && (pilotage_.is_narrow_everywhere || !channels_.empty()))
      waters_.add({Barrier::Kind::Charted, what, outlines, *narrow, *narrow, overruled, true});
  }

  void add_survey_allowances() {
    for (const Confidence zone : {Confidence::A2, Confidence::B, Confidence::C, Confidence::D, Confidence::U}) {
      const std::string where = on_chart(fmt::format("zone of confidence {}", name_of(zone)));
      const auto surveyed = [&](bool as_this) {
        return made_(where, metres(as_this ? 1 : 0), [&] {
          return outlines_where(cell_, [&](const EncObject& one) {
            return one.kind == EncObject::Kind::Survey && (confidence_of(one) == zone) == as_this;
          });
        });
      };
      const Outlines area = surveyed(true);
      if (area.empty()) continue;
      const Length wider = depth_ + depth_allowance(zone, depth_);
      const auto is_doubtful = [&](const EncObject& one) {
        return one.least_depth && one.is_unsafe(wider) && !one.is_unsafe(depth_);
      };
      const std::string shoal = "water with too little depth to spare in " + where;
      const Outlines doubtful = made_(shoal, depth_, [&] { return outlines_where(cell_, is_doubtful); });
      if (!doubtful.empty()) add_outlines(shoal, doubtful, surveyed(false));
      const auto may_lie_elsewhere = [&](const EncObject& one) {
        return is_hidden_danger(one) && one.is_unsafe(depth_) && area.contains(one.outlines.rings().front().front());
      };
      const std::string danger = "a danger whose position is unsure in " + where;
      const Length margin = std::max(margin_, needs_.cross_track + position_allowance(zone));
      waters_.add({Barrier::Kind::Charted, danger,
                   made_(danger, depth_, [&] { return outlines_where(cell_, may_lie_elsewhere); }), margin,
                   needs_.cross_track, cell_.overruled, true});
    }
  }

  const EncCell& cell_;
  const ChartNeeds& needs_;
  Pilotage pilotage_;
  Waters& waters_;
  Made made_;
  Length depth_;
  Length margin_;
  Outlines channels_;
  Outlines tidal_water_;
};

}  // namespace

void Charts::add_cell(const EncCell& cell, const ChartNeeds& needs, Waters& waters) const {
  CellBarriers(cell, needs, waters, std::bind_front(&Charts::made, this)).add_all();
  if (!needs.pilotage || !needs.pilotage->stays_on_enc || &cell != enc_->cells().data()) return;
  const std::string what = "the limit of the detailed ENC";
  waters.add({Barrier::Kind::Charted,
              what,
              made(what, {}, [&] { return limit_of_detail(*enc_); }),
              needs.cross_track,
              {},
              {},
              true});
}

}  // namespace keelway
