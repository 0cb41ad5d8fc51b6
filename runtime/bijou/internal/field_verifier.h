// Verifies rows for the readers that have no code from flatc: the C API and the
// compiler's own. They load every value bytewise, so scalars and structs may
// have any alignment.

#ifndef BIJOU_INTERNAL_FIELD_VERIFIER_H_
#define BIJOU_INTERNAL_FIELD_VERIFIER_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/load.h"
#include "flatbuffers/flatbuffers.h"

namespace bijou::internal {

// A table takes at least 4 bytes, so this admits every honest asset and bounds
// the work on one whose rows share their children. It also bounds their depth.
inline flatbuffers::Verifier RowVerifier(const uint8_t* asset, size_t size) {
  flatbuffers::Verifier::Options limits;
  limits.max_tables = static_cast<uint32_t>(size / 4);
  return flatbuffers::Verifier(asset, size, limits);
}

struct FieldShape {
  uint16_t vtable_offset;
  size_t size;  // Of a scalar or a struct; 0 for a string or a table.
  bool is_table;
  bool is_vector;  // The members above then describe its elements.
  bool is_required;
};

// Whether a field of `table` lies inside the asset. Calls `verify_table` on
// each table in it.
template <typename VerifyTable>
bool VerifyField(const uint8_t* table, const FieldShape& shape,
                 const flatbuffers::Verifier& verifier,
                 VerifyTable verify_table) {
  const flatbuffers::voffset_t at =
      reinterpret_cast<const flatbuffers::Table*>(table)
          ->GetOptionalFieldOffset(shape.vtable_offset);
  if (at == 0) return !shape.is_required;
  if (shape.size != 0 && !shape.is_vector) {
    return verifier.VerifyFieldStruct(table, at, shape.size, 1);
  }
  if (verifier.VerifyOffset(table, at) == 0) return false;
  const auto verify_target = [&](const uint8_t* target) {
    const void* string = target;
    return shape.is_table
               ? verify_table(target)
               : verifier.VerifyString(
                     static_cast<const flatbuffers::String*>(string));
  };
  const uint8_t* target = FollowOffset(table + at);
  if (!shape.is_vector) return verify_target(target);

  constexpr size_t kOffsetSize = sizeof(flatbuffers::uoffset_t);
  if (shape.size != 0) return verifier.VerifyVectorOrString(target, shape.size);
  if (!verifier.VerifyVectorOrString(target, kOffsetSize)) return false;
  for (size_t i = LoadElement<uint32_t>(target, 0); i != 0; --i) {
    const uint8_t* element = target + i * kOffsetSize;
    if (verifier.VerifyOffset(element, 0) == 0 ||
        !verify_target(FollowOffset(element))) {
      return false;
    }
  }
  return true;
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_FIELD_VERIFIER_H_
