#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "core/utc_time.hpp"

namespace keelway {

/// One setting, as the command line, a voyage file, a saved plan and the window all know it.
struct Option {
  enum class Kind { Value, List, Flag };

  std::string name;  ///< without its dashes
  std::string type;
  std::string help;
  Kind kind = Kind::Value;
  bool is_input = false;  ///< it names files or folders to read
};

/// Settings as they were typed. They are checked when they are read, and errors say where each was typed.
class Settings {
 public:
  using Texts = std::vector<std::string>;

  Settings() = default;
  Settings(std::initializer_list<std::pair<std::string, std::string>> typed) {
    for (const auto& [name, text] : typed) add(name, text);
  }

  /// Blank texts are dropped, and with them all the setting. `source` is its place in a file.
  void set(const std::string& name, Texts texts, std::string source = {});
  void add(const std::string& name, const std::string& text);
  /// Takes each setting that `top` has from there.
  void overlay(const Settings& top);
  [[nodiscard]] Settings without(std::initializer_list<const char*> names) const;

  [[nodiscard]] bool has(const std::string& name) const { return entries_.contains(name); }
  void require(const std::string& name) const;
  /// "--arrive", or "voyage.toml:7: 'arrive'".
  [[nodiscard]] std::string source(const std::string& name) const;
  [[nodiscard]] const Texts& list(const std::string& name) const;
  /// Empty if it is absent.
  [[nodiscard]] std::string text(const std::string& name) const;
  [[nodiscard]] std::vector<std::filesystem::path> paths(const std::string& name) const {
    return {list(name).begin(), list(name).end()};
  }
  [[nodiscard]] bool flag(const std::string& name) const { return choice(name, {"false", "true"}) == 1; }
  [[nodiscard]] std::optional<double> number(const std::string& name, Range range) const;
  [[nodiscard]] std::optional<UtcTime> time(const std::string& name) const;
  /// The index among the choices; 0 if it is absent.
  [[nodiscard]] std::size_t choice(const std::string& name, const Texts& choices) const;

  /// A number in a unit.
  template <typename Unit>
  [[nodiscard]] std::optional<Unit> quantity(const std::string& name, Range range, Unit unit) const {
    const auto value = number(name, range);
    return value ? std::optional(unit * *value) : std::nullopt;
  }

 private:
  struct Entry {
    Texts texts;
    std::string source;
  };

  std::map<std::string, Entry> entries_;
};

/// The two sides of "NAME=VALUE".
std::pair<std::string, std::string> name_and_value(const std::string& text);
/// The option of that name, whether it is written with dashes or underscores. Throws InputError with a suggestion.
const Option& option_named(std::span<const Option> options, const std::string& name);

}  // namespace keelway
