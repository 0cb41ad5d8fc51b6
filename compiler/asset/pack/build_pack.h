// Builds a `pack` asset, in memory that does not grow with its objects' sizes.

#ifndef BIJOU_COMPILER_ASSET_PACK_BUILD_PACK_H_
#define BIJOU_COMPILER_ASSET_PACK_BUILD_PACK_H_

#include <cstdint>

#include "absl/status/status.h"
#include "bijou/key.h"
#include "compiler/asset/pack/pack_output.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/progress.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/keys/duplicate_policy.h"
#include "compiler/model/pack_objects.h"

namespace bijou::compiler {

struct PackOptions {
  uint32_t block_size = 4096;  // These two are powers of two.
  uint32_t bins = 8;           // For each block.
  bool compress = false;
  bool ignore_case = false;
  bool strip_checksum = false;  // That of the head.
  KeyHash key_hash = KeyHash::kXxh3;
  DuplicatePolicy duplicates = DuplicatePolicy::kError;
};

// Also reads the pack back, and checks that the runtime finds every object.
absl::Status BuildPack(const PackObjects& objects, const PackOptions& options,
                       ThreadPool& pool, PackOutput& out,
                       Diagnostics& diagnostics,
                       const ProgressListener* progress = nullptr);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_PACK_BUILD_PACK_H_
