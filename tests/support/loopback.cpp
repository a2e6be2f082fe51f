#include "tests/support/loopback.hpp"

#include <array>

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include "core/error.hpp"

namespace keelway::test {

LoopbackServer::LoopbackServer(Answer answer, bool speaks_first)
    : socket_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  sockaddr_in own{.sin_family = AF_INET, .sin_port = 0, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof own;
  auto* general = reinterpret_cast<sockaddr*>(&own);
  if (bind(socket_, general, size) != 0 || listen(socket_, 8) != 0 || getsockname(socket_, general, &size) != 0)
    throw Error("cannot listen on the loopback address");
  port_ = ntohs(own.sin_port);
  thread_ = std::thread(&LoopbackServer::serve, this, std::move(answer), speaks_first);
}

LoopbackServer::~LoopbackServer() {
  shutdown(socket_, SHUT_RDWR);
  thread_.join();
  close(socket_);
}

std::vector<std::string> LoopbackServer::requests() const {
  const std::scoped_lock lock(turn_);
  return requests_;
}

void LoopbackServer::serve(const Answer& answer, bool speaks_first) {
  for (int client = 0; (client = accept(socket_, nullptr, nullptr)) >= 0; close(client)) {
    std::string request;
    std::array<char, 4096> buffer{};
    while (!speaks_first && request.find("\r\n\r\n") == std::string::npos) {
      const ssize_t count = read(client, buffer.data(), buffer.size());
      if (count <= 0) break;
      request.append(buffer.data(), static_cast<std::size_t>(count));
    }
    {
      const std::scoped_lock lock(turn_);
      requests_.push_back(request);
    }
    const std::string bytes = answer(request);
    send(client, bytes.data(), bytes.size(), MSG_NOSIGNAL);
  }
}

std::string http_answer(int status, const std::string& body) {
  return fmt::format("HTTP/1.1 {} -\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{}", status, body.size(), body);
}

}  // namespace keelway::test
