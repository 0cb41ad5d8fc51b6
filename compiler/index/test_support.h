// What the tests beside the constructions share. It keeps the heavy headers of
// the compiler and of the runtime out of them.
//
// Those tests check what is particular to one construction. What all must do is
// in tests/conformance/conformance_test.cc.

#ifndef BIJOU_COMPILER_INDEX_TEST_SUPPORT_H_
#define BIJOU_COMPILER_INDEX_TEST_SUPPORT_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bijou/bijou_generated.h"

namespace bijou::compiler {

// An index asset of the ids from 0 to `count` - 1. Unless each of them gets a
// number of its own, making it fails the test.
class SampleIndex {
 public:
  SampleIndex(std::string_view spec, size_t count, size_t threads = 2,
              std::string_view simd = "auto");

  const std::string& bytes() const { return bytes_; }

  // Of the whole asset.
  double BitsPerKey() const;

  // The member of the Index union, which must be a `Table`.
  template <typename Table>
  const Table& Stored() const {
    return *static_cast<const Table*>(
        StoredAs(fb::IndexTraits<Table>::enum_value));
  }

 private:
  const void* StoredAs(fb::Index type) const;

  size_t count_;
  std::string bytes_;
};

// The number of keys at which the tests hold each construction to its size.
inline constexpr size_t kMillionKeys = 1'000'000;

// Why --index refuses `spec`; empty if it does not.
std::string RefusalOf(std::string_view spec);

// Random, and the same for the same count.
std::vector<uint64_t> RisingHashes(size_t count);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_TEST_SUPPORT_H_
