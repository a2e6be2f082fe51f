#include "ui/drawing/cairo_painter.hpp"

#include <array>
#include <memory>

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <cairo.h>

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

using Surface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

class Painter {
 public:
  explicit Painter(cairo_surface_t* surface) : context_(cairo_create(surface), cairo_destroy), cr_(context_.get()) {
    cairo_set_line_join(cr_, CAIRO_LINE_JOIN_ROUND);
    cairo_set_fill_rule(cr_, CAIRO_FILL_RULE_EVEN_ODD);
    const std::unique_ptr<cairo_font_options_t, void (*)(cairo_font_options_t*)> options(cairo_font_options_create(),
                                                                                         cairo_font_options_destroy);
    cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options.get(), CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr_, options.get());
  }

  void paint_page(const Scene& scene, double scale) {
    cairo_identity_matrix(cr_);
    cairo_scale(cr_, scale, scale);
    for (const Shape& shape : scene.shapes) std::visit([&](const auto& kind) { paint(kind); }, shape);
    if (cairo_status(cr_) != CAIRO_STATUS_SUCCESS)
      throw Error("the picture cannot be drawn: {}", cairo_status_to_string(cairo_status(cr_)));
  }

  double width_of(const std::string& text, const Font& font) {
    cairo_select_font_face(cr_, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                           font.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr_, font.size);
    cairo_text_extents_t extents;
    cairo_text_extents(cr_, text.c_str(), &extents);
    return extents.x_advance;
  }

 private:
  void use(Colour colour) {
    cairo_set_source_rgba(cr_, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0, colour.alpha / 255.0);
  }

  void trace(const std::vector<Polyline>& lines) {
    for (const Polyline& line : lines) {
      cairo_new_sub_path(cr_);
      for (const Point& point : line) cairo_line_to(cr_, point.x, point.y);
      if (line.size() > 2 && line.front() == line.back()) cairo_close_path(cr_);
    }
  }

  void stroke(const Pen& pen) {
    const std::array pattern{pen.dash, pen.gap};
    use(pen.colour);
    cairo_set_line_width(cr_, pen.width);
    cairo_set_dash(cr_, pattern.data(), pen.dash > 0 ? 2 : 0, 0);
    cairo_stroke(cr_);
  }

  void paint(const Fill& fill) {
    trace(fill.rings);
    use(fill.colour);
    cairo_fill(cr_);
  }

  void paint(const Lines& lines) {
    trace(lines.lines);
    stroke(lines.pen);
  }

  void paint(const Text& text) {
    const std::string words = printable(text.text);
    const Point start{text.at.x - width_of(words, text.font) * static_cast<int>(text.font.align) / 2,
                      text.at.y + baseline_drop * text.font.size};
    if (text.font.halo.alpha > 0) {
      cairo_move_to(cr_, start.x, start.y);
      cairo_text_path(cr_, words.c_str());
      stroke({text.font.halo, 3});
    }
    use(text.font.colour);
    cairo_move_to(cr_, start.x, start.y);
    cairo_show_text(cr_, words.c_str());
    cairo_new_path(cr_);
  }

  void paint(const Image& image) {
    const Surface surface(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, image.columns, image.rows),
                          cairo_surface_destroy);
    auto* out = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(surface.get()));
    for (const Colour pixel : image.pixels) {
      const auto dimmed = [&](std::uint32_t part) { return part * pixel.alpha / 255; };
      *out++ = dimmed(255) << 24U | dimmed(pixel.red) << 16U | dimmed(pixel.green) << 8U | dimmed(pixel.blue);
    }
    cairo_surface_mark_dirty(surface.get());
    cairo_save(cr_);
    cairo_translate(cr_, image.area.left, image.area.top);
    cairo_scale(cr_, image.area.width / image.columns, image.area.height / image.rows);
    cairo_set_source_surface(cr_, surface.get(), 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr_), CAIRO_EXTEND_PAD);
    cairo_rectangle(cr_, 0, 0, image.columns, image.rows);
    cairo_fill(cr_);
    cairo_restore(cr_);
  }

  std::unique_ptr<cairo_t, void (*)(cairo_t*)> context_;
  cairo_t* cr_;
};

cairo_status_t append_to(void* bytes, const unsigned char* data, unsigned length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

}  // namespace

bool is_picture_file(const std::filesystem::path& file) {
  const std::string ending = file_ending(file);
  return ending == ".png" || ending == ".svg" || ending == ".pdf";
}

std::string paint_file(std::span<const Scene> pages, const std::filesystem::path& file, double pdf_scale) {
  const Scene& first = pages.front();
  const std::string ending = file_ending(file);
  std::string bytes;
  if (ending == ".png") {
    const Surface surface(
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(first.width), static_cast<int>(first.height)),
        cairo_surface_destroy);
    Painter(surface.get()).paint_page(first, 1);
    cairo_surface_write_to_png_stream(surface.get(), append_to, &bytes);
  } else if (ending == ".svg") {
    const Surface surface(cairo_svg_surface_create_for_stream(append_to, &bytes, first.width, first.height),
                          cairo_surface_destroy);
    Painter(surface.get()).paint_page(first, 1);
    cairo_surface_finish(surface.get());
  } else if (ending == ".pdf") {
    const Surface surface(
        cairo_pdf_surface_create_for_stream(append_to, &bytes, first.width / pdf_scale, first.height / pdf_scale),
        cairo_surface_destroy);
    for (const Scene& page : pages) {
      Painter(surface.get()).paint_page(page, 1 / pdf_scale);
      cairo_surface_show_page(surface.get());
    }
    cairo_surface_finish(surface.get());
  } else {
    throw InputError("{}: a picture must end in .png, .svg or .pdf", file.string());
  }
  return bytes;
}

double text_width(std::string_view text, const Font& font) {
  constexpr double measured_at = 100;
  thread_local const Surface surface(cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1), cairo_surface_destroy);
  thread_local Painter painter(surface.get());
  return painter.width_of(printable(text), {.size = measured_at, .bold = font.bold}) * font.size / measured_at;
}

}  // namespace keelway
