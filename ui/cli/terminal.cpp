#include "ui/cli/terminal.hpp"

#include <chrono>
#include <cstdio>
#include <memory>
#include <mutex>

#include <unistd.h>

#include "core/text/text.hpp"

namespace keelway {
namespace {

bool on_a_terminal() { return isatty(STDERR_FILENO) != 0; }

void clear_progress() {
  if (on_a_terminal()) std::fputs("\r\033[K", stderr);
}

}  // namespace

void print_result(const std::string& text) {
  clear_progress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
    throw Error("standard output cannot be written");
}

void print_note(std::string_view kind, std::string_view message) {
  clear_progress();
  fmt::print(stderr, "{}: {}\n", kind, printable(message));
}

void print_warnings(const Warnings& warnings) {
  for (const Warning& warning : warnings) print_note("warning", warning.message);
}

Progress terminal_progress() {
  if (!on_a_terminal()) return {};
  using Clock = std::chrono::steady_clock;
  struct Line {
    std::mutex writing;
    Clock::time_point next = Clock::now() + std::chrono::milliseconds(150);
  };
  return Progress([line = std::make_shared<Line>()](std::string_view stage, double done) {
    const std::scoped_lock lock(line->writing);
    if (Clock::now() < line->next) return true;
    line->next = Clock::now() + std::chrono::milliseconds(80);
    fmt::print(stderr, "\r\033[K{}... {:.0f} %", stage, 100 * done);
    return true;
  });
}

}  // namespace keelway
