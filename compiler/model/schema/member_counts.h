// Tells objects whose members are data, and so a map, from those with fields.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_MEMBER_COUNTS_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_MEMBER_COUNTS_H_

#include <cstddef>

namespace bijou::compiler {

// Of all the objects at one place.
struct MemberCounts {
  // A table costs a slot for every name in every row, so it suits objects that
  // have most of their names. The bounds are far apart from what a struct with
  // optional fields has, since a program may rely on those.
  bool AreData() const {
    constexpr size_t kManyNames = 64;
    constexpr size_t kTooManyNames = 256;
    constexpr size_t kSparseness = 8;
    const bool is_sparse = members * kSparseness < names * objects;
    if (names > kTooManyNames && is_sparse) return true;
    if (!values_are_alike || names == 0) return false;
    // The same numbers in every object are more like levels than ids.
    const bool all_agree = objects > 1 && members == names * objects;
    return (names_are_integers && !all_agree) ||
           (names > kManyNames && is_sparse);
  }

  size_t objects = 0;
  size_t members = 0;
  size_t names = 0;  // Different ones.
  bool names_are_integers = false;
  bool values_are_alike = false;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_MEMBER_COUNTS_H_
