#pragma once

#include "charts/charts.hpp"

namespace keelway {

/// The charts that a user keeps in one folder, to be used on every voyage.
struct ChartFolder {
  std::vector<std::filesystem::path> enc;  ///< cells, updates and ZIP files
  std::vector<std::filesystem::path> lanes;
  std::vector<std::filesystem::path> areas;
  std::vector<std::filesystem::path> depths;
  std::vector<std::filesystem::path> tables;  ///< the user's own sailing directions
  std::vector<std::filesystem::path> unused;
  std::filesystem::path path;

  /// These besides the files that were named for one voyage.
  [[nodiscard]] ChartFiles with(ChartFiles named) const;
};

/// Sorts the files under a folder, which need not exist. A vector file holds lanes or areas by the name of its folder,
/// or else by what is in it.
ChartFolder look_into_chart_folder(const std::filesystem::path& folder);

}  // namespace keelway
