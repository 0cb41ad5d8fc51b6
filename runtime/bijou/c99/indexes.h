// From a hash to a slot, in the indexes that the compiler chooses by default.
// indexes/pilot8.h, indexes/phast.h and internal/lookup/direct.h explain them.
// Each function takes the position of the index's table.

#ifndef BIJOU_C99_INDEXES_H_
#define BIJOU_C99_INDEXES_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/arithmetic.h"
#include "bijou/c99/view.h"

BIJOU_C_FUNCTION uint32_t bijou_pilot8_slot(const bijou_view* view,
                                            uint32_t index, uint32_t slot_count,
                                            uint64_t hash) {
  const uint32_t pilots = bijou_get_child(view, index, BIJOU_PILOT8_PILOTS);
  const uint32_t bucket =
      bijou_scale32((uint32_t)(hash >> 32), bijou_get32(view, pilots));
  const uint32_t factor =
      bijou_get_scalar(view, index, BIJOU_PILOT8_MULTIPLIER) +
      bijou_get8(view, pilots + 4 + bucket);
  return bijou_scale32((uint32_t)hash * factor, slot_count);
}

// Value `i` of an EliasFano, or 0 past the last. From the nearest sample on, it
// counts the set bits one by one.
BIJOU_C_FUNCTION uint32_t bijou_elias_fano_at(const bijou_view* view,
                                              uint32_t values, uint32_t i) {
  if (i >= bijou_get_scalar(view, values, BIJOU_ELIAS_FANO_COUNT)) return 0;
  const uint32_t high = bijou_get_child(view, values, BIJOU_ELIAS_FANO_HIGH);
  const uint32_t bits = bijou_get_child(view, high, BIJOU_SELECT_BYTES) + 4;
  const uint32_t shift =
      bijou_get_scalar(view, high, BIJOU_SELECT_SAMPLE_SHIFT) % 16;
  uint32_t position =
      (uint32_t)((uint64_t)(i >> shift) *
                     bijou_get_scalar(view, high, BIJOU_SELECT_STEP) >>
                 8) +
      bijou_packed_at(view, bijou_get_child(view, high, BIJOU_SELECT_SAMPLES),
                      i >> shift) -
      bijou_get_scalar(view, high, BIJOU_SELECT_BIAS);
  for (uint32_t next = i >> shift << shift;
       bits + position / 8 < view->size && position != UINT32_MAX; ++position) {
    if ((bijou_get32(view, bits + position / 8) >> position % 8 & 1) != 0 &&
        next++ == i) {
      break;
    }
  }
  const uint32_t low = bijou_get_child(view, values, BIJOU_ELIAS_FANO_LOW);
  return (position - i) << bijou_packed_width(view, low) % 32 |
         bijou_packed_at(view, low, i);
}

BIJOU_C_FUNCTION uint32_t bijou_phast_slot(const bijou_view* view,
                                           uint32_t index, uint32_t slot_count,
                                           uint64_t hash) {
  uint32_t level = bijou_get_child(view, index, BIJOU_PHAST_LEVELS);
  uint32_t seeds = bijou_get_child(view, index, BIJOU_PHAST_SEEDS) + 4;
  uint32_t position = 0;
  for (uint32_t levels_left = bijou_get8(view, level);;
       --levels_left, level += 12) {
    if (levels_left == 0) {
      position += bijou_pilot8_slot(
          view, bijou_get_child(view, index, BIJOU_PHAST_TAIL),
          bijou_get_scalar(view, index, BIJOU_PHAST_TAIL_COUNT), hash);
      break;
    }
    const uint32_t bucket_count = bijou_get32(view, level + 4);
    // The hash times the number of buckets is a bucket and a 64-bit fraction.
    const uint64_t low = (uint64_t)(uint32_t)hash * bucket_count;
    const uint64_t high = (hash >> 32) * bucket_count + (low >> 32);
    const uint32_t bucket = (uint32_t)(high >> 32);
    const uint32_t seed = bijou_get8(view, seeds + bucket);
    if (seed != 0) {
      const uint32_t offset =
          ((uint32_t)(seed % 4 < 2 ? low : high) >> seed % 2 * 16) + seed * 4;
      position += bijou_scale32(bucket, bijou_get32(view, level + 12)) * 16 +
                  offset % 1024;
      break;
    }
    seeds += bucket_count;
    position += bijou_get32(view, level + 8);
    hash = bijou_mix(hash ^ 0x2545f4914f6cdd1d);
  }
  return position < slot_count
             ? position
             : bijou_elias_fano_at(
                   view, bijou_get_child(view, index, BIJOU_PHAST_REMAP),
                   position - slot_count);
}

// An id in a gap, or past the gaps, gets some number. Such an asset stores its
// keys.
BIJOU_C_FUNCTION uint32_t bijou_direct_slot(const bijou_view* view,
                                            uint32_t index, uint64_t key) {
  const uint32_t first_key =
      bijou_get_field(view, index, BIJOU_DIRECT_FIRST_KEY);
  if (first_key != 0) key -= bijou_get64(view, first_key);
  if (key >> 32 != 0) return BIJOU_NO_SLOT;
  const uint32_t gaps = bijou_get_child(view, index, BIJOU_DIRECT_GAPS);
  return (uint32_t)key -
         (gaps == 0 ? 0 : bijou_get16(view, gaps + 4 + 2 * (uint32_t)key));
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_INDEXES_H_
