#include "ui/window/screen/chart_window.hpp"

// Xlib's macros clash with ordinary names, so it comes last and has a file to itself.
// clang-format off
#include <X11/Xlib.h>
// clang-format on

namespace keelway {

std::shared_ptr<void> hold_display() {
  Display* display = XOpenDisplay(nullptr);
  if (display == nullptr)
    throw Error(
        "there is no display to open a window on. For the same chart as a picture, run 'keelway plan' or 'keelway "
        "assess' with --out chart.png");
  return std::shared_ptr<Display>(display, XCloseDisplay);
}

}  // namespace keelway
