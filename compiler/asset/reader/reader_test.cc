#include <string>

#include "compiler/asset/reader/asset_reader.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using ReaderTest = InEmptyFolder;

std::string ErrorOfOpening(const std::string& bytes) {
  return std::string(
      compiler::AssetReader::Open(bytes, "t.bijou").status().message());
}

TEST_F(ReaderTest, DamageIsNamed) {
  const std::string source = RepositoryFile("assets/game/items.csv");
  const std::string bytes = Compile({source}).asset().bytes();
  EXPECT_EQ(ErrorOfOpening(bytes), "");
  EXPECT_TRUE(Has(ErrorOfOpening(bytes.substr(0, 500)),
                  {"t.bijou: error", "truncated"}));
  EXPECT_TRUE(
      Has(ErrorOfOpening(Replaced(bytes, "Bone", "Bane")), {"checksum"}));
  EXPECT_TRUE(Has(ErrorOfOpening(Read(source)), {"not a Bijou asset"}));
}

TEST_F(ReaderTest, ADamagedObjectOfAPackIsNamed) {
  Write("in/note", "a text of some length");
  const AssetFile pack = Compile({"in"}).asset();
  EXPECT_TRUE(pack.IsSound());
  const testing::AssertionResult altered =
      AssetFile(Replaced(pack.bytes(), "some", "same")).IsSound();
  EXPECT_FALSE(altered);
  EXPECT_TRUE(Has(altered.message(), {"checksum"}));
}

// Each change as far as its key.
Texts ChangedNames(const AssetFile& before, const AssetFile& after) {
  Texts changes = before.ChangesTo(after);
  for (std::string& change : changes) {
    change.erase(change.find(',', change.find("\"key\"")));
  }
  return changes;
}

TEST_F(ReaderTest, ADiffOfPacksIgnoresCaseIfBothDo) {
  Write("old/Map", "same");
  Write("new/MAP", "same");
  Write("old/Song", "1");
  Write("new/SONG", "2");
  const AssetFile old = Compile({"old"}, {.ignore_case = true}).asset();
  EXPECT_EQ(ChangedNames(old, Compile({"new"}, {.ignore_case = true}).asset()),
            Texts{R"({"change": "changed", "key": "SONG")"});
  EXPECT_EQ(ChangedNames(old, Compile({"new"}).asset()),
            Texts({R"({"change": "added", "key": "MAP")",
                   R"({"change": "removed", "key": "Map")",
                   R"({"change": "added", "key": "SONG")",
                   R"({"change": "removed", "key": "Song")"}));
}

}  // namespace
}  // namespace bijou::test
