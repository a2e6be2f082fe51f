#include "ui/window/screen/screen_damage.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string_view>

namespace keelway {
namespace {

constexpr int damage_tile = 32;  // pixels

PixelBox overlap_of(const PixelBox& a, const PixelBox& b) {
  return {std::max(a.left, b.left), std::max(a.top, b.top), std::min(a.right, b.right), std::min(a.bottom, b.bottom)};
}

bool has_pixels(const PixelBox& box) { return box.left < box.right && box.top < box.bottom; }

PixelBox screen_of(const ImDrawData& frame) {
  return {0, 0, static_cast<int>(frame.DisplaySize.x), static_cast<int>(frame.DisplaySize.y)};
}

/// Rounded as Dear ImGui's OpenGL back end rounds it, which counts rows from the bottom.
PixelBox scissor_of(const ImDrawCmd& command, const PixelBox& screen) {
  const ImVec4& clip = command.ClipRect;
  const int left = static_cast<int>(clip.x);
  const int bottom = screen.bottom - static_cast<int>(static_cast<float>(screen.bottom) - clip.w);
  return overlap_of(
      {left, bottom - static_cast<int>(clip.w - clip.y), left + static_cast<int>(clip.z - clip.x), bottom}, screen);
}

using DrawnTriangle = std::array<ImDrawVert, 3>;

DrawnTriangle triangle_at(const ImDrawList& list, unsigned first) {
  const auto corner = [&](unsigned i) { return list.VtxBuffer[list.IdxBuffer[static_cast<int>(first + i)]]; };
  return {corner(0), corner(1), corner(2)};
}

PixelBox pixels_under(const DrawnTriangle& corners) {
  const auto [left, right] = std::minmax({corners[0].pos.x, corners[1].pos.x, corners[2].pos.x});
  const auto [top, bottom] = std::minmax({corners[0].pos.y, corners[1].pos.y, corners[2].pos.y});
  const auto whole = [](float place) { return static_cast<int>(std::clamp(place, -1e6F, 1e6F)); };
  return {whole(left), whole(top), whole(right) + 1, whole(bottom) + 1};
}

/// The order counts, as it does on the screen.
template <typename Plain>
std::uint64_t hashed_with(std::uint64_t before, const Plain& value) {
  constexpr std::uint64_t fnv_prime = 0x100000001b3;
  return before * fnv_prime + std::hash<std::string_view>()({reinterpret_cast<const char*>(&value), sizeof value});
}

std::span<ImDrawList*> lists_of(const ImDrawData& frame) {
  return {frame.CmdLists, static_cast<std::size_t>(frame.CmdListsCount)};
}

/// A run of tiles joins the box above it if that is as wide.
void add_run(std::vector<PixelBox>& boxes, const PixelBox& run) {
  const auto above = std::ranges::find_if(boxes, [&](const PixelBox& box) {
    return box.left == run.left && box.right == run.right && box.bottom == run.top;
  });
  if (above == boxes.end()) return boxes.push_back(run);
  above->bottom = run.bottom;
}

}  // namespace

std::vector<PixelBox> ScreenDamage::of(const ImDrawData& frame, const std::set<ImTextureID>& repainted) {
  const PixelBox screen = screen_of(frame);
  const int columns = screen.right / damage_tile + 1;
  const int rows = screen.bottom / damage_tile + 1;
  const auto tile_at = [&](int row, int column) {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns) + static_cast<std::size_t>(column);
  };
  ++frames_;
  for (const ImTextureID texture : repainted) painted_in_[texture] = frames_;
  std::vector<std::uint64_t> tiles(tile_at(rows, 0), hashed_with(0, screen));
  for (const ImDrawList* list : lists_of(frame)) {
    for (const ImDrawCmd& command : list->CmdBuffer) {
      const PixelBox scissor = scissor_of(command, screen);
      const std::uint64_t state = hashed_with(hashed_with(painted_in_[command.TextureId], command.TextureId), scissor);
      for (unsigned i = command.IdxOffset; i < command.IdxOffset + command.ElemCount; i += 3) {
        const DrawnTriangle triangle = triangle_at(*list, i);
        const PixelBox box = overlap_of(pixels_under(triangle), scissor);
        const std::uint64_t drawn = hashed_with(state, triangle);
        for (int row = box.top / damage_tile; has_pixels(box) && row * damage_tile < box.bottom; ++row) {
          for (int column = box.left / damage_tile; column * damage_tile < box.right; ++column)
            tiles[tile_at(row, column)] = hashed_with(tiles[tile_at(row, column)], drawn);
        }
      }
    }
  }
  tiles_.resize(tiles.size());
  std::vector<PixelBox> boxes;
  for (int row = 0; row < rows; ++row) {
    for (int first = 0, end = 0; first < columns; first = ++end) {
      while (end < columns && tiles[tile_at(row, end)] != tiles_[tile_at(row, end)]) ++end;
      const PixelBox run =
          overlap_of({first * damage_tile, row * damage_tile, end * damage_tile, (row + 1) * damage_tile}, screen);
      if (has_pixels(run)) add_run(boxes, run);
    }
  }
  tiles_ = std::move(tiles);
  return boxes;
}

void clip_to(ImDrawData& frame, const std::vector<PixelBox>& boxes) {
  for (ImDrawList* list : lists_of(frame)) {
    ImVector<ImDrawCmd> commands;
    ImVector<ImDrawIdx> indices;
    for (const ImDrawCmd& command : list->CmdBuffer) {
      for (const PixelBox& box : boxes) {
        const PixelBox clip = overlap_of(scissor_of(command, screen_of(frame)), box);
        ImDrawCmd part = command;
        part.ClipRect = {static_cast<float>(clip.left), static_cast<float>(clip.top), static_cast<float>(clip.right),
                         static_cast<float>(clip.bottom)};
        part.IdxOffset = static_cast<unsigned>(indices.size());
        for (unsigned i = command.IdxOffset; has_pixels(clip) && i < command.IdxOffset + command.ElemCount; i += 3) {
          if (!has_pixels(overlap_of(pixels_under(triangle_at(*list, i)), clip))) continue;
          for (unsigned corner = i; corner < i + 3; ++corner)
            indices.push_back(list->IdxBuffer[static_cast<int>(corner)]);
        }
        part.ElemCount = static_cast<unsigned>(indices.size()) - part.IdxOffset;
        if (part.ElemCount > 0) commands.push_back(part);
      }
    }
    list->CmdBuffer.swap(commands);
    list->IdxBuffer.swap(indices);
  }
}

}  // namespace keelway
