#include "ui/cli/reference.hpp"

#include <set>

#include "ui/reports/plan_report.hpp"

namespace keelway {
namespace {

std::string in_roff(const std::string& text) {
  return "\\&" + replace_all(replace_all(replace_all(text, "-", "\\-"), "°", "\\(de"), "'", "\\(aq");
}

std::string roff_options(std::span<const Option> options) {
  std::string text;
  for (const Option& option : options)
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}{}.\n", in_roff("--" + option.name), in_roff(option.type),
                        in_roff(option.help), option.kind == Option::Kind::List ? "; may be repeated" : "");
  return text;
}

}  // namespace

std::string manual_page(std::span<const Command> commands, std::string_view version) {
  std::string page = fmt::format(
      ".TH KEELWAY 1 \"\" \"Keelway {}\"\n.SH NAME\nkeelway \\- voyage planning and weather routing\n.SH "
      "SYNOPSIS\n\\fBkeelway\\fR \\fICOMMAND\\fR [\\fIOPTIONS\\fR]\n.SH DESCRIPTION\n{}\n{}\n.PP\nCommands print "
      "tables, or JSON with \\fB\\-\\-json\\fR. Most also write files with \\fB\\-\\-out\\fR, in the format that the "
      "name's ending gives.\n.SH COMMANDS\n",
      version, in_roff(program_summary), in_roff(disclaimer));
  for (const Command& command : commands)
    page +=
        fmt::format(".SS {}{}\n{}.{}\n{}", in_roff(command.name),
                    command.positional.empty()
                        ? ""
                        : in_roff(fmt::format(" [{}]", option_named(command.all_options(), command.positional).type)),
                    in_roff(command.help),
                    command.takes == Command::Takes::Nothing ? "" : " It also takes the options of a voyage.",
                    roff_options(command.options));
  return page + fmt::format(
                    ".SH OPTIONS OF A VOYAGE\nA voyage file, given by \\fB\\-\\-voyage\\fR, may hold any of "
                    "these.\n{}.SH ENVIRONMENT\n.TP\n.B KEELWAY_CACHE_DIR\nWhere decoded forecasts and ships' tables "
                    "are kept (~/.cache/keelway).\n.TP\n.B KEELWAY_CACHE_MB\nThe most that is kept there (2048).\n.SH "
                    "EXIT STATUS\n{}\n.SH FILES\nThe manual is in share/doc/keelway, and sample ships in "
                    "share/keelway/samples, under the installation's prefix.\n",
                    roff_options(voyage_options()), exit_statuses);
}

std::string bash_completion(std::span<const Command> commands) {
  std::map<std::string, std::set<std::string>> next;
  std::string cases;
  for (const Command& command : commands) {
    const std::vector<std::string> words = split(command.name, ' ');
    std::vector<std::string> flags{"--help"};
    next[""].insert(words.front());
    if (words.size() > 1) next[words.front()].insert(words.back());
    for (const Option& option : command.all_options()) flags.push_back("--" + option.name);
    cases += fmt::format("    '{} '*) [[ $word == -* ]] && choices='{}' ;;\n", command.name, join(flags, " "));
  }
  for (const auto& [before, words] : next)
    cases += fmt::format("    '{} ') choices='{}' ;;\n", before, join(std::vector(words.begin(), words.end()), " "));
  return fmt::format(
      "_keelway() {{\n  local word=${{COMP_WORDS[COMP_CWORD]}} choices=\n  case \"${{COMP_WORDS[*]:1:COMP_CWORD-1}} \" "
      "in\n{}  esac\n  COMPREPLY=($(compgen -W \"$choices\" -- \"$word\"))\n}}\ncomplete -o default -F _keelway "
      "keelway\n",
      cases);
}

}  // namespace keelway
