// The limits on an asset, and the errors that name them.

#ifndef BIJOU_COMPILER_INDEX_LIMITS_H_
#define BIJOU_COMPILER_INDEX_LIMITS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "absl/status/status.h"
#include "compiler/base/status.h"

namespace bijou::compiler {

// Up to here the default index is pilot8. Past a few hundred thousand keys,
// that takes microseconds for each.
inline constexpr size_t kMostKeysOfSmallTables = 100'000;

inline constexpr size_t kMaxKeys = INT32_MAX;

// With this many, one seed in seven gives every key a 32-bit hash of its own.
inline constexpr size_t kMaxXxh32Keys = 131'072;

inline absl::Status TooManyKeysError(std::string_view source) {
  return FileError(source, "an asset may have at most ", WithCommas(kMaxKeys),
                   " keys, with shards too; split them among several assets");
}

inline absl::Status TooLargeError(std::string_view source) {
  return FileError(source,
                   "the asset would be larger than 2 GiB, which is the limit "
                   "of a FlatBuffer, with shards too; split the sources among "
                   "several assets, or move large values to a pack");
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_LIMITS_H_
