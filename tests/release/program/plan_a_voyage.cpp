// Plans a voyage through the library. Usage: plan-a-voyage SHIP.toml [FORECAST]...
#include "charts/ports.hpp"
#include "core/position_text.hpp"
#include "planner/assignment.hpp"
#include "seakeeping/ship/ship_file.hpp"

int main(int argc, char** argv) try {
  using namespace keelway;
  if (argc < 2) throw InputError("give a ship file");
  const DiskCache cache = DiskCache::for_user();
  const Forecast forecast = Forecast::open(std::vector<std::filesystem::path>(argv + 2, argv + argc));
  const auto port = [](const char* name) { return Waypoint{find_port(major_ports(), name).approach, name}; };

  Assignment voyage{.model = ShipModel(read_ship(argv[1]), cache),
                    .world = World(Charts(cache), forecast, cache),
                    .places = {port("Yokohama"), port("San Francisco")},
                    .departure = forecast.span().value_or(TimeSpan{time_now()}).first};
  voyage.goal.arrival = voyage.departure + days(11);
  const Plan plan = plan_assignment(voyage);

  for (const Waypoint& waypoint : plan.voyage.route.waypoints) fmt::print("{}\n", to_string(waypoint.position));
  fmt::print("{:.0f} nm, {:.1f} t\n", in_nautical_miles(plan.voyage.distance()), in_tonnes(plan.voyage.fuel()));
  for (const Warning& warning : plan.warnings) fmt::print("{}\n", warning.message);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
