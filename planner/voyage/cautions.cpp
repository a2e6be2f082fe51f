#include "planner/voyage/cautions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "charts/world/depths.hpp"
#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "seakeeping/criteria/zones.hpp"

namespace keelway {
namespace {

/// The legs and the time for which something holds.
struct Spell {
  std::set<std::size_t> legs;
  Duration time;

  void add(const Voyage& voyage, std::size_t sample) {
    legs.insert(voyage.track[sample].leg);
    time += voyage.track[std::min(sample + 1, voyage.track.size() - 1)].time - voyage.track[sample].time;
  }
  /// "for 12 h on legs 2 to 4, 7"
  [[nodiscard]] std::string text() const {
    std::vector<std::string> runs;
    for (const std::size_t leg : legs) {
      if (legs.contains(leg - 1)) continue;
      std::size_t last = leg;
      while (legs.contains(last + 1)) ++last;
      runs.push_back(last == leg ? std::to_string(leg + 1) : fmt::format("{} to {}", leg + 1, last + 1));
    }
    return fmt::format("for {} on leg{} {}",
                       time < hours(1) ? "under an hour" : fmt::format("{:.0f} h", in_hours(time)),
                       legs.size() > 1 ? "s" : "", join(runs, ", "));
  }
};

std::string describe_caution(Criterion criterion, const Spell& spell, Angle parametric_roll) {
  switch (criterion) {
    case Criterion::ParametricRoll:
      return fmt::format(
          "She is near parametric roll {}{}. If she starts to roll heavily in step with the waves, alter course and "
          "speed at once.",
          spell.text(),
          parametric_roll > Angle() ? fmt::format(", and it may build up to {}", roll_text(parametric_roll)) : "");
    case Criterion::PureLoss:
      return fmt::format(
          "A high crest from astern may take away her GM {}. Do not go faster, and do not let her stay on a crest.",
          spell.text());
    case Criterion::KeelClearance:
      return fmt::format(
          "The waves take over half of the water under her keel {}. Her motions in water this shallow are not well "
          "known.",
          spell.text());
    default: return fmt::format("She is in the {} zone {}, within her limits.", info_of(criterion).label, spell.text());
  }
}

void add_turn_cautions(const Voyage& voyage, std::vector<std::string>& cautions) {
  std::map<Criterion, std::pair<std::vector<std::string>, Duration>> turns;
  for (std::size_t i = 0; i < voyage.legs.size(); ++i) {
    const std::optional<Turn>& turn = voyage.legs[i].turn;
    if (!turn || !turn->danger.is_broken()) continue;
    auto& [waypoints, longest] = turns[turn->danger.criterion];
    waypoints.push_back(std::to_string(i + 1));
    longest = std::max(longest, turn->time_unsafe);
  }
  for (const auto& [danger, found] : turns) {
    cautions.push_back(
        fmt::format("{} {} passes through headings that are unsafe ({}) for up to {:.0f} min. Turn quickly, when the "
                    "waves are low.",
                    found.first.size() > 1 ? "Each turn at waypoints" : "The turn at waypoint", join(found.first, ", "),
                    info_of(danger).label, std::ceil(in_minutes(found.second))));
  }
}

void add_wind_caution(const Voyage& voyage, std::vector<std::string>& cautions) {
  Spell spell;
  WindEffects most;
  for (std::size_t i = 0; i < voyage.track.size(); ++i) {
    const WindEffects& wind = voyage.track[i].regime.wind;
    if (voyage.track[i].hove_to || (abs(wind.leeway) < degrees(4) && wind.heel < degrees(4))) continue;
    spell.add(voyage, i);
    most = {std::max(most.leeway, abs(wind.leeway)),
            {},
            std::max(most.rudder, abs(wind.rudder)),
            std::max(most.heel, wind.heel)};
  }
  if (spell.legs.empty()) return;
  cautions.push_back(
      fmt::format("The wind gives her up to {:.0f}° of leeway, {:.0f}° of steady heel and {:.0f}° of helm {}. Head up "
                  "by the leeway.",
                  in_degrees(most.leeway), in_degrees(most.heel), in_degrees(most.rudder), spell.text()));
}

}  // namespace

std::string roll_text(Angle parametric_roll) {
  return parametric_roll > largest_known_roll ? fmt::format("over {:.0f}°", in_degrees(largest_known_roll))
                                              : fmt::format("{:.0f}°", in_degrees(parametric_roll));
}

std::vector<Criterion> cautions_at(const TrackSample& sample, const Ship& ship, const Limits& limits) {
  using enum Criterion;
  const Regime& regime = sample.regime;
  const ZoneStanding standing(ship, sample.conditions, regime.heading, regime.speed);
  std::vector<Criterion> found;
  for (std::size_t z = 0; z < zones.size(); ++z) {
    bool is_near = standing.notable(z) > 1;
    if (zones.at(z) == ParametricRoll) {
      // A hull with little flare can lie in the paper's zone all day, and come to no harm.
      const double share = regime.measures.measure(ParametricRoll);
      is_near = (is_near && share > 0.25) || share > 0.85 || regime.motions.parametric_roll > Angle();
    }
    if (zones.at(z) == RollResonance && ship.zone_heights.at(z) == never_forbidden) {
      // The zone takes in head seas too, in which she hardly rolls.
      const auto share = [&](Criterion criterion) { return limits.usage(criterion, regime.measures).share; };
      is_near = is_near && std::max(share(Roll), share(LateralAcceleration)) > 0.5;
    }
    if (is_near) found.push_back(zones.at(z));
  }
  if (regime.motions.crest_loss > 1) found.push_back(PureLoss);
  if (regime.measures.value(KeelClearance) > 50) found.push_back(KeelClearance);
  std::erase_if(found, [&](Criterion criterion) { return limits.alert(criterion, regime.measures) == Alert::Alarm; });
  return found;
}

std::vector<std::string> voyage_cautions(const Voyage& voyage, const Ship& ship) {
  std::map<Criterion, Spell> spells;
  Angle parametric_roll;
  for (std::size_t i = 0; i < voyage.track.size(); ++i) {
    for (const Criterion criterion : cautions_at(voyage.track[i], ship, voyage.limits)) {
      spells[criterion].add(voyage, i);
      if (criterion == Criterion::ParametricRoll)
        parametric_roll = std::max(parametric_roll, voyage.track[i].regime.motions.parametric_roll);
    }
  }
  std::vector<std::string> cautions;
  cautions.reserve(spells.size());
  for (const auto& [criterion, spell] : spells) cautions.push_back(describe_caution(criterion, spell, parametric_roll));
  add_turn_cautions(voyage, cautions);
  add_wind_caution(voyage, cautions);
  return cautions;
}

void warn_of_shoal_seas(const Voyage& voyage, const Ship& ship, const Charts& charts, Warnings& warnings) {
  // The allowance for motions in the safety depth covers lower seas.
  constexpr Length notable_sea = metres(2);
  if (voyage.highest_sea() < notable_sea) return;
  const WorldDepths& depths = charts.world_depths();
  Spell spell;
  const TrackSample* worst = nullptr;
  for (std::size_t i = 0; i < voyage.track.size(); ++i) {
    const TrackSample& sample = voyage.track[i];
    const Length height = sample.conditions.sea.height();
    if (sample.conditions.depth || height < notable_sea ||
        !may_touch_in_waves(ship, depths.at(sample.position), height))
      continue;
    spell.add(voyage, i);
    if (worst == nullptr || height > worst->conditions.sea.height()) worst = &sample;
  }
  if (worst == nullptr) return;
  warnings.add("clearance-in-waves-unchecked",
               fmt::format("The water may be too shallow for the sea {}, as at {} in waves of {:.1f} m. Her clearance "
                           "in waves is NOT checked there: "
                           "it needs an ENC or a depth grid, and water that lies open to the forecast's sea.",
                           spell.text(), to_string(worst->position), worst->conditions.sea.height().si()));
}

}  // namespace keelway
