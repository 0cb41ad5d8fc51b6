// How much memory a build may use, and where it spills the rest.

#ifndef BIJOU_COMPILER_BASE_MEMORY_LIMIT_H_
#define BIJOU_COMPILER_BASE_MEMORY_LIMIT_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

namespace bijou::compiler {

struct MemoryLimit {
  // The program and its buffers, and what each thread adds.
  static constexpr uint64_t kFixedBytes = uint64_t{12} << 20;
  static constexpr uint64_t kThreadBytes = uint64_t{8} << 20;

  bool is_set() const { return bytes != UINT64_MAX; }

  // Threads get a quarter at most.
  size_t MostThreads() const {
    return std::max<uint64_t>(1, bytes / (4 * kThreadBytes));
  }

  // Whether data of this size fits beside what is held.
  bool Allows(uint64_t more) const {
    return more <= bytes - std::min(bytes, held);
  }

  uint64_t bytes = UINT64_MAX;
  uint64_t held = 0;        // Of those, for as long as the build lasts.
  std::string folder = {};  // As for File::Temporary.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_MEMORY_LIMIT_H_
