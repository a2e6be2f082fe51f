#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "planner/assignment.hpp"
#include "ui/drawing/chart/chart_picture.hpp"
#include "ui/drawing/graph.hpp"
#include "ui/reports/text_table.hpp"
#include "ui/settings/settings.hpp"

namespace keelway {

/// Drawn only if it is wanted, and perhaps after the command has returned: it must own what it shows.
using Picture = std::function<Scene(Point size, const Palette&)>;

Picture picture_of(Graph graph);

/// What a command found, in a form that the terminal, a file and the window can each show.
struct Report {
  struct Heading {
    std::string text;
    bool starts_page = false;
  };

  struct Paragraph {
    std::string text;
    Alert alert = Alert::None;
  };

  /// Side by side.
  struct Figures {
    std::vector<Picture> pictures;
    double height = 0;
  };

  using Block = std::variant<Heading, Paragraph, TextTable, Figures>;

  /// One that the window can put on its chart.
  struct NamedPlan {
    std::string name;
    Plan plan;
    Assignment assignment;
    Settings settings;
  };

  std::string title;
  std::vector<Block> blocks;
  std::string text;      ///< for the terminal, in place of the blocks
  std::string headline;  ///< all that the terminal shows of an interim report
  std::string json;
  Warnings warnings;
  std::string failure;  ///< the limit that is broken, if one is
  /// A file's bytes, where they are not to be made from the blocks.
  std::function<std::optional<std::string>(const std::filesystem::path&)> own_file;
  std::vector<NamedPlan> plans;
  std::optional<OwnShip> own_ship;

  void head(std::string heading, bool starts_page = false) {
    blocks.emplace_back(Heading{std::move(heading), starts_page});
  }
  void say(std::string words, Alert alert = Alert::None) { blocks.emplace_back(Paragraph{std::move(words), alert}); }
  void list(TextTable table) { blocks.emplace_back(std::move(table)); }
  void show(std::vector<Picture> pictures, double height) { blocks.emplace_back(Figures{std::move(pictures), height}); }

  [[nodiscard]] std::string to_text() const;
  /// By the ending: its JSON, its first table as CSV, its first pictures as PNG or SVG, or all of it as a PDF.
  [[nodiscard]] std::string file_bytes(const std::filesystem::path& file) const;
};

Scene draw_figures(const Report::Figures& figures, double width, const Palette& palette);
/// All of them, or none.
void write_report_files(const Report& report, std::span<const std::filesystem::path> files);

}  // namespace keelway
