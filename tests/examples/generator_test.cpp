#include <filesystem>
#include <set>

#include "core/formats/scene_file.h"
#include "core/model/mechanism.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

using namespace loopwright;
using namespace loopwright::test;
namespace fs = std::filesystem;

namespace {

std::set<fs::path> filesUnder(const fs::path& folder) {
  std::set<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder))
    if (entry.is_regular_file()) files.insert(entry.path().lexically_relative(folder));
  return files;
}

}  // namespace

class GeneratorTest : public QObject {
  Q_OBJECT

 private slots:
  void regeneratingChangesNothing() {
    const Scratch scratch;
    const Output output = run("env", {"-C", sourcePath(""), "python3", "-B", "-m", "assets.generator", scratch.path()});
    QVERIFY2(output.status == 0, output.err.c_str());
    const std::set<fs::path> made = filesUnder(scratch.path());
    QVERIFY(!made.empty());
    for (const fs::path& file : made)
      QVERIFY2(readFile(scratch.path(file)) == readFile(sourcePath("assets") / file), file.c_str());
    for (const fs::path& file : filesUnder(sourcePath("assets/robots")))
      QVERIFY2(made.contains("robots" / file), file.c_str());
  }

  void theSmallArmHasTheAxesAndLimitsOfAnIrb120() {
    SKIP_WITHOUT_SHARED();
    const Mechanism ours = compile(loadScene(sourcePath("assets/robots/small_arm/small_arm.urdf"), {.visuals = false}));
    const Mechanism vendor =
        compile(loadScene(sharedPath("robots/abb_irb120_support/urdf/irb120_3_58.urdf"), {.visuals = false}));
    QCOMPARE(ours.jointCount(), 6);
    for (int index = 0; index < 6; ++index) {
      const Joint &own = ours.joints[index], &theirs = vendor.joints[index];
      VERIFY_NEAR(own.lower, theirs.lower, 1e-4);
      VERIFY_NEAR(own.upper, theirs.upper, 1e-4);
      VERIFY_NEAR(own.maxSpeed, theirs.maxSpeed, 1e-4);
      QVERIFY(ours.frames[own.frame].axis.isApprox(vendor.frames[theirs.frame].axis));
      QVERIFY(ours.frames[own.frame].parentFromJoint.isApprox(vendor.frames[theirs.frame].parentFromJoint));
    }
  }
};

LOOPWRIGHT_SUITE(GeneratorTest)
#include "generator_test.moc"
