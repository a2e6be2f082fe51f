#pragma once

#include <filesystem>
#include <string_view>

namespace keelway {

/// The text of a table under charts/data or weather/data, by its path in the source. They are built into the program.
std::string_view built_in_data(std::string_view name);

/// $XDG_DATA_HOME/keelway, or ~/.local/share/keelway. It need not exist. Empty if there is no home folder.
std::filesystem::path user_data_folder();
/// $KEELWAY_CHARTS, or `charts` in the user's data folder.
std::filesystem::path user_charts_folder();

}  // namespace keelway
