// An array of integers of 0 to 32 bits each, read in place.

#ifndef BIJOU_INTERNAL_PACKED_INTS_H_
#define BIJOU_INTERNAL_PACKED_INTS_H_

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"

namespace bijou::internal {

struct PackedInts {
  static constexpr uint32_t kMaxWidth = 32;

  // Includes the padding that lets every read be one 8-byte load.
  static constexpr uint64_t BytesFor(uint64_t count, uint32_t bits) {
    return count * bits / 8 + 8;
  }

  // Returns false unless `stored` holds `count` integers.
  bool Load(const fb::PackedInts& stored, uint32_t count) {
    bytes = stored.bytes()->data();
    width = stored.width();
    return width <= kMaxWidth &&
           stored.bytes()->size() >= BytesFor(count, width);
  }

  BIJOU_INLINE const uint8_t* AddressOf(uint32_t i) const {
    return bytes + static_cast<size_t>(uint64_t{i} * width / 8);
  }

  BIJOU_INLINE_FOR_SPEED uint32_t operator[](uint32_t i) const {
    return static_cast<uint32_t>(
        LowBits(LoadBits(bytes, uint64_t{i} * width), width));
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(bytes, width);
  }

  const uint8_t* bytes = nullptr;
  uint32_t width = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_PACKED_INTS_H_
