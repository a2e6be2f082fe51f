#include <algorithm>
#include <csignal>

#include <CLI/CLI.hpp>

#include "planner/files/plan_json.hpp"
#include "ui/cli/reference.hpp"
#include "ui/cli/terminal.hpp"
#include "ui/cli/view_command.hpp"

namespace keelway {
namespace {

std::string in_capitals(std::string name) {
  for (char& letter : name) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return name;
}

void add_options(CLI::App& app, const Command& command, Settings& typed) {
  for (const Option& option : command.all_options()) {
    const std::string& name = option.name;
    const bool is_list = option.kind == Option::Kind::List;
    if (option.kind == Option::Kind::Flag) {
      app.add_flag_callback(
          "--" + name, [&typed, name] { typed.set(name, {"true"}); }, option.help);
      continue;
    }
    const bool is_positional = name == command.positional;
    const std::string names = (is_positional ? in_capitals(name) + "," : "") + "--" + name;
    CLI::Option* added = app.add_option_function<Settings::Texts>(
                                names, [&typed, name](const Settings::Texts& texts) { typed.set(name, texts); },
                                option.help + (is_list ? "; repeat for more" : ""))
                             ->type_name(option.type);
    // One value each time, so that an option never swallows a file name that follows.
    if (!is_list) added->expected(1);
    // A value in brackets may be left out, and then means "all".
    if (option.type.starts_with('['))
      added->expected(0, 1)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)->default_str("all");
    if (!is_list || !is_positional) added->allow_extra_args(false);
  }
}

ExitStatus run_and_print(const Command& command, Job& job) {
  const bool as_json = job.settings.flag("json");
  job.show_interim = [&](const Report& report) {
    if (!report.text.empty()) return print_result(report.text);
    as_json ? print_note("keelway", report.headline) : print_result(report.headline + "\n");
  };
  try {
    const Report report = run_command(command, job);
    if (!command.endings.empty()) write_report_files(report, job.settings.paths("out"));
    print_result(as_json ? report.json : report.to_text());
    print_warnings(report.warnings);
    if (!report.failure.empty()) print_note("keelway", report.failure);
    return report.failure.empty() ? Done : LimitsNotMet;
  } catch (const NoPlanError& error) {
    if (as_json)
      print_result(to_json_text(
          {{"format", plan_format}, {"feasible", false}, {"reason", error.what()}, {"warnings", Json::array()}}));
    throw;
  }
}

int run_command_line(int argc, char** argv) {
  std::vector<Command> commands = all_commands();
  commands.insert(commands.begin() + 3, view_command());
  CLI::App app(fmt::format("{}\nIt is an aid to planning, not a type-approved ECDIS.", program_summary), "keelway");
  app.set_version_flag("--version", "keelway " KEELWAY_VERSION);
  app.require_subcommand(1);
  app.footer(exit_statuses);
  Job job{{}, Resources(DiskCache::for_user()), terminal_progress()};
  const Command* chosen = nullptr;
  std::map<std::string, CLI::App*> groups{{"", &app}};
  const std::map<std::string, std::string> group_help{
      {"weather", "Look into forecast files, or download one"},
      {"tide", "Heights of tide and tidal streams"},
      {"ship", "What the ship does in one sea; fitting her to noon reports"}};
  for (const Command& command : commands) {
    const std::size_t space = command.name.find(' ');
    const std::string group = space == std::string::npos ? "" : command.name.substr(0, space);
    if (groups[group] == nullptr)
      groups[group] = app.add_subcommand(group, group_help.at(group))->require_subcommand(1);
    const std::string word = command.name.substr(space + 1);
    CLI::App* added = groups[group]->add_subcommand(word, command.help)->callback([&] { chosen = &command; });
    // Adding the options of all commands would be a large part of a short run.
    if (std::find(argv, argv + argc, word) != argv + argc) add_options(*added, command, job.settings);
  }
  CLI::App* manual = app.add_subcommand("man-page")->group("");
  app.add_subcommand("completion")->group("");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (argc == 1) print_result(app.help());
    return argc > 1 && app.exit(error) == 0 ? Done : BadInput;
  }
  if (chosen != nullptr) return chosen->run ? run_and_print(*chosen, job) : open_window(job);
  print_result(manual->parsed() ? manual_page(commands, KEELWAY_VERSION) : bash_completion(commands));
  return Done;
}

}  // namespace
}  // namespace keelway

int main(int argc, char** argv) {
  using namespace keelway;
  // A limit on file size then fails the write, as a full disk does, and the draft is removed.
  std::ignore = std::signal(SIGXFSZ, SIG_IGN);
  const auto fail = [](const char* kind, const char* message, ExitStatus status) {
    print_note(kind, message);
    return status;
  };
  try {
    return run_command_line(argc, argv);
  } catch (const InputError& error) {
    return fail("keelway", error.what(), BadInput);
  } catch (const NoPlanError& error) {
    return fail("keelway: no plan", error.what(), LimitsNotMet);
  } catch (const std::bad_alloc&) {
    return fail("keelway", "out of memory", Failed);
  } catch (const std::exception& error) {
    return fail("keelway", error.what(), Failed);
  }
}
