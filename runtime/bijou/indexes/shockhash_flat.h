// shockhash-flat: the bipartite leaves of internal/shock_leaves.h as the
// buckets of internal/k_perfect.h, which name their papers. A lookup walks no
// tree.
//
// The paper gives seeds a fixed width, with a fallback for those that overflow.
// Here they are Rice-coded, so that any seed fits.

#ifndef BIJOU_INDEXES_SHOCKHASH_FLAT_H_
#define BIJOU_INDEXES_SHOCKHASH_FLAT_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/k_perfect.h"
#include "bijou/internal/load.h"
#include "bijou/internal/ribbon.h"
#include "bijou/internal/select_bits.h"
#include "bijou/internal/shock_leaves.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct ShockHashFlat {
  using Stored = fb::ShockHashFlat;
  using Leaf = internal::BipartiteShockLeaf;

  bool Load(const Stored& stored, uint32_t slot_count) {
    width = stored.width();
    low = stored.low()->data();
    return buckets.Load(*stored.buckets(), slot_count) &&
           buckets.bucket_size <= Leaf::kMaxSize &&
           width <= internal::SplittingTree::kMaxWidth &&
           stored.low()->size() >=
               internal::PackedInts::BytesFor(buckets.bucket_count, width) &&
           high.Load(*stored.high(), buckets.bucket_count + 1) &&
           choices.Load(*stored.choices()) && choices.is_wide &&
           choices.value_bits == 1;
  }

  bool Verify() const {
    return buckets.Verify() &&
           high.Verify(buckets.bucket_count + 1,
                       [](uint32_t, uint64_t) { return true; });
  }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    BIJOU_PREFETCH(low + uint64_t{buckets.FirstBucket(hash)} * width / 8);
    choices.Prefetch<true>(hash);
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    const internal::KPerfect::Placed placed = buckets.Find(hash);
    if (BIJOU_UNLIKELY(placed.bucket >= buckets.bucket_count)) {
      return buckets.SlotAfterBuckets(placed);
    }
    const uint64_t seed =
        internal::ZerosFrom(high.bytes, high.Select(placed.bucket) + 1)
            << width |
        internal::LowBits(
            internal::LoadBits(low, uint64_t{placed.bucket} * width), width);
    return placed.bucket * buckets.bucket_size +
           Leaf::Cell(internal::SeededKey::Of(placed.hash), seed,
                      choices.Get<true, 1>(placed.hash), buckets.bucket_size);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(buckets, low, high, choices, width);
  }

  internal::KPerfect buckets;
  const uint8_t* low = nullptr;
  internal::SelectBits high;
  internal::Ribbon choices;
  uint32_t width = 0;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_SHOCKHASH_FLAT_H_
