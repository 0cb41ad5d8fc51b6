#include <cstdint>
#include <optional>
#include <random>
#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using compiler::Kind;
using Limit = std::optional<uint64_t>;

// Each case runs with the list in memory, and with it left in its file.
class LookAlikesTest : public InEmptyFolder,
                       public testing::WithParamInterface<Limit> {
 protected:
  static Outcome CompileList(const std::string& path, const std::string& bytes,
                             CompileOptions options = {}) {
    Write(path, bytes);
    options.duplicates = compiler::DuplicatePolicy::kFirst;
    options.skip_blank_lines = true;
    options.max_memory = GetParam();
    return Compile({path}, options);
  }
};

INSTANTIATE_TEST_SUITE_P(Memory, LookAlikesTest,
                         testing::Values(Limit(), Limit(64 << 20)));

TEST_P(LookAlikesTest, BinaryDataNeedsTheKind) {
  std::mt19937 random(1);
  std::string noise;
  for (int i = 0; i < 500; ++i) noise += static_cast<char>(random());
  for (const std::string& bytes :
       Texts{"\x1f\x8b\x08 packed", "PK\x03\x04 packed", noise,
             "name" + std::string(60, '\0'), std::string("\1\0\0\0\2\0\0\0", 8),
             std::string(256, '\xff')}) {
    EXPECT_TRUE(CompileList("k.txt", bytes)
                    .IsBadData({"k.txt: error", "--kind index"}));
    EXPECT_TRUE(CompileList("k.txt", bytes, {.kind = Kind::kIndex}).IsSilent());
  }
}

TEST_P(LookAlikesTest, AKnownFormatNeedsTheKind) {
  for (const std::string& path : Texts{"k.gperf", "k.DBC", "k.cdb", "k.archive",
                                       "k.csv.gz", "k.toml", "k.h"}) {
    EXPECT_TRUE(CompileList(path, "a\nb\n")
                    .IsBadData({path + ": error", "--kind index"}));
    EXPECT_TRUE(CompileList(path, "a\nb\n", {.kind = Kind::kIndex}).IsSilent());
  }
}

TEST_P(LookAlikesTest, ATableOrJsonGetsAWarning) {
  for (const std::string& text :
       Texts{"id\thp\nsword\t5\n", "Title\nid,name\n1,\"a, b\"\n2,c\n",
             "a;b\r1;2\r",
             "\xff\xfe" + Latin1ToUtf16("id\thp\r\naxe\t6\r\n",
                                        ByteOrder::kLittleEndian),
             "\xef\xbb\xbf[\n  {\"id\": 1}\n]\n", "{\"id\": 1}\n", "[\"a\"]",
             "[1,\n2]", "<?xml version='1.0'?>\n<a/>",
             std::string("a.png\0b.png\0", 12)}) {
    EXPECT_TRUE(
        CompileList("k.txt", text).Warns({"k.txt: warning", "[key-list]"}))
        << text;
    // The rules always pass --kind index, and their users must hear of it too.
    EXPECT_TRUE(CompileList("k.txt", text, {.kind = Kind::kIndex})
                    .Warns({"--allow key-list"}));
    EXPECT_TRUE(CompileList("k.txt", text,
                            {.strict = true, .allowed_warnings = {"key-list"}})
                    .IsSilent());
  }
}

TEST_P(LookAlikesTest, AnOddButPlainListGetsNone) {
  for (const std::string& text :
       Texts{"[id]\n[name]\n", "{1F2E-3D}\n{4C5B-6A}\n", "{\n}\n,\n;\n",
             "a,b\nc\nd\n", "1\n2\n", "menu\x04Open\nmenu\x04Quit\n"}) {
    EXPECT_TRUE(CompileList("k.dat", text).IsSilent()) << text;
  }
}

TEST_P(LookAlikesTest, KeysKeepTheirNuls) {
  const std::string nul(1, '\0');
  const Texts lists[] = {
      {"a" + nul + "b", "c" + nul + "d"},
      {"a" + nul + "b", nul},
      {"a", "a" + nul, "a" + nul + nul, "a" + nul + nul + nul}};
  for (const Texts& keys : lists) {
    std::string text;
    for (const std::string& key : keys) text += key + "\n";
    const Outcome index = CompileList("k.txt", text, {.fingerprint_bits = 20});
    EXPECT_TRUE(index.IsSilent());
    EXPECT_EQ(index.asset().CountDistinctAnswers(keys), keys.size());
  }
}

TEST_P(LookAlikesTest, NulsThatMayBeUtf16GetAWarning) {
  const std::string text("key1\0\nkey2\0\n", 12);
  const Outcome index = CompileList("k.txt", text, {.fingerprint_bits = 20});
  EXPECT_TRUE(index.Warns({"--encoding UTF-16BE"}));
  EXPECT_EQ(index.asset().CountDistinctAnswers({text.substr(0, 5)}), 1);
  EXPECT_TRUE(
      CompileList("k.txt", text, {.source = {.encoding = "UTF-8"}}).IsSilent());
}

TEST_P(LookAlikesTest, KeysThatAreNotUtf8KeepTheirBytes) {
  const Outcome index =
      CompileList("k.txt", "tea\ncaf\xe9\n", {.fingerprint_bits = 20});
  EXPECT_TRUE(index.Warns({"k.txt:2: warning", "--encoding", "--kind index"}));
  EXPECT_EQ(index.asset().CountDistinctAnswers({"tea", "caf\xe9"}), 2);
  EXPECT_TRUE(CompileList("k.txt", "tea\ncaf\xe9\n", {.kind = Kind::kIndex})
                  .IsSilent());
}

}  // namespace
}  // namespace bijou::test
