#include "core/text.hpp"
#include "ui/cli/commands.hpp"
#include "ui/cli/option_values.hpp"
#include "ui/cli/terminal.hpp"
#include "ui/reports/plan_files.hpp"
#include "ui/window/screen/chart_window.hpp"

namespace keelway {
namespace {

WindowSettings settings_from(const ViewOptions& view) {
  WindowSettings settings{.scale = number_option("--scale", view.scale, {0.75, 4}),
                          .lighting = view.palette == "night"  ? Lighting::Night
                                      : view.palette == "dusk" ? Lighting::Dusk
                                                               : Lighting::Day};
  if (view.size.empty()) return settings;
  const std::size_t by = view.size.find('x');
  const auto width = number_option("--size", view.size.substr(0, by), {800, 8192});
  const auto height = number_option("--size", by == std::string::npos ? "" : view.size.substr(by + 1), {500, 8192});
  if (!width || !height) throw InputError("--size: write it as 1600x900");
  settings.size = {*width, *height};
  return settings;
}

}  // namespace

ExitStatus run_view(const VoyageOptions& options, const ViewOptions& view) {
  const WindowSettings settings = settings_from(view);
  if (!view.screenshot.empty() && file_ending(view.screenshot) != ".png")
    throw InputError("--screenshot: the name must end in .png");
  if (!view.screenshot.empty()) require_writable(view.screenshot);
  if (options.routes.size() + (view.plan.empty() ? 0 : 1) > 1)
    throw InputError("give one plan or route; more can be opened in the window");
  const std::filesystem::path route = options.routes.empty() ? view.plan : options.routes.front();
  if (!route.empty()) readable_size(route);
  const auto saved = read_saved_setup(route);
  const VoyageSetup setup = setup_from(options, saved ? saved->first : VoyageSetup());
  const std::shared_ptr<void> display = hold_display();

  const DiskCache cache = DiskCache::for_user();
  Workbench workbench(world_land(cache), cache);
  workbench.open(setup, route, saved ? saved->second : std::vector<NamedArea>());
  ChartWindow window(workbench, settings);
  if (view.screenshot.empty()) {
    window.run();
    return Done;
  }
  window.save_screenshot(view.screenshot);
  if (workbench.error().empty()) return Done;
  print_note("keelway", workbench.error());
  return workbench.error().starts_with("No plan") ? LimitsNotMet : BadInput;
}

}  // namespace keelway
