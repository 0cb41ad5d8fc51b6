// The stages of a `pack` asset, in memory that does not grow with its objects'
// sizes. check_pack.h has the last one.

#ifndef BIJOU_COMPILER_ASSET_PACK_PACK_ASSET_H_
#define BIJOU_COMPILER_ASSET_PACK_PACK_ASSET_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/key_scheme.h"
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
  // Without it, the bytes are those that release 1.0 wrote.
  bool states_largest_frame = true;
};

// The objects that stay, in the order of the file, which is that of their
// names' hashes.
struct SettledObjects {
  struct Object {
    uint64_t hash;
    size_t number;  // Among the PackObjects.
  };

  internal::KeyScheme scheme;
  std::vector<Object> order;
};

struct DescribedObject : SettledObjects::Object {
  PackObjects::Entry entry;
};

// Fetches the entries of a few thousand objects. In the order of the file they
// are scattered over memory, and the cache's misses overlap only if they come
// together.
std::vector<DescribedObject> LookUp(
    const PackObjects& objects, std::span<const SettledObjects::Object> some);

// Their names are scattered too. A loop that reads them calls this at object
// `i`.
BIJOU_INLINE void PrefetchNameAhead(std::span<const DescribedObject> objects,
                                    size_t i) {
  constexpr size_t kAhead = 8;
  if (i + kAhead >= objects.size()) return;
  const std::string_view name = objects[i + kAhead].entry.name;
  BIJOU_PREFETCH(name.data());
  BIJOU_PREFETCH(name.data() + name.size());
}

// Drops or reports each object that another of the same name replaces.
absl::StatusOr<SettledObjects> SettleObjects(const PackObjects& objects,
                                             const PackOptions& options,
                                             Diagnostics& diagnostics);

// A pack's index needs no search. It notes where each block starts in the order
// of the hashes, and so is filled in as the blocks are written. Before that,
// only its room at the head of the file can be planned.
struct PackLayout {
  SettledObjects objects;
  uint64_t head_room;
  uint64_t contents_size;  // Before compression.
};

absl::StatusOr<PackLayout> LayOutPack(const PackObjects& objects,
                                      SettledObjects settled,
                                      const PackOptions& options);

// Writes the blocks and the head to `out`, and returns the head.
absl::StatusOr<Asset> WritePack(const PackObjects& objects,
                                const PackLayout& layout,
                                const PackOptions& options, ThreadPool& pool,
                                PackOutput& out,
                                const ProgressListener* progress = nullptr);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_PACK_PACK_ASSET_H_
