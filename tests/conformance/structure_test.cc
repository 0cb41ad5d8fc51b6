// The runtime's small verifier, beside the one that flatc wrote.

#include <string>

#include "bijou/internal/structure_verifier.h"
#include "gtest/gtest.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

// Both verifiers must judge alike, whichever byte is altered.
template <typename StoredIndex, typename Content>
void ExpectVerifiersAgree(const std::string& intact) {
  static_assert(internal::kIsDescribed<StoredIndex> &&
                internal::kIsDescribed<Content>);
  const fb::Asset& original = *fb::GetAsset(intact.data());
  ASSERT_TRUE(original.index_type() ==
              fb::IndexTraits<StoredIndex>::enum_value);
  ASSERT_TRUE(original.content_type() ==
              fb::ContentTraits<Content>::enum_value);
  const size_t size = original.stamp()->size();
  size_t refused = 0;
  // The first 8 bytes are the way to the root, and the identifier.
  for (size_t at = 8; at < size; ++at) {
    if (at > 1000 && at + 3000 < size) continue;
    for (const int value : {0, 0x7f, 0xff, intact[at] + 1, intact[at] + 2,
                            intact[at] + 4, intact[at] - 8}) {
      std::string bytes = intact;
      bytes[at] = static_cast<char>(value);
      const auto* begin = reinterpret_cast<const uint8_t*>(bytes.data());
      const fb::Asset* root = fb::GetAsset(begin);
      const internal::StructureVerifier small(begin, size);
      const bool has_root = small.Verify(root);
      if (has_root && (root->index_type() != original.index_type() ||
                       root->content_type() != original.content_type())) {
        continue;
      }
      const bool is_sound =
          has_root &&
          small.Verify(static_cast<const StoredIndex*>(root->index())) &&
          small.Verify(static_cast<const Content*>(root->content()));
      flatbuffers::Verifier stock(begin, size);
      ASSERT_EQ(is_sound, fb::VerifyAssetBuffer(stock)) << at << " " << value;
      refused += !is_sound;
    }
  }
  EXPECT_GT(refused, 100);
}

TEST(StructureVerifier, AgreesOnTables) {
  compiler::CompileOptions options;
  options.strip_schema = true;
  ExpectVerifiersAgree<fb::Direct, fb::TableContent>(
      TableOf("id,x\n1,2\n2,3\n4,5\n", "", options));
  options.layout = compiler::Layout::kCompact;
  ExpectVerifiersAgree<fb::Direct, fb::CompactContent>(
      TableOf("id,x\n1,2\n2,3\n", "", options));
  options.layout.reset();
  options.key = "a,b";
  options.secondary = {"x"};
  const std::string table = TableOf("a,b,x\n1,2,one\n3,4,two\n", "", options);
  ExpectVerifiersAgree<fb::Pilot8, fb::TableContent>(table);
  const auto& inner = *fb::GetAsset(table.data())
                           ->content_as_TableContent()
                           ->secondary_indexes()
                           ->Get(0)
                           ->asset();
  ExpectVerifiersAgree<fb::Pilot8, fb::RowListsContent>(
      {inner.begin(), inner.end()});
}

TEST(StructureVerifier, AgreesOnTheOtherKinds) {
  compiler::CompileOptions options;
  options.kind = compiler::Kind::kStrings;
  ExpectVerifiersAgree<fb::Pilot8, fb::StringsContent>(
      TableOf("key,en,de\nyes,Yes,Ja\nno,No,Nein\n", "", options));
  ExpectVerifiersAgree<fb::Phast, fb::IndexContent>(
      IndexOf(Multiples(3000, 7), {"phast", 2}));
  ExpectVerifiersAgree<fb::PaCHash, fb::PackContent>(
      PackOf({{"a", std::string(300, 'a')}, {"b", Noise(200)}}, {64, 8, true}));
}

}  // namespace
}  // namespace bijou::test
