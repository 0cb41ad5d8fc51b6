// The files between the steps of a sharded build: blocks, then the contents
// that step.fbs describes, then their size, their checksum and a mark.

#ifndef BIJOU_COMPILER_SHARD_STEP_FILE_H_
#define BIJOU_COMPILER_SHARD_STEP_FILE_H_

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"
#include "compiler/base/os/file.h"
#include "compiler/model/keys/key_set.h"
#include "compiler/shard/step_generated.h"

namespace bijou::compiler {

struct StepContents : step::ContentsT {
  void SetKeys(const KeyFormat& keys, const internal::KeyScheme& scheme);
  KeyFormat format() const;
  internal::KeyScheme Scheme(size_t count) const;

  // Whether a key has the same hash, and so the same shard, in both.
  bool HashesLike(const StepContents& other) const;
};

// Appends to a file, which must outlive it.
class BlockAppender {
 public:
  explicit BlockAppender(File& file) : file_(&file) {}

  absl::StatusOr<step::Block> Append(std::string_view bytes,
                                     uint32_t key_count = 0,
                                     uint32_t source = 0);
  absl::Status Finish(const StepContents& contents);

 private:
  File* file_;
  uint64_t size_ = 0;
};

struct StepFile {
  const std::string& path() const { return file.path(); }

  File file;
  StepContents contents;
};

// Whether a step of any release wrote the file, unless it is surely of the
// other kind.
bool MayBeStepFile(const std::string& path, step::Kind kind);

// Reports each that is unreadable, damaged or of another kind.
absl::StatusOr<std::deque<StepFile>> OpenStepFiles(
    std::span<const std::string> paths, step::Kind kind);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SHARD_STEP_FILE_H_
