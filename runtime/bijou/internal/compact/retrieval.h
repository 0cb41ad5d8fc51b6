// The index of a keyless table that has few distinct rows.
//
// A perfect hash costs two or three bits a key, and then each slot holds its
// row's codes. A ribbon stores a small value for each key in hardly more than
// that value's bits. So this stores which row a key has, and needs no slots.

#ifndef BIJOU_INTERNAL_COMPACT_RETRIEVAL_H_
#define BIJOU_INTERNAL_COMPACT_RETRIEVAL_H_

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/lookup/match.h"
#include "bijou/internal/ribbon.h"

namespace bijou::internal {

struct Retrieval {
  using Stored = fb::Retrieval;

  static constexpr uint32_t kMaxRowBits = 8;

  // Checks the sizes, in constant time. Nothing else needs a check.
  bool Load(const Stored& stored, uint32_t /*key_count*/) {
    row_bits = stored.row_bits();
    fingerprint_bits = stored.fingerprint_bits();
    return rows.Load(*stored.rows()) && !rows.is_wide &&
           row_bits <= kMaxRowBits &&
           row_bits + fingerprint_bits == rows.value_bits;
  }

  BIJOU_INLINE constexpr bool is_used() const { return rows.value_bits != 0; }

  // What the ribbon holds for a key with this hash and this row.
  BIJOU_INLINE uint32_t ValueFor(uint64_t hash, uint32_t row) const {
    if (fingerprint_bits == 0) return row;
    return row | Fingerprint(hash, fingerprint_bits) << row_bits;
  }

  // The match's slot is the row.
  BIJOU_INLINE Match Find(uint64_t hash) const {
    const uint32_t value = rows.Get<false>(hash);
    const auto row = static_cast<uint32_t>(LowBits(value, row_bits));
    return {row, value ^ ValueFor(hash, row)};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(rows, row_bits, fingerprint_bits);
  }

  Ribbon rows;
  uint32_t row_bits = 0;
  uint32_t fingerprint_bits = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_COMPACT_RETRIEVAL_H_
