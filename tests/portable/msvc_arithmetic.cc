// msvc_test.sh compiles this for MSVC's targets. It needs no library.

#include <cstdint>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"

namespace bijou::internal {

// The intrinsics must stay out of constant expressions.
static_assert(Scale64(uint64_t{3} << 62, 100).whole == 75);
static_assert(LowestOne(uint64_t{5} << 40) == 40);
static_assert(HighestOne(uint64_t{5} << 40) == 42);
static_assert(CountOnes(uint64_t{5} << 40) == 2);

// The test looks for an instruction in each of these.
extern "C" {
void MsvcPrefetch(const uint32_t* address) { BIJOU_PREFETCH(address + 1); }
uint64_t MsvcFold(uint64_t x, uint64_t y) { return FoldProduct(x, y); }
uint32_t MsvcScale(uint64_t x, uint32_t range) {
  return Scale64(x, range).whole;
}
uint32_t MsvcLowest(uint64_t word) { return LowestOne(word); }
uint32_t MsvcHighest(uint64_t word) { return HighestOne(word); }
uint32_t MsvcCount(uint64_t word) { return CountOnes(word); }
}

namespace {

bool MultipliesRightly(uint64_t x, uint64_t y) {
  const auto range = static_cast<uint32_t>(y);
  const Scaled expected = PortableScale64(x, range);
  return MsvcFold(x, y) == PortableFoldProduct(x, y) &&
         MsvcScale(x, range) == expected.whole &&
         Scale64(x, range).fraction == expected.fraction;
}

bool ScansRightly(uint64_t word) {
  uint32_t count = 0;
  uint32_t highest = 0;
  for (uint32_t bit = 0; bit < 64; ++bit) {
    if ((word >> bit & 1) == 0) continue;
    if (count++ == 0 && MsvcLowest(word) != bit) return false;
    highest = bit;
  }
  return MsvcCount(word) == count && Parity(word) == count % 2 &&
         (word == 0 || MsvcHighest(word) == highest);
}

}  // namespace

// Returns the program's exit status.
extern "C" int CheckArithmetic() {
  for (uint32_t i = 0; i < 64 * 64; ++i) {
    MsvcPrefetch(&i);
    // Runs of ones carry the furthest, and start and end at every bit.
    const uint64_t ones = ~uint64_t{0} >> (i % 64) << (i / 64);
    const uint64_t random = Mix(i);
    if (!MultipliesRightly(ones, ~uint64_t{0}) ||
        !MultipliesRightly(random, ones) ||
        !MultipliesRightly(random, Mix(random))) {
      return 1;
    }
    if (!ScansRightly(ones) || !ScansRightly(random & ones)) return 2;
  }
  return 0;
}

}  // namespace bijou::internal
