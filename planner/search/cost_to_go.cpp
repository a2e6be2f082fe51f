#include "planner/search/cost_to_go.hpp"

#include <algorithm>

#include "core/numerics/interpolation.hpp"

namespace keelway {
namespace {

/// Each slot that is not known takes the value of the nearest that is.
void fill_unknown_slots(CostToGo::Surcharges& surcharges) {
  const CostToGo::Surcharges known = surcharges;
  for (std::size_t slot = 0; slot < known.size(); ++slot) {
    for (std::size_t away = 1; !std::isfinite(surcharges[slot]) && away < known.size(); ++away)
      surcharges[slot] = std::max(known[slot - std::min(slot, away)], known[std::min(slot + away, known.size() - 1)]);
  }
}

}  // namespace

double CostToGo::Profile::at(double metres_to_go) const {
  return interpolate(surcharges, bracket(remaining, metres_to_go));
}

CostToGo::CostToGo(std::vector<Place> places, Profile usual, const TimeSlots& slots, Length spacing, double least_cost)
    : places_(std::move(places)), usual_(std::move(usual)), slots_(slots), spacing_(spacing), least_cost_(least_cost) {
  for (Place& place : places_) fill_unknown_slots(place.surcharges);
}

CostToGo::Surcharges CostToGo::at(ChartPoint point, std::size_t stage, double remaining, const TimeSlots& slots) const {
  const double reach = 0.9 * (spacing_ / chart_scale(point.y));
  Surcharges least;
  least.fill(HUGE_VALF);
  for (const Place& place : places_) {
    const ChartPoint gap = place.point - point;
    if (place.stage != stage || dot(gap, gap) > square(reach)) continue;
    const auto scale = static_cast<float>(std::min(remaining / std::max(place.remaining, 1.0), 1.5));
    for (std::size_t slot = 0; slot < least.size(); ++slot)
      least[slot] = std::min(least[slot], scale * place.surcharges[slot]);
  }
  Surcharges own;
  own.fill(static_cast<float>(usual_.at(remaining)));
  if (!std::isfinite(least.front())) return own;
  int coarse = 0;
  for (int slot = 0; slot < TimeSlots::count; ++slot) {
    coarse = std::min(slots_.slot_of(slots.middle(slot), coarse), TimeSlots::count - 1);
    const int other =
        std::clamp(coarse + (slots.middle(slot) < slots_.middle(coarse) ? -1 : 1), 0, TimeSlots::count - 1);
    own[static_cast<std::size_t>(slot)] =
        std::min(least[static_cast<std::size_t>(coarse)], least[static_cast<std::size_t>(other)]);
  }
  return own;
}

}  // namespace keelway
