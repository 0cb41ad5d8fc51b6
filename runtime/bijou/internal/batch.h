// The first stages of a batch lookup, which every kind of asset shares.
//
// Each stage runs over a group of keys and prefetches what the next one reads,
// so that the cache misses of the group overlap.

#ifndef BIJOU_INTERNAL_BATCH_H_
#define BIJOU_INTERNAL_BATCH_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/compiler.h"
#include "bijou/key.h"

namespace bijou::internal {

struct Batch {
  static constexpr size_t kCapacity = 32;

  uint64_t hashes[kCapacity];
  uint32_t slots[kCapacity];
  size_t size;
};

// Finds the slot of every key, a group at a time. Calls `prefetch(slot)` for
// each, and then `finish(batch, keys, results)` with the group's arrays.
template <typename Parts, typename Key, typename Output, typename Prefetch,
          typename Finish>
BIJOU_INLINE void ForEachBatch(const Parts& parts, const Key* keys,
                               size_t count, Output* results, Prefetch prefetch,
                               Finish finish) {
  if (!parts.scheme.template CanHold<Key>()) {
    for (size_t i = 0; i < count; ++i) results[i] = Output();
    return;
  }
  Batch batch;
  for (size_t done = 0; done < count; done += batch.size) {
    const size_t left = count - done;
    batch.size = left < Batch::kCapacity ? left : Batch::kCapacity;
    for (size_t i = 0; i < batch.size; ++i) {
      batch.hashes[i] = parts.scheme.Hash(Canonical(keys[done + i]));
      parts.index.Prefetch(batch.hashes[i]);
    }
    for (size_t i = 0; i < batch.size; ++i) {
      batch.slots[i] = parts.index.Slot(batch.hashes[i]);
      prefetch(batch.slots[i]);
    }
    finish(batch, keys + done, results + done);
  }
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_BATCH_H_
