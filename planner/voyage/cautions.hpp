#pragma once

#include <string>
#include <vector>

#include "charts/charts.hpp"
#include "core/storage/disk_cache.hpp"
#include "planner/voyage/voyage.hpp"

// What breaks no limit, but the master should know before sailing.

namespace keelway {

/// The dangers that she is close to at one moment. A limit that is broken is no mere caution.
std::vector<Criterion> cautions_at(const TrackSample& sample, const Ship& ship, const Limits& limits);

/// A sentence for each such danger of the voyage, with its legs and hours; then turns through unsafe headings, and
/// what the wind does to her.
std::vector<std::string> voyage_cautions(const Voyage& voyage, const Ship& ship);

/// "14°", or "over 30°" where the method ends.
std::string roll_text(Angle parametric_roll);

/// Where only the world's coarse depth grid says that the water is shallow for the sea, so that nothing was judged.
void warn_of_shoal_seas(const Voyage& voyage, const Ship& ship, const Charts& charts, Warnings& warnings);

}  // namespace keelway
