#include "core/storage/data_files.hpp"

#include <cstdlib>

namespace keelway {
namespace {

std::filesystem::path folder_named_by(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? value : "";
}

}  // namespace

std::filesystem::path user_data_folder() {
  if (const auto folder = folder_named_by("XDG_DATA_HOME"); !folder.empty()) return folder / "keelway";
  const auto home = folder_named_by("HOME");
  return home.empty() ? home : home / ".local/share/keelway";
}

std::filesystem::path user_charts_folder() {
  if (auto folder = folder_named_by("KEELWAY_CHARTS"); !folder.empty()) return folder;
  const auto data = user_data_folder();
  return data.empty() ? data : data / "charts";
}

}  // namespace keelway
