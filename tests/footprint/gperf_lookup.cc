// Built once for each form of gperf's output, which BIJOU_GPERF_CODE names.

#include <cstring>

#include "tests/footprint/lookup.h"

struct Keyword {
  int16_t name;  // In gperf's pool of strings.
  uint16_t value;
};

#include BIJOU_GPERF_CODE

uint32_t Lookup(const char* word, size_t size, uint32_t /*id*/) {
  const Keyword* keyword = Perfect_Hash::in_word_set(word, size);
  return keyword == nullptr ? 0 : keyword->value;
}
