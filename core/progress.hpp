#pragma once

#include <functional>
#include <string_view>

#include "core/error.hpp"

namespace keelway {

/// How long work reports to whoever started it, and learns that it should stop.
class Progress {
 public:
  /// Takes the stage and the share of it done, 0..1; returns false to cancel. Any thread may call it.
  using Listener = std::function<bool(std::string_view stage, double done)>;

  Progress() = default;
  explicit Progress(Listener listener) : listener_(std::move(listener)) {}

  /// Throws Cancelled if the listener asks for it.
  void report(std::string_view stage, double done) const {
    if (listener_ && !listener_(stage, done)) throw Cancelled();
  }

 private:
  Listener listener_;
};

}  // namespace keelway
