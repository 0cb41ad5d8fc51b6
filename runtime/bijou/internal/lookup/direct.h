// The index of ids that lie close together, which needs no hash.
//
// If no number is left out, a key's slot is its distance from the first key.
// Otherwise an array says for each number how many were left out before it.
// Either way a miss is exact, and no stored key is read.

#ifndef BIJOU_INTERNAL_LOOKUP_DIRECT_H_
#define BIJOU_INTERNAL_LOOKUP_DIRECT_H_

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/match.h"

namespace bijou::internal {

struct Direct {
  using Stored = fb::Direct;

  static constexpr uint32_t kNotAKey = UINT16_MAX;

  // Checks the sizes, in constant time.
  bool Load(const fb::Direct& stored, uint32_t key_count) {
    first_key = stored.first_key();
    span = key_count;
    const auto* stored_gaps = stored.gaps();
    if (stored_gaps == nullptr) return true;
    gaps = stored_gaps->Data();
    span = stored_gaps->size() - 1;
    return stored_gaps->size() != 0 && GapsBefore(span) == kNotAKey;
  }

  bool Verify(uint32_t key_count) const {
    for (uint32_t i = 0; gaps != nullptr && i < span; ++i) {
      if (GapsBefore(i) != kNotAKey && i - GapsBefore(i) >= key_count) {
        return false;
      }
    }
    return true;
  }

  BIJOU_INLINE Match FindWithoutGaps(uint64_t key) const {
    const uint64_t distance = key - first_key;
    return {static_cast<size_t>(distance), distance >= span};
  }

  // The key's place in `gaps`. The last stands for all keys out of range.
  BIJOU_INLINE size_t PlaceOf(uint64_t key) const {
    const uint64_t distance = key - first_key;
    return static_cast<size_t>(distance < span ? distance : span);
  }

  BIJOU_INLINE Match FindAmongGaps(uint64_t key) const {
    const size_t at = PlaceOf(key);
    return {at - GapsBefore(at), GapsBefore(at) == kNotAKey};
  }

  BIJOU_INLINE Match Find(uint64_t key) const {
    return gaps == nullptr ? FindWithoutGaps(key) : FindAmongGaps(key);
  }

  BIJOU_INLINE uint32_t GapsBefore(size_t distance) const {
    return LoadElement<uint16_t>(gaps, distance);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(first_key, gaps, span);
  }

  uint64_t first_key = 0;
  const uint8_t* gaps = nullptr;
  uint32_t span = 0;  // The numbers from the first key to the last.
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_DIRECT_H_
