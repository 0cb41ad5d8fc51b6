// Where a pack is written: memory, or a file that is larger than that.

#ifndef BIJOU_COMPILER_ASSET_PACK_PACK_OUTPUT_H_
#define BIJOU_COMPILER_ASSET_PACK_PACK_OUTPUT_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "compiler/asset/container/asset.h"
#include "compiler/base/os/file.h"
#include "compiler/base/os/process.h"

namespace bijou::compiler {

// Bytes that were skipped are zeros.
class PackOutput {
 public:
  virtual ~PackOutput() = default;

  virtual absl::Status WriteAt(uint64_t offset, std::string_view bytes) = 0;
  // Thread-safe.
  virtual absl::Status ReadAt(uint64_t offset, std::span<char> out) const = 0;
};

class MemoryOutput : public PackOutput {
 public:
  absl::Status WriteAt(uint64_t offset, std::string_view bytes) override;
  absl::Status ReadAt(uint64_t offset, std::span<char> out) const override;

  Asset ToAsset() const;

 private:
  std::string bytes_;
};

// The file is staged by the first write, so listing its folder does not show
// it.
class FileOutput : public PackOutput {
 public:
  explicit FileOutput(std::string path) : path_(std::move(path)) {}

  absl::Status WriteAt(uint64_t offset, std::string_view bytes) override;
  absl::Status ReadAt(uint64_t offset, std::span<char> out) const override {
    return staged_->file().ReadAt(offset, out);
  }
  // To be committed while this still defers interrupts.
  StagedFile Take() { return *std::move(staged_); }

 private:
  std::string path_;
  std::optional<DeferredInterrupts> deferred_;
  std::optional<StagedFile> staged_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_PACK_PACK_OUTPUT_H_
