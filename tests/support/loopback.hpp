#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace keelway::test {

/// A server on this machine's own address, for as long as the object lives. It answers each connection once.
class LoopbackServer {
 public:
  /// From an HTTP request's head to the bytes to send. With `speaks_first` it waits for no request.
  using Answer = std::function<std::string(const std::string& request)>;

  explicit LoopbackServer(Answer answer, bool speaks_first = false);
  LoopbackServer(const LoopbackServer&) = delete;
  LoopbackServer& operator=(const LoopbackServer&) = delete;
  ~LoopbackServer();

  [[nodiscard]] std::string address(const std::string& scheme = "http") const {
    return scheme + "://127.0.0.1:" + std::to_string(port_);
  }
  [[nodiscard]] std::vector<std::string> requests() const;

 private:
  void serve(const Answer& answer, bool speaks_first);

  int socket_;
  int port_ = 0;
  mutable std::mutex turn_;
  std::vector<std::string> requests_;
  std::thread thread_;
};

std::string http_answer(int status, const std::string& body = "");

}  // namespace keelway::test
