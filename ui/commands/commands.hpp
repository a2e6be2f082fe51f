#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ui/commands/job.hpp"
#include "ui/settings/voyage_options.hpp"

namespace keelway {

/// One thing that Keelway can be asked, as both the command line and the window offer it.
struct Command {
  enum class Takes { Nothing, Sailing, Voyage };

  std::string name;  ///< one word or two
  std::string help;
  std::vector<Option> options;
  std::function<Report(Job&)> run;
  Takes takes = Takes::Nothing;  ///< the shared options that it has besides its own
  std::string positional;        ///< the option that may be given without its name
  std::vector<std::string> endings{".json", ".csv", ".png", ".svg", ".pdf"};  ///< of the files that it can write
  std::string menu;  ///< its entry in the window; none if empty

  /// Its own, the shared ones, and those for output.
  [[nodiscard]] std::vector<Option> all_options() const;
};

/// In the order of the manual.
std::vector<Command> all_commands();

/// Takes in any voyage file, and refuses output files that could not be written, before the work starts.
Report run_command(const Command& command, Job& job);

// The groups that they are made of.
std::vector<Command> plan_commands();
std::vector<Command> comparison_commands();
std::vector<Command> timing_commands();
std::vector<Command> weather_commands();
std::vector<Command> ship_commands();
std::vector<Command> tide_commands();
Command enc_command();
Command fit_command();
Command loading_command();
Command monitor_command();
Command simulate_command();
Command station_keeping_command();
Command trials_command();

inline Option plan_option(const char* help) { return {"plan", "PLAN", help, Option::Kind::Value, true}; }

}  // namespace keelway
