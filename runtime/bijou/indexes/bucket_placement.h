// pthash, phobic, chd and fch: perfect hashing by bucket placement.
//
// Within its partition, a key falls into one of some equally likely bands, and
// there into a bucket. The first bands may have few buckets, which are then
// large. Each bucket stores a pilot, the first number that sends its keys to
// free slots. The four differ in their bands and in the pilots' encoding.
//
// After Fox, Chen and Heath (FCH), 1992; Belazzougui, Botelho and
// Dietzfelbinger (CHD), 2009; Pibiri and Trani, "PTHash: Revisiting FCH Minimal
// Perfect Hashing", 2021; and Hermann and others, "PHOBIC: Perfect Hashing with
// Optimized Bucket Sizes and Interleaved Coding", 2024. Here a pilot's low bits
// rotate each key within a word of slots, so that one load tests that many
// pilots. And where PHOBIC interleaves the pilots of equal buckets, they only
// share their width, and a partition's stay together.

#ifndef BIJOU_INDEXES_BUCKET_PLACEMENT_H_
#define BIJOU_INDEXES_BUCKET_PLACEMENT_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/coded_ints.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/partitions.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct BucketPlacement {
  using Stored = fb::BucketPlacement;

  static constexpr uint32_t kRotations = 32;

  // A key's slot in a partition of `size` slots. An unknown key's may be a few
  // past the last.
  static BIJOU_INLINE constexpr uint32_t Place(internal::SeededKey key,
                                               uint32_t pilot, uint32_t size) {
    const uint32_t unrotated = key.Below(size, pilot / kRotations);
    return unrotated ^ (unrotated ^ (unrotated + pilot)) % kRotations;
  }

  struct Bucket {
    const fb::Band& band;
    uint32_t column;
  };

  BIJOU_INLINE Bucket BucketOf(uint64_t fraction) const {
    const internal::Scaled scaled =
        internal::Scale64(fraction, pilots.band_count);
    const fb::Band& band = pilots.BandAt(scaled.whole);
    return {band,
            internal::Scale64(scaled.fraction, band.column_count()).whole};
  }

  bool Load(const Stored& stored, uint32_t slot_count) {
    return partitions.Load(*stored.partitions()) &&
           pilots.Load(*stored.pilots(), partitions.count) &&
           remap.Load(stored.remap(), slot_count);
  }

  bool Verify() const { return pilots.Verify() && remap.Verify(); }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    const internal::Partitions::Found partition = partitions.Find(hash);
    const Bucket bucket = BucketOf(partition.fraction);
    pilots.Prefetch(partition.index, bucket.band, bucket.column);
  }

  // Apart from the other encodings, the compact one keeps to the registers.
  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    return pilots.encoding == fb::Encoding::Compact ? SlotFor<true>(hash)
                                                    : CodedSlot(hash);
  }

  BIJOU_RARE_PATH uint32_t CodedSlot(uint64_t hash) const {
    return SlotFor<false>(hash);
  }

  template <bool kIsCompact>
  BIJOU_INLINE uint32_t SlotFor(uint64_t hash) const {
    const internal::Partitions::Found partition = partitions.Find(hash);
    const Bucket bucket = BucketOf(partition.fraction);
    const uint32_t pilot =
        kIsCompact ? pilots.LowPart(partition.index, bucket.band, bucket.column)
                   : pilots.Get(partition.index, bucket.band, bucket.column);
    return remap(partition.start +
                 Place(internal::SeededKey::Of(hash), pilot, partition.size));
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(partitions, pilots, remap);
  }

  internal::Partitions partitions;
  internal::CodedInts pilots;
  internal::Remap remap;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_BUCKET_PLACEMENT_H_
