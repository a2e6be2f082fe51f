#include "ui/commands/commands.hpp"

#include "core/storage/files.hpp"

namespace keelway {
namespace {

void check_outputs(const Command& command, const Settings& settings) {
  for (const std::filesystem::path& file :
       command.endings.empty() ? std::vector<std::filesystem::path>() : settings.paths("out")) {
    if (std::ranges::find(command.endings, file_ending(file)) == command.endings.end())
      throw InputError("{}: the name must end in one of {}", file.string(), join(command.endings, ", "));
    require_writable(file);
    for (const Option& option : command.all_options()) {
      std::error_code absent;
      const auto is_it = [&](const std::filesystem::path& input) {
        return std::filesystem::equivalent(input, file, absent);
      };
      if (option.is_input && std::ranges::any_of(settings.paths(option.name), is_it))
        throw InputError("{}: is an input of this run, and would be overwritten", file.string());
    }
  }
}

}  // namespace

std::vector<Option> Command::all_options() const {
  std::vector<Option> all = options;
  if (takes != Takes::Nothing) {
    all.push_back({"voyage", "FILE", "A voyage file or saved plan, for the options that are not given here",
                   Option::Kind::Value, true});
    for (const Option& shared : takes == Takes::Voyage ? voyage_options() : sailing_options()) {
      if (std::ranges::find(options, shared.name, &Option::name) == options.end()) all.push_back(shared);
    }
  }
  if (!endings.empty()) all.push_back({"out", "FILE", "Write " + join(endings, ", "), Option::Kind::List});
  if (std::ranges::find(endings, ".rtz") != endings.end())
    all.push_back({"rtz-version", "1.0|1.2", "The version of the .rtz files that are written (1.2)"});
  if (run) all.push_back({"json", "", "Print JSON instead of tables", Option::Kind::Flag});
  return all;
}

std::vector<Command> all_commands() {
  std::vector<Command> all;
  for (auto group : {plan_commands(),
                     comparison_commands(),
                     timing_commands(),
                     weather_commands(),
                     {enc_command()},
                     tide_commands(),
                     ship_commands(),
                     {fit_command(), loading_command(), monitor_command(), simulate_command(),
                      station_keeping_command(), trials_command()}})
    std::ranges::move(group, std::back_inserter(all));
  return all;
}

Report run_command(const Command& command, Job& job) {
  // A voyage file in place of a plan has the plan made afresh.
  if (job.settings.has("plan") && !job.settings.has("voyage") && file_ending(job.settings.text("plan")) == ".toml") {
    job.settings.set("voyage", {job.settings.text("plan")});
    job.settings = job.settings.without({"plan"});
  }
  if (job.settings.has("voyage")) {
    const Settings::Texts out = job.settings.list("out");
    job.take_defaults_from(job.settings.text("voyage"));
    // A voyage file's outputs are its plan's.
    if (command.name != "plan") job.settings.set("out", out);
  }
  check_outputs(command, job.settings);
  std::ignore = job.settings.choice("rtz-version", {"1.2", "1.0", "1"});
  return command.run(job);
}

}  // namespace keelway
