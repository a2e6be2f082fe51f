#pragma once

#include "planner/files/xml_file.hpp"
#include "planner/voyage/voyage.hpp"

namespace keelway {

/// The first route; else the first track, with those that follow on from it; else the loose waypoints. Legs are rhumb
/// lines.
Route read_gpx(const XmlFile& xml, Warnings& warnings);

/// GPX has no great circles, so those legs get extra points: a plotter then draws the track that was checked.
std::string write_gpx(const Voyage& voyage);

}  // namespace keelway
