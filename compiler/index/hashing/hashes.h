// The ascending hashes from which an index is built. Those that memory has no
// room for are in a file.

#ifndef BIJOU_COMPILER_INDEX_HASHING_HASHES_H_
#define BIJOU_COMPILER_INDEX_HASHING_HASHES_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "compiler/base/os/file.h"

namespace bijou::compiler {

// Does not own them. Thread-safe.
class Hashes {
 public:
  using Room = std::vector<uint64_t>;

  // NOLINTNEXTLINE(google-explicit-constructor): it stands in for a span.
  Hashes(std::span<const uint64_t> all) : head_(all), size_(all.size()) {}

  // Any hash i after those of `head` is at 8 * i in `file`.
  Hashes(std::span<const uint64_t> head, const File& file, size_t count)
      : head_(head), file_(&file), size_(count) {}

  size_t size() const { return size_; }

  // The result lasts until `room` is used again. Losing the file is like losing
  // memory, and is thrown; see base/exceptions.h.
  std::span<const uint64_t> Read(size_t begin, size_t end, Room& room) const {
    if (end <= head_.size()) return head_.subspan(begin, end - begin);
    return ReadFromFile(begin, end, room);
  }

  // How many of the first hashes satisfy `is_before`, which no later one does.
  size_t CountWhile(absl::FunctionRef<bool(uint64_t)> is_before) const;

 private:
  std::span<const uint64_t> ReadFromFile(size_t begin, size_t end,
                                         Room& room) const;

  std::span<const uint64_t> head_;
  const File* file_ = nullptr;
  size_t size_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_HASHING_HASHES_H_
