#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace keelway {

struct Warning {
  std::string code;  ///< stable, for scripts
  std::string message;
  bool operator==(const Warning&) const = default;
};

/// Warnings in the order in which they arose, each stated once.
class Warnings {
 public:
  void add(std::string code, std::string message) {
    Warning warning{std::move(code), std::move(message)};
    if (std::ranges::find(list_, warning) == list_.end()) list_.push_back(std::move(warning));
  }
  void add(const Warnings& others) {
    for (const Warning& warning : others) add(warning.code, warning.message);
  }
  [[nodiscard]] bool has(std::string_view code) const {
    return std::ranges::any_of(list_, [&](const Warning& warning) { return warning.code == code; });
  }
  [[nodiscard]] bool empty() const { return list_.empty(); }
  [[nodiscard]] std::vector<Warning>::const_iterator begin() const { return list_.begin(); }
  [[nodiscard]] std::vector<Warning>::const_iterator end() const { return list_.end(); }

 private:
  std::vector<Warning> list_;
};

}  // namespace keelway
