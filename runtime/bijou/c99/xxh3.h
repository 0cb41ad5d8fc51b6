// XXH3-64, the checksum of every asset, in little code.
//
// It follows Collet's specification of xxHash, whose constants these are. The
// library is built for speed, and takes several times the flash. This leaves
// out the forms for 16 bytes or fewer, which no asset needs.

#ifndef BIJOU_C99_XXH3_H_
#define BIJOU_C99_XXH3_H_

// NOLINTBEGIN(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#include <stddef.h>
#include <stdint.h>

#include "bijou/c99/arithmetic.h"

#define BIJOU_XXH_PRIME64 0x9e3779b185ebca87
#define BIJOU_XXH_PRIME32 0x9e3779b1
#define BIJOU_XXH3_SECRET_SIZE 192

BIJOU_C_FUNCTION const uint8_t* bijou_xxh3_secret(void) {
  static const uint8_t secret[BIJOU_XXH3_SECRET_SIZE] = {
      0xb8, 0xfe, 0x6c, 0x39, 0x23, 0xa4, 0x4b, 0xbe, 0x7c, 0x01, 0x81, 0x2c,
      0xf7, 0x21, 0xad, 0x1c, 0xde, 0xd4, 0x6d, 0xe9, 0x83, 0x90, 0x97, 0xdb,
      0x72, 0x40, 0xa4, 0xa4, 0xb7, 0xb3, 0x67, 0x1f, 0xcb, 0x79, 0xe6, 0x4e,
      0xcc, 0xc0, 0xe5, 0x78, 0x82, 0x5a, 0xd0, 0x7d, 0xcc, 0xff, 0x72, 0x21,
      0xb8, 0x08, 0x46, 0x74, 0xf7, 0x43, 0x24, 0x8e, 0xe0, 0x35, 0x90, 0xe6,
      0x81, 0x3a, 0x26, 0x4c, 0x3c, 0x28, 0x52, 0xbb, 0x91, 0xc3, 0x00, 0xcb,
      0x88, 0xd0, 0x65, 0x8b, 0x1b, 0x53, 0x2e, 0xa3, 0x71, 0x64, 0x48, 0x97,
      0xa2, 0x0d, 0xf9, 0x4e, 0x38, 0x19, 0xef, 0x46, 0xa9, 0xde, 0xac, 0xd8,
      0xa8, 0xfa, 0x76, 0x3f, 0xe3, 0x9c, 0x34, 0x3f, 0xf9, 0xdc, 0xbb, 0xc7,
      0xc7, 0x0b, 0x4f, 0x1d, 0x8a, 0x51, 0xe0, 0x4b, 0xcd, 0xb4, 0x59, 0x31,
      0xc8, 0x9f, 0x7e, 0xc9, 0xd9, 0x78, 0x73, 0x64, 0xea, 0xc5, 0xac, 0x83,
      0x34, 0xd3, 0xeb, 0xc3, 0xc5, 0x81, 0xa0, 0xff, 0xfa, 0x13, 0x63, 0xeb,
      0x17, 0x0d, 0xdd, 0x51, 0xb7, 0xf0, 0xda, 0x49, 0xd3, 0x16, 0x55, 0x26,
      0x29, 0xd4, 0x68, 0x9e, 0x2b, 0x16, 0xbe, 0x58, 0x7d, 0x47, 0xa1, 0xfc,
      0x8f, 0xf8, 0xb8, 0xd1, 0x7a, 0xd0, 0x31, 0xce, 0x45, 0xcb, 0x3a, 0x8f,
      0x95, 0x16, 0x04, 0x28, 0xaf, 0xd7, 0xfb, 0xca, 0xbb, 0x4b, 0x40, 0x7e};
  return secret;
}

// Mixes 16 bytes with 16 of the secret.
BIJOU_C_FUNCTION uint64_t bijou_xxh3_mix(const uint8_t* bytes,
                                         const uint8_t* secret,
                                         const uint64_t* seed) {
  return bijou_fold_product(
      bijou_load64(bytes) ^ (bijou_load64(secret) + *seed),
      bijou_load64(bytes + 8) ^ (bijou_load64(secret + 8) - *seed));
}

BIJOU_C_FUNCTION uint64_t bijou_xxh3_avalanche(uint64_t hash) {
  hash = (hash ^ hash >> 37) * 0x165667919e3779f9;
  return hash ^ hash >> 32;
}

BIJOU_C_CALLED_FUNCTION void bijou_store64(uint64_t word, uint8_t* bytes) {
  for (size_t i = 0; i < 8; ++i, word >>= 8) bytes[i] = (uint8_t)word;
}

// For more than 240 bytes: eight lanes take a stripe of 64 bytes at a time.
// Returns the sum of the lanes.
BIJOU_C_FUNCTION uint64_t bijou_xxh3_stripes(const uint8_t* bytes,
                                             uint32_t size, uint64_t seed) {
  static const uint64_t first_lanes[8] = {
      0xc2b2ae3d,         BIJOU_XXH_PRIME64,  0xc2b2ae3d27d4eb4f,
      0x165667b19e3779f9, 0x85ebca77c2b2ae63, 0x85ebca77,
      0x27d4eb2f165667c5, BIJOU_XXH_PRIME32};
  uint8_t secret[BIJOU_XXH3_SECRET_SIZE];
  for (size_t at = 0; at < sizeof secret; at += 8, seed = 0 - seed) {
    bijou_store64(bijou_load64(bijou_xxh3_secret() + at) + seed, secret + at);
  }
  // The lanes are independent, so each runs through all the stripes in turn.
  uint8_t lanes[64];
  for (size_t lane = 0; lane < sizeof lanes; lane += 8) {
    uint64_t sum = first_lanes[lane / 8];
    for (uint32_t at = 0; at < size; at += 64) {
      // The last stripe overlaps the one before it.
      const int is_last = at + 64 >= size;
      const uint8_t* stripe = bytes + (is_last ? size - 64 : at);
      const uint8_t* key = secret + (is_last ? 121 : at / 8 % 128);
      sum += bijou_load64(stripe + (lane ^ 8)) +
             bijou_product_of_halves(bijou_load64(stripe + lane) ^
                                     bijou_load64(key + lane));
      if (key == secret + 120) {
        sum = (sum ^ sum >> 47 ^ bijou_load64(secret + 128 + lane)) *
              BIJOU_XXH_PRIME32;
      }
    }
    bijou_store64(sum, lanes + lane);
  }
  const uint64_t no_seed = 0;
  uint64_t total = 0;
  for (size_t at = 0; at < sizeof lanes; at += 16) {
    total += bijou_xxh3_mix(lanes + at, secret + 11 + at, &no_seed);
  }
  return total;
}

// `size` must be at least 17, and below 2^31.
BIJOU_C_FUNCTION uint64_t bijou_xxh3(const uint8_t* bytes, uint32_t size,
                                     uint64_t seed) {
  uint64_t hash = size * (uint64_t)BIJOU_XXH_PRIME64;
  if (size > 240) {
    return bijou_xxh3_avalanche(hash + bijou_xxh3_stripes(bytes, size, seed));
  }
  // Shorter inputs go in pieces of 16 bytes.
  const uint32_t last = size <= 128 ? (size - 1) | 31 : size;
  for (uint32_t at = 0; at <= last; at += 16) {
    uint32_t from = at;
    uint32_t key = at;
    if (at == 128) hash = bijou_xxh3_avalanche(hash);
    if (size <= 128) {
      // From the start and from the end in turn.
      from = at % 32 == 0 ? at / 2 : size - 8 - at / 2;
    } else if (at + 16 > size) {
      from = size - 16;
      key = 119;
    } else if (at >= 128) {
      key = at - 125;
    }
    hash += bijou_xxh3_mix(bytes + from, bijou_xxh3_secret() + key, &seed);
  }
  return bijou_xxh3_avalanche(hash);
}

// NOLINTEND(readability-identifier-naming,google-readability-casting,modernize-use-nullptr)

#endif  // BIJOU_C99_XXH3_H_
