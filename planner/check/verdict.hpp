#pragma once

#include "planner/check/route_check.hpp"
#include "planner/planner.hpp"

namespace keelway {

/// The one answer to "may she sail this?": her limits and the route check together.
struct Verdict {
  enum class State {
    Clear,      ///< within her limits, and checked against an ENC all the way with nothing found
    Unchecked,  ///< nothing is broken, but there are cautions or water with no ENC
    Unsafe
  };

  State state = State::Unchecked;
  std::string text;                      ///< a sentence or two
  std::vector<std::string> not_checked;  ///< each continues "Not checked: "

  [[nodiscard]] Alert alert() const {
    return state == State::Unsafe ? Alert::Alarm : state == State::Unchecked ? Alert::Warning : Alert::None;
  }
};

/// "clear", "unchecked" or "unsafe".
std::string_view name_of(Verdict::State state);

Verdict verdict_of(const Plan& plan);
/// What the route check alone says of a leg.
Verdict::State state_of_leg(const Plan& plan, std::size_t leg);
std::vector<std::string> left_unchecked(const RouteCheck& check);

/// Runs the route check on a sailed plan. Each danger becomes a violation, and the main cautions become warnings.
void check_plan(Plan& plan, const World& world, const Restrictions& restrictions);

}  // namespace keelway
