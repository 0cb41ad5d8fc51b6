// Each stated limit from both sides, under a cap on memory and processor time.

#include <sys/resource.h>
#include <ctime>
#include <functional>
#include <string>
#include <vector>

#include "tests/support/fixture.h"
#include "tests/support/workbook.h"

namespace bijou::test {
namespace {

constexpr size_t kMiB = 1 << 20;

void SetSoftLimit(decltype(RLIMIT_AS) resource, rlim_t value) {
  rlimit limit = {};
  ASSERT_EQ(getrlimit(resource, &limit), 0);
  limit.rlim_cur = value;
  ASSERT_EQ(setrlimit(resource, &limit), 0);
}

// Ends the program if the compiler outgrows what a small build machine has, or
// if it runs on without end.
Outcome CompileWithinCaps(const std::string& source,
                          CompileOptions options = {}) {
  SetSoftLimit(RLIMIT_AS, rlim_t{3'000'000} << 10);
  SetSoftLimit(RLIMIT_CPU, std::clock() / CLOCKS_PER_SEC + 60);
  options.threads = 2;
  return Compile({source}, options);
}

// `write(n)` saves the source. It compiles up to `most`, and past that it is
// refused with the phrase.
void ExpectLimit(const std::string& source, size_t most,
                 const std::string& phrase,
                 const std::function<void(size_t)>& write,
                 const CompileOptions& options = {}) {
  write(most);
  EXPECT_TRUE(CompileWithinCaps(source, options).asset().IsSound());
  write(most + 1);
  EXPECT_TRUE(CompileWithinCaps(source, options).IsBadData({phrase}));
}

// The pattern for each number from 1 to `count`, with commas between them.
std::string List(const std::string& pattern, size_t count) {
  return Numbered("," + pattern, 1, count).substr(1);
}

std::string Filler(size_t size) { return std::string(size, 'x'); }

using LimitTest = InEmptyFolder;

TEST_F(LimitTest, Columns) {
  ExpectLimit("t.csv", 4096, "4,096", [](size_t n) {
    Write("t.csv", List("c@", n) + "\n" + List("@", n) + "\n");
  });
  ExpectLimit("t.json", 4096, "4,096", [](size_t n) {
    Write("t.json", "[{" + List("\"c@\": 1", n) + "}]");
  });
}

TEST_F(LimitTest, AWideRowKeepsEachValueInItsField) {
  Write("t.csv", "k" + Repeated(",名", 4095) + "\n" + List("@", 4096) + "\n");
  EXPECT_TRUE(Has(CompileWithinCaps("t.csv").asset().Answers({"1"}).at(0),
                  {R"("_": 2,)", R"("__2": 3,)", R"("__4095": 4096})"}));
}

TEST_F(LimitTest, AWideNestedTypeKeepsEachValueInItsField) {
  const auto members_of = [](size_t count) {
    Write("t.json", R"([{"id": 1, "v": {)" + List("\"m@\": @", count) + "}}]");
    return CompileWithinCaps("t.json").asset().Answers({"1"}).at(0);
  };
  EXPECT_EQ(members_of(4096), R"({"id": 1, "v": {"m1": 1)" +
                                  Numbered(R"(, "m@": @)", 2, 4096) + "}}");
  EXPECT_TRUE(Has(members_of(4097), {R"({"key": "m4097", "value": 4097})"}));
}

TEST_F(LimitTest, Nesting) {
  const auto write_json = [](size_t n) {
    Write("t.json", R"([{"id": 1, "v": )" + Repeated(R"({"a":)", n) + "1" +
                        Repeated("}", n) + "}]");
  };
  ExpectLimit("t.json", 32, "32 deep", write_json);
  ExpectLimit("t.csv", 32, "32 deep", [](size_t n) {
    Write("t.csv",
          "id,v\n1," + Repeated("(A=", n) + "1" + Repeated(")", n) + "\n");
  });
  write_json(1'000'000);
  EXPECT_TRUE(CompileWithinCaps("t.json").IsBadData({"32 deep"}));
}

TEST_F(LimitTest, ACell) {
  ExpectLimit("t.csv", 16 * kMiB, "16 MiB",
              [](size_t n) { Write("t.csv", "id,v\n1," + Filler(n)); });
  ExpectLimit("t.json", 16 * kMiB, "16 MiB", [](size_t n) {
    Write("t.json", R"([{"id": 1, "v": ")" + Filler(n) + R"("}])");
  });
}

TEST_F(LimitTest, AListInACellIsMeasuredByItsText) {
  // Each element is a digit and a comma.
  ExpectLimit("t.json", 8 * kMiB,
              "t.json:1:27: error: this cell is larger than 16 MiB",
              [](size_t n) {
                Write("t.json", R"({"rows": [{"id": 1, "v":  [1)" +
                                    Repeated(",1", n - 1) + "]}]}");
              });
}

TEST_F(LimitTest, ATransposedSheet) {
  const CompileOptions options = {.kind = compiler::Kind::kIndex,
                                  .source = {.transpose = true}};
  ExpectLimit(
      "t.csv", 4096, "4,096",
      [](size_t n) { Write("t.csv", Numbered("c@,1\n", 1, n)); }, options);
  const auto write_cells = [](size_t thousands) {
    Write("t.csv",
          "id," + List("@", 999) + "\n" +
              Repeated("c" + Repeated(",1", 999) + "\n", thousands - 1));
  };
  ExpectLimit("t.csv", 4000, "4,000,000 cells", write_cells, options);
}

TEST_F(LimitTest, AListOverManyColumns) {
  const auto write = [](size_t n) {
    Write("t.csv", "##,id,v" + Repeated(",", n - 3) +
                       "\n##type,int,\"list,int\"\n," + List("@", n - 1) +
                       "\n");
  };
  ExpectLimit("t.csv", 4096, "4,096", write);
}

TEST_F(LimitTest, RowsOfMembers) {
  ExpectLimit("t.csv", 16, "so many rows of members", [](size_t n) {
    Write("t.csv", "##var,id,v\n" + Repeated("##var,,m\n", n) + ",1,2\n");
  });
}

TEST_F(LimitTest, ARow) {
  ExpectLimit("t.csv", 256, "MiB", [](size_t mebibytes) {
    Write("t.csv", List("c@", 18) + "\n1" +
                       Repeated("," + Filler(15 * kMiB), 16) + "," +
                       Filler((mebibytes - 240) * kMiB - 100));
  });
}

TEST_F(LimitTest, Cultures) {
  const auto write = [](size_t n) {
    // en-AA, en-AB and so on to en-ZZ, and then de-AA.
    std::string header = "key";
    for (size_t i = 0; i < n; ++i) {
      header += i / 26 < 26 ? ",en-" : ",de-";
      header += static_cast<char>('A' + i / 26 % 26);
      header += static_cast<char>('A' + i % 26);
    }
    Write("t.csv", header + "\nk," + List("@", n) + "\n");
  };
  ExpectLimit("t.csv", 1000, "1,000", write,
              {.kind = compiler::Kind::kStrings});
}

TEST_F(LimitTest, ANameInAPack) {
  Write("object", "data\n");
  const auto write = [](size_t n) {
    Write("t.list", Filler(n) + "\tobject\n");
  };
  ExpectLimit("t.list", 4096, "4,096", write, {.manifest = true});
}

TEST_F(LimitTest, ALineUnderAMemoryLimit) {
  const auto write = [](size_t n) { Write("t.txt", Filler(n) + "\nnext\n"); };
  ExpectLimit("t.txt", 4 * kMiB - 1, "4 MiB", write, {.max_memory = 64 * kMiB});
}

using WorkbookLimitTest = InEmptyFolder;

// The columns are c1, c2 and so on. Each row has its number, and then `cells`.
WorkbookSheet NumberedSheet(size_t columns, size_t rows,
                            const std::string& cells = "") {
  return {"S1", Row(Numbered("<c><is><t>c@</t></is></c>", 1, columns)) +
                    Numbered(Row(NumberCell("@") + cells), 1, rows)};
}

// Each row refers to the same text of `size` bytes.
void WriteRowsOfOneText(size_t rows, size_t size) {
  WriteWorkbook("t.xlsx", {NumberedSheet(2, rows, "<c t='s'><v>0</v></c>")},
                {.strings = "<si><t>" + Filler(size) + "</t></si>"});
}

TEST_F(WorkbookLimitTest, Columns) {
  ExpectLimit("t.xlsx", 4096, "S1!FAO1: error: a table may have at most 4,096",
              [](size_t n) { WriteWorkbook("t.xlsx", {NumberedSheet(n, 1)}); });
}

TEST_F(WorkbookLimitTest, Sheets) {
  ExpectLimit("t.xlsx", 10'000, "10,000", [](size_t n) {
    std::vector<WorkbookSheet> sheets = {NumberedSheet(2, 1)};
    for (size_t i = 2; i <= n; ++i) {
      sheets.push_back({"S" + std::to_string(i), ""});
    }
    WriteWorkbook("t.xlsx", sheets);
  });
}

TEST_F(WorkbookLimitTest, Gaps) {
  const auto write = [](size_t n) {
    WriteWorkbook("t.xlsx", {NumberedSheet(4096, n)});
  };
  ExpectLimit("t.xlsx", 3937, "hardly any row", write,
              {.kind = compiler::Kind::kIndex});
}

TEST_F(WorkbookLimitTest, ACell) {
  ExpectLimit("t.xlsx", 16 * kMiB, "16 MiB",
              [](size_t n) { WriteRowsOfOneText(1, n); });
}

TEST_F(WorkbookLimitTest, MergedRanges) {
  // Each spans 16,000 columns.
  ExpectLimit("t.xlsx", 1000, "16,000,000 columns", [](size_t n) {
    WorkbookSheet sheet = NumberedSheet(2, 1);
    for (size_t row = 3; row < n + 3; ++row) {
      sheet.merges.push_back(Numbered("A@:WQJ@", row, row));
    }
    WriteWorkbook("t.xlsx", {sheet});
  });
}

TEST_F(WorkbookLimitTest, Styles) {
  const auto write = [](size_t tags) {
    // <styleSheet> and <cellXfs> count too.
    WriteWorkbook(
        "t.xlsx", {NumberedSheet(2, 1)},
        {.styles = "<cellXfs>" + Repeated("<xf/>", tags - 2) + "</cellXfs>"});
  };
  ExpectLimit("t.xlsx", 4'000'000, R"("xl/styles.xml" has more than 4,000,000)",
              write);
}

TEST_F(WorkbookLimitTest, SharedTexts) {
  ExpectLimit("t.xlsx", 32'000'000, "32,000,000", [](size_t n) {
    WriteWorkbook("t.xlsx", {NumberedSheet(2, 1)},
                  {.strings = Repeated("<si/>", n)});
  });
}

TEST_F(WorkbookLimitTest, AllTheTextOfASheet) {
  ExpectLimit("t.xlsx", 1023, "1 GiB",
              [](size_t n) { WriteRowsOfOneText(n, kMiB); });
}

}  // namespace
}  // namespace bijou::test
