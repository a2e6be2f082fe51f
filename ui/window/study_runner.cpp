#include "ui/window/study_runner.hpp"

#include <chrono>

namespace keelway {

void StudyRunner::start(const Command& command, Job job, const Palette& palette) {
  stop();
  const auto show = [this, &palette](const Report& report) {
    ShownReport drawn{report};
    for (const Report::Block& block : report.blocks) {
      if (const auto* figures = std::get_if<Report::Figures>(&block))
        drawn.figures.push_back(
            draw_figures({figures->pictures, std::min(figures->height, 430.0)}, figure_width, palette));
    }
    shown_ = std::make_shared<const ShownReport>(std::move(drawn));
  };
  job_ = std::make_unique<BackgroundJob>("Working",
                                         [command, show, own = std::move(job)](const Progress& progress) mutable {
                                           using Clock = std::chrono::steady_clock;
                                           Clock::time_point next = Clock::now();
                                           own.progress = progress;
                                           // A replay makes reports far faster than anyone can read them.
                                           own.show_interim = [&](const Report& report) {
                                             if (Clock::now() < next) return;
                                             show(report);
                                             next = Clock::now() + std::chrono::milliseconds(200);
                                           };
                                           show(run_command(command, own));
                                           return [] {};
                                         });
}

void StudyRunner::poll() {
  if (!job_ || !job_->is_done()) return;
  const std::unique_ptr<BackgroundJob> done = std::move(job_);
  auto result = shown_.exchange(nullptr);
  done->take();
  shown_ = std::move(result);
}

void StudyRunner::stop() {
  job_.reset();
  shown_ = std::shared_ptr<const ShownReport>();
}

}  // namespace keelway
