#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "ui/drawing/palette.hpp"

namespace keelway {

/// A modal dialog that lists a folder and takes a typed path.
class FileDialog {
 public:
  struct Request {
    std::string title;
    std::vector<std::string> endings;  ///< the files to list, all if empty; when saving, the formats on offer
    bool saves = false;
    bool takes_folder = false;
    std::function<void(const std::filesystem::path&)> chosen;
  };

  void open(Request request);
  void show(const Palette& palette);

 private:
  struct Entry {
    bool is_file = false;
    std::string name;
    auto operator<=>(const Entry&) const = default;
  };
  void enter(const std::filesystem::path& folder);
  /// Returns whether a file was double-clicked.
  bool show_entries(const Palette& palette);
  void show_formats();
  void accept();
  void choose(const std::filesystem::path& path);

  Request request_;
  std::filesystem::path folder_ = std::filesystem::current_path();
  std::vector<Entry> entries_;
  std::string name_;
  std::string to_replace_;  ///< the name that the user has been warned exists
  bool opening_ = false;
};

}  // namespace keelway
