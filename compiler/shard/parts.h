// Deals keys to the parts of their shards, and reads a shard's parts back.

#ifndef BIJOU_COMPILER_SHARD_PARTS_H_
#define BIJOU_COMPILER_SHARD_PARTS_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/keys/encoded_keys.h"
#include "compiler/shard/step_file.h"

namespace bijou::compiler {

// Does not depend on the order of the keys.
uint64_t DigestKeys(const KeySet& keys, const internal::KeyScheme& scheme,
                    ThreadPool& pool);

// Appends the keys of shard i, with their lines, through outputs[i], which need
// not differ. Returns the contents of each part.
absl::StatusOr<std::vector<StepContents>> DealKeys(
    const KeySet& keys, const internal::KeyScheme& scheme,
    std::span<BlockAppender* const> outputs, ThreadPool& pool);

// The keys of one shard. They stay in their files.
class PartKeys : public EncodedKeys {
 public:
  explicit PartKeys(const KeyFormat& format) : EncodedKeys(format) {}

  // Both must outlive the set.
  void Add(const File& file, const StepContents& part);

 private:
  void Decode(std::string_view bytes, uint64_t first_line, KeyBuffer& buffer,
              std::vector<uint64_t>* lines) const override;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SHARD_PARTS_H_
