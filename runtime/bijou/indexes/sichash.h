// sichash: small irregular cuckoo tables.
//
// Each partition is a cuckoo hash table, loaded about as far as it can be, in
// which a key has 2, 4 or 8 choices. Three retrieval structures say which
// choice each key took.
//
// After Lehmann, Sanders and Walzer, "SicHash - Small Irregular Cuckoo Tables
// for Perfect Hashing", 2023. Here a table that keeps failing is enlarged, so
// the search always ends.

#ifndef BIJOU_INDEXES_SICHASH_H_
#define BIJOU_INDEXES_SICHASH_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/partitions.h"
#include "bijou/internal/ribbon.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct SicHash {
  using Stored = fb::SicHash;

  static constexpr uint32_t kClasses = 3;
  static constexpr uint32_t kMaxChoices = 8;

  // `Choice` may be a vector.
  template <typename Choice>
  static BIJOU_INLINE constexpr Choice Cell(internal::SeededKey key,
                                            uint32_t seed, Choice choice,
                                            uint32_t size) {
    return key.Below(size, seed * kMaxChoices + choice);
  }

  // A key of class c has 2^(c + 1) choices.
  BIJOU_INLINE uint32_t ClassOf(uint64_t hash) const {
    const uint32_t bits = hash & 0xffff;
    return uint32_t{bits >= two_choices_below} +
           uint32_t{bits >= four_choices_below};
  }

  bool Load(const Stored& stored, uint32_t slot_count) {
    seeds = stored.seeds()->data();
    two_choices_below = stored.two_choices_below();
    four_choices_below = stored.four_choices_below();
    if (stored.choices()->size() != kClasses) return false;
    for (uint32_t i = 0; i < kClasses; ++i) {
      if (!choices[i].Load(*stored.choices()->Get(i)) ||
          choices[i].value_bits != i + 1 || choices[i].is_wide) {
        return false;
      }
    }
    return partitions.Load(*stored.partitions()) &&
           stored.seeds()->size() == partitions.count &&
           remap.Load(stored.remap(), slot_count);
  }

  bool Verify() const { return remap.Verify(); }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    choices[ClassOf(hash)].Prefetch<false>(hash);
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    const uint32_t choice = choices[ClassOf(hash)].Get<false, kClasses>(hash);
    const internal::Partitions::Found table = partitions.Find(hash);
    return remap(table.start + Cell(internal::SeededKey::Of(hash),
                                    seeds[table.index], choice, table.size));
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(choices, partitions, seeds, two_choices_below, four_choices_below,
          remap);
  }

  internal::Ribbon choices[kClasses];
  internal::Partitions partitions;
  const uint8_t* seeds = nullptr;
  uint32_t two_choices_below = 0;
  uint32_t four_choices_below = 0;
  internal::Remap remap;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_SICHASH_H_
