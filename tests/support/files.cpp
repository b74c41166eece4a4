#include "tests/support/files.h"

#include <QProcess>
#include <fstream>
#include <sstream>

namespace loopwright::test {

namespace fs = std::filesystem;

fs::path sourcePath(const std::string& relative) { return fs::path(LOOPWRIGHT_SOURCE_DIR) / relative; }

fs::path sharedPath(const std::string& relative) { return sourcePath("../shared/" + relative).lexically_normal(); }

const std::vector<std::string>& sharedScenes() {
  static const std::vector<std::string> names{"irb120_poles", "irb120_narrow", "ur5e_window", "iiwa_shelf",
                                              "comau_ring"};
  return names;
}

std::string readFile(const fs::path& file) {
  std::ostringstream content;
  content << std::ifstream(file, std::ios::binary).rdbuf();
  return content.str();
}

fs::path Scratch::path(const std::string& relative) const { return fs::path(folder_.path().toStdString()) / relative; }

fs::path Scratch::write(const std::string& relative, const std::string& content) const {
  fs::path file = path(relative);
  fs::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

fs::path programPath() { return fs::path(LOOPWRIGHT_BINARY_DIR) / "loopwright"; }

Output run(const fs::path& program, const std::vector<std::string>& arguments) {
  QStringList words;
  for (const std::string& argument : arguments) words << QString::fromStdString(argument);
  QProcess process;
  process.start(QString::fromStdString(program.string()), words);
  const bool exited = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
  return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
          process.readAllStandardError().toStdString()};
}

Output loopwright(const std::vector<std::string>& arguments) { return run(programPath(), arguments); }

Output referee(const fs::path& scene, const fs::path& result) {
  return run("bash", {sharedPath("referee/referee"), "check", scene, result});
}

}  // namespace loopwright::test
