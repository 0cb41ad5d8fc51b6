// Sorts by comparison, for the few jobs that need the order of the keys.

#ifndef BIJOU_COMPILER_BASE_SORTING_H_
#define BIJOU_COMPILER_BASE_SORTING_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "compiler/base/thread_pool.h"

namespace bijou::compiler {

template <typename T>
void SortInParallel(std::span<T> all, ThreadPool& pool) {
  if (std::is_sorted(all.begin(), all.end())) return;
  const size_t piece = all.size() / pool.size() + 1;
  const auto at = [&](size_t i) {
    return all.data() + std::min(i * piece, all.size());
  };
  pool.ForEach(pool.size(), [&](size_t i) { std::sort(at(i), at(i + 1)); });
  for (size_t run = 1; run < pool.size(); run *= 2) {
    pool.ForEach(pool.size() / (2 * run) + 1, [&](size_t i) {
      std::inplace_merge(at(2 * i * run), at((2 * i + 1) * run),
                         at((2 * i + 2) * run));
    });
  }
}

// The numbers of `texts` in the order of their unsigned bytes, and of equal
// ones in their own. With `ignore_case`, A-Z count as a-z.
std::vector<uint32_t> OrderOfTexts(std::span<const std::string_view> texts,
                                   bool ignore_case, ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_SORTING_H_
