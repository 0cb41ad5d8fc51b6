// XXH32 of Collet's specification of xxHash, a byte at a time and in little
// code.

#ifndef BIJOU_C99_XXH32_H_
#define BIJOU_C99_XXH32_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/types.h"

#define BIJOU_XXH32_PRIME1 0x9e3779b1
#define BIJOU_XXH32_PRIME2 0x85ebca77
#define BIJOU_XXH32_PRIME3 0xc2b2ae3d
#define BIJOU_XXH32_PRIME4 0x27d4eb2f
#define BIJOU_XXH32_PRIME5 0x165667b1

typedef struct bijou_xxh32_state {
  uint32_t lanes[4];
  uint32_t size;
  uint32_t hash;
  uint32_t word;  // The last four bytes.
} bijou_xxh32_state;

BIJOU_C_FUNCTION uint32_t bijou_rotate(uint32_t word, unsigned bits) {
  return word << bits | word >> (32 - bits);
}

// `size` is the low 32 bits of how many bytes will be added.
BIJOU_C_FUNCTION void bijou_xxh32_start(bijou_xxh32_state* state, uint32_t seed,
                                        uint32_t size) {
  state->lanes[0] = seed + BIJOU_XXH32_PRIME1 + BIJOU_XXH32_PRIME2;
  state->lanes[1] = seed + BIJOU_XXH32_PRIME2;
  state->lanes[2] = seed;
  state->lanes[3] = seed - BIJOU_XXH32_PRIME1;
  state->size = size;
  state->hash = seed + BIJOU_XXH32_PRIME5 + size;
  state->word = 0;
}

// `left` counts this byte and those to come. If they are more than 16, it may
// be any number above 16 with the same lowest four bits.
BIJOU_C_FUNCTION void bijou_xxh32_add(bijou_xxh32_state* state, uint32_t byte,
                                      uint32_t left) {
  const uint32_t at = state->size - left;
  uint32_t* lanes = state->lanes;
  state->word = state->word >> 8 | byte << 24;
  if (left <= state->size % 4) {
    state->hash = bijou_rotate(state->hash + byte * BIJOU_XXH32_PRIME5, 11) *
                  BIJOU_XXH32_PRIME1;
  } else if (at % 4 == 3 && left <= state->size % 16) {
    state->hash =
        bijou_rotate(state->hash + state->word * BIJOU_XXH32_PRIME3, 17) *
        BIJOU_XXH32_PRIME4;
  } else if (at % 4 == 3) {
    lanes[at / 4 % 4] =
        bijou_rotate(lanes[at / 4 % 4] + state->word * BIJOU_XXH32_PRIME2, 13) *
        BIJOU_XXH32_PRIME1;
    state->hash = bijou_rotate(lanes[0], 1) + bijou_rotate(lanes[1], 7) +
                  bijou_rotate(lanes[2], 12) + bijou_rotate(lanes[3], 18) +
                  state->size;
  }
}

BIJOU_C_FUNCTION uint32_t bijou_xxh32_finish(const bijou_xxh32_state* state) {
  uint32_t hash = (state->hash ^ state->hash >> 15) * BIJOU_XXH32_PRIME2;
  hash = (hash ^ hash >> 13) * BIJOU_XXH32_PRIME3;
  return hash ^ hash >> 16;
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_XXH32_H_
