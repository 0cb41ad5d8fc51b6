#include "compiler/model/key_set.h"

#include <algorithm>

namespace bijou::compiler {

size_t KeySet::BlockOf(size_t ordinal) const {
  const auto after =
      std::upper_bound(block_starts_.begin(), block_starts_.end(), ordinal);
  return static_cast<size_t>(after - block_starts_.begin()) - 1;
}

KeyArray::KeyArray(std::span<const std::string_view> texts)
    : KeySet(KeyFormat()), all_{0, texts, {}} {
  CutIntoBlocks();
}

KeyArray::KeyArray(std::span<const uint64_t> numbers, const KeyFormat& format)
    : KeySet(format), all_{0, {}, numbers} {
  CutIntoBlocks();
}

void KeyArray::CutIntoBlocks() {
  constexpr size_t kBlockSize = 8192;
  while (size() < all_.size()) {
    AddBlock(std::min(kBlockSize, all_.size() - size()));
  }
}

KeyBlock KeyArray::Read(size_t block, KeyBuffer&) const {
  const size_t first = BlockStart(block);
  const size_t count = BlockStart(block + 1) - first;
  if (format().is_text()) {
    return {first, all_.texts.subspan(first, count), {}};
  }
  return {first, {}, all_.numbers.subspan(first, count)};
}

Place KeyArray::Locate(size_t ordinal) const { return {"keys", ordinal + 1}; }

}  // namespace bijou::compiler
