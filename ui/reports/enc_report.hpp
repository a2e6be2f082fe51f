#pragma once

#include <nlohmann/json_fwd.hpp>

#include "charts/enc/enc.hpp"
#include "ui/reports/text_table.hpp"

namespace keelway {

/// Each cell's scale, edition, last update, date and sounding datum.
TextTable cells_table(const Enc& enc);
nlohmann::ordered_json cells_to_json(const Enc& enc);

/// What is charted at a place or within `reach` chart units of it, in words. Each object starts with a row that stands
/// out. It has no rows outside the ENC.
TextTable pick_report(const Enc& enc, ChartPoint point, double reach);

}  // namespace keelway
