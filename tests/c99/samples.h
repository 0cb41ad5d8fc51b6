// What sample_writer.cc generates: an asset of every form with its generated C,
// and what the C++ runtime answered for it.

#ifndef BIJOU_TESTS_C99_SAMPLES_H_
#define BIJOU_TESTS_C99_SAMPLES_H_

// NOLINTBEGIN(modernize-use-nullptr)

#include "bijou/c99/view.h"

// An asset takes whichever its keys are.
typedef struct Query {
  const char* text;
  size_t size;
  uint64_t number;
} Query;

// A key's slot, and the number that its row or text holds. An index has none.
typedef struct Answer {
  uint32_t slot;
  uint32_t value;
} Answer;

typedef struct Sample {
  const char* name;
  const uint8_t* data;
  size_t size;
  // Samples of one family differ only in their keys, so each is an update of
  // the others.
  int family;  // A multiple of 4 for the flags, plus the type of key.
  // The first `key_count` queries are the keys, and key i has the value i %
  // `period`. If `queries` is NULL, query i is the number i * `step`.
  const Query* queries;
  uint32_t query_count;
  uint32_t key_count;
  uint32_t period;
  uint32_t step;
  uint32_t digest;  // Of the slots of all the queries.

  Answer (*find)(const Query* query);
  bijou_status (*check)(bijou_view* view, const void* data, size_t size);
  Answer (*find_in_view)(const bijou_view* view, const Query* query);
} Sample;

// It ends with NULL. A small machine takes one sample at a time, by
// ONLY_SAMPLE.
extern const Sample* const kSamples[];

static inline uint32_t AddToDigest(uint32_t digest, uint32_t slot) {
  return (digest ^ slot) * 0x01000193 + 1;
}

// NOLINTEND(modernize-use-nullptr)

#endif  // BIJOU_TESTS_C99_SAMPLES_H_
