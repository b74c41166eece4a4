#include "app/reference.h"

#include <fmt/format.h>

#include "app/support.h"
#include "core/formats/words.h"
#include "core/planners/catalog.h"
#include "core/strategies/catalog.h"

namespace loopwright {
namespace {

bool isArgument(const Option& option) { return !option.names.starts_with('-'); }

std::string roff(std::string_view text) {
  std::string escaped = "\\&";  // So that a leading dot is only a dot.
  for (const char letter : text)
    escaped += letter == '\\' ? "\\e" : letter == '-' ? "\\-" : letter == '\n' ? "\n\\&" : std::string(1, letter);
  return escaped;
}

std::string manualPage(const std::vector<Command>& commands) {
  std::string page =
      ".TH LOOPWRIGHT 1\n.SH NAME\nloopwright \\- plan the motion of closed kinematic chains\n"
      ".SH SYNOPSIS\n.B loopwright\n.RI [ FILE ]\n.br\n.B loopwright\n.I COMMAND\n.RI [ OPTIONS ]\n"
      ".SH DESCRIPTION\nWithout a command, opens the window on a scene, a robot file or a bundled example.\n.SH "
      "COMMANDS\n";
  for (const Command& command : commands) {
    page += fmt::format(".SS {}\n{}.\n", command.name, roff(command.summary));
    for (const Option& option : command.options)
      page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(option.names), roff(option.valueName),
                          roff(option.help));
    if (!command.details.empty()) page += fmt::format(".PP\n.nf\n{}\n.fi\n", roff(command.details));
  }
  return page +
         ".SH EXIT STATUS\n0: done. 1: no path was found, or the checked path is invalid. 2: bad usage or input.\n";
}

template <class Row>
std::string namesIn(const std::vector<Row>& table) {
  std::string names = "auto";
  for (const Row& row : table) names += " " + row.name;
  return names;
}

std::string bashCompletion(const std::vector<Command>& commands) {
  std::string names, cases;
  for (const Command& command : commands) {
    std::string flags = "--help";
    for (const Option& option : command.options)
      if (!isArgument(option)) flags += fmt::format(" {}", fmt::join(split(option.names, ','), " "));
    names += " " + command.name;
    cases += fmt::format("    {}) words='{}' ;;\n", command.name, flags);
  }
  return fmt::format(
      "_loopwright() {{\n  local word=${{COMP_WORDS[COMP_CWORD]}} words\n  case ${{COMP_WORDS[1]}} in\n{}  esac\n"
      "  [[ $word == -* ]] || words=\n  ((COMP_CWORD > 1)) || words='--help --version{}'\n"
      "  case ${{COMP_WORDS[COMP_CWORD - 1]}} in\n    --strategy) words='{}' ;;\n    --planner) words='{}' ;;\n  esac\n"
      "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}}\ncomplete -o default -F _loopwright "
      "loopwright\n",
      cases, names, namesIn(strategies()), namesIn(planners()));
}

}  // namespace

Command referenceCommand(const std::vector<Command>& others) {
  struct Arguments {
    std::string format, output;
  };
  const auto arguments = std::make_shared<Arguments>();
  return {"reference",
          "Write the manual page or the bash completion",
          "",
          {{"FORMAT", &arguments->format, "man or bash", "", true},
           {"-o,--output", &arguments->output, "Where to write it; standard output by default", "FILE"}},
          [arguments, others](const std::stop_token&) {
            if (arguments->format != "man" && arguments->format != "bash")
              throw InputError(fmt::format("the format must be man or bash, not '{}'", arguments->format));
            writeOutput(arguments->output, arguments->format == "man" ? manualPage(others) : bashCompletion(others));
            return ExitStatus::Done;
          }};
}

}  // namespace loopwright
