#include "app/commands.h"
#include "app/reference.h"

int main(int argc, char** argv) {
  using namespace loopwright;
  std::vector<Command> commands{planCommand(),  checkCommand(), inspectCommand(), sampleCommand(),
                                graphCommand(), benchCommand(), exportCommand(),  examplesCommand()};
  commands.push_back(referenceCommand(commands));
  return static_cast<int>(runCommandLine(argc, argv, commands, windowCommand()));
}
