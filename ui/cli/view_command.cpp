#include "ui/cli/view_command.hpp"

#include "core/storage/files.hpp"
#include "ui/cli/terminal.hpp"
#include "ui/settings/assignment_settings.hpp"
#include "ui/window/screen/chart_window.hpp"

namespace keelway {
namespace {

WindowSettings window_settings(const Settings& settings) {
  WindowSettings window{.scale = settings.number("scale", {0.75, 4}),
                        .lighting = static_cast<Lighting>(settings.choice("palette", {"day", "dusk", "night"}))};
  window.enc_category = std::array{EncCategory::Standard, EncCategory::Base, EncCategory::All}.at(
      settings.choice("display", {"standard", "base", "all"}));
  if (settings.has("centre")) {
    const Position centre = place_in(settings, "centre");
    const Length range = settings.quantity("range", {0.1, 3000}, nautical_miles(1)).value_or(nautical_miles(3));
    window.extent = {travel(centre, {}, 0.68 * range), travel(centre, degrees(180), 0.68 * range)};
  } else if (settings.has("range")) {
    settings.require("centre");
  }
  if (!settings.has("size")) return window;
  const std::vector<double> size = reading("--size", [&] {
    return typed_numbers(replace_all(settings.text("size"), "x", ","), {{800, 8192}, {500, 8192}}, "1600x900");
  });
  window.size = {size[0], size[1]};
  return window;
}

std::optional<std::pair<Command, Settings>> study_in(const Settings& settings) {
  if (!settings.has("study")) return std::nullopt;
  std::vector<Command> commands = all_commands();
  std::erase_if(commands, [](const Command& command) { return command.menu.empty(); });
  std::vector<std::string> names(commands.size());
  std::ranges::transform(commands, names.begin(), &Command::name);
  const Command& command = commands[settings.choice("study", names)];
  Settings own;
  for (const std::string& text : settings.list("set")) {
    reading("--set", [&] {
      const auto [name, value] = name_and_value(text);
      own.add(option_named(command.options, name).name, value);
    });
  }
  return std::pair(command, own);
}

}  // namespace

Command view_command() {
  return {.name = "view",
          .help = "Open the chart window",
          .options = {plan_option("A saved plan, a route or a voyage file to open"),
                      {"study", "COMMAND", "Also run this, as compare or monitor, on the plan"},
                      {"set", "NAME=VALUE", "An option of that study", Option::Kind::List},
                      {"screenshot", "FILE.png", "Save the window once it has settled, and quit"},
                      {"size", "WxH", "The window's size in pixels"},
                      {"scale", "FACTOR", "The size of text and symbols (by the screen's height)"},
                      {"palette", "day|dusk|night", "The colours (day)"},
                      {"display", "base|standard|all", "How much of an ENC is shown (standard)"},
                      {"centre", "PLACE", "Show this place, and not the whole plan"},
                      {"range", "NM", "From that centre to the top of the chart (3)"}},
          .takes = Command::Takes::Voyage,
          .positional = "plan",
          .endings = {}};
}

ExitStatus open_window(Job& job) {
  Settings& settings = job.settings;
  const WindowSettings window_wanted = window_settings(settings);
  const std::string screenshot = settings.text("screenshot");
  const auto study = study_in(settings);
  if (!screenshot.empty() && file_ending(screenshot) != ".png")
    throw InputError("--screenshot: the name must end in .png");
  if (!screenshot.empty()) require_writable(screenshot);
  for (const char* name : {"voyage", "plan"}) {
    if (settings.has(name)) job.take_defaults_from(settings.text(name));
  }
  Settings::Texts routes = settings.list("route");
  if (settings.has("plan") && file_ending(settings.text("plan")) != ".toml") routes.push_back(settings.text("plan"));
  if (routes.size() > 1) throw InputError("give one plan or route; more can be opened in the window");
  check_settings(settings);
  const std::shared_ptr<void> display = hold_display();
  Workbench workbench(Charts(job.resources.world.cache()), job.resources.world.cache());
  workbench.open(settings.without({"plan", "route", "voyage", "out", "set", "study"}),
                 routes.empty() ? "" : routes.front(), job.areas);
  ChartWindow window(workbench, window_wanted);
  if (study) window.start_study(study->first, study->second);
  if (screenshot.empty()) {
    window.run();
    return Done;
  }
  window.save_screenshot(screenshot);
  if (workbench.error().empty()) return Done;
  print_note("keelway", workbench.error());
  return workbench.error().starts_with("No plan") ? LimitsNotMet : BadInput;
}

}  // namespace keelway
