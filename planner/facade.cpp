#include "charts/world/ports.hpp"
#include "core/storage/files.hpp"
#include "keelway/keelway.hpp"
#include "planner/files/geojson.hpp"
#include "planner/files/gpx.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_csv.hpp"
#include "planner/files/rtz.hpp"
#include "seakeeping/ship/ship_file.hpp"

namespace keelway {

ShipModel load_ship(const std::filesystem::path& file) { return ShipModel(read_ship(file), DiskCache::for_user()); }

World open_world(const std::vector<std::filesystem::path>& forecast, const ChartFiles& charts) {
  const DiskCache cache = DiskCache::for_user();
  return {Charts(cache, charts), Forecast::open(forecast), cache};
}

Waypoint find_place(const std::string& text) {
  if (std::ranges::count_if(text, [](unsigned char c) { return std::isdigit(c) != 0; }) >= 2)
    return {.position = parse_position(text), .pinned = true};
  const Port& port = find_port(major_ports(), text);
  return {.position = port.approach, .name = port.name, .pinned = true};
}

RouteCheck check_assignment(const Assignment& assignment, const Route& route) {
  return check_route(assignment.model, assignment.world, route, assignment.restrictions);
}

Regime response_of(const ShipModel& ship, const Conditions& conditions, Angle heading, Speed speed) {
  return ship.on(conditions, heading).at_speed(speed);
}

void write_route(const Plan& plan, const std::filesystem::path& file) {
  if (!plan.model) throw InputError("{}: the plan has not been sailed, so there is nothing to write", file.string());
  const std::string ending = file_ending(file);
  const Ship& ship = plan.model->ship();
  if (ending == ".json") return write_file(file, to_json_text(plan_to_json(plan, ship)));
  if (ending == ".rtz") return write_file(file, write_rtz(plan.voyage, ship, file.stem().string()));
  if (ending == ".gpx") return write_file(file, write_gpx(plan.voyage));
  if (ending == ".geojson") return write_file(file, write_geojson(plan.voyage));
  if (ending == ".csv") return write_file(file, write_route_csv(plan.voyage));
  throw InputError("{}: the name must end in one of .json, .rtz, .gpx, .geojson, .csv", file.string());
}

}  // namespace keelway
