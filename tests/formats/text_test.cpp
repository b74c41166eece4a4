#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "core/formats/atomic_file.h"
#include "core/formats/csv.h"
#include "core/formats/text_file.h"
#include "core/formats/words.h"
#include "tests/formats/helpers.h"

using namespace loopwright;
using namespace loopwright::test;
namespace fs = std::filesystem;

class TextTest : public QObject {
  Q_OBJECT

 private slots:
  void everyEncodingGivesTheSameText() {
    const std::string latin = "caf\xE9\r\nx\ry";
    for (const std::string& bytes : {latin, utf16(latin), utf16(latin, true), utf16(latin).substr(2),
                                     std::string("\xEF\xBB\xBF") + "café\nx\ny\x1A"})
      QCOMPARE(decodeText(bytes, "f"), "café\nx\ny");
    QCOMPARE(decodeText("é \xE9 \x80", "f"), "é é €");
    QVERIFY(decodeText("<?xml version='1.0' encoding='KOI8-R'?>\xD1", "f").ends_with("я"));
    VERIFY_SAYS(refusal([] { decodeText(std::string("ab\0\0cd", 6), "f"); }), "f: is not a text file");
  }

  void onlyRegularFilesOfSaneSizeAreRead() {
    const Scratch scratch;
    QCOMPARE(mkfifo(scratch.path("pipe").c_str(), 0600), 0);
    VERIFY_SAYS(refusal([&] { readText(scratch.path("pipe")); }), "not a regular file");
    VERIFY_SAYS(refusal([&] { readText(scratch.path()); }), "is a folder");
    fs::resize_file(scratch.write("big", ""), kMostTextBytes + 1);
    VERIFY_SAYS(refusal([&] { readText(scratch.path("big")); }), "limit of 32 MB");
  }

  void numbersAreReadWholeOrNotAtAll() {
    QCOMPARE(parseNumber(" .5\u00A0").value(), 0.5);
    QCOMPARE(parseNumber("\u22121E-3").value(), -0.001);
    QCOMPARE(parseTypedNumber("0,56").value(), 0.56);
    for (const char* bad : {"", "0,56", "1 2", "1x", "nan", "inf", "1e999", "+-1", "0x10"})
      QVERIFY2(!parseNumber(bad), bad);
    QVERIFY(!parseTypedNumber("1,234.5"));
  }

  void tablesAreReadInEveryDialect() {
    for (const char* text :
         {"t,a b\n0.5,-2\n1,3e1\n", "t;a b\n0,5;-2\n1;3e1", "sep=;\nRun 3\n\nt;a b;;\n0,5;-2;;\n;;;\n1;30;;",
          "t\ta b\n0,5\t-2\n1\t30\n", "\"t\",\"a b\"\n\"0,5\",\"-2\"\n1, 30\n", "# t \"a b\"\n .5  -2\n# c\n1 30"}) {
      const Csv table(text, "t.csv");
      QCOMPARE(table.column("A B").value_or(-1), 1);
      QCOMPARE(table.rowCount(), 2);
      QCOMPARE(table.number(0, 0), 0.5);
      QCOMPARE(table.number(1, 1), 30.0);
    }
    const Csv bare("0,5 1,5\n\n2,5 3,5\n", "t.csv");
    QVERIFY(bare.header().empty() && bare.followsGap(1) && !bare.followsGap(0));
    QCOMPARE(bare.number(1, 1), 3.5);
    QCOMPARE(Csv("t," + csvCell("a,\"b\"") + "\n1,2", "t.csv").header()[1], "a,\"b\"");
  }

  void unitsInATableAreConverted() {
    for (const char* text : {"t (ms);a [°];x[mm];n (V)\n500;90;20;3", "t,a,x,n (V)\nms,[deg],mm,V\n500,90,20,3"}) {
      const Csv table(text, "t.csv");
      QCOMPARE(table.number(0, table.column("t").value()), 0.5);
      QCOMPARE(table.number(0, table.column("A").value()), kPi / 2);
      QCOMPARE(table.number(0, table.column("x").value()), 0.02);
      QCOMPARE(table.number(0, table.column("n (V)").value()), 3.0);
      QVERIFY(!table.column("n"));
    }
  }

  void ambiguousTablesAreRefused() {
    const auto fault = [](const char* text) { return refusal([&] { Csv(text, "t.csv").number(1, 1); }); };
    VERIFY_SAYS(fault("x,y\n0,5,1,5\n"), "t.csv:2: this row has 4 cells, but the header has 2");
    VERIFY_SAYS(fault("0,5;1\n1.000;2\n"), "t.csv:2: '1.000' has '.'");
    VERIFY_SAYS(fault("1,2\n3,x\n"), "t.csv:2: in column 2, 'x' is not a finite number");
    VERIFY_SAYS(fault("x,y\n"), "no row");
    QCOMPARE(Csv("x,y\n#N/A,1\n#DIV/0!,2\n# note\n", "t.csv").rowCount(), 2);
  }

  void writingKeepsLinksAndPermissions() {
    const Scratch scratch;
    const fs::path file = scratch.write("file", "old");
    fs::permissions(file, fs::perms::owner_all);
    fs::create_symlink(file, scratch.path("link"));
    { const PendingFile abandoned(file); }
    QCOMPARE(readFile(file), "old");
    writeFile(scratch.path("link"), "new");
    QCOMPARE(readFile(file), "new");
    QVERIFY(fs::status(file).permissions() == fs::perms::owner_all);
    QCOMPARE(std::distance(fs::directory_iterator(scratch.path()), {}), 2);
    VERIFY_SAYS(refusal([&] { writeFile(scratch.path("no/folder"), ""); }), "cannot be written");
  }

  void aKillDuringSavesLeavesAWholeFile() {
    const Scratch scratch;
    const std::string first(1 << 20, 'a'), second(1 << 19, 'b');
    const fs::path file = scratch.write("file", first);
    for (int round = 1; round <= 20; ++round) {
      const pid_t writer = fork();
      QVERIFY(writer >= 0);
      for (int i = 0; writer == 0; ++i) writeFile(file, i % 2 ? first : second);
      usleep(round * 700);
      kill(writer, SIGKILL);
      waitpid(writer, nullptr, 0);
      QVERIFY(readFile(file) == first || readFile(file) == second);
    }
  }
};

LOOPWRIGHT_SUITE(TextTest)
#include "text_test.moc"
