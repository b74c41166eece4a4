// No test: files_test runs this in a process of its own, and kills it.
#include <iostream>

#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "ui/files/scene_files.h"

using namespace loopwright;

class Victim : public QObject {
  Q_OBJECT

 private slots:
  /// Puts the first object at (n, n, n) for n = 1, 2..., and prints each n that it has finished with.
  void editForEver() {
    qputenv("XDG_DATA_HOME", qgetenv("VICTIM_DATA"));
    ui::MainWindow window;
    window.files().open(qgetenv("VICTIM_SCENE").toStdString());
    QVERIFY(test::waitFor([&] { return !window.files().opening(); }));
    for (int n = 1; n < 1'000'000; ++n) {
      window.document().edit("Move", [n](Scene& scene) { scene.objects[0].pose.xyz.setConstant(n); });
      if (qEnvironmentVariableIsSet("VICTIM_SAVES")) window.files().save();
      std::cerr << "done " + std::to_string(n) + "\n";
      QCoreApplication::processEvents();
    }
  }
};

LOOPWRIGHT_SUITE(Victim)
#include "victim.moc"
