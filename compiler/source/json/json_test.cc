#include <string>

#include "tests/support/fixture.h"
#include "tests/support/sample_rows.h"

namespace bijou::test {
namespace {

using JsonTest = InEmptyFolder;

// The members of the rows of SwordAndBow, but for their ids.
std::string WithMembers(std::string_view text) {
  return Replaced(
      Replaced(text, "SWORD",
               R"("name": "\u00c9p\u00e9e", "price": 12505e-1, "rare": true)"),
      "BOW", R"("name": "Bow", "rare": false)");
}

TEST_F(JsonTest, AnArrayHasTheRows) {
  Write("t.json",
        WithMembers("[{\"id\": 1, SWORD}, // note\n{BOW, \"id\": 2}]"));
  EXPECT_TRUE(Compile({"t.json"}).Gives(SwordAndBow()));
}

TEST_F(JsonTest, EachLineMayBeARow) {
  for (const char* path : {"t.json", "t.jsonl"}) {
    Write(path, WithMembers("{\"id\": 1, SWORD}\r\n\n"
                            R"({"id": 2, BOW, "price": null})"));
    EXPECT_TRUE(Compile({path}).Gives(SwordAndBow())) << path;
  }
}

TEST_F(JsonTest, AnObjectMayNameItsRows) {
  Write("t.json", WithMembers(R"({"1": {SWORD}, "2": {BOW}})"));
  Texts rows = SwordAndBow();
  for (std::string& row : rows) row = Replaced(row, "\"id\"", "\"RowName\"");
  EXPECT_TRUE(Compile({"t.json"}).Gives(rows));
}

TEST_F(JsonTest, AMemberWithTheRowsMustBeNamedUnlessItIsAlone) {
  const std::string items =
      WithMembers(R"("items": [{SWORD, "id": 1}, {BOW, "id": 2}])");
  Write("t.json", "{" + items + "}");
  EXPECT_TRUE(Compile({"t.json"}).Gives(SwordAndBow()));
  Write("t.json", R"({"version": 2, )" + items + "}");
  EXPECT_TRUE(Compile({"t.json"}).IsBadData({R"(--sheet to "items")"}));
  EXPECT_TRUE(
      Compile({"t.json"}, {.source = {.sheet = "items"}}).Gives(SwordAndBow()));
}

TEST_F(JsonTest, LosesNothing) {
  Write("t.json", R"([{"id": 18446744073709551615, "code": "12",
      "big": 123456789012345678901234567890, "grid": [[1], []],
      "mixed": [1, {"a": null}], "gaps": [1, null], "名": {"前": 1, "後": 2}}])");
  const Outcome table = Compile({"t.json"});
  EXPECT_TRUE(table.Gives({R"({"id": 18446744073709551615, "code": "12", )"
                           R"("big": "123456789012345678901234567890", )"
                           R"("grid": [{"items": [1]}, {"items": []}], )"
                           R"("mixed": ["1", "{\"a\":null}"], )"
                           R"("gaps": "[1,null]", "_": {"_": 1, "__2": 2}})"}));
  const std::string schema = table.asset().Schema();
  EXPECT_TRUE(Has(schema, {"(bijou_column: \"後\")"}));
  Write("t.fbs", schema);
  EXPECT_EQ(Compile({"t.json"}, {.schema = "t.fbs"}).asset(), table.asset());
}

TEST_F(JsonTest, TheKeyIsTheRowsOwnId) {
  Write("t.json", R"([{"category_id": 7, "id": 1}])");
  EXPECT_TRUE(Compile({"t.json"}).Gives({R"({"id": 1, "category_id": 7})"}));
  Write("t.json", R"([{"item_id": 7, "code": 1}])");
  EXPECT_TRUE(Compile({"t.json"}).Gives({R"({"item_id": 7, "code": 1})"}));
}

TEST_F(JsonTest, ANumberHasNoDecimalMarkToChoose) {
  Write("t.json", R"([{"k": "b", "v": 1.125}])");
  Write("t.csv", "k;v\na;1.125\n");
  EXPECT_TRUE(
      Compile({"t.csv", "t.json"}, {.decimal = compiler::DecimalMark::kComma})
          .Gives({R"({"k": "a", "v": 1125})", R"({"k": "b", "v": 1.125})"}));
}

TEST_F(JsonTest, BadSyntaxIsReportedAtItsPlace) {
  Write("t.json", "[\n{\"id\": 1},\n{\"id\": 2,}\n]");
  EXPECT_TRUE(Compile({"t.json"}).IsBadData({"t.json:3:10: error"}));
}

TEST_F(JsonTest, EveryBadLineIsReported) {
  Write("t.jsonl", "{\"id\": 1, \"a\": 1, \"a\": 2}\n{\"id\": 2\n[3]\n");
  EXPECT_TRUE(Compile({"t.jsonl"})
                  .IsBadData({"t.jsonl:1:24: error", "two members",
                              "t.jsonl:2:", "t.jsonl:3:"}));
}

TEST_F(JsonTest, ANestedOrMissingKeyIsReportedAtItsPlace) {
  Write("t.json", "[{\"id\": 1},\n {\"é\": 0, \"id\": [2]},\n {}]");
  EXPECT_TRUE(Compile({"t.json"})
                  .IsBadData({"t.json:2:17: error", "nested", "t.json:3: error",
                              "missing"}));
}

TEST_F(JsonTest, ArraysMayNest32Deep) {
  const auto compile_nested = [](size_t depth) {
    Write("t.json", R"([{"id": 1, "v": )" + Repeated("[", depth) + "1" +
                        Repeated("]", depth) + "}]");
    return Compile({"t.json"});
  };
  EXPECT_EQ(compile_nested(32).asset().CountDistinctAnswers({"1"}), 1);
  EXPECT_TRUE(compile_nested(33).IsBadData({"more than 32 deep"}));
  EXPECT_TRUE(compile_nested(1'000'000).IsBadData({"more than 32 deep"}));
}

TEST_F(JsonTest, ATableThatIsAlmostAllGapsIsRefused) {
  Write("t.jsonl", "{" + Numbered("\"c@\": 0,", 1, 3999) + "\"c4000\": 0}\n" +
                       Numbered("{\"c1\": @}\n", 1, 9000));
  EXPECT_TRUE(Compile({"t.jsonl"}).IsBadData({"hardly any row"}));
}

// Rows of several megabytes, which threads read in pieces.
std::string ManyRows(int first, std::string_view members,
                     std::string_view after) {
  return Numbered("{\"id\": @, \"text\": \"é" + Repeated("x", 1000) + "\", " +
                      std::string(members) + "}," + std::string(after),
                  first, first + 2499);
}

TEST_F(JsonTest, ThreadsChangeNoByteOfALargeArray) {
  // The last two have what looks like the start of a row, and is none.
  for (const char* later :
       {R"("c": 1.5, "a": [2])", R"("d": [{"id": 1}, {"id": 2}])",
        "\"a\": []}, // , {\"id\": 0}\n{\"id\": -@"}) {
    Write("t.json", "[" + ManyRows(1, R"("a": [1], "b": true)", "\r\n") +
                        ManyRows(2501, later, "") + R"({"id": 0, "z": 1}])");
    const Outcome alone = Compile({"t.json"}, {.threads = 1});
    ASSERT_TRUE(alone.Succeeds()) << later;
    EXPECT_EQ(Compile({"t.json"}, {.threads = 3}).asset(), alone.asset())
        << later;
  }
}

TEST_F(JsonTest, ThreadsChangeNoPlaceInALargeArray) {
  const std::string line =
      ManyRows(2501, R"("a": 1)", "") + ManyRows(5001, R"("a": 1)", "");
  const std::string start = "\n [" + ManyRows(1, R"("a": 1)", "\r\n") + line;
  // Each row of the line has one character of two bytes.
  const std::string place =
      "t.json:2502:" + std::to_string(line.size() - 5000 + 8);
  for (const char* end : {R"({"id": 7}])", R"({"id": ?}])"}) {
    Write("t.json", start + end);
    EXPECT_TRUE(
        Compile({"t.json"}, {.threads = 3}).IsBadData({place + ": error"}))
        << end;
  }
}

TEST_F(JsonTest, TheMemberWithTheRowsCannotComeTwice) {
  Write("t.json", R"({"items": {"a": 1}, "items": {"b": 2}})");
  EXPECT_TRUE(Compile({"t.json"}, {.source = {.sheet = "items"}})
                  .IsBadData({"t.json:1:30", "two members"}));
}

TEST_F(JsonTest, OneObjectOfObjectsMayBeARowOrTheRows) {
  Write("t.json", R"({"items": {"a": {"v": 1}, "b": {"v": 2}}})");
  EXPECT_TRUE(Compile({"t.json"}).Warns({"--sheet"}));
  EXPECT_TRUE(Compile({"t.json"}, {.source = {.sheet = "."}}).IsSilent());
  EXPECT_TRUE(
      Compile({"t.json"}, {.source = {.sheet = "items"}})
          .Gives({R"({"Name": "a", "v": 1})", R"({"Name": "b", "v": 2})"}));
}

}  // namespace
}  // namespace bijou::test
