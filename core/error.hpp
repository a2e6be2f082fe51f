#pragma once

#include <stdexcept>
#include <utility>

#include <fmt/core.h>

namespace keelway {

/// Every failure that Keelway reports. The message is a plain sentence for the user.
class Error : public std::runtime_error {
 public:
  template <typename... Args>
  explicit Error(fmt::format_string<Args...> message, Args&&... args)
      : std::runtime_error(fmt::format(message, std::forward<Args>(args)...)) {}
};

/// A file or a typed value is wrong. The message names the file, the place and the cause.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input is sound but no plan meets the limits. The message says why, and what would work.
class NoPlanError : public Error {
 public:
  using Error::Error;
};

/// Runs `read`, and puts `place` before the message of any InputError that it throws.
template <typename Reader>
auto reading(std::string_view place, Reader read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError("{}: {}", place, error.what());
  }
}

/// The user stopped the work.
class Cancelled : public Error {
 public:
  Cancelled() : Error("cancelled") {}
};

}  // namespace keelway
