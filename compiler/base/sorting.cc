// Comparing scattered texts would miss the cache at every step. So they are
// sorted by copies of their first bytes, and those that tie by the next ones.

#include "compiler/base/sorting.h"

#include <utility>

#include "absl/strings/ascii.h"
#include "compiler/base/large_array.h"

namespace bijou::compiler {
namespace {

// Some bytes of a text, and below them how many it has from there on.
struct TextChunk {
  static constexpr size_t kBytes = 7;

  void Load(std::string_view text, size_t offset, bool ignore_case) {
    text.remove_prefix(offset);
    value = std::min(text.size(), kBytes + 1);
    for (size_t i = 0; i < std::min(text.size(), kBytes); ++i) {
      const auto byte = static_cast<uint8_t>(
          ignore_case ? absl::ascii_tolower(text[i]) : text[i]);
      value |= uint64_t{byte} << 8 * (kBytes - i);
    }
  }
  bool has_more() const { return (value & 0xff) > kBytes; }

  bool operator<(const TextChunk& other) const {
    return std::pair(value, number) < std::pair(other.value, other.number);
  }

  uint64_t value;
  uint32_t number;
};

using Tie = std::span<TextChunk>;

void AddTies(Tie sorted, std::vector<Tie>& ties) {
  for (size_t first = 0, end = 0; first < sorted.size(); first = end) {
    while (end < sorted.size() && sorted[end].value == sorted[first].value) {
      ++end;
    }
    if (end - first > 1 && sorted[first].has_more()) {
      ties.push_back(sorted.subspan(first, end - first));
    }
  }
}

}  // namespace

std::vector<uint32_t> OrderOfTexts(std::span<const std::string_view> texts,
                                   bool ignore_case, ThreadPool& pool) {
  constexpr size_t kWorthThreads = 1 << 16;
  constexpr size_t kAhead = 8;
  LargeArray<TextChunk> chunks(texts.size());
  for (uint32_t i = 0; i < chunks.size(); ++i) chunks[i].number = i;
  std::vector<Tie> ties = {chunks.span()};
  for (size_t offset = 0; !ties.empty(); offset += TextChunk::kBytes) {
    const auto load = [&](Tie tie) {
      for (size_t i = 0; i < tie.size(); ++i) {
        if (i + 2 * kAhead < tie.size()) {
          __builtin_prefetch(&texts[tie[i + 2 * kAhead].number]);
          __builtin_prefetch(texts[tie[i + kAhead].number].data() + offset);
        }
        tie[i].Load(texts[tie[i].number], offset, ignore_case);
      }
    };
    const auto small = std::partition(ties.begin(), ties.end(), [](Tie tie) {
      return tie.size() >= kWorthThreads;
    });
    std::for_each(ties.begin(), small, [&](Tie tie) {
      load(tie);
      SortInParallel(tie, pool);
    });
    const std::span<const Tie> rest(small, ties.end());
    constexpr size_t kTiesInTask = 64;
    pool.ForEach((rest.size() + kTiesInTask - 1) / kTiesInTask, [&](size_t i) {
      const std::span<const Tie> own = rest.subspan(i * kTiesInTask);
      for (const Tie tie : own.first(std::min(kTiesInTask, own.size()))) {
        load(tie);
        std::sort(tie.begin(), tie.end());
      }
    });
    for (const Tie tie : std::exchange(ties, {})) AddTies(tie, ties);
  }
  std::vector<uint32_t> order(chunks.size());
  for (size_t i = 0; i < order.size(); ++i) order[i] = chunks[i].number;
  return order;
}

}  // namespace bijou::compiler
