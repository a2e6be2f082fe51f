#pragma once

#include "ui/window/document.hpp"

// The slow things that are done to a document. They touch nothing else, so they can run on a copy on another thread.

namespace keelway {

void load_ship(Document& document, const std::filesystem::path& file, const Progress& progress);
/// A departure that the forecast does not cover is moved to its start.
void load_weather(Document& document, std::vector<std::filesystem::path> files);
/// Takes over a setup's settings and places, and reads the files that it names.
void load_setup(Document& document, const VoyageSetup& setup, const Progress& progress);

/// Each adds a plan and shows it.
void add_new_plan(Document& document, const Progress& progress);
void add_speed_plan(Document& document, const Progress& progress);
void add_route(Document& document, const std::filesystem::path& file, const Progress& progress);
/// The route on show, with the document's present ship and forecast. If they do not fit it, it is only put aside.
void add_plan_sailed_again(Document& document, const Progress& progress);

/// The same plan along another route, under the same orders and against the same baseline.
ChartPlan edited(const ChartPlan& original, Route route);

}  // namespace keelway
