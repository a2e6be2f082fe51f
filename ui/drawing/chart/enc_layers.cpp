#include "ui/drawing/chart/enc_layers.hpp"

#include <map>
#include <set>

#include "charts/enc/enc_hazards.hpp"
#include "charts/enc/enc_words.hpp"
#include "core/text/text.hpp"
#include "ui/drawing/chart/enc_symbols.hpp"
#include "ui/drawing/geometry.hpp"

namespace keelway {
namespace {

using Kind = EncObject::Kind;

/// How many times smaller than its own scale a cell is shown.
double shrinkage(const EncCell& cell, const ChartView& view) { return display_scale(view) / cell.scale; }

bool suits(const EncCell& cell, const ChartView& view) { return shrinkage(cell, view) < (cell.is_detailed() ? 12 : 2); }

/// Wide enough for a light's sectors to reach in from outside.
ChartBox box_of(const ChartView& view) {
  return ChartBox::around(view.chart_point({}), view.chart_point({view.bounds().width, view.bounds().height}),
                          90 / view.pixels_per_unit());
}

Point pixel_of(const ChartView& view, ChartPoint point) { return view.pixel(from_chart(point)); }

bool is_of_class(const EncObject& object, std::string_view codes) {
  return codes.find(object.code) != std::string_view::npos;
}

/// After IMO MSC.232(82), appendix 2. Wrecks, rocks and obstructions are standard here, even in shallow water.
EncCategory category_of(const EncObject& object) {
  const bool is_fixed_structure = object.kind == Kind::Overhead || is_of_class(object, "OFSPLF PYLONS ICEARE");
  if (object.kind == Kind::Land || object.kind == Kind::Depths || object.kind == Kind::Unsurveyed ||
      is_fixed_structure || is_of_class(object, "COALNE RIVERS CANALS DOCARE LOKBSN"))
    return EncCategory::Base;
  const bool is_standard = is_of_class(object,
                                       "LIGHTS TOPMAR FAIRWY NAVLNE RECTRC DWRTPT DWRTCL TSSBND FERYRT PILBOP "
                                       "SEAARE BUAARE LNDMRK CBLARE PIPARE LAKARE");
  return is_standard || (object.kind != Kind::Other && object.kind != Kind::Survey) ? EncCategory::Standard
                                                                                    : EncCategory::All;
}

/// "5" of "Annapolis Harbor Channel Buoy 5".
std::string mark_name(const EncObject& object) {
  const std::string name = object.attribute("OBJNAM");
  const std::string last = name.substr(name.rfind(' ') + 1);
  const bool is_number =
      last.size() <= 4 && std::ranges::none_of(last, [](unsigned char c) { return std::islower(c) != 0; });
  return is_number && !last.empty() ? fmt::format("\"{}\"", last) : name;
}

std::string clearance_text(const EncObject& object) {
  std::vector<std::string> parts;
  for (const auto& [attribute, word] :
       {std::pair("VERCLR", "clr"), {"VERCSA", "safe clr"}, {"VERCCL", "clr closed"}, {"VERCOP", "open"}}) {
    if (const auto value = object.number(attribute)) parts.push_back(fmt::format("{} {:g} m", word, *value));
  }
  return join(parts, ", ");
}

class CellDrawer {
 public:
  CellDrawer(EncPicture& picture, const EncCell& cell, Length safety_depth, EncCategory category, const ChartView& view,
             const Palette& palette)
      : picture_(picture),
        scene_(picture.scene),
        cell_(cell),
        safety_depth_(safety_depth),
        category_(category),
        view_(view),
        palette_(palette) {
    for (const std::size_t i : cell.index.meeting(box_of(view))) {
      const EncObject& object = cell.objects[i];
      // Piles and rocks along the shore would smother a small-scale view.
      const double most_shrinkage = object.kind == Kind::Danger && category != EncCategory::All ? 1.5 : 6;
      const bool is_in_scale = object.smallest_scale > 0 ? display_scale(view) <= object.smallest_scale
                                                         : shrinkage(cell, view) < most_shrinkage;
      const bool is_base = category_of(object) == EncCategory::Base;
      if (is_base || is_isolated_danger(object) ||
          (category_of(object) <= category && (is_in_scale || object.prohibited)))
        objects_.push_back(&object);
    }
  }

  /// Unsafe water is outlined before it is filled, so the outline stays only where it borders safe water.
  void draw_ground() {
    const auto is_unsafe_water = [&](const EncObject& object) {
      return (object.kind == Kind::Depths || object.kind == Kind::Unsurveyed) && object.is_unsafe(safety_depth_);
    };
    // An ocean's cell would hide the weather, so its deep water stays clear.
    if (cell_.is_detailed()) scene_.fill(rings_in(view_, cell_.coverage.rings()), palette_.deep_water);
    for (const EncObject* object : objects_) {
      if (is_unsafe_water(*object))
        scene_.lines(lines_of(*object), {palette_.faint_ink, cell_.is_detailed() ? 5.5 : 3});
    }
    for (const EncObject* object : objects_) {
      if (!is_unsafe_water(*object)) continue;
      const std::vector<Polyline> rings = rings_in(view_, object->shapes.rings);
      scene_.fill(rings, shade_of(*object));
      scene_.lines(rings, {shade_of(*object), 1.2});
    }
    fill_where([](const EncObject& object) { return object.code == "LNDARE"; }, palette_.land);
    fill_where([](const EncObject& object) { return object.code == "BUAARE"; },
               mix(palette_.land, palette_.coast, 0.18));
    fill_where([](const EncObject& object) { return is_of_class(object, "RIVERS LAKARE CANALS DOCARE LOKBSN"); },
               palette_.shallow_water);
    fill_where(
        [](const EncObject& object) {
          return (object.kind == Kind::Land && object.code != "LNDARE") || is_of_class(object, "BUISGL SILTNK PYLONS");
        },
        mix(palette_.land, palette_.coast, 0.45));
  }

  void draw_lines() {
    for (const EncObject* object : objects_) {
      if (object->shapes.rings.empty() && object->shapes.lines.empty()) continue;
      if (object->prohibited)
        draw_area(scene_, rings_in(view_, object->shapes.rings), {palette_.magenta, degrees(135), 10, false, 1, 0.06});
      if (object->code == "DRGARE")
        scene_.lines(hatching(rings_in(view_, object->shapes.rings), {}, 9), {palette_.faint_ink.faded(0.7), 1, 1, 8});
      if (object->code == "BRIDGE")
        scene_.fill(rings_in(view_, object->shapes.rings), mix(palette_.land, palette_.coast, 0.6));
      if (object->kind == Kind::Danger && object->is_unsafe(safety_depth_) && object->code != "PYLONS")
        scene_.fill(rings_in(view_, object->shapes.rings),
                    object->code == "ICEARE" ? palette_.ice.faded(0.7) : palette_.blue.faded(0.16));
      if (const auto pen = pen_of(*object)) scene_.lines(lines_of(*object), *pen);
    }
  }

  /// `hidden` are the cells that are drawn over this one.
  void draw_symbols(std::span<const EncCell* const> hidden) {
    // Lights go under their buoys, and topmarks over them.
    const auto layer_of = [](const EncObject* object) {
      return object->code == "LIGHTS"                ? 1
             : is_of_class(*object, "TOPMAR DAYMAR") ? 3
             : object->kind == Kind::Mark            ? 2
                                                     : 0;
    };
    std::ranges::stable_sort(objects_, {}, layer_of);
    const auto shows = [&](Point at) {
      return std::ranges::none_of(hidden,
                                  [&](const EncCell* over) { return over->coverage.contains(view_.chart_point(at)); });
    };
    for (const EncObject* object : objects_) {
      for (const ChartPoint point : object->shapes.points) {
        if (const Point at = pixel_of(view_, point); shows(at)) draw_point(at, *object);
      }
      if (!object->shapes.points.empty() || !has_words_or_symbol(*object)) continue;
      if (const auto middle = middle_of(*object); middle && shows(middle->first))
        draw_middle(middle->first, middle->second, *object);
    }
  }

 private:
  [[nodiscard]] Colour shade_of(const EncObject& water) const {
    if (!water.least_depth) return palette_.rule;
    if (*water.least_depth < Length()) return mix(palette_.shallow_water, palette_.safe, 0.3);
    // S-52's two shades of unsafe water, parted at a shallow contour of half the safety depth.
    return *water.least_depth < safety_depth_ / 2 ? mix(palette_.shallow_water, palette_.blue, 0.16)
                                                  : mix(palette_.shallow_water, palette_.shelf_water, 0.25);
  }

  void fill_where(const std::function<bool(const EncObject&)>& counts, Colour colour) {
    for (const EncObject* object : objects_) {
      if (!object->shapes.rings.empty() && counts(*object)) scene_.fill(rings_in(view_, object->shapes.rings), colour);
    }
  }

  [[nodiscard]] std::optional<Pen> pen_of(const EncObject& object) const {
    const Colour grey = palette_.faint_ink;
    if (object.code == "BRIDGE") return Pen{palette_.coast, object.shapes.rings.empty() ? 3.5 : 1.5};
    if (object.kind == Kind::Overhead) return Pen{palette_.ink, 1.6, 8, 4};
    if (object.code == "SLCONS") return Pen{palette_.coast, shrinkage(cell_, view_) < 2 ? 1.5 : 0.8};
    if (object.kind == Kind::Land || object.code == "COALNE") return Pen{palette_.coast, 0.9};
    if (object.kind == Kind::Danger) return Pen{object.is_unsafe(safety_depth_) ? palette_.ink : grey, 1.1, 1.5, 2};
    if (object.code == "DRGARE") return Pen{grey, 0.8, 4, 3};
    if (is_of_class(object, "TSSBND TSELNE")) return Pen{palette_.magenta.faded(0.5), 3, 12, 5};
    if (object.kind == Kind::Restricted || is_of_class(object, "PILBOP DWRTPT DWRTCL FERYRT"))
      return Pen{palette_.magenta.faded(0.6), 1.1, 7, 4};
    if (is_of_class(object, "CBLSUB PIPSOL CBLARE PIPARE")) return Pen{palette_.magenta.faded(0.45), 0.9, 2.5, 2.5};
    if (object.code == "NAVLNE") return Pen{palette_.ink, 0.9, 7, 5};
    if (object.code == "RECTRC") return Pen{palette_.ink, 1.1};
    if (object.code == "FAIRWY") return Pen{grey, 1.1, 9, 5};
    if (object.code == "DEPCNT") return Pen{grey.faded(0.6), 0.7};
    if (object.kind == Kind::Survey) return Pen{grey.faded(0.5), 0.8, 2, 5};
    if (is_of_class(object, "RIVERS CANALS")) return Pen{palette_.shallow_water, 1};
    if (is_of_class(object, "ROADWY RAILWY RUNWAY LNDELV SLOTOP")) return Pen{palette_.coast.faded(0.5), 0.7};
    return std::nullopt;
  }

  /// An area's edge along the cell's own limit is no edge of anything real, and is left out.
  [[nodiscard]] std::vector<Polyline> lines_of(const EncObject& object) const {
    std::vector<Polyline> lines;
    const auto add = [&](std::span<const ChartPoint> line) {
      if (line.size() > 1) std::ranges::move(view_.line(line), std::back_inserter(lines));
    };
    for (const auto& line : object.shapes.lines) add(line);
    for (const Ring& ring : object.shapes.rings) {
      std::size_t first = 0;
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const ChartPoint run = ring[i] - ring[i - 1];
        const ChartPoint middle = mix(ring[i - 1], ring[i], 0.5);
        if (std::min(std::abs(run.x), std::abs(run.y)) > 2e-8 || !cell_.coverage.comes_within(middle, middle, 1e-7))
          continue;
        add(std::span(ring).subspan(first, i - first));
        first = i;
      }
      add(std::span(ring).subspan(first));
    }
    return lines;
  }

  /// Under water, unsafe, and on the safe side of the safety contour.
  [[nodiscard]] bool is_isolated_danger(const EncObject& object) const {
    if (object.kind != Kind::Danger || !object.is_unsafe(safety_depth_)) return false;
    const ChartPoint point = object.outlines.rings().front().front();
    return std::ranges::any_of(cell_.index.meeting({point, point}), [&](std::size_t i) {
      const EncObject& area = cell_.objects[i];
      return area.kind == Kind::Depths && !area.is_unsafe(safety_depth_) && area.outlines.contains(point);
    });
  }

  void say(Point at, std::string words, Colour colour, int rank, double radius = 0, bool bold = false) {
    if (!words.empty() && category_ != EncCategory::Base)
      picture_.texts.push_back(
          {at, std::move(words), {9.5, colour, Align::Centre, bold, palette_.paper.faded(0.55)}, radius, rank});
  }

  void draw_point(Point at, const EncObject& object) {
    EncSymbols symbols(scene_, palette_);
    if (object.kind == Kind::Mark) {
      symbols.mark(at, object);
      picture_.symbols.push_back({at.x - 5, at.y - 16, 10, 17});
      const std::string name = object.code != "DAYMAR" ? mark_name(object) : "";
      say(at - Point{0, 8}, name, palette_.ink, name.size() < 9 ? 0 : 5, 9, name.size() < 9);
    } else if (object.code == "TOPMAR") {
      symbols.topmark(at, static_cast<int>(std::clamp(object.number("TOPSHP").value_or(0), 0.0, 99.0)),
                      symbols.colour_of(object));
    } else if (object.code == "LIGHTS") {
      symbols.light(at, object);
      // A sector's character goes on its own arc.
      const auto from = object.number("SECTR1");
      const Angle sweep = compass(degrees(object.number("SECTR2").value_or(0) - from.value_or(0)));
      say(from ? towards(at, degrees(*from + 180) + sweep / 2, 66) : at, light_character(object), palette_.ink, 2,
          from ? 5 : 12);
    } else if (object.kind == Kind::Danger) {
      const bool is_isolated = is_hidden_danger(object) && is_isolated_danger(object);
      is_isolated ? symbols.isolated_danger(at) : symbols.danger(at, object, object.is_unsafe(safety_depth_));
      if (is_hidden_danger(object)) picture_.symbols.push_back(Rect{at.x, at.y}.grown(5));
      if (is_isolated && object.least_depth) say(at, sounding_text(*object.least_depth), palette_.ink, 1, 6, true);
    } else if (object.kind == Kind::Land) {
      scene_.fill(circle(at, 1.8), palette_.coast);
    } else if (object.code == "LNDMRK") {
      symbols.landmark(at, object.has("CONVIS", 1));
      say(at, object.attribute("OBJNAM"), palette_.faint_ink, 6, 5);
    } else {
      draw_middle(at, 1000, object);
    }
  }

  [[nodiscard]] bool has_words_or_symbol(const EncObject& object) const {
    return object.kind == Kind::Overhead || object.kind == Kind::Survey || object.kind == Kind::Restricted ||
           object.kind == Kind::Danger ||
           is_of_class(object, "DRGARE PILBOP NAVLNE RECTRC SEAARE BUAARE LNDRGN BERTHS");
  }

  /// The middle of what is in view of a line or an area, and how many pixels it has there.
  [[nodiscard]] std::optional<std::pair<Point, double>> middle_of(const EncObject& object) const {
    std::optional<std::pair<Point, double>> best;
    const auto offer = [&](Point at, double room) {
      if (view_.bounds().contains(at) && (!best || room > best->second)) best = {at, room};
    };
    for (const auto& line : object.shapes.lines) {
      for (const Polyline& part : view_.line(line)) {
        if (part.size() > 1)
          offer(mix(part[(part.size() - 1) / 2], part[part.size() / 2], 0.5), length_of(part.back() - part.front()));
      }
    }
    const std::vector<Polyline> rings = rings_in(view_, object.shapes.rings);
    if (rings.empty()) return best;
    const double top = std::ranges::min(rings.front(), {}, &Point::y).y;
    const double height = std::ranges::max(rings.front(), {}, &Point::y).y - top;
    scan(rings, top + 0.3 * height, std::max(0.2 * height, 1e-3), 3, [&](double y, double from, double to) {
      // The middle line is preferred.
      offer({(from + to) / 2, y}, std::max(to - from, std::min(height, 3 * (to - from))) *
                                      (1 - std::abs(y - top - height / 2) / (height + 1)));
    });
    return best;
  }

  void draw_middle(Point at, double room, const EncObject& object) {
    EncSymbols symbols(scene_, palette_);
    const std::string name = object.attribute("OBJNAM");
    if (object.kind == Kind::Overhead) return say(at, clearance_text(object), palette_.ink, 1, 5, true);
    if (is_hidden_danger(object) && is_isolated_danger(object)) return symbols.isolated_danger(at);
    if (object.code == "PILBOP") {
      symbols.pilot_boarding_place(at);
      return say(at, name.empty() ? "Pilots" : name, palette_.magenta, 3, 9);
    }
    if (room < 26) return;
    if (is_of_class(object, "ACHARE ACHBRT")) {
      symbols.anchor(at);
      picture_.symbols.push_back(Rect{at.x, at.y}.grown(6));
      say(at, name, palette_.magenta, 5, 9);
    } else if (object.code == "DRGARE" && object.least_depth) {
      say(at, fmt::format("Dredged to {:g} m", object.least_depth->si()), palette_.ink, 3);
    } else if (const auto bearing = object.number("ORIENT"); bearing && is_of_class(object, "NAVLNE RECTRC")) {
      say(at, fmt::format("{:05.1f}°", *bearing), palette_.ink, 3, 2);
    } else if (object.kind == Kind::Survey && room > 50) {
      say(at, fmt::format("ZOC {}", name_of(confidence_of(object))), palette_.faint_ink, 7);
    } else if (is_of_class(object, "SEAARE BUAARE LNDRGN BERTHS")) {
      say(at, name, object.code == "SEAARE" ? palette_.blue : palette_.ink, 4);
    } else if ((object.kind == Kind::Restricted || object.kind == Kind::Danger) && room > 90) {
      say(at, sentence_case(object.prohibited ? "entry prohibited" : object.what),
          object.kind == Kind::Danger ? palette_.ink : palette_.magenta, 6);
    }
  }

  EncPicture& picture_;
  Scene& scene_;
  const EncCell& cell_;
  Length safety_depth_;
  EncCategory category_;
  const ChartView& view_;
  const Palette& palette_;
  std::vector<const EncObject*> objects_;
};

}  // namespace

double display_scale(const ChartView& view) { return view.pixel_size() / metres(0.00028); }

std::optional<double> overscale(const Enc& enc, const ChartView& view) {
  const EncCell* cell = enc.cell_at(view.chart_point(view.bounds().centre()));
  return cell != nullptr && shrinkage(*cell, view) <= 0.5 ? std::optional(1 / shrinkage(*cell, view)) : std::nullopt;
}

std::vector<Polyline> rings_in(const ChartView& view, std::span<const Ring> rings) {
  std::vector<Polyline> all;
  for (const Ring& ring : rings) std::ranges::move(view.ring(ring), std::back_inserter(all));
  return all;
}

void EncPicture::write(Labels& labels) const {
  for (const Rect& symbol : symbols) labels.reserve(symbol);
  for (const EncText& text : texts) {
    const std::string words = fitted(text.words, text.font, 190);
    text.radius > 0 ? labels.put_beside(text.at, text.radius, words, text.font) : labels.put(text.at, words, text.font);
  }
}

EncPicture draw_enc(const Enc& enc, Length safety_depth, EncCategory category, const ChartView& view,
                    const Palette& palette, Legend& legend) {
  EncPicture picture;
  std::vector<const EncCell*> shown;
  std::vector<CellDrawer> drawers;
  // Beside a harbour's cell, water with no such chart must not look like safe water. The cells are drawn over this.
  const AreaStyle no_data{palette.faint_ink.faded(0.45), degrees(45), 12, false, 1, 0.3};
  const auto is_close = [&](const EncCell& cell) {
    return cell.is_detailed() && shrinkage(cell, view) < 3 && cell.coverage.bounds().meets(box_of(view));
  };
  const auto fills_the_view = [&](const EncCell& cell) {
    const ChartBox box = box_of(view);
    return cell.is_detailed() && cell.coverage.contains(box.low) &&
           !cell.coverage.any_edge(box, [](ChartPoint, ChartPoint) { return true; });
  };
  if (std::ranges::any_of(enc.cells(), is_close) && std::ranges::none_of(enc.cells(), fills_the_view)) {
    draw_area(picture.scene, {view.bounds().grown(4).outline()}, no_data);
    legend.area(no_data, "No detailed ENC");
  }
  for (std::size_t i = enc.cells().size(); i-- > 0;) {
    const EncCell& cell = enc.cells()[i];
    const std::vector<Polyline> outline = rings_in(view, cell.coverage.rings());
    if (outline.empty()) continue;
    if (suits(cell, view)) {
      shown.push_back(&cell);
      drawers.emplace_back(picture, cell, safety_depth, category, view, palette).draw_ground();
      drawers.back().draw_lines();
    }
    picture.scene.lines(outline, {palette.magenta.faded(0.6), 1});
  }
  for (std::size_t i = 0; i < drawers.size(); ++i) drawers[i].draw_symbols(std::span(shown).subspan(i + 1));
  if (shown.empty()) return picture;
  std::ranges::stable_sort(picture.texts, {}, &EncText::rank);
  legend.area({.colour = palette.blue, .spacing = 0, .weight = 0.8, .tint = 0.25},
              fmt::format("ENC: under {:.1f} m", safety_depth.si()));
  legend.symbol([&](Scene& sample, Point at) { EncSymbols(sample, palette).isolated_danger(at); }, "Isolated danger");
  return picture;
}

void draw_soundings(Labels& labels, const Enc& enc, Length safety_depth, const ChartView& view,
                    const Palette& palette) {
  constexpr int most = 350;
  std::multimap<Length, Point> in_view;
  const ChartBox box = box_of(view);
  for (const EncCell& cell : enc.cells()) {
    if (!suits(cell, view) || cell.index.meeting(box).empty()) continue;
    for (const Sounding& sounding : cell.soundings) {
      if (display_scale(view) >
          (sounding.smallest_scale > 0 ? sounding.smallest_scale : (cell.is_detailed() ? 3 : 1) * cell.scale))
        continue;
      if (const Point at = pixel_of(view, sounding.point);
          view.bounds().contains(at) && !cell.overruled.contains(sounding.point))
        in_view.emplace(sounding.depth, at);
    }
  }
  // The shallowest of each patch speaks for it.
  const double patch = std::max(std::sqrt(view.bounds().width * view.bounds().height / most), 36.0);
  std::set<std::pair<int, int>> patches;
  for (const auto& [depth, at] : in_view) {
    if (patches.emplace(static_cast<int>(at.x / patch), static_cast<int>(at.y / patch)).second)
      labels.put(at, sounding_text(depth),
                 {9.5, depth < safety_depth ? palette.ink : palette.faint_ink.faded(0.8), Align::Centre});
  }
}

}  // namespace keelway
