// Opens truncated and altered assets. This test, and so the header-only
// runtime, is always built with AddressSanitizer and
// UndefinedBehaviorSanitizer.

#include <cstring>
#include <functional>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "bijou/compressed_strings.h"
#include "bijou/index.h"
#include "bijou/pack.h"
#include "gtest/gtest.h"
#include "tests/data/compact_gear_c.h"
#include "tests/data/compressed_texts_c.h"
#include "tests/data/gear_c.h"
#include "tests/data/keyless_signals_c.h"
#include "tests/data/messages_c.h"
#include "tests/data/names.h"
#include "tests/data/names_c.h"
#include "tests/data/points.h"
#include "tests/data/quests_c.h"
#include "tests/data/signals.h"
#include "tests/data/signals_c.h"
#include "tests/data/texts_c.h"
#include "tests/data/tools.h"
#include "tests/data/words_c.h"
#include "tests/support/lookup_forms.h"
#include "tests/support/read_everything.h"
#include "tests/support/read_updates.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

// Opens the bytes, uses all that they offer, and returns the status.
using Reader = std::function<Status(Bytes)>;

// An allocation of the exact size, so that a read past the end is caught.
Status ReadCopy(const Reader& read, std::string_view bytes) {
  const std::unique_ptr<char[]> copy(new char[bytes.size()]);
  std::memcpy(copy.get(), bytes.data(), bytes.size());
  return read({copy.get(), bytes.size()});
}

void ExpectSurvivesDamage(const std::string& intact, const Reader& read) {
  ASSERT_EQ(ReadCopy(read, intact), Status::kOk);
  // In a large asset, the structure is at both ends.
  std::vector<size_t> positions;
  for (size_t at = 0; at < intact.size(); ++at) {
    if (intact.size() < 5000 || at < 400 || at + 400 > intact.size() ||
        at % 397 == 0) {
      positions.push_back(at);
    }
  }
  for (const size_t size : positions) {
    ASSERT_EQ(ReadCopy(read, std::string_view(intact).substr(0, size)),
              Status::kTruncated)
        << size;
  }

  // A checksum of 0 matches anything, as a forged one would.
  std::string forged = intact;
  auto* stamp = const_cast<fb::Stamp*>(fb::GetAsset(forged.data())->stamp());
  *stamp = fb::Stamp(0, stamp->size(), stamp->version());
  size_t accepted = 0;
  for (const size_t at : positions) {
    std::string altered = intact;
    altered[at] = static_cast<char>(altered[at] ^ (1 << at % 8));
    ASSERT_NE(ReadCopy(read, altered), Status::kOk) << at;
    for (const int value :
         {0, 0x7f, 0xff, forged[at] + 1, forged[at] + 4, forged[at] - 8}) {
      altered = forged;
      altered[at] = static_cast<char>(value);
      accepted += ReadCopy(read, altered) == Status::kOk;
    }
  }
  EXPECT_GT(accepted, 0) << "no damage got as far as a lookup";

  std::mt19937 random(1);
  for (int i = 0; i < 1000; ++i) {
    std::string altered = forged;
    for (int change = 0; change < 3; ++change) {
      altered[positions[random() % positions.size()]] =
          static_cast<char>(random() % 64);
    }
    ReadCopy(read, altered);
  }
}

class Damage : public testing::TestWithParam<std::string> {};

// What an asset holds beside its index is the same under all of them.
class ContentDamage : public testing::Test {
 protected:
  static std::string Compiled(std::string_view csv, const char* row_type) {
    compiler::CompileOptions options;
    options.schema = "tests/data/rows.fbs";
    options.row_type = row_type;
    return TableOf(csv, "", options);
  }
};

TEST_P(Damage, Index) {
  ExpectSurvivesDamage(IndexOf(Multiples(0, 1), {GetParam()}), ReadIndex);
  ExpectSurvivesDamage(IndexOf(Multiples(50, 1), {GetParam(), 5}), ReadIndex);
  ExpectSurvivesDamage(IndexOf(Multiples(4500, 1), {GetParam()}), ReadIndex);
}

TEST_F(ContentDamage, TableRows) {
  ExpectSurvivesDamage(
      Compiled(
          "name,power,price,charges,note\nAxe,1,2,,x\nLong hammer,3,4,5,\n",
          "Tool"),
      ReadTable<Tool>);
}

TEST_F(ContentDamage, TableRowsThroughC) {
  ExpectSurvivesDamage(Compiled("name,price\nAxe,1\nLong hammer,3\n", "Tool"),
                       ReadThroughC);
}

TEST_F(ContentDamage, Strings) {
  compiler::CompileOptions options;
  options.kind = compiler::Kind::kStrings;
  ExpectSurvivesDamage(TableOf("key,text\nab,x\ncdefg,yz\n,\n", "", options),
                       ReadStrings);
}

TEST_F(ContentDamage, StringsWithoutKeys) {
  compiler::CompileOptions options;
  options.kind = compiler::Kind::kStrings;
  options.drop_keys = true;
  options.fingerprint_bits = 3;
  ExpectSurvivesDamage(TableOf("key,text\nab,x\ncdefg,yz\n,\n", "", options),
                       ReadStrings);
}

template <size_t kSize>
std::string CopyOf(const uint8_t (&data)[kSize]) {
  return {data, data + kSize};
}

TEST_F(ContentDamage, CompressedStrings) {
  ExpectSurvivesDamage(
      CopyOf(bijou_test_compressed_texts_data), [](Bytes bytes) {
        const auto texts = CompressedStrings::Open(bytes);
        char buffer[40];
        for (size_t slot = 0; slot < texts->size(); ++slot) {
          EXPECT_LT(texts->ReadAt(slot, buffer)->size(), sizeof(buffer));
          EXPECT_LT(texts->InCulture("ru")
                        .ReadPlural(texts->KeyAt(slot), 5, buffer)
                        ->size(),
                    sizeof(buffer));
        }
        ReadAsTheCommandLineDoes(bytes);
        return texts.status();
      });
}

TEST_F(ContentDamage, FieldUpdatesInC) {
  for (const std::string& asset :
       {CopyOf(bijou_test_gear_data), CopyOf(bijou_test_compact_gear_data),
        CopyOf(bijou_test_quests_data), CopyOf(bijou_test_names_data),
        CopyOf(bijou_test_signals_data),
        CopyOf(bijou_test_keyless_signals_data), CopyOf(bijou_test_words_data),
        CopyOf(bijou_test_messages_data),
        CopyOf(bijou_test_compressed_texts_data)}) {
    ExpectSurvivesDamage(asset, ReadAsUpdates);
  }
}

TEST_F(ContentDamage, StructRows) {
  ExpectSurvivesDamage(Compiled("name,x,y\nab,1,2\ncdefg,3,4\n", "Point"),
                       ReadTable<Point>);
  ExpectSurvivesDamage(Compiled("key,x,y\n-1,1,2\n5,3,4\n", "Point"),
                       ReadTable<Point>);
  ExpectSurvivesDamage(Compiled("id,length\n0,1\n9,2\n", "Signal"),
                       ReadTable<Signal>);
}

TEST(CompactDamage, EveryKindOfFieldAndSecondaryIndexes) {
  compiler::CompileOptions options;
  options.schema = "tests/data/relic.fbs";
  options.row_type = "Relic";
  options.layout = compiler::Layout::kCompact;
  ExpectSurvivesDamage(
      TableOf("name,number,price,tags,sockets\n"
              "Axe,1,0.1,(iron),\"((gem=opal,sizes=((width=1))),(bonus=-1))\"\n"
              "Saw,2,,\"(tin,iron)\",\n",
              "", options),
      ReadRelics);
}

TEST(CompactDamage, DictionariesAndTuplesWithText) {
  compiler::CompileOptions options;
  options.key = "id,language";
  options.layout = compiler::Layout::kCompact;
  std::string csv = "id,language,price\n";
  for (int i = 0; i < 20; ++i) compiler::Append(csv, i, ",en,", i % 3, ".1\n");
  ExpectSurvivesDamage(TableOf(csv, "", options), ReadCompact);
}

TEST(CompactDamage, DroppedKeys) {
  compiler::CompileOptions options;
  options.drop_keys = true;
  options.fingerprint_bits = 2;
  for (const int count : {5, 3000}) {
    std::string csv = "id,level\n";
    for (int i = 0; i < count; ++i) {
      compiler::Append(csv, i * i, ",", i % 3, "\n");
    }
    const std::string bytes = TableOf(csv, "", options);
    ASSERT_EQ(fb::GetAsset(bytes.data())->index_type(),
              count == 5 ? fb::Index::Pilot8 : fb::Index::Retrieval);
    ExpectSurvivesDamage(bytes, ReadCompact);
  }
}

class FormDamage : public testing::TestWithParam<LookupForm> {};

TEST_P(FormDamage, Table) {
  ExpectSurvivesDamage(GetParam().Compile(8), ReadTable<Point>);
}

TEST_P(FormDamage, CompactTable) {
  compiler::CompileOptions options;
  options.layout = compiler::Layout::kCompact;
  ExpectSurvivesDamage(GetParam().Compile(8, options), ReadCompact);
}

// Each key ends where its allocation does, and so does the asset.
TEST_P(FormDamage, NoLookupReadsPastItsKeyOrItsAsset) {
  for (const size_t count : {1, 30}) {
    const Status status = ReadCopy(
        [](Bytes bytes) {
          const Result<Table<AnyRow>> table = Table<AnyRow>::Open(bytes);
          for (size_t size = 0; size <= 70; ++size) {
            const std::unique_ptr<char[]> text(new char[size]());
            const std::string_view key(text.get(), size);
            const AnyRow* row = nullptr;
            table->FindBatch(&key, 1, &row);
            EXPECT_EQ(table->Find(key), row);
            EXPECT_EQ(table->FindOr(key, nullptr), row);
          }
          return table.status();
        },
        GetParam().Compile(count));
    EXPECT_EQ(status, Status::kOk);
  }
}

INSTANTIATE_TEST_SUITE_P(Forms, FormDamage, testing::ValuesIn(LookupForms()),
                         testing::PrintToStringParamName());

TEST_F(ContentDamage, IndexWithACheapHash) {
  ExpectSurvivesDamage(IndexOf(Multiples(50, 3)), ReadIndex);
  ExpectSurvivesDamage(IndexOf(Names(50), {.fingerprint_bits = 5}), ReadIndex);
}

INSTANTIATE_TEST_SUITE_P(Registry, Damage,
                         testing::ValuesIn(ConstructionNames()));

template <size_t kSize>
std::string Linked(const uint8_t (&bytes)[kSize]) {
  return {reinterpret_cast<const char*>(bytes), kSize};
}

TEST(GameDataDamage, NestedRowsAndSecondaryIndexes) {
  ExpectSurvivesDamage(Linked(bijou_test_quests_data), ReadQuests);
}

TEST(GameDataDamage, Tuples) {
  ExpectSurvivesDamage(Linked(bijou_test_names_data), ReadTable<NamesRow>);
}

TEST(GameDataDamage, CulturesAndPlurals) {
  ExpectSurvivesDamage(Linked(bijou_test_texts_data), ReadStrings);
}

TEST(EncodingDamage, EachOneAndSpareSlots) {
  for (const char* spec :
       {"pthash:encoding=dictionary", "pthash:encoding=elias-fano",
        "pthash:minimal=false"}) {
    ExpectSurvivesDamage(IndexOf(Multiples(500, 1), {spec, 2}), ReadIndex);
  }
}

TEST(ShardDamage, OfTheDirectoryAndOfEachIndex) {
  for (const char* spec : {"pilot8", "recsplit"}) {
    ExpectSurvivesDamage(IndexOf(Multiples(9, 1), {.spec = spec, .shards = 5}),
                         ReadIndex);
  }
  ExpectSurvivesDamage(IndexOf(Multiples(9000, 1), {.shards = 2}), ReadIndex);
}

TEST(NewerAssets, AnUnknownIndexIsNotCalledDamage) {
  for (const uint32_t shards : {0, 2}) {
    std::string bytes = IndexOf(Multiples(9, 1), {.shards = shards});
    const fb::Asset* root = fb::GetAsset(bytes.data());
    const void* holder = shards == 0 ? root : root->index();
    const uint8_t* type =
        static_cast<const flatbuffers::Table*>(holder)->GetAddressOf(
            shards == 0 ? uint16_t{fb::Asset::VT_INDEX_TYPE}
                        : uint16_t{fb::Sharded::VT_TYPE});
    *const_cast<uint8_t*>(type) = 200;
    EXPECT_EQ(Index::OpenTrusted(bytes).status(), Status::kNewerFormat);
  }
}

TEST(OrderedDamage, StringsInSeveralNodes) {
  std::vector<std::string> keys = Names(150);
  for (size_t i = 0; i < 300; ++i) {
    keys.push_back(compiler::Cat(i % 2, std::string(40, 'x'), i));
  }
  ExpectSurvivesDamage(IndexOf(keys, {"lemonhash"}), [&](Bytes bytes) {
    const Result<Index> index = Index::Open(bytes);
    for (size_t i = 0; i < keys.size(); i += 9) {
      EXPECT_LE(index->Find(keys[i]).value_or(0), index->range());
    }
    return index.status();
  });
}

Objects DamageObjects() {
  Objects objects = {{"large", std::string(2500, 'x') + Noise(100)}};
  for (const std::string& name : Names(12)) {
    objects[name] = Noise(objects.size() * 7 % 50);
  }
  return objects;
}

TEST(PackDamage, OfTheHead) {
  const Objects objects = DamageObjects();
  const std::string file =
      PackOf(objects, {.block_size = 64, .compress = true});
  const size_t head_size = *Pack::HeadSize(file);
  ExpectSurvivesDamage(file.substr(0, head_size), [&](Bytes head) {
    const Status status = Pack::Open(head).status();
    if (status != Status::kOk) return status;
    std::vector<char> whole(file.begin(), file.end());
    std::memcpy(whole.data(), head.data(), head.size());
    const Pack pack = *Pack::Open(whole);
    for (const char* name : {"large", "key-1", "key-7", "none"}) {
      ReadEveryWay(pack, whole, name, nullptr);
    }
    return status;
  });
}

TEST(PackDamage, OfABlockIsNeitherAMissNorOtherContents) {
  const Objects objects = DamageObjects();
  const std::string intact =
      PackOf(objects, {.block_size = 64, .compress = true});
  size_t noticed = 0;
  for (size_t at = Pack::Open(intact)->parts().offset(); at < intact.size();
       ++at) {
    for (const int flipped : {1, 0x20, 0x80}) {
      std::vector<char> file(intact.begin(), intact.end());
      file[at] = static_cast<char>(file[at] ^ flipped);
      const Pack pack = *Pack::Open(file);
      for (const auto& [name, contents] : objects) {
        for (const Status status : ReadEveryWay(pack, file, name, &contents)) {
          ASSERT_NE(status, Status::kNoSuchObject) << at << " " << name;
          noticed += status != Status::kOk;
        }
      }
    }
  }
  EXPECT_GT(noticed, 1000);
}

TEST(LargeAssetDamage, IndexWithSeveralLevels) {
  const std::string bytes = IndexOf(Multiples(600'000, 1), {"phast"});
  ASSERT_GT(BasicIndex<Phast>::Open(bytes)->parts().index.level_count, 1);
  ExpectSurvivesDamage(bytes, ReadIndex);
}

}  // namespace
}  // namespace bijou::test
