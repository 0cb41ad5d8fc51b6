// What inferred fields are called. tests/cli/headings_test.sh compiles them.

#include <algorithm>
#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

class FieldNamesTest : public InEmptyFolder {
 protected:
  // The names of the row's fields, from the members of one JSON row.
  std::string NamesFor(const std::string& members) {
    Write("t.json", "[{" + members + "}]");
    std::string names;
    bool is_in_row = false;
    for (const std::string& line :
         LinesOf(Compile({"t.json"}).asset().Schema())) {
      if (line.starts_with("table ")) is_in_row = line == "table Row {";
      if (is_in_row && line.starts_with("  ")) {
        names += line.substr(1, line.find(':') - 1);
      }
    }
    return names.substr(1);
  }

  // The lines of the generated header that hold the row type's facts.
  Texts FactsOf(const std::string& csv, const std::string& schema = "") {
    Write("t.csv", csv);
    Write("t.fbs", schema);
    EXPECT_TRUE(Compile({"t.csv"}, {.schema = schema.empty() ? "" : "t.fbs"},
                        {.header = "t.h"})
                    .Succeeds());
    Texts facts;
    for (const std::string& line : LinesOf(Read("t.h"))) {
      if (line.starts_with("      {0x")) facts.push_back(line);
    }
    EXPECT_FALSE(facts.empty());
    return facts;
  }
};

TEST_F(FieldNamesTest, ANameThatCompilesStays) {
  EXPECT_EQ(NamesFor(R"("id": 1, "id__": 1, "B": 1, "verifier": 1, "o": "s",
      "n": 1, "n_length": 1, "strcmp": 1, "near": 1, "INT_BONUS": 1,
      "__typename": "s", "最大HP": 1, "最小HP": 1, "uint16_t": 1)"),
            "id id__ B verifier o n n_length strcmp near INT_BONUS "
            "__typename __HP __HP_2 uint16_t");
}

TEST_F(FieldNamesTest, OfTwoThatClashTheLaterChanges) {
  EXPECT_EQ(NamesFor(R"("id": 1, "Bonus": "s", "Bonus %": 1)"),
            "id Bonus Bonus___2");
  EXPECT_EQ(NamesFor(R"("id": 1, "f_length": 1, "f": [1])"), "id f_length f_");
  EXPECT_EQ(NamesFor(R"("id": "s", "CreateRow": 1)"), "id CreateRow_");
}

TEST_F(FieldNamesTest, ANewNameIsNotTakenFromAnotherField) {
  EXPECT_EQ(NamesFor(R"("id": 1, "B": "s", "b_": 1, "FLATBUFFERS_ASSERT": 1)"),
            "id B_2 b_ xFLATBUFFERS_ASSERT_");
}

TEST_F(FieldNamesTest, ARenamedFieldFitsTheProgramsOfRelease1) {
  const Texts released =
      FactsOf("id,INT_MAX\n1,2\n", "table T { id: int (key); INT_MAX: int; }");
  EXPECT_EQ(FactsOf("id,INT_MAX\n1,2\n"), released);
  ASSERT_TRUE(
      Compile({"t.csv"}, {}, {.c_header = "t.h", .data = "t.c"}).IsSilent());
  EXPECT_TRUE(Has(Read("t.h"), {"TRow_get_INT_MAX(", "TRow_get_INT_MAX_("}));
}

TEST_F(FieldNamesTest, AHeadingAddsAFactThatNoFileMustHave) {
  Texts added = FactsOf("id,攻撃\n1,2\n");
  for (const std::string& released :
       FactsOf("id,__\n1,2\n", "table T { id: int (key); __: int; }")) {
    EXPECT_EQ(std::erase(added, released), 1);
  }
  ASSERT_EQ(added.size(), 1);
  const std::string value = added[0].substr(added[0].rfind("0x"));
  EXPECT_EQ(std::stoul(value, nullptr, 16) % 2, 0);
}

TEST_F(FieldNamesTest, HeadingsCountOnlyWhereNamesAreAmbiguous) {
  const auto differ = [&](const std::string& before, const std::string& after) {
    return FactsOf(before + "\n1,2,3\n") != FactsOf(after + "\n1,2,3\n");
  };
  EXPECT_TRUE(differ("id,最大HP,最小HP", "id,最小HP,最大HP"));
  EXPECT_TRUE(differ("id,hp-,x", "id,hp+,x"));
  EXPECT_TRUE(differ("id,a b,a.b", "id,a.b,a b"));
  EXPECT_TRUE(differ("id,NULL,NULL_", "id,NULL_,NULL"));
  EXPECT_FALSE(differ("id,Max HP,w (kg)", "id,Max-HP,w [kg]"));

  const auto declared = [&](const std::string& heading) {
    return FactsOf("id," + heading + "\n1,2\n",
                   R"(attribute "bijou_column";
                      table T { id: int; attack: int (bijou_column: ")" +
                       heading + "\"); }");
  };
  EXPECT_EQ(declared("攻撃"), declared("攻撃力"));
}

TEST_F(FieldNamesTest, HeadingsWithoutAsciiNamesGetOneWarning) {
  Write("t.csv", "id,Имя,größe,攻撃1,5,%,最大HP,最小HP\n1,2,3,4,5,6,7,8\n");
  const Outcome inferred = Compile({"t.csv"});
  EXPECT_TRUE(inferred.Warns(
      {R"(t.csv:1:2: warning: the heading "Имя")", "called ___;", "--rename",
       "(also at t.csv:1:4, t.csv:1:6, t.csv:1:8) [field-name]"}));
  Write("t.fbs", inferred.asset().Schema());
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"}).IsSilent());

  Write("t.json", R"([{"id": 1, "drops": [{"at": {"火": 1}}]}])");
  EXPECT_TRUE(Compile({"t.json"}).Warns({R"("火" in "drops")", "--schema"}));
}

}  // namespace
}  // namespace bijou::test
