#include "planner/control/draft_pool.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "planner/control/trace.hpp"

namespace keelway {
namespace {

std::string way_in_words(const Route& route) {
  const std::vector<Position> line = route.points_along(route.length() / 40);
  const auto at = [&](std::size_t third) {
    const Position place = line[third * (line.size() - 1) / 3];
    return fmt::format("{:.1f},{:.1f}", place.lat.degrees(), place.lon.degrees());
  };
  return fmt::format("{:.0f} nm by {} and {}", in_nautical_miles(route.length()), at(1), at(2));
}

}  // namespace

void DraftPool::keep(const std::string& origin, Draft draft) {
  if (trace_ != nullptr)
    trace_->add(1, fmt::format("{}: {}, {:.2f} t{}", origin, way_in_words(draft.route), draft.merit / 1000,
                               draft.sound ? "" : " with its penalty for breaking a limit or the arrival"));
  const auto worse =
      std::ranges::upper_bound(contenders_, draft.merit, {}, [](const Contender& one) { return one.draft.merit; });
  contenders_.insert(worse, {origin, std::move(draft)});
}

void DraftPool::add(const std::vector<Start>& starts) {
  std::vector<std::optional<Draft>> made(starts.size());
  parallel_for(starts.size(), [&](std::size_t i) { made[i] = starts[i].second(); });
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (std::optional<Draft>& draft = made[i]) keep(starts[i].first, std::move(*draft));
  }
}

void DraftPool::add_searches(const std::vector<Search>& searches) {
  std::vector<std::vector<Draft>> made(searches.size());
  parallel_for(searches.size(), [&](std::size_t i) {
    const std::vector<Sketch> sketches = searches[i].second();
    made[i].resize(sketches.size());
    parallel_for(sketches.size(), [&](std::size_t way) { made[i][way] = finisher_.draft_from(sketches[way]); });
  });
  for (std::size_t i = 0; i < searches.size(); ++i) {
    for (Draft& draft : made[i]) keep(searches[i].first, std::move(draft));
  }
}

std::vector<DraftPool::Start> DraftPool::starts_from(const std::string& origin,
                                                     const std::vector<Sketch>& sketches) const {
  std::vector<Start> starts;
  starts.reserve(sketches.size());
  for (const Sketch& sketch : sketches) starts.emplace_back(origin, [&] { return finisher_.draft_from(sketch); });
  return starts;
}

const Draft& DraftPool::leader() const {
  const auto sound = std::ranges::find_if(contenders_, [](const Contender& one) { return one.draft.sound; });
  return (sound != contenders_.end() ? *sound : contenders_.front()).draft;
}

std::vector<DraftPool::Contender*> DraftPool::by_promise() {
  std::vector<Contender*> order(contenders_.size());
  std::ranges::transform(contenders_, order.begin(), [](Contender& one) { return &one; });
  std::ranges::stable_sort(order, {}, &Contender::promise);
  return order;
}

std::optional<Route> DraftPool::cheaper_way_elsewhere(Length apart) const {
  const Draft& best = leader();
  const std::vector<Position> line = best.route.points_along(apart / 2);
  const auto is_far = [&](const Waypoint& waypoint) {
    return std::ranges::all_of(line, [&](Position place) { return distance(place, waypoint.position) > apart; });
  };
  const auto found = std::ranges::find_if(contenders_, [&](const Contender& one) {
    return one.draft.cost < best.merit && std::ranges::any_of(one.draft.route.waypoints, is_far);
  });
  return found != contenders_.end() ? std::optional(found->draft.route) : std::nullopt;
}

double DraftPool::merit_from(std::string_view origin) const {
  const auto found =
      std::ranges::find_if(contenders_, [&](const Contender& one) { return one.draft.sound && one.origin == origin; });
  return found != contenders_.end() ? found->draft.merit : HUGE_VAL;
}

bool DraftPool::agree(std::size_t count, double share) const {
  return contenders_.size() >= count && contenders_[count - 1].draft.merit < (1 + share) * contenders_[0].draft.merit &&
         std::ranges::all_of(std::span(contenders_).first(count), [](const Contender& one) { return one.draft.sound; });
}

}  // namespace keelway
