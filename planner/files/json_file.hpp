#pragma once

#include <memory>
#include <string>

#include <nlohmann/json.hpp>

#include "core/geometry/position.hpp"

namespace keelway {

using Json = nlohmann::ordered_json;

/// A parsed JSON text, with the name to use in errors.
class JsonFile {
 public:
  JsonFile(const std::string& text, std::string source);
  [[nodiscard]] const Json& root() const { return root_; }
  [[nodiscard]] const std::string& source() const { return source_; }

  /// Runs `read`, and turns what it throws into an InputError that names the file and `place`.
  void reading(const std::string& place, const std::function<void()>& read) const;

 private:
  std::string source_;
  Json root_;
};

/// To a number of decimals, so that a file does not claim digits that mean nothing.
double rounded(double value, int decimals);
/// To four significant figures.
double rounded(double value);
/// Indented, with a final line end. Bytes that are not UTF-8 are replaced.
std::string to_json_text(const Json& json);

}  // namespace keelway
