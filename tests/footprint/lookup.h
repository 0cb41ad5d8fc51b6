// What each contender of the footprint report provides.

#ifndef BIJOU_TESTS_FOOTPRINT_LOOKUP_H_
#define BIJOU_TESTS_FOOTPRINT_LOOKUP_H_

#include <cstddef>
#include <cstdint>

// The value of the word or of the id, whichever the contender holds, or 0.
extern "C" uint32_t Lookup(const char* word, size_t size, uint32_t id);

#endif  // BIJOU_TESTS_FOOTPRINT_LOOKUP_H_
