#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include <imgui.h>

namespace keelway {

/// Whole pixels, counted from the top left corner. The right and bottom edges are outside.
struct PixelBox {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;
};

/// Finds the parts of the screen in which a frame differs from the one before. A software renderer spends most of a
/// frame on filling pixels, and most of them stay as they were.
class ScreenDamage {
 public:
  /// Boxes that do not overlap. `repainted` are the textures whose pixels have changed since the last frame.
  std::vector<PixelBox> of(const ImDrawData& frame, const std::set<ImTextureID>& repainted);

 private:
  std::vector<std::uint64_t> tiles_;                 ///< a hash of all that was drawn on each
  std::map<ImTextureID, std::uint64_t> painted_in_;  ///< the number of the frame
  std::uint64_t frames_ = 0;
};

/// Leaves in the frame only what draws on these boxes, clipped to them.
void clip_to(ImDrawData& frame, const std::vector<PixelBox>& boxes);

}  // namespace keelway
