#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include "core/progress.hpp"
#include "core/units.hpp"

namespace keelway {

/// How to treat one server.
struct Courtesy {
  Duration pause;                    ///< between requests
  Duration first_wait = seconds(5);  ///< after a failure; it doubles each time
  int attempts = 6;
};

struct ByteRange {
  std::size_t first = 0;
  std::size_t count = 0;
};

/// One connection to one server, which keeps its pause between requests and backs off when they fail.
class HttpClient {
 public:
  HttpClient(Courtesy courtesy, Progress progress);

  /// Nothing if the server has no such file. A range that breaks off goes on from where it broke. Throws Error if the
  /// server cannot be reached, or sends more than `most_bytes`.
  std::optional<std::string> get(const std::string& url, std::size_t most_bytes,
                                 std::optional<ByteRange> range = std::nullopt);

  /// What the progress reports say.
  void set_stage(std::string stage, double done) {
    stage_ = std::move(stage);
    done_ = done;
  }

 private:
  struct Answer;
  Answer request(const std::string& url, std::size_t most_bytes, std::optional<ByteRange> range);
  void wait_until(std::chrono::steady_clock::time_point time) const;

  Courtesy courtesy_;
  Progress progress_;
  std::string stage_;
  double done_ = 0;
  std::chrono::steady_clock::time_point next_request_;
  std::shared_ptr<void> curl_;
};

}  // namespace keelway
