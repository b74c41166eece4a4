#include "app/commands.h"

int main(int argc, char** argv) {
  using namespace loopwright;
  const std::vector<Command> commands{
      planCommand(),
      checkCommand(),
      sampleCommand(),
  };
  return static_cast<int>(runCommandLine(argc, argv, commands, {.run = [](auto) { return ExitStatus::BadInput; }}));
}
