#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>
#include <string>
#include <variant>
#include <vector>

namespace loopwright {

enum class ExitStatus { Done = 0, NoValidPath = 1, BadInput = 2 };

/// One argument or option, and the variable that receives it. What the variable holds beforehand is the default.
struct Option {
  std::string names;  ///< "SCENE" for an argument; "--seed" or "-o,--output" for an option.
  std::variant<bool*, int*, std::uint64_t*, double*, std::string*, std::vector<std::string>*> target;
  std::string help;
  std::string valueName;
  bool required = false;
  int valueCount = 1;  ///< How many words each use of a list option takes.
};

/// One row of the table of commands. `run` owns the variables that the options point to.
struct Command {
  std::string name;
  std::string summary;
  std::string details;  ///< Shown under the options.
  std::vector<Option> options;
  /// `stop` is requested by Ctrl-C. An InputError ends the program with its message and BadInput.
  std::function<ExitStatus(const std::stop_token& stop)> run;
};

/// Parses the command line and runs the command that it names, or `fallback` when it names none.
ExitStatus runCommandLine(int argc, char** argv, const std::vector<Command>& commands, const Command& fallback);

}  // namespace loopwright
