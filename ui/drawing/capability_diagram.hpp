#pragma once

#include <span>

#include "core/utc_time.hpp"
#include "seakeeping/station_keeping/capability.hpp"
#include "ui/drawing/palette.hpp"

namespace keelway {

/// The limiting wind round the vessel, intact and after the worst single failure.
Scene draw_capability(const CapabilityPlot& plot, Speed highest_wind, Point size, const Palette& palette);

/// A column for each hour from `first`, and a row for each heading.
Scene draw_station_hours(std::span<const Headings> held, UtcTime first, Point size, const Palette& palette);

}  // namespace keelway
