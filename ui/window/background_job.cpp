#include "ui/window/background_job.hpp"

namespace keelway {

BackgroundJob::BackgroundJob(std::string stage, std::function<Finish(const Progress&)> work)
    : status_{std::move(stage)} {
  const Progress progress([this](std::string_view now, double done) {
    const std::scoped_lock lock(reporting_);
    status_ = {std::string(now), done};
    return !cancelled_;
  });
  result_ = std::async(std::launch::async, std::move(work), progress);
}

BackgroundJob::Status BackgroundJob::status() const {
  const std::scoped_lock lock(reporting_);
  return status_;
}

bool BackgroundJob::is_done() const { return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }

BackgroundJob::Finish BackgroundJob::take() {
  Finish finish = result_.get();
  if (cancelled_) throw Cancelled();
  return finish;
}

}  // namespace keelway
