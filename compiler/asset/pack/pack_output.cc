#include "compiler/asset/pack/pack_output.h"

#include <algorithm>

#include "bijou/internal/container.h"
#include "compiler/base/status.h"

namespace bijou::compiler {

absl::Status MemoryOutput::WriteAt(uint64_t offset, std::string_view bytes) {
  if (offset + bytes.size() > internal::kMaxAssetSize) {
    return FileError("bijou",
                     "a pack that is linked in or piped may have at most 2 "
                     "GiB; write it to a file, and ship that");
  }
  bytes_.resize(std::max<size_t>(bytes_.size(), offset + bytes.size()));
  std::copy(bytes.begin(), bytes.end(), &bytes_[offset]);
  return absl::OkStatus();
}

absl::Status MemoryOutput::ReadAt(uint64_t offset, std::span<char> out) const {
  if (offset + out.size() > bytes_.size()) {
    return InternalError("a read went past the end of the pack");
  }
  std::copy_n(&bytes_[offset], out.size(), out.begin());
  return absl::OkStatus();
}

Asset MemoryOutput::ToAsset() const {
  uint8_t* copy = flatbuffers::DefaultAllocator().allocate(bytes_.size());
  bytes_.copy(reinterpret_cast<char*>(copy), bytes_.size());
  return Asset(flatbuffers::DetachedBuffer(nullptr, false, copy, bytes_.size(),
                                           copy, bytes_.size()));
}

absl::Status FileOutput::WriteAt(uint64_t offset, std::string_view bytes) {
  if (!staged_) {
    deferred_.emplace();
    BIJOU_ASSIGN_OR_RETURN(StagedFile staged, StagedFile::Create(path_));
    staged_.emplace(std::move(staged));
  }
  return staged_->file().WriteAt(offset, bytes);
}

}  // namespace bijou::compiler
