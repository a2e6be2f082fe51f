#pragma once

#include <functional>

#include "planner/planner.hpp"

// Planning and assessing where the ENC, the tide or an RTZ route's own limits bind.

namespace keelway {

using PlanMaker = std::function<Plan(const ShipModel&, const World&, const PlanRequest&, const Progress&)>;

/// Plans with `make`, first with every allowance kept. If the ENC leaves no such way, it gives up the allowance for
/// the survey, then narrows her corridor, and then, if the user counts the tide, takes a way that needs it.
Plan plan_with_pilotage(const ShipModel& model, const World& world, const PlanRequest& request,
                        const Progress& progress, const PlanMaker& make);

/// The restrictions under which to sail a given route. Orders above a leg's own top speed are lowered to it.
Restrictions with_pilotage_of(Route& route, const ShipModel& model, const World& world, Restrictions restrictions,
                              Warnings& warnings);

/// Adds what can be judged only leg by leg, once the times are known: the tide, and each leg's own corridor and
/// safety depth. `restrictions` are those that the plan was sailed under.
void judge_pilotage(const World& world, const Restrictions& restrictions, Plan& plan);

}  // namespace keelway
