// Little-endian loads that work on any byte order and alignment.

#ifndef BIJOU_INTERNAL_LOAD_H_
#define BIJOU_INTERNAL_LOAD_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "bijou/internal/compiler.h"
#include "flatbuffers/base.h"

namespace bijou::internal {

template <typename T>
BIJOU_INLINE T Load(const void* address) {
  T value;
  std::memcpy(&value, address, sizeof(T));
  return flatbuffers::EndianScalar(value);
}

inline bool IsAligned(const void* address, size_t alignment) {
  return reinterpret_cast<uintptr_t>(address) % alignment == 0;
}

// Loads element `i` of a FlatBuffers vector. The verifier only proves that a
// vector is aligned to 4 bytes, so no more than that is assumed.
template <typename T>
BIJOU_INLINE T LoadElement(const uint8_t* vector, size_t i) {
  return Load<T>(
      BIJOU_ALIGNED(vector + i * sizeof(T), sizeof(T) < 4 ? sizeof(T) : 4));
}

// The bits from `position` on, lowest first. At least 57 of them are valid.
// Reads 8 bytes.
BIJOU_INLINE uint64_t LoadBits(const uint8_t* bytes, uint64_t position) {
  return Load<uint64_t>(bytes + static_cast<size_t>(position / 8)) >>
         position % 8;
}

// Follows the FlatBuffers offset that is stored at `address`.
BIJOU_INLINE const uint8_t* FollowOffset(const uint8_t* address) {
  return address + LoadElement<uint32_t>(address, 0);
}

// The FlatBuffers string that the offset at `address` refers to.
BIJOU_INLINE std::string_view StringAt(const uint8_t* address) {
  const uint8_t* string = FollowOffset(address);
  return {reinterpret_cast<const char*>(string + sizeof(uint32_t)),
          LoadElement<uint32_t>(string, 0)};
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOAD_H_
