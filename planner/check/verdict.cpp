#include "planner/check/verdict.hpp"

#include "core/text/position_text.hpp"
#include "core/text/text.hpp"
#include "planner/cyclones/encounters.hpp"
#include "planner/rules/sea_rules.hpp"
#include "planner/studies/odds.hpp"

namespace keelway {
namespace {

bool has_finding(const RouteCheck& check, Finding::Kind kind) {
  return std::ranges::count(check.findings, kind, &Finding::kind) > 0;
}

std::string counted(std::size_t count, std::string_view what) {
  return fmt::format("{} {}{}", count, what, count == 1 ? "" : "s");
}

/// "leg 4", "legs 1, 2 and 9"
std::string legs_named(const std::vector<std::size_t>& legs) {
  std::vector<std::string> numbers;
  numbers.reserve(legs.size());
  for (const std::size_t leg : legs) numbers.push_back(std::to_string(leg + 1));
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  if (numbers.size() == 1) return "leg " + numbers.front();
  return fmt::format("legs {} and {}", join(std::span(numbers).first(numbers.size() - 1), ", "), numbers.back());
}

void warn_of_findings(const RouteCheck& check, Warnings& warnings) {
  Length unknown;
  std::vector<std::size_t> unknown_legs;
  for (const Finding& finding : check.findings) {
    using enum Finding::Kind;
    if (finding.kind == UnknownWater) {
      unknown += distance(finding.from, finding.to);
      unknown_legs.push_back(finding.leg);
    }
    const bool is_missing_figure = finding.kind == Passage && finding.message.find("ship file") != std::string::npos;
    const bool is_shallow_route = finding.kind == Shoal && finding.message.starts_with("she draws");
    if (finding.level == Alert::Warning &&
        (finding.kind == Reef || finding.kind == WrongWay || is_missing_figure || is_shallow_route))
      warnings.add(is_missing_figure ? "figure-missing" : std::string(name_of(finding.kind)),
                   fmt::format("Leg {}: {}.", finding.leg + 1, finding.message));
  }
  if (!unknown_legs.empty())
    warnings.add(
        "unknown-water",
        fmt::format("For {:.0f} nm, on {}, she is in shallow or coastal water on no recognised route. It is not "
                    "known to be good: use a proper chart there.",
                    in_nautical_miles(unknown), legs_named(unknown_legs)));
  for (const ZoneVisit& visit : check.zones) {
    if (visit.level == Alert::Warning)
      warnings.add(visit.kind == "winter" ? "load-line" : visit.kind, describe(visit) + ".");
  }
}

}  // namespace

std::string_view name_of(Verdict::State state) {
  return state == Verdict::State::Clear ? "clear" : state == Verdict::State::Unchecked ? "unchecked" : "unsafe";
}

std::vector<std::string> left_unchecked(const RouteCheck& check) {
  std::vector<std::string> left;
  if (has_finding(check, Finding::Kind::NoEnc)) left.emplace_back("rocks, wrecks and shoals where there is no ENC");
  if (has_finding(check, Finding::Kind::NoEnc) && !check.has_users_lanes)
    left.emplace_back("traffic lanes, except against an approximate table of the main schemes");
  return left;
}

Verdict verdict_of(const Plan& plan) {
  Verdict verdict{.not_checked = plan.check ? left_unchecked(*plan.check)
                                            : std::vector<std::string>{"the route against the charts"}};
  if (plan.warnings.has("ice-unknown")) verdict.not_checked.emplace_back("ice, which the forecast does not hold");
  if (plan.warnings.has("clearance-in-waves-unchecked"))
    verdict.not_checked.emplace_back("her clearance under the keel in waves");
  if (plan.warnings.has("nav-warning-unread"))
    verdict.not_checked.emplace_back("navigational warnings whose positions could not be read");
  if (plan.warnings.has("pilotage-unchecked")) verdict.not_checked.emplace_back("your own pilotage legs");
  if (plan.warnings.has("outlook-unchecked")) verdict.not_checked.emplace_back("cyclones and her odds, as yet");
  const bool is_near_a_cyclone = plan.cyclones && std::ranges::any_of(*plan.cyclones, &CycloneEncounter::is_imprudent);
  const std::size_t cautions = plan.check ? plan.check->count(Alert::Warning) : 0;
  const std::vector<Violation>& violations = plan.voyage.violations;
  if (!violations.empty()) {
    verdict.state = Verdict::State::Unsafe;
    verdict.text = fmt::format("NOT SAFE: {}{}.", describe(violations.front()),
                               violations.size() > 1 ? fmt::format("; and {} more", violations.size() - 1) : "");
  } else if (cautions == 0 && !is_near_a_cyclone && verdict.not_checked.empty() &&
             !(plan.odds && plan.odds->whole_voyage < 0.9)) {
    verdict.state = Verdict::State::Clear;
    verdict.text = "Her limits are kept, and the ENC shows no danger.";
  } else {
    verdict.text =
        fmt::format("{} Her limits are kept{}.", verdict.not_checked.empty() ? "TAKE CARE." : "NOT FULLY CHECKED.",
                    cautions > 0 ? ", and the route check has " + counted(cautions, "caution") : "");
  }
  if (is_near_a_cyclone)
    verdict.text += " SHE CROSSES AHEAD OF A TROPICAL CYCLONE, OR COMES WITHIN REACH OF ITS GALES.";
  if (plan.odds && violations.empty()) verdict.text += " " + describe(*plan.odds);
  if (!verdict.not_checked.empty()) verdict.text += fmt::format(" Not checked: {}.", join(verdict.not_checked, "; "));
  return verdict;
}

Verdict::State state_of_leg(const Plan& plan, std::size_t leg) {
  Verdict::State state = plan.check ? Verdict::State::Clear : Verdict::State::Unchecked;
  for (const Finding& finding : plan.check ? std::span(plan.check->findings) : std::span<const Finding>()) {
    if (finding.leg != leg) continue;
    if (finding.level == Alert::Alarm) return Verdict::State::Unsafe;
    if (finding.level == Alert::Warning || finding.kind == Finding::Kind::NoEnc) state = Verdict::State::Unchecked;
  }
  return state;
}

void check_plan(Plan& plan, const World& world, const Restrictions& restrictions) {
  Voyage& voyage = plan.voyage;
  plan.check = std::make_shared<const RouteCheck>(check_route(*plan.model, world, voyage.route, restrictions));
  for (const Finding& finding : plan.check->findings) {
    const auto is_the_same = [&](const Violation& violation) {
      return !violation.criterion && violation.leg == finding.leg;
    };
    if (finding.level != Alert::Alarm || std::ranges::any_of(voyage.violations, is_the_same)) continue;
    SailedLeg& leg = voyage.legs[finding.leg];
    leg.alert = Alert::Alarm;
    voyage.violations.push_back({.obstruction = fmt::format("a danger on leg {} at {}: {}", finding.leg + 1,
                                                            to_string(finding.from), finding.message),
                                 .leg = finding.leg,
                                 .from = leg.left,
                                 .to = leg.ended,
                                 .position = finding.from,
                                 .kind = "route-check"});
  }
  if (const auto overload =
          world.charts().is_real() ? first_overload(voyage, plan.model->ship(), restrictions) : std::nullopt) {
    voyage.violations.push_back(overload->violation);
    voyage.legs[overload->violation.leg].alert = Alert::Alarm;
  }
  std::ranges::stable_sort(voyage.violations, {}, &Violation::from);
  warn_of_findings(*plan.check, plan.warnings);
}

}  // namespace keelway
