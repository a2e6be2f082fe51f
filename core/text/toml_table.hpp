#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/text/text.hpp"

namespace keelway {

/// One table of a TOML file that a person typed. Errors name the file, the line and the key.
class TomlTable {
 public:
  static TomlTable read(const std::filesystem::path& file);
  /// `file` is only for messages and for resolving the names of other files.
  static TomlTable parse(const std::string& text, const std::filesystem::path& file);

  /// Throws for any other key, suggesting the nearest of these. Call it before reading, so that a mistyped key is not
  /// reported as a missing one.
  void allow_only(const std::vector<std::string>& keys) const;

  [[nodiscard]] bool has(const std::string& key) const;
  /// In the order of the alphabet.
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] bool is_text(const std::string& key) const;
  [[nodiscard]] bool is_table(const std::string& key) const;
  /// An absent table reads as an empty one.
  [[nodiscard]] TomlTable table(const std::string& key) const;
  [[nodiscard]] std::optional<double> number(const std::string& key, Range range) const;
  [[nodiscard]] double required_number(const std::string& key, Range range) const;
  [[nodiscard]] std::optional<int> whole_number(const std::string& key, Range range) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& key) const;
  /// The index of the value among `choices`, whatever its letter case.
  [[nodiscard]] std::optional<std::size_t> choice(const std::string& key,
                                                  const std::vector<std::string>& choices) const;
  /// Empty if the key is absent.
  [[nodiscard]] std::vector<double> numbers(const std::string& key, Range range) const;
  /// Numbers in strictly rising order.
  [[nodiscard]] std::vector<double> axis(const std::string& key, Range range) const;
  /// A list of lists, each with one number for each of `columns`.
  [[nodiscard]] std::vector<std::vector<double>> rows(const std::string& key, const std::vector<Range>& columns) const;
  /// The tables of `[[key]]`; none if it is absent.
  [[nodiscard]] std::vector<TomlTable> tables(const std::string& key) const;
  [[nodiscard]] std::optional<bool> flag(const std::string& key) const;
  /// A value or a list of values of any kind, each as it could be typed on a command line.
  [[nodiscard]] std::vector<std::string> typed_values(const std::string& key) const;
  /// The name of another file, relative to this one, which must have the given ending.
  [[nodiscard]] std::optional<std::filesystem::path> path(const std::string& key, const std::string& ending) const;
  /// Throws if `format` is given and is not this one. Call it first: a later format may have keys that are unknown
  /// here.
  void require_format(std::string_view format) const;

  // These give the same file with one value changed. `key` is in full, as "hull.beam_m".
  [[nodiscard]] TomlTable without(const std::string& key) const;
  [[nodiscard]] TomlTable with_number(const std::string& key, double value) const;
  /// Errors about it then name the other key and its line.
  [[nodiscard]] TomlTable with_value_of(const std::string& key, const TomlTable& other,
                                        const std::string& its_key) const;

  [[nodiscard]] const std::filesystem::path& file() const;
  /// "file:line"
  [[nodiscard]] std::string place(const std::string& key) const;

  /// Throws InputError about `key`; the `complaint` continues a sentence that starts with the key.
  [[noreturn]] void fail(const std::string& key, const std::string& complaint) const;

 private:
  struct Contents;
  explicit TomlTable(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}
  std::shared_ptr<const Contents> contents_;
};

}  // namespace keelway
