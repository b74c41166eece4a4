#include "core/base/parameters.h"

#include "core/base/error.h"
#include "tests/support/suite.h"

using namespace loopwright;

class ParametersTest : public QObject {
  Q_OBJECT

  using Type = ParameterSpec::Type;
  const std::vector<ParameterSpec> specs_{
      {"range", "", Type::Real, "auto", 0.1, 10},
      {"count", "", Type::Integer, "3", 1},
      {"lazy", "", Type::Flag, "true"},
      {.key = "mode", .type = Type::Choice, .defaultValue = "a", .choices = {"a", "b"}}};

  QString refusal(const Settings& settings) const {
    try {
      const Parameters parameters(specs_, settings);
    } catch (const InputError& error) {
      return error.what();
    }
    return {};
  }

 private slots:
  void defaultsStandUntilSet() {
    const Parameters parameters(specs_, {{"count", "7"}, {"mode", "b"}});
    QCOMPARE(parameters.real("range", 2.5), 2.5);
    QCOMPARE(parameters.integer("count"), 7);
    QCOMPARE(parameters.choice("mode"), "b");
    QVERIFY(parameters.flag("lazy"));
  }

  void badValuesAreNamed() {
    QVERIFY(refusal({{"range", "0,5"}}).contains("from 0.1 to 10, not '0,5'"));
    QVERIFY(refusal({{"range", "nan"}}).contains("'range'"));
    QVERIFY(refusal({{"count", "1.5"}}).contains("whole number"));
    QVERIFY(refusal({{"count", "auto"}}).contains("whole number"));
    QVERIFY(refusal({{"mode", "c"}}).contains("one of a, b"));
    QVERIFY(refusal({{"rnage", "1"}}).contains("did you mean 'range'?"));
  }
};

LOOPWRIGHT_SUITE(ParametersTest)
#include "parameters_test.moc"
