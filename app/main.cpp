#include "app/commands.h"

int main(int argc, char** argv) {
  using namespace loopwright;
  const std::vector<Command> commands{
      planCommand(), checkCommand(), sampleCommand(), graphCommand(), benchCommand(), exportCommand(),
  };
  return static_cast<int>(runCommandLine(argc, argv, commands, windowCommand()));
}
