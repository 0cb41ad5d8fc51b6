// A vector of 32-bit numbers, as wide as the target's: AVX-512, AVX2, SSE4.1 or
// NEON, all through SIMDe.

#ifndef BIJOU_INTERNAL_LOOKUP_LANES_H_
#define BIJOU_INTERNAL_LOOKUP_LANES_H_

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/vectors.h"

namespace bijou::internal {

#if defined(BIJOU_HAS_LANES)

class Lanes {
 public:
  static constexpr size_t kCount = sizeof(BIJOU_LANES_TYPE) / sizeof(uint32_t);

  BIJOU_INLINE explicit Lanes(uint32_t all)
      : bits_(BIJOU_LANES_CALL(set1_epi32)(static_cast<int32_t>(all))) {}

  static BIJOU_INLINE Lanes Load(const void* numbers) {
    Lanes lanes(0);
    std::memcpy(&lanes.bits_, numbers, sizeof(bits_));
    return lanes;
  }
  BIJOU_INLINE void Store(uint32_t* numbers) const {
    std::memcpy(numbers, &bits_, sizeof(bits_));
  }

  BIJOU_INLINE Lanes operator+(const Lanes& other) const {
    return Lanes(BIJOU_LANES_CALL(add_epi32)(bits_, other.bits_));
  }
  BIJOU_INLINE Lanes operator*(const Lanes& other) const {
    return Lanes(BIJOU_LANES_CALL(mullo_epi32)(bits_, other.bits_));
  }

  // Scale32 in each lane. A wide product takes only every second lane, so there
  // are two, and each keeps its high halves.
  BIJOU_INLINE Lanes ScaledTo(uint32_t range) const {
    const Bits factor = Lanes(range).bits_;
    const Bits even = HighHalves(BIJOU_LANES_CALL(mul_epu32)(bits_, factor));
    const Bits odd =
        HighHalves(BIJOU_LANES_CALL(mul_epu32)(HighHalves(bits_), factor));
    return Lanes(even) + Lanes(BIJOU_LANES_CALL(slli_epi64)(odd, 32));
  }

 private:
  using Bits = BIJOU_LANES_TYPE;

  BIJOU_INLINE explicit Lanes(const Bits& bits) : bits_(bits) {}

  static BIJOU_INLINE Bits HighHalves(const Bits& pairs) {
    return BIJOU_LANES_CALL(srli_epi64)(pairs, 32);
  }

  Bits bits_;
};

#endif  // defined(BIJOU_HAS_LANES)

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_LANES_H_
