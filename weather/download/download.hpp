#pragma once

#include <filesystem>

#include "core/warnings.hpp"
#include "weather/download/providers.hpp"

namespace keelway {

/// The newest complete run of a forecast: first its size, and then the file.
class Download {
 public:
  /// Finds the run. Throws Error if none of the last four is complete.
  Download(const DownloadRequest& request, std::filesystem::path file, const Progress& progress);

  [[nodiscard]] UtcTime run() const { return run_; }
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }
  /// What is still to come, leaving out the pieces that an earlier attempt kept.
  [[nodiscard]] std::size_t bytes_to_fetch() const;

  /// Leaves out steps, the last first, until the whole is within `most_bytes` or the steps are a day apart. A warning
  /// says from when they are longer.
  void thin_to(std::size_t most_bytes);
  /// Pieces gather in a folder beside the file, which appears only when it is whole. Returns its size.
  std::size_t fetch();

 private:
  [[nodiscard]] std::filesystem::path kept_at(const Piece& piece) const;
  /// Nothing for ice that the server does not have.
  std::optional<std::string> fetch_piece(const Piece& piece);

  std::filesystem::path file_;
  std::filesystem::path folder_;
  HttpClient client_;
  UtcTime run_;
  std::vector<Piece> pieces_;
  Warnings warnings_;
};

}  // namespace keelway
