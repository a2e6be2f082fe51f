#include "seakeeping/stability/cargo_planning.hpp"

#include <map>

#include "core/error.hpp"
#include "core/numerics/roots.hpp"

namespace keelway {
namespace {

/// Does a share of one step, and notes what it changed.
using Step = std::function<void(double share, Ballasting&)>;

/// `side` is 1 to bring the bow down, and -1 for the stern.
void add_filling(const LoadingCondition& condition, double side, std::vector<Step>& steps) {
  std::vector<Tank> tanks;
  std::ranges::copy_if(condition.booklet->tanks, std::back_inserter(tanks), [&](const Tank& tank) {
    const bool holds_something_else = std::ranges::any_of(condition.liquids, [&](const Liquid& liquid) {
      return liquid.tank.id == tank.id && liquid.tank.content != tank.content;
    });
    return (tank.holds_ballast() || tank.content == "dirtywater") && side * tank.lcg > Length() &&
           !holds_something_else;
  });
  std::ranges::stable_sort(tanks, {}, [&](const Tank& tank) { return -side * tank.lcg; });
  for (auto first = tanks.begin(); first != tanks.end();) {
    const auto end =
        std::find_if(first, tanks.end(), [&](const Tank& tank) { return abs(tank.lcg - first->lcg) > metres(0.5); });
    steps.emplace_back([abreast = std::vector(first, end)](double share, Ballasting& plan) {
      std::vector<Liquid>& liquids = plan.after.liquids;
      for (const Tank& tank : abreast) {
        auto liquid = std::ranges::find(liquids, tank.id, [](const Liquid& one) { return one.tank.id; });
        if (liquid == liquids.end()) liquid = liquids.insert(liquid, {tank});
        const Mass added = std::max(tank.capacity - liquid->mass, Mass()) * share;
        if (added <= Mass()) continue;
        const MassMoment before = liquid->free_surface();
        *liquid = {tank, liquid->mass + added};
        if (plan.after.free_surface) *plan.after.free_surface += liquid->free_surface() - before;
        plan.changes.push_back({fmt::format("Tank {} {}", tank.id, tank.name), added, tank.vcg, tank.lcg});
      }
    });
    first = end;
  }
}

void add_discharging(const LoadingCondition& condition, double side, std::vector<Step>& steps) {
  if (condition.cargo.empty()) return;
  const std::string hold =
      std::ranges::min(condition.cargo, {}, [&](const Cargo& cargo) { return side * cargo.space.lcg; }).space.hold;
  std::multimap<Length, std::size_t, std::greater<>> from_the_top;
  for (std::size_t i = 0; i < condition.cargo.size(); ++i) {
    if (condition.cargo[i].space.hold == hold && side * condition.cargo[i].space.lcg < Length())
      from_the_top.emplace(condition.cargo[i].space.vcg, i);
  }
  for (const auto& tier : from_the_top) {
    steps.emplace_back([index = tier.second](double share, Ballasting& plan) {
      Cargo& cargo = plan.after.cargo[index];
      plan.changes.push_back({fmt::format("Hold {} {}", cargo.space.hold, cargo.space.tier), -cargo.mass * share,
                              cargo.vcg(), cargo.space.lcg});
      cargo.mass = cargo.mass * (1 - share);
    });
  }
}

Mass load_line_displacement(const LoadingCondition& condition) {
  const Booklet& booklet = *condition.booklet;
  return condition.load_line == LoadLine::Summer && booklet.summer_displacement
             ? *booklet.summer_displacement
             : booklet.displacement_at(condition.load_line_draught());
}

Mass displacement_of(const LoadingCondition& condition) {
  Mass total;
  for (const Weight& weight : condition.weights()) total += weight.mass;
  return total;
}

}  // namespace

LargestCargo largest_cargo(const LoadingCondition& condition, std::optional<Length> distance, double stowage_factor) {
  if (distance && !condition.range)
    throw InputError("the loading condition needs 'range_nm', the distance that its stores are for");
  if (condition.booklet->spaces.empty())
    throw InputError("{}: the booklet lists no holds", condition.booklet->ship_file.string());
  LargestCargo result{.stowed = condition};
  LoadingCondition& stowed = result.stowed;
  stowed.cargo.clear();
  for (Liquid& liquid : stowed.liquids) {
    if (liquid.tank.holds_ballast()) continue;
    if (distance) liquid.mass = liquid.mass * (*distance / *condition.range);
    result.stores += liquid.mass;
  }
  if (distance > condition.range)
    stowed.warnings.add("stores-scaled",
                        "The stores for this distance are more than the condition's; they are taken at the same "
                        "centres, whatever its tanks hold.");
  result.payload = std::max(load_line_displacement(condition) - displacement_of(stowed), Mass());
  Mass by_volume;
  Mass by_spaces;
  for (const CargoSpace& space : condition.booklet->spaces) {
    const Mass full = tonnes(space.volume.si() / stowage_factor);
    const Mass most = std::min(full, tonnes(space.permissible_load.value_or(1e3) * (space.volume / space.height).si()));
    by_volume += full;
    by_spaces += most;
    stowed.cargo.push_back({space, most, stowage_factor});
  }
  result.cargo = std::min(result.payload, by_spaces);
  result.limited_by = result.payload < by_spaces ? "load line" : by_spaces < by_volume ? "deck load" : "hold volume";
  for (Cargo& cargo : stowed.cargo) cargo.mass = cargo.mass * (result.cargo / by_spaces);
  return result;
}

Ballasting ballast_to(const LoadingCondition& condition, Length trim) {
  Ballasting plan{.after = condition};
  const double side = trim > float_upright(condition).trim ? 1 : -1;
  const Mass heaviest = std::max(load_line_displacement(condition), displacement_of(condition));
  std::vector<Step> steps;
  add_filling(condition, side, steps);
  add_discharging(condition, side, steps);
  for (const Step& step : steps) {
    const auto is_short = [&](double share) {
      Ballasting tried = plan;
      step(share, tried);
      return displacement_of(tried.after) <= heaviest && side * (float_upright(tried.after).trim - trim) < Length();
    };
    if (abs(float_upright(plan.after).trim - trim) < metres(0.005)) break;
    const double share = is_short(1) ? 1 : last_that_holds(is_short, 0, 1, 1e-6);
    if (share > 1e-4) step(share, plan);
  }
  plan.reaches_the_trim = abs(float_upright(plan.after).trim - trim) < metres(0.005);
  return plan;
}

}  // namespace keelway
