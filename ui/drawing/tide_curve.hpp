#pragma once

#include "charts/tides/tides.hpp"
#include "ui/drawing/graph.hpp"

namespace keelway {

/// A station's heights or stream over a span of time, with its highs and lows marked.
Graph tide_curve(const TideStation& station, UtcTime from, Duration span);

}  // namespace keelway
