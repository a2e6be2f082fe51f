#include "ui/reports/report.hpp"

#include "core/storage/files.hpp"
#include "ui/drawing/cairo_painter.hpp"
#include "ui/drawing/labels.hpp"
#include "ui/reports/report_pages.hpp"

namespace keelway {
namespace {

std::string folded(const std::string& text) {
  constexpr std::size_t width = 118;
  std::string lines;
  std::size_t used = 0;
  for (const std::string& word : split(printable(text), ' ')) {
    if (used > 0) lines += used + word.size() > width ? '\n' : ' ';
    used = (lines.ends_with('\n') ? 0 : used) + word.size() + 1;
    lines += word;
  }
  return lines + "\n";
}

Scene sheet_of(const Report& report) {
  const Palette& palette = Palette::of(Lighting::Day);
  constexpr double enlargement = 1.2;
  constexpr double margin = 20;
  constexpr double most_height = 1500;
  Scene pictures{1400, 54};
  for (const Report::Block& block : report.blocks) {
    const auto* figures = std::get_if<Report::Figures>(&block);
    if (figures == nullptr || pictures.height + enlargement * figures->height > most_height) continue;
    const Scene row = draw_figures({figures->pictures, std::round(enlargement * figures->height)},
                                   pictures.width - 2 * margin, palette);
    pictures.place(row, {margin, pictures.height});
    pictures.height += row.height + margin;
  }
  Scene sheet{pictures.width, pictures.height};
  sheet.fill(sheet.bounds().outline(), palette.paper);
  sheet.text({margin, 27}, fitted(report.title, palette.bold_font(18), sheet.width - 2 * margin),
             palette.bold_font(18));
  sheet.place(pictures);
  return sheet;
}

}  // namespace

Picture picture_of(Graph graph) {
  return [own = std::move(graph)](Point size, const Palette& palette) { return draw_graph(own, size, palette); };
}

Scene draw_figures(const Report::Figures& figures, double width, const Palette& palette) {
  Scene row{width, figures.height};
  const double each = std::floor(width / static_cast<double>(figures.pictures.size()));
  for (std::size_t i = 0; i < figures.pictures.size(); ++i)
    row.place(figures.pictures[i]({each, figures.height}, palette), {each * static_cast<double>(i), 0});
  return row;
}

std::string Report::to_text() const {
  if (!text.empty()) return text;
  std::string all = printable(title) + "\n";
  bool after_heading = false;
  for (const Block& block : blocks) {
    const auto* heading = std::get_if<Heading>(&block);
    const auto* paragraph = std::get_if<Paragraph>(&block);
    const auto* table = std::get_if<TextTable>(&block);
    if (std::holds_alternative<Figures>(block)) continue;
    all += std::exchange(after_heading, heading != nullptr) ? "" : "\n";
    all += heading != nullptr     ? printable(heading->text) + "\n"
           : paragraph != nullptr ? folded(paragraph->text)
                                  : table->to_text();
  }
  return all;
}

std::string Report::file_bytes(const std::filesystem::path& file) const {
  const std::string ending = file_ending(file);
  if (auto bytes = own_file ? own_file(file) : std::nullopt) return std::move(*bytes);
  if (ending == ".json") return json;
  if (ending == ".pdf") return paint_file(lay_out_pages(*this), file, page_pixels_a_point);
  for (const Block& block : blocks) {
    if (const auto* table = std::get_if<TextTable>(&block); table != nullptr && ending == ".csv")
      return table->to_csv();
  }
  if (!is_picture_file(file)) throw InputError("{}: this result cannot be written in that format", file.string());
  const Scene sheet = sheet_of(*this);
  return paint_file({&sheet, 1}, file);
}

void write_report_files(const Report& report, std::span<const std::filesystem::path> files) {
  std::vector<FileContent> contents;
  for (const std::filesystem::path& file : files) contents.push_back({file, report.file_bytes(file)});
  write_files(contents);
}

}  // namespace keelway
