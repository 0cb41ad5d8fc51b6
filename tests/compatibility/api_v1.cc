// Uses the whole C++ API of release 1. Every later release must compile and
// pass it as it stands.

#include <cstring>
#include <fstream>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "bijou/index.h"
#include "bijou/pack.h"
#include "bijou/pack_stream.h"
#include "bijou/patched.h"
#include "bijou/secondary_index.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "bijou/version.h"
#include "tests/compatibility/crates.h"
#include "tests/compatibility/expect.h"
#include "tests/compatibility/gear.h"
#include "tests/compatibility/gear_keys.h"
#include "tests/compatibility/ids.h"
#include "tests/compatibility/words.h"
#include "tests/compatibility/words_de.h"

extern "C" int UseTheCApi();

namespace v1 {
namespace {

using bijou::Status;

static_assert(BIJOU_VERSION_MAJOR + BIJOU_VERSION_MINOR + BIJOU_VERSION_PATCH >=
              1);
static_assert(bijou::kAlignment == 8);
static_assert(std::is_trivially_copyable_v<bijou::Table<Gear>>);
static_assert(kGear.size() == 3 && !kGear.empty() && kGear.ignores_case() &&
              kGear.is_ordered() &&
              kGear.key_type() == bijou::KeyType::kString);

std::vector<char> Golden(const std::string& name) {
  std::ifstream file("tests/compatibility/v1/" + name + ".bijou",
                     std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

bool Is(const char* text, std::string_view expected) {
  return text != nullptr && text == expected;
}

int UseStatuses() {
  for (const Status status :
       {Status::kOk, Status::kNotAnAsset, Status::kMisaligned,
        Status::kTruncated, Status::kNewerFormat, Status::kCorrupt,
        Status::kChecksumMismatch, Status::kWrongKind, Status::kWrongIndex,
        Status::kWrongRowType, Status::kFieldNotIndexed, Status::kNoSuchObject,
        Status::kShortRead, Status::kBufferTooSmall}) {
    BIJOU_V1_EXPECT(*bijou::StatusMessage(status) != '\0');
  }
  const bijou::Result<bijou::Index> none = bijou::Index::Open(bijou::Bytes());
  BIJOU_V1_EXPECT(!none && !none.ok() && none.status() == Status::kTruncated);
  BIJOU_V1_EXPECT(none.message() != nullptr && none->empty() &&
                  !(*none).Find(1));
  return 0;
}

int UseTables() {
  const std::vector<char> bytes = Golden("gear");
  const bijou::Table<Gear> opened = *bijou::Table<Gear>::Open(bytes);
  const bijou::Table<Gear> linked = kGear;
  BIJOU_V1_EXPECT((bijou::Table<Gear, bijou::LemonHash>::OpenTrusted(
                       {bytes.data(), bytes.size()})
                       .ok()));
  BIJOU_V1_EXPECT(bijou::Table<bijou::AnyRow>::Open(bytes)->size() == 3);
  BIJOU_V1_EXPECT(opened.Find("axe")->grip()->x() == 1.5F && !opened.Find(7));
  const bijou::HashedKey awl("awl", bijou::Case::kIgnored);
  BIJOU_V1_EXPECT(awl.text() == "awl" && awl.hash() == gear_keys::kAwl.hash() &&
                  awl.letter_case() != bijou::Case::kSensitive);
  BIJOU_V1_EXPECT(linked.Find(awl) == kGear.Find(gear_keys::kAwl));

  const std::string_view keys[] = {"Helm", "Saw"};
  const Gear* rows[2] = {};
  opened.FindBatch(keys, 2, rows);
  BIJOU_V1_EXPECT(rows[0]->code() == 9 && rows[1] == nullptr);
  const bijou::Table<Gear>::Entry first = opened.At(0);
  const bijou::StoredKey key = first.key;
  BIJOU_V1_EXPECT(key.text == "Awl" && key.number == 0 &&
                  first.row == (*opened.begin()).row);
  const bijou::Entries<bijou::Table<Gear>> some = opened.Range("ax", "z");
  BIJOU_V1_EXPECT(some.ok() && !some.empty() && some.size() == 2 &&
                  some.first_slot() == 1);
  BIJOU_V1_EXPECT(std::distance(some.begin(), some.end()) == 2);
  BIJOU_V1_EXPECT(kGear.WithPrefix("a").size() == 2 &&
                  kGear.RangeFrom("b").size() == 1);

  using BySlot = bijou::SecondaryIndex<Gear>;
  const bijou::Rows<Gear> held = BySlot::Open(bytes, "slot")->Find(Slot::Hand);
  BIJOU_V1_EXPECT(held.size() == 2 && !held.empty() &&
                  held.At(0) == *held.begin());
  BIJOU_V1_EXPECT(BySlot::OpenTrusted(bytes, "code")->FindFirst(-7) ==
                  held.At(0));
  BIJOU_V1_EXPECT(BySlot(kGearBySlot).size() == 2 && kGearByCode.FindFirst(10));

  const bijou::Patched patched(opened, kGear);
  BIJOU_V1_EXPECT(patched.key_type() == kGear.key_type());
  int64_t sum = 0;
  for (const auto [name, row] : patched) sum += patched.Find(name.text)->code();
  BIJOU_V1_EXPECT(sum == 11);

  const std::vector<char> pairs = Golden("tuples");
  BIJOU_V1_EXPECT(
      bijou::Table<bijou::AnyRow>::Open(pairs)->Find(bijou::Tuple(25, "en")));
  return 0;
}

int UseStrings() {
  const std::vector<char> bytes = Golden("texts");
  BIJOU_V1_EXPECT(bijou::BasicStrings<bijou::Pilot8>::OpenTrusted(bytes).ok());
  const bijou::Strings german = bijou::Strings::Open(bytes)->InCulture("de-AT");
  BIJOU_V1_EXPECT(Is(german.culture(), "de") && german.culture_count() != 0 &&
                  german.CultureAt(0) != nullptr);
  BIJOU_V1_EXPECT(Is(german.Find(bijou::InContext("door", "Open")), "Offen"));
  const bijou::JoinedKey<2> unreal = bijou::InNamespace("Menu", "Quit");
  BIJOU_V1_EXPECT(german.Find(unreal) == nullptr);
  BIJOU_V1_EXPECT(
      Is(bijou::Patched(german, kWordsDe).FindPlural("%d axe", 3), "%d Äxte"));
  const bijou::Strings linked = kWords;
  for (const auto [key, text] : linked) {
    const char* found = nullptr;
    linked.FindBatch(&key.text, 1, &found);
    BIJOU_V1_EXPECT(found == text && linked.At(0).text != nullptr);
  }
  BIJOU_V1_EXPECT(!german.WithPrefix("O").ok());
  return 0;
}

template <typename View>
bool OpensAs(const char* name) {
  const std::vector<char> bytes = Golden(name);
  return bijou::BasicIndex<View>::Open(bytes).ok();
}

int UseIndexes() {
  const bijou::Index ids = kIds;
  const int64_t keys[] = {-5, 6};
  std::optional<size_t> numbers[2];
  ids.FindBatch(keys, 2, numbers);
  BIJOU_V1_EXPECT(numbers[0] == kIds.Find(-5) && numbers[0] < ids.range() &&
                  !numbers[1]);
  BIJOU_V1_EXPECT(ids.fingerprint_bits() == 16 &&
                  ids.key_type() == bijou::KeyType::kSigned &&
                  ids.key_type() != bijou::KeyType::kUnsigned);
  BIJOU_V1_EXPECT(
      OpensAs<bijou::AnyIndex>("fch") && OpensAs<bijou::Pilot8>("pilot8") &&
      OpensAs<bijou::Phast>("phast") &&
      OpensAs<bijou::BucketPlacement>("chd") &&
      OpensAs<bijou::SicHash>("sichash") && OpensAs<bijou::Fips>("fips") &&
      OpensAs<bijou::Bdz>("bdz") && OpensAs<bijou::RecSplit>("recsplit"));
  BIJOU_V1_EXPECT(OpensAs<bijou::ShockHash>("shockhash") &&
                  OpensAs<bijou::ShockHashBipartite>("shockhash-bipartite") &&
                  OpensAs<bijou::ShockHashFlat>("shockhash-flat") &&
                  OpensAs<bijou::Consensus>("consensus") &&
                  OpensAs<bijou::Sharded>("shards"));

  static_assert(kGear.preload_size() == 0 && kIds.preload_size() != 0);
  const std::vector<char> bytes = Golden("consensus-shards");
  const bijou::Index sharded = *bijou::Index::Open(bytes);
  std::vector<char> room(sharded.preload_size());
  BIJOU_V1_EXPECT(sharded.Preload(room)->size() == sharded.size() &&
                  kIds.Preload({}).status() == Status::kBufferTooSmall);
  return 0;
}

int UsePacks() {
  const std::vector<char> file = Golden("pack");
  const size_t head_size =
      *bijou::Pack::HeadSize({file.data(), bijou::Pack::kProbeSize});
  const bijou::Pack pack = *bijou::Pack::Open({file.data(), head_size});
  BIJOU_V1_EXPECT(pack.block_size() == 64 && pack.file_size() == file.size());
  const auto read = [&](uint64_t offset, void* data, size_t size) {
    std::memcpy(data, &file[offset], size);
    return size;
  };
  std::vector<char> room(pack.largest_extent() +
                         bijou::PackStream::BufferSize(pack) + 5000);
  const bijou::Buffer buffer(room.data(), room.size());
  const bijou::Extent extent = pack.Locate("long");
  const bijou::PackObject object =
      *pack.FindIn("long", {&file[extent.offset], extent.size});
  BIJOU_V1_EXPECT(object.is_compressed() && object.size() == 3000);
  BIJOU_V1_EXPECT(object.Contents(buffer)->data() == buffer.data());
  BIJOU_V1_EXPECT(pack.Read("long", room, read)->size() == 3000);
  BIJOU_V1_EXPECT(
      bijou::Pack::OpenTrusted(file)->FindTrusted("empty")->Contents().ok());
  BIJOU_V1_EXPECT(kCrates.Find("de.po").ok() && kCrates.size() == 2);
  BIJOU_V1_EXPECT(
      bijou::PackStream(pack, "none", buffer).Run(read, [](bijou::Bytes) {
        return true;
      }) == Status::kNoSuchObject);

  bijou::PackStream all(pack, buffer);
  uint64_t unread = 0;
  for (auto step = all.Next(); step != bijou::PackStream::kEnd;
       step = all.Next()) {
    if (step == bijou::PackStream::kRead) {
      all.Filled(read(all.offset(), all.room().data(), all.room().size()));
    } else if (step == bijou::PackStream::kObject) {
      BIJOU_V1_EXPECT(!all.name().empty() && all.stored_size() <= all.size());
      unread += all.size();
    } else if (step == bijou::PackStream::kData) {
      unread -= all.data().size();
    }
  }
  BIJOU_V1_EXPECT(all.status() == Status::kOk && unread == 0);
  return 0;
}

}  // namespace
}  // namespace v1

int main() {
  return v1::UseStatuses() + v1::UseTables() + v1::UseStrings() +
         v1::UseIndexes() + v1::UsePacks() + UseTheCApi();
}
