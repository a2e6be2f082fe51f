#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace keelway {

/// A ship file as a form with a box for each of the usual figures. It has nothing of Dear ImGui. Whatever else the file
/// holds, comments too, is kept as it is.
class ShipForm {
 public:
  struct Field {
    enum class Kind { Number, Text, Choice, Range, Pairs };

    std::string key;  ///< in full, as "hull.beam_m"
    std::string label;
    std::string hint;  ///< what a blank box means, or how to fill it
    Kind kind = Kind::Number;
    std::vector<std::string> choices;
  };
  struct Page {
    std::string title;
    std::string advice;
    std::vector<Field> fields;
  };
  static const std::vector<Page>& pages();

  /// For a new ship.
  ShipForm();
  /// Throws InputError if the file is not TOML.
  explicit ShipForm(const std::filesystem::path& file);

  /// Empty for a new ship.
  [[nodiscard]] const std::filesystem::path& file() const { return file_; }
  /// The text in a field's box, to read or to change.
  std::string& typed(const std::string& key) { return typed_.at(key); }

  /// The ship file that the form now describes. Throws InputError, naming the box, unless it is a ship in each
  /// condition.
  [[nodiscard]] std::string checked_text() const;
  /// Writes it whole, or not at all.
  void save_as(const std::filesystem::path& file);

 private:
  void fill_boxes();

  std::filesystem::path file_;
  std::string text_;
  std::map<std::string, std::string> typed_;
  std::map<std::string, std::string> as_read_;
};

}  // namespace keelway
