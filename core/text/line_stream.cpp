#include "core/text/line_stream.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include <arpa/inet.h>
#include <fcntl.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <netdb.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/error.hpp"
#include "core/storage/files.hpp"
#include "core/text/text.hpp"

namespace keelway {
namespace {

/// What runs on for longer is no sentence or row, and is handed over in pieces.
constexpr std::size_t longest_line = 4096;

/// The addresses of this computer's interfaces that can take multicast.
std::vector<in_addr> multicast_interfaces() {
  ifaddrs* first = nullptr;
  if (getifaddrs(&first) != 0) return {};
  const std::unique_ptr<ifaddrs, void (*)(ifaddrs*)> list(first, freeifaddrs);
  std::vector<in_addr> found;
  for (const ifaddrs* one = first; one != nullptr; one = one->ifa_next) {
    if (one->ifa_addr != nullptr && one->ifa_addr->sa_family == AF_INET &&
        (one->ifa_flags & (IFF_MULTICAST | IFF_LOOPBACK)) != 0)
      found.push_back(reinterpret_cast<const sockaddr_in*>(one->ifa_addr)->sin_addr);
  }
  return found;
}

/// IEC 61162-450 sends to groups. A bridge computer has several networks, so with none named it joins on them all.
bool join_if_group(int socket, const addrinfo& address, std::optional<in_addr> interface) {
  if (address.ai_family != AF_INET) return true;
  const in_addr group = reinterpret_cast<const sockaddr_in*>(address.ai_addr)->sin_addr;
  if (!IN_MULTICAST(ntohl(group.s_addr))) return true;
  bool has_joined = false;
  errno = ENODEV;
  for (const in_addr own : interface ? std::vector{*interface} : multicast_interfaces()) {
    const ip_mreq request{group, own};
    has_joined = setsockopt(socket, IPPROTO_IP, IP_ADD_MEMBERSHIP, &request, sizeof request) == 0 || has_joined;
  }
  return has_joined;
}

int open_socket(const std::string& source, bool udp) {
  const std::size_t at = udp ? source.find('@') : std::string::npos;
  std::optional<in_addr> interface;
  if (at != std::string::npos && inet_pton(AF_INET, source.substr(at + 1).c_str(), &interface.emplace()) != 1)
    throw InputError("'{}': after @ comes this computer's own address, as 172.16.0.5", abridged(source));
  const std::string address = source.substr(0, at).substr(std::string_view("udp://").size());
  const std::size_t colon = address.rfind(':');
  if (colon == std::string::npos || colon == 0)
    throw InputError("'{}': write it as udp://HOST:PORT or tcp://HOST:PORT", abridged(source));
  const std::string host = replace_all(replace_all(address.substr(0, colon), "[", ""), "]", "");
  const std::string port = fmt::format("{}", reading(abridged(source), [&] {
                                         return typed_number(address.substr(colon + 1), {1, 65535});
                                       }));
  const addrinfo hints{.ai_flags = AI_NUMERICSERV, .ai_socktype = udp ? SOCK_DGRAM : SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(host.c_str(), port.c_str(), &hints, &found); error != 0)
    throw InputError("{}: {}", abridged(source), gai_strerror(error));
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> list(found, freeaddrinfo);
  int error = 0;
  for (const addrinfo* one = found; one != nullptr; one = one->ai_next) {
    const int socket = ::socket(one->ai_family, one->ai_socktype | SOCK_CLOEXEC, 0);
    // Other programs on the bridge may listen to the same broadcast.
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    if (udp ? ::bind(socket, one->ai_addr, one->ai_addrlen) == 0 && join_if_group(socket, *one, interface)
            : ::connect(socket, one->ai_addr, one->ai_addrlen) == 0)
      return socket;
    error = errno;
    ::close(socket);
  }
  throw Error("{}: {}", abridged(source), std::strerror(error));
}

}  // namespace

LineStream::LineStream(std::string name, int descriptor, bool in_datagrams)
    : name_(std::move(name)),
      descriptor_(new int(descriptor), [](const int* open) { ::close(*std::unique_ptr<const int>(open)); }),
      in_datagrams_(in_datagrams) {
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) throw InputError("{}: cannot be read: {}", name_, std::strerror(errno));
  is_live_ = !S_ISREG(status.st_mode);
}

LineStream LineStream::from_file(const std::string& file) {
  readable_size(file);
  return {file, ::open(file.c_str(), O_RDONLY | O_CLOEXEC), false};
}

LineStream LineStream::from_any(const std::string& source) {
  if (source == "-") return {"standard input", ::dup(STDIN_FILENO), false};
  const bool udp = source.starts_with("udp://");
  if (udp || source.starts_with("tcp://")) return {source, open_socket(source, udp), udp};
  // A serial port or a pipe will do as well as a file.
  std::error_code unknown;
  return std::filesystem::is_other(source, unknown)
             ? LineStream(source, ::open(source.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY), false)
             : from_file(source);
}

bool LineStream::read_more(Duration patience) {
  pollfd wait{*descriptor_, POLLIN};
  if (::poll(&wait, 1, static_cast<int>(1000 * patience.si())) <= 0) return false;
  std::array<char, 65536> bytes;
  const ssize_t count = ::read(*descriptor_, bytes.data(), bytes.size());
  if (count < 0 && errno != EINTR) throw Error("{}: cannot be read: {}", name_, std::strerror(errno));
  has_ended_ = count == 0 && !in_datagrams_;
  buffer_.erase(0, std::exchange(taken_, 0));
  // Sentences and logs are plain ASCII, so this also reads UTF-16 and passes over byte-order marks.
  for (const unsigned char c : std::span(bytes).first(static_cast<std::size_t>(std::max<ssize_t>(count, 0)))) {
    constexpr std::uint32_t minus_sign = 0xE28892;
    last_bytes_ = (last_bytes_ << 8U | c) & 0xFFFFFFU;
    if (last_bytes_ == minus_sign) buffer_ += '-';
    if (c != 0 && c != 0x1A && c < 0x80) buffer_ += static_cast<char>(c);
  }
  if (in_datagrams_) buffer_ += '\n';
  return count > 0;
}

std::optional<std::string> LineStream::next(Duration patience, bool to_the_end) {
  for (;;) {
    const std::string_view rest = std::string_view(buffer_).substr(taken_, longest_line);
    auto length = static_cast<std::size_t>(std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r'; }) -
                                           rest.begin());
    if (length == rest.size() && length < longest_line) {
      if (read_more(patience)) continue;
      length = buffer_.size() - taken_;
      if (!has_ended_ || !to_the_end || length == 0) return std::nullopt;
    }
    std::string line = buffer_.substr(taken_, length);
    taken_ = std::min(taken_ + length + 1, buffer_.size());
    if (line.find_first_not_of(" \t") != std::string::npos) return line;
  }
}

}  // namespace keelway
