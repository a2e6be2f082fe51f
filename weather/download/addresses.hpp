#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/text/toml_table.hpp"

namespace keelway {

/// One provider's entries in weather/data/providers.toml, with those that the user's own file has in their place.
class ProviderEntries {
 public:
  explicit ProviderEntries(const std::string& provider);

  /// One or more.
  [[nodiscard]] std::vector<std::string> list(const std::string& key) const;
  [[nodiscard]] std::string text(const std::string& key) const { return list(key).front(); }

 private:
  TomlTable shipped_;
  std::optional<TomlTable> own_;
};

}  // namespace keelway
