#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include <imgui.h>

#include "ui/drawing/palette.hpp"
#include "ui/reports/text_table.hpp"

// Small pieces that the panels share. Users' text never reaches Dear ImGui as a format or as an identifier.

namespace keelway {

inline ImVec4 to_imgui(Colour colour) { return ImColor(colour.red, colour.green, colour.blue, colour.alpha); }
inline ImVec2 to_imgui(Point point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }
inline Point to_point(ImVec2 vector) { return {vector.x, vector.y}; }

/// Lengths in the panels are in lines of text, so that they follow the scale.
inline float ems(double count) { return static_cast<float>(count) * ImGui::GetFontSize(); }

/// A window with no frame, fixed to an area of the screen, while it lives.
class Panel {
 public:
  Panel(const char* name, const Rect& area, ImGuiWindowFlags flags = 0);
  Panel(const Panel&) = delete;
  Panel& operator=(const Panel&) = delete;
  ~Panel() { ImGui::End(); }
};

void put_text(const std::string& text, std::optional<Colour> colour = std::nullopt);
void put_bold(const std::string& text, std::optional<Colour> colour = std::nullopt);
/// To a width, or else to the room that is left.
void put_wrapped(const std::string& text, std::optional<Colour> colour = std::nullopt, float width = 0);
/// Cut with an ellipsis to a width; the whole shows when the pointer rests on it.
void put_fitted(const std::string& text, float width, std::optional<Colour> colour = std::nullopt);
void put_heading(const char* text);
/// For the last item.
void tooltip(const std::string& text);
void tab_page(const char* name, const std::function<void()>& show);
/// Lit while `on`.
bool toggle_button(const char* label, bool on, ImVec2 size = {});

/// Text boxes that show a value, and hand over what was typed once the user has finished.
class TextBoxes {
 public:
  std::optional<std::string> edit(const std::string& id, const std::string& value, const std::string& hint,
                                  float width);

 private:
  std::map<std::string, std::string> texts_;
  std::string focused_;
};

struct TableStyle {
  std::function<std::optional<Colour>(std::size_t row, std::size_t column)> colour;
  std::optional<std::size_t> selected;
  bool scrolls = false;
  bool wraps = false;  ///< it is as wide as it needs, and long cells wrap
};

/// It refers to both.
decltype(TableStyle::colour) colour_by_alert(const TextTable& table, const Palette& palette);
/// Returns the row that was clicked.
std::optional<std::size_t> put_table(const char* id, const TextTable& table, const TableStyle& style = {});

}  // namespace keelway
