#pragma once

#include <array>
#include <filesystem>
#include <string>

#include <nlohmann/json_fwd.hpp>

#include "planner/costs/accounts.hpp"
#include "ui/reports/report.hpp"

namespace keelway {

inline constexpr std::array plan_endings{".json", ".rtz", ".gpx", ".geojson", ".csv", ".pdf", ".png", ".svg", ".s421"};

/// A plan in the format that the file's ending names. JSON also holds the settings from which it can be made again.
std::string plan_file_bytes(const Report::NamedPlan& made, const std::filesystem::path& file);

nlohmann::ordered_json accounts_to_json(const Accounts& accounts);

}  // namespace keelway
