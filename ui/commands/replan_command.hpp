#pragma once

#include "planner/files/json_file.hpp"
#include "planner/studies/replanning.hpp"
#include "ui/commands/commands.hpp"

namespace keelway {

/// The voyage under way, looked at again.
struct Review {
  Route old_plan;
  Position position;
  Assignment assignment;  ///< from here and now
  Replanning result;
};

/// The options that `review_voyage` reads, besides the voyage's own.
std::vector<Option> review_options();
/// `--bunkers` is the fuel on board now if `has_todays_fuel`; otherwise what the plan burnt is taken off it.
Review review_voyage(Job& job, bool has_todays_fuel);
/// Adds the advice, what has changed, and the choices side by side.
void say_review(const Review& review, Report& report, Json& json);

Command replan_command();
Command risk_command();
Command noon_command();
Command charter_party_command();

}  // namespace keelway
