#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "core/progress.hpp"

namespace keelway {

/// One piece of work off the drawing thread, with progress and cancel. Destroying it cancels it and waits.
class BackgroundJob {
 public:
  /// What to do with the result, back on the drawing thread.
  using Finish = std::function<void()>;
  struct Status {
    std::string stage;
    double done = 0;
  };

  BackgroundJob(std::string stage, std::function<Finish(const Progress&)> work);
  BackgroundJob(const BackgroundJob&) = delete;
  BackgroundJob& operator=(const BackgroundJob&) = delete;
  ~BackgroundJob() { cancel(); }

  void cancel() { cancelled_ = true; }
  [[nodiscard]] Status status() const;
  [[nodiscard]] bool is_done() const;
  /// Waits for the work. Throws what it threw, or Cancelled.
  Finish take();

 private:
  mutable std::mutex reporting_;
  Status status_;
  std::atomic<bool> cancelled_ = false;
  std::future<Finish> result_;  ///< last, so that it waits for the work before the rest is destroyed
};

}  // namespace keelway
