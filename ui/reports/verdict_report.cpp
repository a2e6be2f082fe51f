#include "ui/reports/verdict_report.hpp"

#include "core/text/position_text.hpp"
#include "planner/studies/odds.hpp"

namespace keelway {

TextTable zones_table(const RouteCheck& check) {
  TextTable table{{{"Legs"}, {"From UTC"}, {"To UTC"}, {"Enters at"}, {"Zone"}}};
  for (const ZoneVisit& visit : check.zones)
    table.add({visit.first_leg == visit.last_leg ? std::to_string(visit.first_leg + 1)
                                                 : fmt::format("{}-{}", visit.first_leg + 1, visit.last_leg + 1),
               day_and_time(visit.from), day_and_time(visit.to), to_string(visit.entry),
               fmt::format("{}: {}", visit.name, visit.meaning.substr(0, visit.meaning.find(". ")))},
              visit.level);
  return table;
}

std::string verdict_report(const Plan& plan) {
  std::string text;
  if (plan.check && !plan.check->zones.empty()) text += "\nZones\n" + zones_table(*plan.check).to_text();
  std::string found;
  for (const Finding& finding : plan.check ? std::span(plan.check->findings) : std::span<const Finding>()) {
    if (finding.level != Alert::None && finding.kind != Finding::Kind::Zone)
      found += fmt::format("  Leg {}, {}: {}{}.\n", finding.leg + 1, to_string(finding.from),
                           finding.level == Alert::Alarm ? "DANGER: " : "", finding.message);
  }
  if (!found.empty()) text += "\nRoute check\n" + found;
  text += fmt::format("\nVerdict: {}\n", verdict_of(plan).text);
  return plan.odds ? fmt::format("{}{}\n", text, basis_of(*plan.odds)) : text;
}

}  // namespace keelway
