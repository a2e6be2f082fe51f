#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <vector>

#include "ui/commands/commands.hpp"
#include "ui/window/background_job.hpp"

namespace keelway {

/// A report with its pictures drawn: a scene for each row of them.
struct ShownReport {
  Report report;
  std::vector<Scene> figures;
};

/// Runs one command off the drawing thread, beside any planning, and keeps its latest report.
class StudyRunner {
 public:
  static constexpr double figure_width = 720;

  void start(const Command& command, Job job, const Palette& palette);
  /// Throws what the command threw.
  void poll();
  /// Cancels the command, and drops its report: a monitor's last words must not pass for the present.
  void stop();

  [[nodiscard]] std::optional<BackgroundJob::Status> busy() const {
    return job_ ? std::optional(job_->status()) : std::nullopt;
  }
  [[nodiscard]] bool is_starting() const { return job_ && !shown(); }
  [[nodiscard]] std::shared_ptr<const ShownReport> shown() const { return shown_.load(); }

 private:
  std::atomic<std::shared_ptr<const ShownReport>> shown_;
  std::unique_ptr<BackgroundJob> job_;  ///< last, so that it ends before what it writes to
};

}  // namespace keelway
