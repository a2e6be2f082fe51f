#include "ui/window/screen/chart_window.hpp"

// Xlib's macros clash with ordinary names, so it comes last and has a file to itself.
// clang-format off
#include <X11/Xlib.h>
// clang-format on

namespace keelway {

bool has_display() {
  Display* display = XOpenDisplay(nullptr);
  if (display != nullptr) XCloseDisplay(display);
  return display != nullptr;
}

}  // namespace keelway
