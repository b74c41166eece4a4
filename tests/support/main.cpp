// Usage: PROGRAM SUITE [QtTest arguments]. Suites that drive the window need LOOPWRIGHT_TEST_WINDOW=1 and a display.
#include <QApplication>
#include <QTemporaryDir>
#include <filesystem>
#include <iostream>
#include <map>

#include "tests/support/suite.h"

#ifdef __SANITIZE_ADDRESS__
// The OpenGL driver stays loaded: once it is gone, what its globals point to looks leaked.
extern "C" int dlclose(void* /*library*/) noexcept { return 0; }
#endif

namespace loopwright::test {
namespace {

std::map<std::string, std::function<std::unique_ptr<QObject>()>>& suites() {
  static std::map<std::string, std::function<std::unique_ptr<QObject>()>> all;
  return all;
}

}  // namespace

bool registerSuite(const char* file, std::function<std::unique_ptr<QObject>()> make) {
  return suites().emplace(std::filesystem::path(file).stem(), std::move(make)).second;
}

}  // namespace loopwright::test

int main(int argc, char** argv) {
  const auto& suites = loopwright::test::suites();
  if (argc < 2 || !suites.contains(argv[1])) {
    std::cerr << "Name one of these suites:\n";
    for (const auto& suite : suites) std::cerr << "  " << suite.first << '\n';
    return 2;
  }
  // Tests neither read nor change the user's own settings and recovery files.
  const QTemporaryDir home;
  for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"})
    qputenv(variable, home.path().toLocal8Bit());

  int programOnly = 1;
  const std::unique_ptr<QCoreApplication> application(qEnvironmentVariableIsSet("LOOPWRIGHT_TEST_WINDOW")
                                                          ? new QApplication(programOnly, argv)
                                                          : new QCoreApplication(programOnly, argv));
  return QTest::qExec(suites.at(argv[1])().get(), argc - 1, argv + 1);
}
