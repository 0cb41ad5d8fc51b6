#include "compiler/index/lemonhash/sorted_keys.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "bijou/internal/ordered.h"
#include "compiler/base/sorting.h"

namespace bijou::compiler {
namespace {

void SortTexts(LargeArray<std::string_view>& texts, bool ignore_case,
               ThreadPool& pool) {
  const auto precedes = [&](std::string_view a, std::string_view b) {
    return ignore_case ? internal::CompareText(a, b, true) < 0 : a < b;
  };
  if (std::is_sorted(texts.begin(), texts.end(), precedes)) return;
  const std::vector<uint32_t> order =
      OrderOfTexts(texts.span(), ignore_case, pool);
  LargeArray<std::string_view> sorted(texts.size());
  for (size_t i = 0; i < order.size(); ++i) sorted[i] = texts[order[i]];
  texts = std::move(sorted);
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
  SortInParallel(chunks.span(), pool);
  SortTexts(texts, scheme.ignore_case, pool);
}

uint64_t SortedKeys::HashAt(size_t rank) const {
  if (scheme.type == KeyType::kString) {
    PrefetchAhead(texts.span(), rank);
    return scheme.HashGenerally(texts[rank]);
  }
  return scheme.Hash(
      LemonHash::ChunkOf(chunks[rank], scheme.type == KeyType::kSigned));
}

}  // namespace bijou::compiler
