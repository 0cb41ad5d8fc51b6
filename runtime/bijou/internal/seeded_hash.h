// The family of hash functions that searches try, in 32-bit arithmetic.
//
// These are macros, so that one text serves the runtime, the compiler's vectors
// and its OpenCL kernels. `word` and `factor` are 32 bits of a key's hash each.

#ifndef BIJOU_INTERNAL_SEEDED_HASH_H_
#define BIJOU_INTERNAL_SEEDED_HASH_H_

#define BIJOU_KEY_WORD(hash) (hash)
#define BIJOU_KEY_FACTOR(hash) ((hash) >> 24 | 1)

// Each depth of a tree has other functions, so that a seed which has split a
// node says nothing about its parts.
#define BIJOU_WORD_AT_DEPTH(word, depth) ((word) + (depth)*0x7f4a7c15U)

// Which of two groups a key is in, under every seed.
#define BIJOU_KEY_GROUP(factor) ((factor) >> 1 & 1)

// Only the high half is well mixed.
#define BIJOU_SEEDED_HASH(word, factor, seed) \
  ((((seed)*0x9e3779b1U) ^ (word)) * (factor))

// A number below `range`. It is evenly spread only if range <= 2^16. A damaged
// asset may pass more, which is harmless, so this is not asserted.
#define BIJOU_SEEDED_BELOW(word, factor, seed, range) \
  ((BIJOU_SEEDED_HASH(word, factor, seed) >> 16) * (range) >> 16)

#endif  // BIJOU_INTERNAL_SEEDED_HASH_H_
