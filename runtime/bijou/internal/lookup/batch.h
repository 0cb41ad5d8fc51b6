// The pipeline of a batch lookup, which every kind of asset shares.

#ifndef BIJOU_INTERNAL_LOOKUP_BATCH_H_
#define BIJOU_INTERNAL_LOOKUP_BATCH_H_

#include <cstddef>
#include <cstdint>

#include "bijou/any_index.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/text.h"

namespace bijou::internal {

// Each step hashes one key, finds the slot of an earlier one, and finishes one
// earlier still. What a stage reads was prefetched by the stage
// before, so the cache misses overlap with each other and with the arithmetic.
//
// Calls `prefetch(slot)` and later `finish(key, hash, slot)` for each key, and
// stores what the latter returns.
template <Sizes kUsual, typename Parts, typename Key, typename Output,
          typename Prefetch, typename Finish>
BIJOU_INLINE void FindInStages(const Parts& parts, const Key* keys,
                               size_t count, Output* results, Prefetch prefetch,
                               Finish finish) {
  if (!parts.scheme.template CanHold<Key>()) {
    for (size_t i = 0; i < count; ++i) results[i] = Output();
    return;
  }
  WithView(parts.index, [&](const auto& index) BIJOU_INLINE_LAMBDA {
    constexpr size_t kSlotLag = 8;
    constexpr size_t kFinishLag = 24;
    constexpr size_t kRing = 32;
    uint64_t hashes[kRing] = {};
    uint32_t slots[kRing] = {};
    for (size_t step = 0; step < count + kFinishLag; ++step) {
      if (step < count) {
        hashes[step % kRing] = parts.scheme.template Hash<kUsual>(keys[step]);
        index.Prefetch(hashes[step % kRing]);
      }
      // Until a stage starts, its position wraps around to more than `count`.
      if (const size_t i = step - kSlotLag; i < count) {
        slots[i % kRing] = SlotOf(index, hashes[i % kRing], PlainKey(keys[i]));
        prefetch(slots[i % kRing]);
      }
      if (const size_t i = step - kFinishLag; i < count) {
        results[i] = finish(keys[i], hashes[i % kRing], slots[i % kRing]);
      }
    }
  });
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_BATCH_H_
