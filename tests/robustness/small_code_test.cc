// Damages assets for the code that firmware runs. Under -Os the runtime has
// smaller forms of the checksum and of some steps in reading a pack. This is a
// program of its own, so that the linker cannot choose the quick forms instead.

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

#include "bijou/pack_stream.h"
#include "gtest/gtest.h"
#include "tests/data/files.h"
#include "tests/data/files_c.h"
#include "tests/data/signals.h"
#include "tests/data/signals_c.h"

namespace bijou::test {
namespace {

TEST(SmallCode, IsWhatThisProgramHas) { EXPECT_FALSE(internal::kFavorSpeed); }

// Calls `read` on every change of one byte to one of a few values, with and
// without a checksum to give the change away.
template <size_t kSize, typename Read>
void ForEachDamage(const uint8_t (&intact)[kSize], Read read) {
  for (const bool is_forged : {false, true}) {
    for (size_t at = 0; at < kSize; ++at) {
      for (const int change : {1, 2, 4, 0x80, 0xff, int{intact[at]}}) {
        if (change == 0) continue;
        std::vector<uint8_t> bytes(intact, intact + kSize);
        if (is_forged) {
          auto* stamp =
              const_cast<fb::Stamp*>(fb::GetAsset(bytes.data())->stamp());
          *stamp = fb::Stamp(0, stamp->size(), stamp->version());
        }
        bytes[at] = static_cast<uint8_t>(bytes[at] ^ change);
        read(bytes, is_forged);
      }
    }
  }
}

Status StreamTo(const Pack& pack, Bytes file, std::string_view name,
                std::string& out) {
  std::vector<char> buffer(
      std::min<size_t>(PackStream::BufferSize(pack), 9000));
  return PackStream(pack, name, buffer)
      .Run(
          [&](uint64_t offset, void* data, size_t size) {
            if (offset > file.size() || size > file.size() - offset) {
              return size_t{0};
            }
            std::memcpy(data, file.data() + offset, size);
            return size;
          },
          [&](Bytes piece) {
            out.append(piece.data(), piece.data() + piece.size());
            return true;
          });
}

TEST(SmallCode, APackGivesItsContentsOrAnError) {
  for (const char* name : {"quest.fbs", "words.txt"}) {
    std::string expected;
    ASSERT_EQ(StreamTo(kFiles, bijou_test_files_data, name, expected),
              Status::kOk);
    ASSERT_EQ(expected.size(), kFiles.Find(name)->size());
    ForEachDamage(bijou_test_files_data, [&](Bytes file, bool is_forged) {
      const Result<Pack> pack = Pack::Open(file);
      std::string contents;
      const Status status = StreamTo(*pack, file, name, contents);
      if (is_forged || !pack.ok()) return;
      EXPECT_NE(status, Status::kNoSuchObject);
      EXPECT_TRUE(status != Status::kOk || contents == expected);
    });
  }
}

TEST(SmallCode, AnUpdateIsRefusedOrSafe) {
  ASSERT_TRUE(kSignals.OpenUpdate(bijou_test_signals_data).ok());
  ForEachDamage(bijou_test_signals_data, [](Bytes bytes, bool is_forged) {
    const auto update = kSignals.OpenUpdate(bytes);
    EXPECT_TRUE(is_forged || !update.ok());
    for (const auto [key, row] : kSignals) {
      if (const void* found = update->Find(key)) {
        const auto* first = static_cast<const uint8_t*>(found);
        EXPECT_TRUE(first >= bytes.data() &&
                    first + sizeof(Signal) <= bytes.data() + bytes.size());
      }
    }
  });
}

}  // namespace
}  // namespace bijou::test
