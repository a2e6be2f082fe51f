#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace keelway {

struct Sheet {
  std::string name;
  std::string csv;  ///< with commas, and a line for each row from the first
};

/// Whether it is an Excel workbook (.xlsx).
bool is_workbook(const std::filesystem::path& file);
/// The sheets that hold anything. Cells have the values that were saved: no formula is run and no link followed.
std::vector<Sheet> read_workbook(const std::filesystem::path& file);

}  // namespace keelway
