#include <chrono>
#include <thread>

#include "ui/window/screen/chart_window.hpp"

// Xlib's macros clash with ordinary names, so it comes last and has a file to itself.
// clang-format off
#include <X11/Xlib.h>
// clang-format on

namespace keelway {

std::shared_ptr<void> hold_display() {
  // A server that restarts because its last client left drops those who are just connecting.
  constexpr int most_tries = 5;
  Display* display = XOpenDisplay(nullptr);
  for (int tries = 1; display == nullptr && *XDisplayName(nullptr) != '\0' && tries < most_tries; ++tries) {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    display = XOpenDisplay(nullptr);
  }
  if (display == nullptr)
    throw Error(
        "there is no display to open a window on. For the same chart as a picture, run 'keelway plan' or 'keelway "
        "assess' with --out chart.png");
  return std::shared_ptr<Display>(display, XCloseDisplay);
}

}  // namespace keelway
