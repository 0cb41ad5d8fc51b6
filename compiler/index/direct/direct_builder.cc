// direct: the index of ids that lie close together, which needs no search.
//
// The keys take the slots in their own order. Where numbers are left out, an
// array says for each key how many of those come before it.

#include "compiler/index/direct/direct_builder.h"

#include <cstdint>
#include <vector>

#include "bijou/internal/lookup/direct.h"

namespace bijou::compiler {

std::optional<StoredIndex> BuildDirect(const KeySet& keys, size_t count,
                                       IdRange range,
                                       flatbuffers::FlatBufferBuilder& out) {
  constexpr uint16_t kNotAKey = internal::Direct::kNotAKey;
  const uint64_t left_out = range.last - range.first - (count - 1);
  if (left_out == 0) return StoredIndex(fb::CreateDirect(out, range.first));
  // Each number takes two bytes, so this allows three for each key.
  if (left_out > count / 2 || left_out >= kNotAKey) return std::nullopt;

  std::vector<uint16_t> gaps(count + left_out + 1, kNotAKey);
  KeyBuffer buffer;
  for (size_t block = 0; block < keys.block_count(); ++block) {
    for (const uint64_t key : keys.Read(block, buffer).numbers) {
      gaps[key - range.first] = 0;
    }
  }
  uint16_t so_far = 0;
  for (uint16_t& entry : gaps) {
    if (entry == kNotAKey) {
      ++so_far;
    } else {
      entry = so_far;
    }
  }
  return StoredIndex(
      fb::CreateDirect(out, range.first, out.CreateVector(gaps)));
}

}  // namespace bijou::compiler
