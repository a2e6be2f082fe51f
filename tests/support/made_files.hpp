#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/warnings.hpp"

// Writers of other people's formats, which share no code with the readers under test.

namespace keelway::test {

std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members);

/// An .xlsx file. A cell that is a number is stored as one; "1.02@20" has the built-in number format 20, which is h:mm.
using SheetRows = std::vector<std::vector<std::string>>;
std::string workbook_of(const std::vector<SheetRows>& sheets);

struct NetcdfVariable {
  std::string name;
  std::vector<std::string> dimensions;
  std::map<std::string, std::string> attributes;  ///< one that is a number is stored as one
  std::vector<double> values;
};

/// In the classic format. A dimension has the size of the variable of its name.
std::string netcdf_of(const std::vector<NetcdfVariable>& variables);

std::string all_bytes(const std::string& file);
/// Each as "code: message" on a line.
std::string text_of(const Warnings& warnings);

}  // namespace keelway::test
