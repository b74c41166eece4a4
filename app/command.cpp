#include "app/command.h"

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <iostream>

#include "app/interrupt.h"
#include "core/base/error.h"

namespace loopwright {
namespace {

/// Strict, and the same in every locale.
template <class Number>
Number parseNumber(const std::string& text, const std::string& option) {
  Number value{};
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error == std::errc() && end == last && !std::isnan(static_cast<double>(value))) return value;
  const char* kind = std::is_floating_point_v<Number> ? "a number"
                     : std::is_signed_v<Number>       ? "a whole number"
                                                      : "a whole number that is not negative";
  throw InputError(option + " takes " + kind + ", not '" + text + "'");
}

template <class Value>
CLI::Option* addOption(CLI::App& app, const Option& option, Value& target) {
  if constexpr (std::is_same_v<Value, bool>) {
    return app.add_flag(option.names, target, option.help);
  } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
    CLI::Option* added = app.add_option(option.names, target, option.help);
    return option.names.starts_with('-') ? added->type_size(option.valueCount)->allow_extra_args(false) : added;
  } else if constexpr (std::is_same_v<Value, std::string>) {
    return app.add_option(option.names, target, option.help)->default_str(target);
  } else {
    const auto store = [&target, name = option.names](const std::string& text) {
      target = parseNumber<Value>(text, name);
    };
    return app.add_option_function<std::string>(option.names, store, option.help)
        ->default_str(target == 0 ? "" : CLI::detail::to_string(target));
  }
}

void describe(CLI::App& app, const Command& command) {
  for (const Option& option : command.options) {
    CLI::Option* added = std::visit([&](auto* target) { return addOption(app, option, *target); }, option.target);
    added->type_name(option.valueName)->required(option.required);
  }
  app.footer(command.details);
}

ExitStatus complain(const std::string& message) {
  std::cerr << "loopwright: " << message << '\n';
  return ExitStatus::BadInput;
}

}  // namespace

ExitStatus runCommandLine(int argc, char** argv, const std::vector<Command>& commands, const Command& fallback) {
  CLI::App app("Loopwright plans the motion of closed kinematic chains. Without a command it opens the window.",
               "loopwright");
  app.set_version_flag("--version", std::string("loopwright ") + LOOPWRIGHT_VERSION);
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(34);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  for (const Command& command : commands)
    describe(*app.add_subcommand(command.name, command.summary)->group("Commands"), command);
  describe(app, fallback);
  try {
    app.parse(argc, argv);
    for (const Command& command : commands)
      if (app.got_subcommand(command.name)) return command.run(Interrupt().token());
    return fallback.run({});
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitStatus::Done;
  } catch (const CLI::ParseError& error) {
    return complain(std::string(error.what()) + " (see --help)");
  } catch (const std::bad_alloc&) {
    return complain("there is not enough memory");
  } catch (const std::exception& error) {
    return complain(error.what());
  }
}

}  // namespace loopwright
