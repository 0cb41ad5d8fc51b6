// The distance between two keys costs the product of their sizes. So a first
// pass finds a cheap lower bound for each key, and the distances are computed
// from the lowest bound up, until no bound can beat the best. After a typing
// error that takes very few, however many keys there are.

#include "compiler/asset/table/key_suggester.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "absl/strings/ascii.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

// No longer key gets a suggestion, and no key this far away is one.
constexpr size_t kMaxCompared = 256;

// The pairs of bytes that one search may compare: all of those for 10,000 keys
// of 20 bytes.
constexpr int64_t kMaxBytePairs = 4'000'000;

// What fetching a key costs beside its bytes.
constexpr int64_t kBytesPerKey = 20;

struct Candidate {
  uint32_t asset;
  uint32_t slot;
};

std::string TextOfKey(const AssetReader& asset, uint32_t slot) {
  const StoredKey key = asset.KeyAt(slot);
  const KeyFormat& format = asset.key_format();
  return format.is_text() ? Cat(key.text) : format.Describe(key);
}

// How often a key has each byte, without case.
class ByteCounts {
 public:
  explicit ByteCounts(std::string_view key) : size_(key.size()) {
    for (const char c : key) ++counts_[IndexOf(c)];
  }

  // Each byte that one key has and the other lacks needs an edit.
  size_t LeastDistanceTo(std::string_view other) const {
    std::array<uint8_t, 256> unmatched = counts_;
    size_t shared = 0;
    for (const char c : other) {
      uint8_t& count = unmatched[IndexOf(c)];
      shared += count != 0;
      count -= count != 0;
    }
    return std::max(size_, other.size()) - shared;
  }

 private:
  static uint8_t IndexOf(char c) { return absl::ascii_tolower(c); }

  size_t size_;
  std::array<uint8_t, 256> counts_ = {};
};

// Leaves the distance as it was. Paths often differ in a small part only.
void RemoveSharedEnds(std::string_view& a, std::string_view& b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  while (!a.empty() && !b.empty() && a.back() == b.back()) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
}

}  // namespace

std::optional<std::string> KeySuggester::Nearest(
    std::string_view key, std::span<const AssetReader* const> assets) {
  if (key.size() >= kMaxCompared) return std::nullopt;
  const ByteCounts counts(key);
  std::vector<std::vector<Candidate>> by_bound(kMaxCompared);
  for (uint32_t i = 0; i < assets.size(); ++i) {
    for (uint32_t slot = 0; slot < assets[i]->scheme().count; ++slot) {
      const std::string text = TextOfKey(*assets[i], slot);
      bytes_left_ -= std::ssize(text) + kBytesPerKey;
      if (bytes_left_ < 0) return std::nullopt;
      const size_t bound = counts.LeastDistanceTo(text);
      if (bound < kMaxCompared) by_bound[bound].push_back({i, slot});
    }
  }

  std::optional<std::string> nearest;
  size_t distance = kMaxCompared - 1;
  int64_t pairs_left = kMaxBytePairs;
  for (size_t bound = 0; bound <= distance; ++bound) {
    for (const Candidate& candidate : by_bound[bound]) {
      const std::string text =
          TextOfKey(*assets[candidate.asset], candidate.slot);
      std::string_view ours = key;
      std::string_view theirs = text;
      RemoveSharedEnds(ours, theirs);
      pairs_left -= std::ssize(ours) * std::ssize(theirs) + kBytesPerKey;
      // A key that is one edit away cannot be beaten, but for its case.
      if (pairs_left < 0) return distance <= 1 ? nearest : std::nullopt;
      const size_t found = EditDistance(ours, theirs, distance + 1);
      if (found < distance ||
          (found == distance && (!nearest || text < *nearest))) {
        distance = found;
        nearest = text;
      }
    }
  }
  return nearest;
}

}  // namespace bijou::compiler
