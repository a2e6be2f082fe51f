#pragma once

#include "ui/commands/commands.hpp"

namespace keelway {

inline Option save_option() { return {"save", "FILE", "Write the plan itself, in any format that 'plan' writes"}; }

/// Lets the window show a study's plan, and `--out` write it as a route.
void offer_plan(Report& report, const Report::NamedPlan& made);
/// If `--save` asks for it.
void save_plan(const Job& job, const Report::NamedPlan& made);

}  // namespace keelway
