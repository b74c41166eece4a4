#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

#include "tests/formats/helpers.h"

using namespace loopwright;
using namespace loopwright::test;

namespace {

/// Whether a child process, with 1 GB more of memory and 20 s of processor time, refuses the file with these words.
bool refusedUnderCaps(const std::string& name, const std::string& content, const char* words) {
  const pid_t child = fork();
  if (child == 0) {
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlim_t bytes = pages * getpagesize() + (1 << 30);
    const rlimit memory{bytes, bytes}, time{20, 20};
    setrlimit(RLIMIT_AS, &memory);
    setrlimit(RLIMIT_CPU, &time);
    const QString message = refusalOf(name, content);
    if (!message.contains(words)) qWarning("%s", qPrintable(message.left(300)));
    _exit(message.contains(words) ? 0 : 1);
  }
  int status = -1;
  return waitpid(child, &status, 0) == child && status == 0;
}

/// The pattern 40 times, with {0} counting from 1 and {1} from 0.
std::string doubling(const std::string& pattern) {
  std::string text;
  for (int i = 1; i <= 40; ++i) text += fmt::format(fmt::runtime(pattern), i, i - 1);
  return text;
}

bool xacroRefused(const std::string& body, const char* words) { return refusedUnderCaps("r.xacro", urdf(body), words); }

}  // namespace

class LimitsTest : public QObject {
  Q_OBJECT

 private slots:
  void yamlAliasesAndNesting() {
    QVERIFY(refusedUnderCaps("s.yaml", "a0: &a0 [x]\n" + doubling("a{0}: &a{0} [*a{1}, *a{1}]\n"),
                             "limit of 2000000 values"));
    QVERIFY(refusedUnderCaps("s.yaml", "a: &a [*a]", "alias stands inside"));
    QVERIFY(refusedUnderCaps("s.yaml", "a: " + repeated("[", 100), "limit of 64 levels"));
    QVERIFY(refusedUnderCaps("s.yaml", std::string(30 << 20, '['), "limit of 64 levels"));
  }

  void xmlElementsNestingAndJoints() {
    QVERIFY(refusedUnderCaps("r.urdf", repeated("<a>", 100000), "nest past the limit"));
    QVERIFY(refusedUnderCaps("r.urdf", urdf(repeated("<a/>", 600000)), "limit of 500000 elements"));
    std::string joints;
    for (int i = 0; i <= 10000; ++i) joints += joint(std::to_string(i), "fixed", "a", "b");
    QVERIFY(refusedUnderCaps("r.urdf", urdf(joints), "limit of 10000 joints"));
  }

  void macrosThatNeverEnd() {
    QVERIFY(xacroRefused("<xacro:macro name='m'><xacro:m/></xacro:macro><xacro:m/>", "nest past the limit"));
    QVERIFY(xacroRefused("<xacro:include filename='r.xacro'/>", "limit"));
    const std::string calls =
        doubling("<xacro:macro name='m{0}'><xacro:m{1}/><xacro:m{1}/></xacro:macro>") + "<xacro:m40/>";
    QVERIFY(xacroRefused("<xacro:macro name='m0'><a/></xacro:macro>" + calls, "passes the limit"));
    QVERIFY(xacroRefused("<xacro:macro name='m0'/>" + calls, "steps"));
  }

  void valuesThatGrow() {
    QVERIFY(xacroRefused(doubling("<xacro:property name='p{0}' value='${{p{1}}}${{p{1}}}'/>") +
                             "<xacro:property name='p0' value='x'/>" + links({"${p40}"}),
                         "limit of 4 MB"));
    QVERIFY(xacroRefused(links({"${[0] * 10 ** 12}"}), "limit of 4 MB"));
    QVERIFY(xacroRefused(links({"${[[0 for a in range(99999) if 0] for b in range(99999)]}"}), "steps"));
    QVERIFY(xacroRefused(links({"${" + repeated("(", 100000) + "}"}), "limit of 64 levels"));
  }
};

LOOPWRIGHT_SUITE(LimitsTest)
#include "limits_test.moc"
