#include "ui/reports/report_pages.hpp"

#include <numeric>

#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/reports/plan_report.hpp"

namespace keelway {
namespace {

constexpr Point page_size{1123, 794};
constexpr Rect body{44, 66, 1035, 682};

/// A chart is drawn a little past its edges.
bool spills_over(const Scene& scene) {
  const Rect room = scene.bounds().grown(4);
  const auto leaves = [&](const std::vector<Polyline>& lines) {
    return std::ranges::any_of(lines, [&](const Polyline& line) {
      return !std::ranges::all_of(line, [&](Point point) { return room.contains(point); });
    });
  };
  return std::ranges::any_of(scene.shapes, [&](const Shape& shape) {
    if (const auto* fill = std::get_if<Fill>(&shape)) return leaves(fill->rings);
    if (const auto* lines = std::get_if<Lines>(&shape)) return leaves(lines->lines);
    return std::holds_alternative<Image>(shape) && leaves({std::get<Image>(shape).area.outline()});
  });
}

class Typesetter {
 public:
  explicit Typesetter(const Palette& palette) : palette_(palette) { turn_page(); }

  void set(const Report::Heading& heading) {
    if (heading.starts_page && y_ > body.top) turn_page();
    heading_ = heading.text;
  }

  void set(const Report::Paragraph& paragraph) {
    const Font font{12, paragraph.alert == Alert::Alarm ? palette_.danger : palette_.ink, Align::Left,
                    paragraph.alert == Alert::Alarm};
    for (const std::string& line : wrapped(paragraph.text, font, body.width)) {
      make_room(16);
      pages_.back().text({body.left, y_ + 8}, line, font);
      y_ += 16;
    }
    y_ += 7;
  }

  void set(const Report::Figures& figures) {
    const Scene drawn = draw_figures(figures, body.width, palette_);
    const bool needs_mask = spills_over(drawn);
    // The mask round one chart would hide the top of the next.
    if (needs_mask && has_mask_) turn_page();
    make_room(figures.height);
    const Rect area{body.left, y_, body.width, figures.height};
    Scene& page = pages_.back();
    const std::vector<Shape> earlier = needs_mask ? std::exchange(page.shapes, {}) : std::vector<Shape>();
    page.place(drawn, {area.left, area.top});
    if (needs_mask) page.fill({Rect{area}.grown(60).outline(), area.outline()}, rgb(0xFFFFFF));
    has_mask_ = has_mask_ || needs_mask;
    page.shapes.insert(page.shapes.end(), earlier.begin(), earlier.end());
    y_ += figures.height + 12;
  }

  void set(const TextTable& table) {
    const double size = 10.5;
    std::vector<double> widths;
    std::vector<std::string> headings;
    for (const TextTable::Column& column : table.columns) {
      headings.push_back(column.heading);
      widths.push_back(text_width(column.heading, palette_.bold_font(size)) + gap);
    }
    for (const auto& row : table.rows) {
      for (std::size_t i = 0; i < row.size(); ++i)
        widths[i] = std::max(widths[i], text_width(row[i], palette_.font(size)) + gap);
    }
    // The widest columns give way first, and their text wraps.
    while (std::reduce(widths.begin(), widths.end()) > body.width) *std::ranges::max_element(widths) *= 0.97;
    const bool has_headings =
        std::ranges::any_of(headings, [](const std::string& heading) { return !heading.empty(); });
    const auto set_headings = [&] {
      if (has_headings) set_row(table, widths, headings, palette_.bold_font(size), palette_.rule.faded(0.6));
    };
    make_room(17 * std::min(static_cast<double>(table.rows.size()) + 1, 6.0));
    set_headings();
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      if (y_ + 17 * static_cast<double>(lines_in(table.rows[row], widths, palette_.font(size))) > body.bottom()) {
        turn_page();
        set_headings();
      }
      const Alert alert = table.alerts.contains(row) ? table.alerts.at(row) : Alert::None;
      set_row(table, widths, table.rows[row], {size, alert == Alert::Alarm ? palette_.danger : palette_.ink},
              alert != Alert::None ? palette_.of(alert).faded(0.13) : palette_.rule.faded(row % 2 == 1 ? 0.22 : 0));
    }
    y_ += 12;
  }

  std::vector<Scene> finish(const std::string& title) && {
    for (std::size_t i = 0; i < pages_.size(); ++i) {
      Scene& page = pages_[i];
      page.text({body.left, 36}, fitted(title, palette_.bold_font(15), body.width), palette_.bold_font(15));
      page.line({{body.left, 52}, {body.right(), 52}}, {palette_.blue, 1.2});
      page.text({body.left, body.bottom() + 20}, disclaimer, palette_.faint_font(9.5));
      page.text({body.right(), body.bottom() + 20}, fmt::format("Page {} of {}", i + 1, pages_.size()),
                palette_.faint_font(9.5, Align::Right));
    }
    return std::move(pages_);
  }

 private:
  static constexpr double gap = 14;

  void turn_page() {
    pages_.push_back({page_size.x, page_size.y});
    y_ = body.top;
    has_mask_ = false;
  }

  /// A heading waits for what follows it, so that it never ends a page.
  void make_room(double height) {
    if (y_ + height + (heading_.empty() ? 0 : 28) > body.bottom() && y_ > body.top) turn_page();
    if (heading_.empty()) return;
    pages_.back().text({body.left, y_ + 12}, std::exchange(heading_, {}), {13.5, palette_.blue, Align::Left, true});
    y_ += 28;
  }

  static std::size_t lines_in(const std::vector<std::string>& cells, const std::vector<double>& widths,
                              const Font& font) {
    std::size_t lines = 1;
    for (std::size_t i = 0; i < cells.size(); ++i)
      lines = std::max(lines, wrapped(cells[i], font, widths[i] - gap + 1).size());
    return lines;
  }

  void set_row(const TextTable& table, const std::vector<double>& widths, const std::vector<std::string>& cells,
               Font font, Colour ground) {
    Scene& page = pages_.back();
    const double height = 4 + 13 * static_cast<double>(lines_in(cells, widths, font));
    double x = body.left;
    page.fill(Rect{x, y_, std::reduce(widths.begin(), widths.end()), height}.outline(), ground);
    for (std::size_t i = 0; i < cells.size(); x += widths[i++]) {
      const bool numeric = table.columns[i].numeric;
      font.align = numeric ? Align::Right : Align::Left;
      double y = y_ + 8.5;
      for (const std::string& line : wrapped(cells[i], font, widths[i] - gap + 1))
        page.text({x + (numeric ? widths[i] - gap / 2 : gap / 2), std::exchange(y, y + 13)}, line, font);
    }
    y_ += height;
  }

  const Palette& palette_;
  std::vector<Scene> pages_;
  double y_ = 0;
  bool has_mask_ = false;  ///< round a chart on this page
  std::string heading_;
};

}  // namespace

std::vector<Scene> lay_out_pages(const Report& report) {
  Typesetter typesetter(Palette::of(Lighting::Day));
  for (const Report::Block& block : report.blocks) std::visit([&](const auto& kind) { typesetter.set(kind); }, block);
  typesetter.set(Report::Heading{"Warnings"});
  for (const Warning& warning : report.warnings) typesetter.set(Report::Paragraph{"• " + warning.message});
  return std::move(typesetter).finish(report.title);
}

}  // namespace keelway
