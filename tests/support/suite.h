#pragma once

#include <QTest>
#include <functional>
#include <memory>

namespace loopwright::test {

/// Makes a test class known to main(), under the name of the file that defines it.
bool registerSuite(const char* file, std::function<std::unique_ptr<QObject>()> make);

}  // namespace loopwright::test

#define LOOPWRIGHT_SUITE(Class)                    \
  [[maybe_unused]] static const bool kRegistered = \
      loopwright::test::registerSuite(__FILE__, [] { return std::make_unique<Class>(); });

/// Fails, showing both numbers, unless they differ by at most `tolerance`.
#define VERIFY_NEAR(actual, expected, tolerance)                                                            \
  do {                                                                                                      \
    const double actualValue = (actual), expectedValue = (expected);                                        \
    QVERIFY2(std::abs(actualValue - expectedValue) <= (tolerance),                                          \
             qPrintable(QString::asprintf("%s is %.12g, not %.12g", #actual, actualValue, expectedValue))); \
  } while (false)
