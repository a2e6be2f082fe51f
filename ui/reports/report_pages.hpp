#pragma once

#include <vector>

#include "ui/reports/report.hpp"

namespace keelway {

inline constexpr double page_pixels_a_point = 96.0 / 72;

/// On A4 pages, landscape, with the warnings last.
std::vector<Scene> lay_out_pages(const Report& report);

}  // namespace keelway
