// The distinct keys in their order, for the index that keeps it.

#ifndef BIJOU_COMPILER_INDEX_LEMONHASH_SORTED_KEYS_H_
#define BIJOU_COMPILER_INDEX_LEMONHASH_SORTED_KEYS_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"
#include "compiler/base/large_array.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// Sorted texts lie scattered, so a pass over them asks early for each. GCC
// drops a call to a function that only prefetches, so this must be inlined.
BIJOU_INLINE void PrefetchAhead(std::span<const std::string_view> texts,
                                size_t rank) {
  constexpr size_t kAhead = 12;
  if (rank + kAhead >= texts.size()) return;
  const std::string_view text = texts[rank + kAhead];
  BIJOU_PREFETCH(text.data());
  BIJOU_PREFETCH(text.data() + text.size());
}

// One of the arrays is used, according to the key type.
struct SortedKeys {
  // `dropped` are the ascending ordinals of the repeats.
  SortedKeys(const KeySet& keys, const internal::KeyScheme& key_scheme,
             std::span<const size_t> dropped, ThreadPool& pool);

  uint64_t HashAt(size_t rank) const;

  internal::KeyScheme scheme;
  // Of integers, as LemonHash::ChunkOf gives them.
  LargeArray<uint64_t> chunks;
  LargeArray<std::string_view> texts;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_LEMONHASH_SORTED_KEYS_H_
