#pragma once

#include "planner/check/route_check.hpp"
#include "planner/planner.hpp"
#include "ui/reports/text_table.hpp"
#include "ui/settings/passage_notes.hpp"

namespace keelway {

/// Each leg's line, courses, distance, orders and time.
TextTable waypoint_table(const Plan& plan, const RouteCheck& check);
/// Each leg's cross-track limit, depth, fixing interval and remarks.
TextTable watch_table(const Plan& plan, const RouteCheck& check, const Waters& waters, const Outlines& land,
                      std::span<const PassageNote> notes);
/// Rhumb lines for the great circles that cannot be steered as one. Each stays within half the cross-track limit.
TextTable steering_table(const Voyage& voyage, const RouteCheck& check);
/// The officer's own entries, in the order in which she passes them.
TextTable notes_table(const Voyage& voyage, std::span<const PassageNote> notes);
/// When to change over to the fuel for an emission control area, and back.
TextTable changeover_table(const Voyage& voyage, const RouteCheck& check, Duration changeover);

}  // namespace keelway
