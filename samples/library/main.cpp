// Plans a voyage through the library, and writes it to plan.rtz. Usage: plan-a-voyage SHIP.toml [FORECAST]...
#include <keelway/keelway.hpp>

int main(int argc, char** argv) try {
  using namespace keelway;
  if (argc < 2) throw InputError("give a ship file");
  Assignment voyage{.model = load_ship(argv[1]),
                    .world = open_world(std::vector<std::filesystem::path>(argv + 2, argv + argc)),
                    .places = {find_place("Yokohama"), find_place("San Francisco")}};
  voyage.departure = voyage.world.forecast().span().value_or(TimeSpan{time_now()}).first;
  voyage.goal.arrival = voyage.departure + days(11);
  const Plan plan = plan_assignment(voyage);

  for (const Waypoint& waypoint : plan.voyage.route.waypoints) fmt::print("{}\n", to_string(waypoint.position));
  fmt::print("{:.0f} nm, {:.1f} t\n", in_nautical_miles(plan.voyage.distance()), in_tonnes(plan.voyage.fuel()));
  for (const Warning& warning : plan.warnings) fmt::print("{}\n", warning.message);
  fmt::print("{} dangers\n", check_assignment(voyage, plan.voyage.route).count(Alert::Alarm));
  write_route(plan, "plan.rtz");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
