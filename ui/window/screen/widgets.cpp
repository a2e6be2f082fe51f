#include "ui/window/screen/widgets.hpp"

#include <utility>

#include <imgui.h>
#include <imgui_stdlib.h>

#include "ui/drawing/labels.hpp"

namespace keelway {
namespace {

void put_cell(const std::string& text, bool flush_right, std::optional<Colour> colour) {
  const float spare = ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(text.c_str()).x;
  if (flush_right && spare > 0) ImGui::SetCursorPosX(ImGui::GetCursorPosX() + spare);
  put_text(text, colour);
}

}  // namespace

Panel::Panel(const char* name, const Rect& area, ImGuiWindowFlags flags) {
  ImGui::SetNextWindowPos(to_imgui(Point{area.left, area.top}));
  ImGui::SetNextWindowSize(to_imgui(Point{area.width, area.height}));
  // The screen is cleared to the same colour, and a software renderer is slow to blend so many pixels.
  ImGui::SetNextWindowBgAlpha(0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
  ImGui::Begin(name, nullptr,
               flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar();
}

void put_text(const std::string& text, std::optional<Colour> colour) {
  if (colour) ImGui::PushStyleColor(ImGuiCol_Text, to_imgui(*colour));
  ImGui::TextUnformatted(text.c_str());
  if (colour) ImGui::PopStyleColor();
}

void put_bold(const std::string& text, std::optional<Colour> colour) {
  ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[1]);
  put_text(text, colour);
  ImGui::PopFont();
}

/// Dear ImGui's own wrapping would break a line after any full stop, and so inside a number.
void put_wrapped(const std::string& text, std::optional<Colour> colour, float width) {
  const float room = std::max(width > 0 ? width : ImGui::GetContentRegionAvail().x, ems(4));
  const auto fits = [&](const std::string& line) { return ImGui::CalcTextSize(line.c_str()).x <= room; };
  if (fits(text)) return put_text(text, colour);
  std::string lines;
  std::string line;
  for (std::string piece : unbreakable_pieces(text)) {
    if (!line.empty() && !fits((line + ' ').append(piece))) lines += std::exchange(line, "") + '\n';
    // Only something like a long path is too wide for a line of its own.
    while (!fits(piece)) {
      const char* end = nullptr;
      ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), room, 0, piece.c_str(), nullptr, &end);
      const auto count = static_cast<std::size_t>(std::max(end - piece.c_str(), std::ptrdiff_t{1}));
      lines.append(piece, 0, count) += '\n';
      piece.erase(0, count);
    }
    line += (line.empty() ? "" : " ") + piece;
  }
  put_text(lines + line, colour);
}

void put_fitted(const std::string& text, float width, std::optional<Colour> colour) {
  constexpr double em_of_line = 0.87;  // Dear ImGui's size is the line's height
  const std::string shown = fitted(text, {.size = em_of_line * ImGui::GetFontSize()}, width);
  put_text(shown, colour);
  if (shown != text) tooltip(text);
}

void put_heading(const char* text) {
  ImGui::Spacing();
  put_bold(text);
  ImGui::Separator();
}

void tooltip(const std::string& text) {
  if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
  ImGui::BeginTooltip();
  put_wrapped(text, std::nullopt, ems(28));
  ImGui::EndTooltip();
}

void tab_page(const char* name, const std::function<void()>& show) {
  if (!ImGui::BeginTabItem(name)) return;
  show();
  ImGui::EndTabItem();
}

bool toggle_button(const char* label, bool on, ImVec2 size) {
  ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetStyleColorVec4(on ? ImGuiCol_ButtonActive : ImGuiCol_Button));
  const bool pressed = ImGui::Button(label, size);
  ImGui::PopStyleColor();
  return pressed;
}

std::optional<std::string> TextBoxes::edit(const std::string& id, const std::string& value, const std::string& hint,
                                           float width) {
  std::string& text = texts_[id];
  if (focused_ != id) text = value;
  ImGui::SetNextItemWidth(width);
  ImGui::InputTextWithHint(("##" + id).c_str(), hint.c_str(), &text, ImGuiInputTextFlags_AutoSelectAll);
  const bool finished = focused_ == id && !ImGui::IsItemActive();
  if (ImGui::IsItemActive()) focused_ = id;
  if (finished) focused_.clear();
  return (finished || ImGui::IsItemDeactivatedAfterEdit()) && text != value ? std::optional(text) : std::nullopt;
}

std::optional<std::size_t> put_table(const char* id, const TextTable& table, const TableStyle& style) {
  const ImGuiTableFlags flags =
      ImGuiTableFlags_RowBg | ImGuiTableFlags_PadOuterX |
      (style.scrolls ? ImGuiTableFlags_SizingFixedFit | ImGuiTableFlags_ScrollX | ImGuiTableFlags_ScrollY
       : style.wraps
           ? ImGuiTableFlags_SizingFixedFit | ImGuiTableFlags_NoHostExtendX | ImGuiTableFlags_NoKeepColumnsVisible
           : ImGuiTableFlags_SizingStretchProp);
  if (!ImGui::BeginTable(id, static_cast<int>(table.columns.size()), flags)) return std::nullopt;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    float width = ImGui::CalcTextSize(table.columns[column].heading.c_str()).x;
    for (const auto& row : table.rows)
      width = std::max(width, column < row.size() ? ImGui::CalcTextSize(row[column].c_str()).x : 0);
    ImGui::TableSetupColumn(
        "",
        ImGuiTableColumnFlags_NoResize |
            (style.scrolls || style.wraps ? ImGuiTableColumnFlags_WidthFixed : ImGuiTableColumnFlags_WidthStretch),
        std::min(width + 1, style.wraps ? ems(17) : 1e6F));
  }
  if (style.scrolls) ImGui::TableSetupScrollFreeze(1, 1);
  ImGui::TableNextRow(ImGuiTableRowFlags_Headers);
  for (const TextTable::Column& column : table.columns) {
    ImGui::TableNextColumn();
    put_cell(column.heading, column.numeric, std::nullopt);
  }
  std::optional<std::size_t> clicked;
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    ImGui::TableNextRow();
    for (std::size_t column = 0; column < table.rows[row].size(); ++column) {
      ImGui::TableNextColumn();
      if (column == 0 && style.selected) {
        const ImVec2 start = ImGui::GetCursorPos();
        ImGui::PushID(static_cast<int>(row));
        if (ImGui::Selectable("", row == style.selected, ImGuiSelectableFlags_SpanAllColumns)) clicked = row;
        ImGui::PopID();
        ImGui::SetCursorPos(start);
      }
      const std::string& text = table.rows[row][column];
      const bool is_numeric = table.columns[column].numeric;
      const auto colour = style.colour ? style.colour(row, column) : std::nullopt;
      style.wraps && !is_numeric ? put_wrapped(text, colour, ems(17)) : put_cell(text, is_numeric, colour);
    }
  }
  ImGui::EndTable();
  return clicked;
}

decltype(TableStyle::colour) colour_by_alert(const TextTable& table, const Palette& palette) {
  return [&](std::size_t row, std::size_t) {
    return table.alerts.contains(row) ? palette.of(table.alerts.at(row)) : palette.ink;
  };
}

}  // namespace keelway
