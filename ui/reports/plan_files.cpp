#include "ui/reports/plan_files.hpp"

#include "core/storage/files.hpp"
#include "planner/files/geojson.hpp"
#include "planner/files/gpx.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_csv.hpp"
#include "planner/files/rtz.hpp"
#include "planner/files/s421.hpp"
#include "ui/drawing/cairo_painter.hpp"
#include "ui/reports/passage_plan.hpp"
#include "ui/settings/saved_setup.hpp"

namespace keelway {

Json accounts_to_json(const Accounts& accounts) {
  const auto weight = [](Mass mass) { return rounded(in_tonnes(mass), 3); };
  Json json{{"total_fuel_t", weight(accounts.fuel())},
            {"auxiliary_fuel_t", weight(accounts.auxiliary)},
            {"eca_fuel_t", weight(accounts.in_control_areas)},
            {"eca_distance_nm", rounded(in_nautical_miles(accounts.distance_in_control_areas), 1)},
            {"co2_t", weight(accounts.carbon_dioxide)}};
  if (const auto& index = accounts.intensity)
    json["cii"] = {{"attained", rounded(index->attained)},
                   {"required", rounded(index->required)},
                   {"year", index->year},
                   {"rating", std::string(1, index->rating)}};
  if (accounts.remaining)
    json.update({{"remaining_t", weight(*accounts.remaining)}, {"reserve_t", weight(accounts.reserve)}});
  if (const auto& costs = accounts.costs)
    json["cost"] = {{"total", rounded(costs->total(), 2)},
                    {"fuel", rounded(costs->fuel, 2)},
                    {"hire", rounded(costs->hire, 2)},
                    {"dues", rounded(costs->dues, 2)},
                    {"ets", rounded(costs->allowances, 2)}};
  return json;
}

std::string plan_file_bytes(const Report::NamedPlan& made, const std::filesystem::path& file) {
  const std::string ending = file_ending(file);
  const Voyage& voyage = made.plan.voyage;
  const Ship& ship = made.plan.model->ship();
  if (ending == ".rtz")
    return write_rtz(
        voyage, ship, file.stem().string(),
        made.settings.choice("rtz-version", {"1.2", "1.0", "1"}) > 0 ? RtzVersion::V1_0 : RtzVersion::V1_2);
  if (ending == ".s421") return write_s421(voyage, ship, file.stem().string());
  if (ending == ".gpx") return write_gpx(voyage);
  if (ending == ".geojson") return write_geojson(voyage);
  if (ending == ".csv") return write_route_csv(voyage);
  if (ending == ".pdf") return passage_plan(made.assignment, made.plan, made.settings).file_bytes(file);
  if (is_picture_file(file)) {
    const Scene chart = plan_picture(made.assignment, made.plan, {1600, 900});
    return paint_file({&chart, 1}, file);
  }
  if (ending != ".json")
    throw InputError("{}: the name must end in one of {}", file.string(),
                     join(std::vector<std::string>(plan_endings.begin(), plan_endings.end()), ", "));
  Json json = plan_to_json(made.plan, ship);
  json["accounts"] = accounts_to_json(accounts_of(made.assignment, voyage));
  json["passages"] = Json::array();
  for (const Passage* passage :
       made.assignment.world.charts().is_real() ? passages_on(voyage.route) : std::vector<const Passage*>())
    json["passages"].push_back(passage->key);
  json["setup"] = setup_to_json({made.settings, made.assignment.restrictions.areas_to_avoid},
                                std::filesystem::absolute(file).parent_path());
  return to_json_text(json);
}

}  // namespace keelway
