#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/units.hpp"

namespace keelway {

/// Lines from a file, from standard input ("-"), or from `udp://HOST:PORT` or `tcp://HOST:PORT`, in constant memory.
/// A UDP host may be a multicast group, and `@ADDRESS` after the port then names the one interface to join it on.
class LineStream {
 public:
  static LineStream from_file(const std::string& file);
  /// A network address is opened only here, never for a name that stands in a file.
  static LineStream from_any(const std::string& source);

  /// The next line that is not blank. Nothing if none comes within `patience`, or the input has ended. A file that
  /// grows can be read on after its end; only with `to_the_end` is an unfinished last line given out.
  std::optional<std::string> next(Duration patience = {}, bool to_the_end = true);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Whether it is anything but a file on disk.
  [[nodiscard]] bool is_live() const { return is_live_; }
  [[nodiscard]] bool has_ended() const { return has_ended_; }

 private:
  LineStream(std::string name, int descriptor, bool in_datagrams);
  bool read_more(Duration patience);

  std::string name_;
  std::shared_ptr<const int> descriptor_;
  bool in_datagrams_;
  bool is_live_ = false;
  bool has_ended_ = false;
  std::string buffer_;
  std::size_t taken_ = 0;
  std::uint32_t last_bytes_ = 0;
};

}  // namespace keelway
