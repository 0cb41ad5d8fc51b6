// Whole CSV files, compiled. csv_test.cc covers the splitting into cells.

#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using CsvFileTest = InEmptyFolder;

TEST_F(CsvFileTest, TheBytesDoNotDependOnTheMachineOrTheDialect) {
  const std::string text =
      "key,text,number\n" + Numbered("k@,\"text\n@\",@.5\n", 1, 150'000);
  Write("t.csv", text);
  const Outcome expected = Compile({"t.csv"}, {.threads = 1, .simd = "scalar"});
  EXPECT_EQ(Compile({"t.csv"}, {.threads = 7}).asset(), expected.asset());
  const std::string other = Replaced(Replaced(text, "\n", "\r\n"), ",", ";");
  Write("other.csv",
        "\xff\xfe" + Latin1ToUtf16(other, ByteOrder::kLittleEndian));
  EXPECT_EQ(Compile({"other.csv"}).asset(), expected.asset());
}

TEST_F(CsvFileTest, ACellMayNest32Deep) {
  const auto compile_nested = [](size_t depth) {
    Write("t.csv", "id,v\n1," + Repeated("(", depth) + "1" +
                       Repeated(")", depth) + "\n");
    return Compile({"t.csv"});
  };
  EXPECT_EQ(compile_nested(32).asset().CountDistinctAnswers({"1"}), 1);
  EXPECT_TRUE(compile_nested(33).IsBadData({"more than 32 deep"}));
  EXPECT_TRUE(compile_nested(1'000'000).IsBadData({"more than 32 deep"}));
}

TEST_F(CsvFileTest, SpacesCountTowardTheSizeOfACell) {
  const std::string start = "id,v\n1," + std::string((16 << 20) - 1, ' ');
  Write("t.csv", start + "x");
  EXPECT_TRUE(Compile({"t.csv"}).Succeeds());
  Write("t.csv", start + "xx\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"t.csv:2:2: error", "16 MiB"}));
}

}  // namespace
}  // namespace bijou::test
