#include <cstring>
#include <iterator>

#include "tests/footprint/lookup.h"

namespace {

struct Keyword {
  const char* name;
  uint16_t value;
};

constexpr Keyword kSorted[] = {
#include "tests/footprint/sorted.inc"
};

}  // namespace

uint32_t Lookup(const char* word, size_t /*size*/, uint32_t /*id*/) {
  size_t low = 0;
  size_t high = std::size(kSorted);
  while (low < high) {
    const size_t middle = (low + high) / 2;
    const int order = std::strcmp(word, kSorted[middle].name);
    if (order == 0) return kSorted[middle].value;
    if (order < 0) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return 0;
}
