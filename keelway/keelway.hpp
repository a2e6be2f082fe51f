#pragma once

// Keelway as a library. Most programs need only this header, and link Keelway::planner.
//
// Fill in an Assignment with load_ship, open_world and find_place. Then call one of these:
//   plan_assignment(assignment)           finds the best safe route and its engine orders
//   assess_assignment(assignment, route)  sails a given route, and lists the limits that it breaks
//   check_assignment(assignment, route)   checks a given route against the charts
// read_route(file, warnings) and write_route(plan, file) exchange routes with other systems.
//
// Quantities carry their unit in their type: make them with knots(14) or metres(6), and read them with in_knots(speed)
// or length.si(). Bad input throws InputError, and a voyage that cannot be made safely throws NoPlanError.

#include <filesystem>
#include <string>
#include <vector>

#include "core/text/position_text.hpp"
#include "planner/assignment.hpp"
#include "planner/check/route_check.hpp"
#include "planner/files/route_files.hpp"

namespace keelway {

/// Reads a ship file. Her response to waves is computed the first time, and then kept in the user's cache.
ShipModel load_ship(const std::filesystem::path& file);

/// The world's coast and depths, with your own charts and a forecast: GRIB or NetCDF files, or folders of them.
/// With no forecast the sea is calm.
World open_world(const std::vector<std::filesystem::path>& forecast = {}, const ChartFiles& charts = {});

/// A built-in port by its name or UN/LOCODE, or a position such as "49.6,-6.6" or "49°36.0'N 006°36.0'W".
Waypoint find_place(const std::string& text);

/// Sweeps the cross-track corridor of each leg for charted dangers. A finding of level Alert::Alarm is a danger.
RouteCheck check_assignment(const Assignment& assignment, const Route& route);

/// Her motions, power and fuel on a true heading, at a speed through the water.
/// `ship.limits().allow(response.measures)` says whether that is safe.
Regime response_of(const ShipModel& ship, const Conditions& conditions, Angle heading, Speed speed);

/// Writes the whole file or nothing. The ending picks the format: .json, .rtz, .gpx, .geojson or .csv.
void write_route(const Plan& plan, const std::filesystem::path& file);

}  // namespace keelway
