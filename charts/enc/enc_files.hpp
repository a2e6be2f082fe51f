#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "charts/enc/enc.hpp"

namespace keelway {

/// A cell's base file or an update, with what its first record says of it.
struct EncFile {
  std::filesystem::path path;
  std::string member;  ///< if `path` is a zip file
  int edition = 0;     ///< 0 in an update that cancels the cell
  int update = 0;      ///< above 0 in a base file too, if the cell was re-issued
  std::string issued;  ///< "20250923"

  [[nodiscard]] std::string place() const;
  [[nodiscard]] std::string bytes() const;
};

/// The newest base file of one cell, and the updates that follow it, in order.
struct EncCellFiles {
  std::string name;
  EncFile base;
  std::vector<EncFile> updates;
};

/// Searches files, folders and zip files, and gives each cell its updates wherever they lie. Throws InputError if an
/// update is missing or damaged, or if no cell is left.
std::vector<EncCellFiles> find_enc_cells(std::span<const std::filesystem::path> paths, Warnings& warnings);

/// Throws InputError if the cell, or an update, cannot be read whole.
EncCell read_enc_files(const EncCellFiles& files);

}  // namespace keelway
