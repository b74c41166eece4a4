#pragma once

#include <QTemporaryDir>
#include <QTest>
#include <filesystem>
#include <string>
#include <vector>

namespace loopwright::test {

/// A path in the checkout.
std::filesystem::path sourcePath(const std::string& relative);
/// A path in the optional folder `shared` beside the checkout, which holds vendor robots, their scenes and a referee.
std::filesystem::path sharedPath(const std::string& relative);
/// The five scenes there, without ".yaml".
const std::vector<std::string>& sharedScenes();

std::string readFile(const std::filesystem::path& file);

/// A folder that is removed with this object.
class Scratch {
 public:
  std::filesystem::path path(const std::string& relative = {}) const;
  /// Makes the folders that the file needs.
  std::filesystem::path write(const std::string& relative, const std::string& content) const;

 private:
  QTemporaryDir folder_;
};

struct Output {
  int status = -1;  ///< -1 when the program crashed or could not start.
  std::string out;
  std::string err;
};

std::filesystem::path programPath();
Output run(const std::filesystem::path& program, const std::vector<std::string>& arguments);
/// Runs the built program. List `loopwright` under the test program's DEPENDS.
Output loopwright(const std::vector<std::string>& arguments);
/// The independent referee's verdict on a result; status 0 accepts it.
Output referee(const std::filesystem::path& scene, const std::filesystem::path& result);

}  // namespace loopwright::test

#define SKIP_WITHOUT_SHARED() \
  if (!std::filesystem::exists(::loopwright::test::sharedPath("scenes"))) QSKIP("../shared is absent")
