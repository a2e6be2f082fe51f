#include "ui/drawing/chart/enc_layers.hpp"

#include <set>

#include "core/text.hpp"
#include "ui/drawing/geometry.hpp"

namespace keelway {
namespace {

using Kind = EncObject::Kind;

/// How many times smaller than its own scale a cell is shown, taking a pixel as a quarter of a millimetre.
double shrinkage(const EncCell& cell, const ChartView& view) {
  return view.pixel_size() / metres(cell.scale * 0.00025);
}

ChartBox box_of(const ChartView& view) {
  return ChartBox::around(view.chart_point({}), view.chart_point({view.bounds().width, view.bounds().height}), 0);
}

Point pixel_of(const ChartView& view, ChartPoint point) { return view.pixel(from_chart(point)); }

void draw_isolated_danger(Scene& scene, Point at, const Palette& palette) {
  scene.shape(regular_polygon(at, 5.5, 8, degrees(22.5)), palette.magenta, {palette.paper, 0.6});
  scene.lines({{at + Point{-2.4, -2.4}, at + Point{2.4, 2.4}}, {at + Point{-2.4, 2.4}, at + Point{2.4, -2.4}}},
              {palette.paper, 1.3});
}

void draw_mark(Scene& scene, Point at, const std::string& colours, bool is_buoy, const Palette& palette) {
  const std::string first = split(colours, ',').front();
  const Colour colour = first == "3"   ? palette.danger
                        : first == "4" ? palette.safe
                        : first == "6" ? palette.dimmed(rgb(0xF2D21B))
                        : first == "2" ? palette.ink
                                       : palette.paper;
  scene.shape(is_buoy ? Polyline{at + Point{-4, 2}, at + Point{2, -8}, at + Point{4, 2}, at + Point{-4, 2}}
                      : Rect{at.x - 1.8, at.y - 8, 3.6, 10}.outline(),
              colour, {palette.ink, 0.8});
}

class CellDrawer {
 public:
  CellDrawer(Scene& scene, const EncCell& cell, Length safety_depth, const ChartView& view, const Palette& palette)
      : scene_(scene), cell_(cell), safety_depth_(safety_depth), view_(view), palette_(palette) {
    for (const std::size_t i : cell.index.meeting(box_of(view))) objects_.push_back(&cell.objects[i]);
  }

  /// Unsafe water is outlined before it is filled, so the outline stays only where it borders safe water.
  void draw_ground() {
    const auto is_unsafe_water = [&](const EncObject& object) {
      return (object.kind == Kind::Depths || object.kind == Kind::Unsurveyed) && object.is_unsafe(safety_depth_);
    };
    // An ocean's cell would hide the weather, so its deep water stays clear.
    if (cell_.is_detailed()) scene_.fill(rings_in(view_, cell_.coverage.rings()), palette_.deep_water);
    for (const EncObject* object : objects_) {
      if (is_unsafe_water(*object)) scene_.lines(rings_in(view_, object->shapes.rings), {palette_.faint_ink, 3});
    }
    for (const EncObject* object : objects_) {
      if (!is_unsafe_water(*object)) continue;
      const Length depth = object->least_depth.value_or(Length());
      const Colour shade = object->kind == Kind::Unsurveyed ? palette_.rule
                           : depth < Length()               ? mix(palette_.shallow_water, palette_.safe, 0.3)
                                                            : mix(mix(palette_.shallow_water, palette_.blue, 0.12),
                                                                  palette_.shelf_water, std::min(depth / safety_depth_, 1.0));
      const std::vector<Polyline> rings = rings_in(view_, object->shapes.rings);
      scene_.fill(rings, shade);
      scene_.lines(rings, {shade, 0.9});
    }
    for (const EncObject* object : objects_) {
      if (object->kind != Kind::Land) continue;
      scene_.fill(rings_in(view_, object->shapes.rings), palette_.land);
      scene_.lines(lines_of(*object), {palette_.coast, 0.8});
      for (const ChartPoint point : object->shapes.points)
        scene_.fill(circle(pixel_of(view_, point), 1.6), palette_.coast);
    }
  }

  void draw_symbols() {
    const bool has_room = shrinkage(cell_, view_) < 4;
    for (const EncObject* object : objects_) {
      const bool unsafe = object->is_unsafe(safety_depth_);
      if (object->kind == Kind::Restricted && object->prohibited)
        draw_area(scene_, rings_in(view_, object->shapes.rings), {palette_.magenta, degrees(135), 10, false, 1, 0.06});
      if (object->kind == Kind::Restricted && has_room)
        scene_.lines(lines_of(*object), {palette_.magenta.faded(0.55), 1, 6, 4});
      if (object->kind == Kind::Danger && unsafe) scene_.lines(lines_of(*object), {palette_.ink, 1.1, 1.5, 2});
      for (const ChartPoint point : object->shapes.points) {
        const Point at = pixel_of(view_, point);
        if (object->kind == Kind::Mark && has_room)
          draw_mark(scene_, at, object->attribute("COLOUR"), object->code.starts_with("BOY"), palette_);
        if (object->kind != Kind::Danger) continue;
        if (unsafe && lies_in_safe_water(point)) {
          draw_isolated_danger(scene_, at, palette_);
        } else if (has_room) {
          scene_.lines({{at - Point{2.5, 0}, at + Point{2.5, 0}}, {at - Point{0, 2.5}, at + Point{0, 2.5}}},
                       {palette_.faint_ink, 1});
        }
      }
    }
  }

 private:
  [[nodiscard]] std::vector<Polyline> lines_of(const EncObject& object) const {
    std::vector<Polyline> lines;
    for (const auto* group : {&object.shapes.rings, &object.shapes.lines}) {
      for (const auto& line : *group) std::ranges::move(view_.line(line), std::back_inserter(lines));
    }
    return lines;
  }

  [[nodiscard]] bool lies_in_safe_water(ChartPoint point) const {
    return std::ranges::any_of(cell_.index.meeting({point, point}), [&](std::size_t i) {
      const EncObject& area = cell_.objects[i];
      return area.kind == Kind::Depths && !area.is_unsafe(safety_depth_) && area.outlines.contains(point);
    });
  }

  Scene& scene_;
  const EncCell& cell_;
  Length safety_depth_;
  const ChartView& view_;
  const Palette& palette_;
  std::vector<const EncObject*> objects_;
};

bool suits(const EncCell& cell, const ChartView& view) { return shrinkage(cell, view) < (cell.is_detailed() ? 12 : 2); }

}  // namespace

std::vector<Polyline> rings_in(const ChartView& view, std::span<const Ring> rings) {
  std::vector<Polyline> all;
  for (const Ring& ring : rings) std::ranges::move(view.ring(ring), std::back_inserter(all));
  return all;
}

Scene draw_enc(const Enc& enc, Length safety_depth, const ChartView& view, const Palette& palette, Legend& legend) {
  Scene scene;
  bool any = false;
  for (std::size_t i = enc.cells().size(); i-- > 0;) {
    const EncCell* cell = &enc.cells()[i];
    const std::vector<Polyline> outline = rings_in(view, cell->coverage.rings());
    if (outline.empty()) continue;
    if (suits(*cell, view)) {
      CellDrawer drawer(scene, *cell, safety_depth, view, palette);
      drawer.draw_ground();
      drawer.draw_symbols();
      any = true;
    }
    scene.lines(outline, {palette.magenta.faded(0.6), 1});
  }
  if (!any) return scene;
  legend.area({.colour = palette.blue, .spacing = 0, .weight = 0.8, .tint = 0.25},
              fmt::format("ENC: under {:.1f} m", safety_depth.si()));
  legend.symbol([&](Scene& sample, Point at) { draw_isolated_danger(sample, at, palette); }, "Isolated danger");
  return scene;
}

void draw_soundings(Labels& labels, const Enc& enc, Length safety_depth, const ChartView& view,
                    const Palette& palette) {
  constexpr int most = 350;
  std::multimap<Length, Point> in_view;
  for (const EncCell& cell : enc.cells()) {
    if (shrinkage(cell, view) > (cell.is_detailed() ? 3 : 1)) continue;
    for (const Sounding& sounding : cell.soundings) {
      if (const Point at = pixel_of(view, sounding.point);
          view.bounds().contains(at) && !cell.overruled.contains(sounding.point))
        in_view.emplace(sounding.depth, at);
    }
  }
  // The shallowest of each patch speaks for it.
  const double patch = std::max(std::sqrt(view.bounds().width * view.bounds().height / most), 36.0);
  std::set<std::pair<int, int>> patches;
  for (const auto& [depth, at] : in_view) {
    if (!patches.emplace(static_cast<int>(at.x / patch), static_cast<int>(at.y / patch)).second) continue;
    const double shown = depth < metres(31) ? std::floor(10 * depth.si() + 1e-6) / 10 : std::floor(depth.si());
    labels.put(at, fmt::format("{:g}", shown),
               {9.5, depth < safety_depth ? palette.ink : palette.faint_ink.faded(0.8), Align::Centre});
  }
}

}  // namespace keelway
