#include "compiler/index/sorted_keys.h"

#include <algorithm>
#include <functional>

#include "bijou/internal/ordered.h"

namespace bijou::compiler {
namespace {

template <typename T, typename Less>
void SortInParallel(std::span<T> all, Less less, ThreadPool& pool) {
  if (std::is_sorted(all.begin(), all.end(), less)) return;
  const size_t piece = all.size() / pool.size() + 1;
  const auto at = [&](size_t i) {
    return all.data() + std::min(i * piece, all.size());
  };
  pool.ForEach(pool.size(),
               [&](size_t i) { std::sort(at(i), at(i + 1), less); });
  for (size_t run = 1; run < pool.size(); run *= 2) {
    pool.ForEach(pool.size() / (2 * run) + 1, [&](size_t i) {
      std::inplace_merge(at(2 * i * run), at((2 * i + 1) * run),
                         at((2 * i + 2) * run), less);
    });
  }
}

}  // namespace

SortedKeys::SortedKeys(const KeySet& keys,
                       const internal::KeyScheme& key_scheme,
                       std::span<const size_t> dropped, ThreadPool& pool)
    : scheme(key_scheme),
      chunks(keys.format().is_text() ? 0 : scheme.count),
      texts(scheme.count - chunks.size()) {
  pool.ForEachWith<KeyBuffer>(
      keys.block_count(), [&](size_t b, KeyBuffer& buffer) {
        const KeyBlock block = keys.Read(b, buffer);
        auto passed = static_cast<size_t>(
            std::lower_bound(dropped.begin(), dropped.end(), block.first) -
            dropped.begin());
        for (size_t i = 0; i < block.size(); ++i) {
          if (passed < dropped.size() && dropped[passed] == block.first + i) {
            ++passed;
          } else if (block.texts.empty()) {
            chunks[block.first + i - passed] = LemonHash::ChunkOf(
                block.numbers[i], scheme.type == KeyType::kSigned);
          } else {
            texts[block.first + i - passed] = block.texts[i];
          }
        }
      });
  SortInParallel(chunks.span(), std::less(), pool);
  SortInParallel(
      texts.span(),
      [&](std::string_view a, std::string_view b) {
        return scheme.ignore_case ? internal::CompareText(a, b, true) < 0
                                  : a < b;
      },
      pool);
}

uint64_t SortedKeys::HashAt(size_t rank) const {
  if (scheme.type == KeyType::kString) return scheme.HashSlowly(texts[rank]);
  return scheme.Hash(
      LemonHash::ChunkOf(chunks[rank], scheme.type == KeyType::kSigned));
}

}  // namespace bijou::compiler
