#pragma once

#include <filesystem>

#include "ui/window/document.hpp"

// The slow things that are done to a document. They touch nothing else, so they can run on a copy on another thread.

namespace keelway {

/// Reads whatever files the settings now name. A departure that a new forecast does not cover is moved to its start.
void load_files(Document& document, const Progress& progress);
/// Takes over settings with their places, and reads the files that they name.
void load_settings(Document& document, const Settings& settings, const Progress& progress);

/// Each adds a plan and shows it.
void add_new_plan(Document& document, const Progress& progress);
void add_speed_plan(Document& document, const Progress& progress);
void add_route(Document& document, const std::filesystem::path& file, const Progress& progress);
/// The route on show, with the document's present ship and forecast. If they do not fit it, it is only put aside.
void add_plan_sailed_again(Document& document, const Progress& progress);

/// One that was made elsewhere.
void add_made_plan(Document& document, Report::NamedPlan made);

/// The same plan along another route, under the same orders and against the same baseline.
ChartPlan edited(const ChartPlan& original, const Route& route);
/// An edited plan, with the cyclones and the odds that it lacked.
ChartPlan with_outlook(const ChartPlan& quick, const Progress& progress);

}  // namespace keelway
