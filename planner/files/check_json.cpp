#include "planner/files/check_json.hpp"

#include "planner/check/verdict.hpp"
#include "planner/cyclones/encounters.hpp"
#include "planner/studies/odds.hpp"

namespace keelway {
namespace {

Json timed_place(UtcTime time, Position place) {
  return {{"time", to_iso(time)}, {"lat", rounded(place.lat.degrees(), 3)}, {"lon", rounded(place.lon.degrees(), 3)}};
}

Json encounter_to_json(const CycloneEncounter& encounter, const Voyage& voyage) {
  const Cyclone& cyclone = encounter.cyclone;
  const auto fix_to_json = [](const CycloneFix& fix) {
    Json json = timed_place(fix.time, fix.centre);
    json.update({{"wind_kn", rounded(in_knots(fix.wind), 0)},
                 {"danger_radius_nm", rounded(in_nautical_miles(fix.danger_radius), 0)}});
    return json;
  };
  Json json{{"name", cyclone.name()},
            {"source", encounter.is_from_advisory ? "advisory" : "forecast"},
            {"track", Json::array()},
            {"crosses_ahead", encounter.crossing_ahead.has_value()}};
  for (const CycloneFix& fix : cyclone.fixes()) json["track"].push_back(fix_to_json(fix));
  if (const auto& closest = encounter.closest) {
    json["closest_approach"] = timed_place(closest->time, voyage.at(closest->time).position);
    json["closest_approach"].update({{"distance_nm", rounded(in_nautical_miles(closest->distance), 0)},
                                     {"semicircle", closest->in_dangerous_semicircle ? "dangerous" : "navigable"},
                                     {"centre", fix_to_json(cyclone.at(closest->time))}});
  }
  if (const auto& crossing = encounter.crossing_ahead) {
    json["crossing"] = timed_place(crossing->time, crossing->position);
    json["crossing"]["hours_ahead"] = rounded(in_hours(crossing->lead), 1);
  }
  return json;
}

}  // namespace

Json findings_to_json(const RouteCheck& check) {
  Json json = Json::array();
  for (const Finding& finding : check.findings)
    json.push_back({{"kind", name_of(finding.kind)},
                    {"level", level_name(finding.level)},
                    {"leg", finding.leg + 1},
                    {"at_nm", rounded(in_nautical_miles(finding.run), 3)},
                    {"lat", rounded(finding.from.lat.degrees(), 6)},
                    {"lon", rounded(finding.from.lon.degrees(), 6)},
                    {"to_lat", rounded(finding.to.lat.degrees(), 6)},
                    {"to_lon", rounded(finding.to.lon.degrees(), 6)},
                    {"message", finding.message}});
  return json;
}

Json zones_to_json(const RouteCheck& check) {
  Json json = Json::array();
  for (const ZoneVisit& visit : check.zones)
    json.push_back({{"name", visit.name},
                    {"kind", visit.kind},
                    {"first_leg", visit.first_leg + 1},
                    {"last_leg", visit.last_leg + 1},
                    {"from", to_iso(visit.from)},
                    {"to", to_iso(visit.to)},
                    {"lat", rounded(visit.entry.lat.degrees(), 6)},
                    {"lon", rounded(visit.entry.lon.degrees(), 6)},
                    {"message", visit.meaning}});
  return json;
}

Json odds_to_json(const Odds& odds) {
  Json json{{"next_48_h", rounded(odds.next_two_days, 3)},
            {"voyage", rounded(odds.whole_voyage, 3)},
            {"members", odds.members},
            {"source", odds.is_perturbed ? "perturbations" : "ensemble"},
            {"share_in_forecast", rounded(odds.share_in_forecast, 2)},
            {"basis", basis_of(odds)}};
  if (odds.likeliest) json["likeliest_to_fail"] = info_of(*odds.likeliest).name;
  return json;
}

Json verdict_to_json(const Plan& plan) {
  const Verdict verdict = verdict_of(plan);
  Json json{
      {"verdict", {{"state", name_of(verdict.state)}, {"text", verdict.text}, {"not_checked", verdict.not_checked}}},
      {"findings", plan.check ? findings_to_json(*plan.check) : Json::array()},
      {"zones", plan.check ? zones_to_json(*plan.check) : Json::array()}};
  for (const CycloneEncounter& encounter :
       plan.cyclones ? std::span(*plan.cyclones) : std::span<const CycloneEncounter>())
    json["cyclones"].push_back(encounter_to_json(encounter, plan.voyage));
  if (plan.odds) json["odds"] = odds_to_json(*plan.odds);
  return json;
}

}  // namespace keelway
