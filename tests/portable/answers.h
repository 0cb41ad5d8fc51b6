// The questions that every platform is asked about an asset. The host records
// its answers at build time, and each target must give the same.

#ifndef BIJOU_TESTS_PORTABLE_ANSWERS_H_
#define BIJOU_TESTS_PORTABLE_ANSWERS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/bytes.h"

namespace bijou::test {

struct Sample {
  const char* name;
  const uint8_t* bytes;
  size_t size;
  uint64_t answers;
};

// What write_samples.cc generates.
extern const Sample kSamples[];
extern const size_t kSampleCount;

inline constexpr size_t kMaxKeySize = 80;

// Key number `i`, of 0 to kMaxKeySize bytes of UTF-8, written to `buffer`.
std::string_view TextKey(uint32_t i, char (&buffer)[kMaxKeySize]);

// Integer key number `i`. It takes all 64 bits unless `narrow`.
uint64_t NumberKey(uint32_t i, bool narrow);

// Opens an asset of any kind, and digests what it answers for each of its keys
// and as many unknown ones, singly and in batches, and what iteration gives.
// Returns 0 if it does not open.
uint64_t DigestAnswers(Bytes bytes);

}  // namespace bijou::test

#endif  // BIJOU_TESTS_PORTABLE_ANSWERS_H_
