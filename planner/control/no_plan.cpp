#include "planner/control/no_plan.hpp"

#include <algorithm>

#include "core/text/position_text.hpp"

namespace keelway {
namespace {

void require_safe_weather(const Problem& problem, Position position, UtcTime time, std::string_view place,
                          std::string_view remedy) {
  const Limits& limits = problem.seaway.model.limits();
  const auto measures_at = [&](UtcTime when) { return measure_weather(problem.seaway.at(position, when)); };
  const Usage usage = limits.governing(measures_at(time));
  if (!usage.is_broken()) return;
  const Criterion criterion = usage.criterion;
  const bool is_area = criterion == Criterion::Cyclone || criterion == Criterion::DatedArea;
  const std::string fault = is_area ? fmt::format("the {} lies in the {}", place, info_of(criterion).label)
                                    : fmt::format("the {} at the {} is {}, over the limit of {},",
                                                  criterion == Criterion::WaveHeight ? "sea" : info_of(criterion).label,
                                                  place, with_unit(criterion, measures_at(time).value(criterion)),
                                                  with_unit(criterion, limits.limit(criterion)));
  const auto span = problem.seaway.weather.forecast().span();
  const UtcTime end = is_area ? time + days(30) : span ? span->last : time;
  for (UtcTime later(hours(std::ceil(in_hours(time.since_1970())))); later <= end; later += hours(1)) {
    if (limits.governing(measures_at(later)).share < 0.99)
      throw NoPlanError("{} until {}; {} then or later{}", fault, to_string(later), remedy,
                        is_area ? "" : ", or raise the limit");
  }
  if (is_area) throw NoPlanError("{} for more than 30 days", fault);
  throw NoPlanError("{} and stays over it to the end of the forecast; raise the limit, or wait for a later forecast",
                    fault);
}

}  // namespace

void require_safe_ends(const Problem& problem, const Route& track) {
  require_safe_weather(problem, track.waypoints.front().position, problem.departure, "start", "leave");
  if (problem.objective.arrival)
    require_safe_weather(problem, track.waypoints.back().position, *problem.objective.arrival, "destination", "arrive");
}

void throw_no_plan(const Problem& problem, const Voyage& nearest, std::optional<UtcTime> safe_arrival) {
  std::string message = "no plan was found that keeps every limit";
  if (problem.objective.arrival) message += fmt::format(" and arrives at {}", to_string(*problem.objective.arrival));
  std::string remedy = safe_arrival ? fmt::format("She can arrive safely at {}", to_string(*safe_arrival))
                                    : "Leave at another time, or change the limits";
  if (!nearest.feasible()) {
    const Violation worst = std::ranges::max(nearest.violations, {}, &Violation::share);
    message += fmt::format(". The least bad one has: {}", describe(worst));
    const bool only_fault = std::ranges::all_of(
        nearest.violations, [&](const Violation& other) { return other.criterion == worst.criterion; });
    if (!safe_arrival && only_fault && worst.criterion && info_of(*worst.criterion).greatest_limit > 0 &&
        !is_engine_limit(*worst.criterion)) {
      remedy = fmt::format("A {} limit of {} would let her through; or leave at another time",
                           info_of(*worst.criterion).label, with_unit(*worst.criterion, 1.02 * worst.value));
    }
  }
  throw NoPlanError("{}. {}", message, remedy);
}

void throw_forecast_elsewhere(const Forecast& forecast) {
  throw InputError("the forecast covers {}, and no part of this route", to_string(forecast.areas().front()));
}

}  // namespace keelway
