#include <algorithm>

#include "core/parallel.hpp"
#include "planner/files/plan_json.hpp"
#include "planner/files/route_files.hpp"
#include "seakeeping/ship/ship_file.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/option_values.hpp"
#include "ui/cli/terminal.hpp"
#include "ui/reports/plan_files.hpp"
#include "ui/reports/plan_report.hpp"

namespace keelway {
namespace {

/// What `plan` and `assess` share: reading everything, and handing over the result.
class VoyageCommand {
 public:
  explicit VoyageCommand(const VoyageOptions& options)
      : options_(options), setup_(setup_from(options)), progress_(terminal_progress()) {
    for (const Typed& file : options.out) {
      require_plan_file(file);
      std::error_code absent;
      const auto is_it = [&](const Typed& input) { return std::filesystem::equivalent(input, file, absent); };
      if (std::ranges::any_of(options.avoid, is_it) || is_it(options.ship))
        throw InputError("{}: is an input of this run, and would be overwritten", file);
    }
    for (const Typed& file : options.routes) routes_.push_back(read_route(file, warnings_));
    const Ship ship = setup_.overrides.applied_to(read_ship(setup_.ship));
    const DiskCache cache = DiskCache::for_user();
    Outlines land;
    Forecast forecast;
    parallel_for(2, [&](std::size_t job) {
      if (job == 0) {
        forecast = Forecast::open(setup_.weather);
        return;
      }
      model_.emplace(ship, cache, progress_);
      land = world_land(cache);
    });
    world_.emplace(land, forecast, cache);
    restrictions_ = setup_.read_restrictions();
  }

  ExitStatus plan() {
    const Objective objective = setup_.goal.objective_for(model_->ship());
    try {
      if (routes_.empty())
        return deliver(plan_voyage(*model_, *world_,
                                   {{.waypoints = setup_.places}, false, departure({}), objective, restrictions_},
                                   progress_));
      return deliver(plan_best_of(*model_, *world_, routes_,
                                  {{}, true, departure(routes_.front()), objective, restrictions_}, progress_));
    } catch (const NoPlanError& error) {
      if (options_.json)
        print_result(to_json_text({{"format", plan_format},
                                   {"feasible", false},
                                   {"reason", error.what()},
                                   {"warnings", warnings_to_json(warnings_)}}));
      throw;
    }
  }

  ExitStatus assess() {
    Route route = routes_.front();
    if (setup_.goal.speed) {
      for (Waypoint& waypoint : route.waypoints) waypoint.order = SpeedWhereSafe{*setup_.goal.speed};
    }
    return deliver(assess_route(*model_, *world_, route, departure(route), restrictions_, progress_));
  }

 private:
  [[nodiscard]] UtcTime departure(const Route& route) const {
    if (!setup_.departure && !route.departure)
      throw InputError("--depart is required{}", routes_.empty() ? "" : ", as the route gives no time of departure");
    return setup_.departure ? *setup_.departure : *route.departure;
  }

  ExitStatus deliver(Plan plan) {
    plan.warnings.add(warnings_);
    const PlanContext context{plan, *model_, *world_, setup_, restrictions_, options_.rtz_version == "1.0"};
    write_plan_files(context, paths_of(options_.out));
    print_result(options_.json ? to_json_text(plan_with_setup(context, std::filesystem::current_path()))
                               : plan_report(plan, model_->ship()));
    print_warnings(plan.warnings);
    if (plan.voyage.feasible()) return Done;
    print_note("keelway", "the route breaks its limits: " + describe(plan.voyage.violations.front()));
    return LimitsNotMet;
  }

  const VoyageOptions& options_;
  VoyageSetup setup_;
  Progress progress_;
  Warnings warnings_;
  std::vector<Route> routes_;
  Restrictions restrictions_;
  std::optional<ShipModel> model_;
  std::optional<World> world_;
};

}  // namespace

ExitStatus run_plan(const VoyageOptions& options) {
  const bool has_places = !options.from.empty() || !options.to.empty() || !options.via.empty();
  if (has_places == !options.routes.empty()) throw InputError("give either --from and --to, or --route");
  return VoyageCommand(options).plan();
}

ExitStatus run_assess(const VoyageOptions& options) { return VoyageCommand(options).assess(); }

}  // namespace keelway
