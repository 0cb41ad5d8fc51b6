#include "compiler/model/keys/key_set.h"

#include <algorithm>

namespace bijou::compiler {

size_t KeySet::BlockOf(size_t ordinal) const {
  const auto after =
      std::upper_bound(block_starts_.begin(), block_starts_.end(), ordinal);
  return static_cast<size_t>(after - block_starts_.begin()) - 1;
}

std::vector<Place> KeySet::LocateBlock(size_t block) const {
  std::vector<Place> places;
  for (size_t i = BlockStart(block); i < BlockStart(block + 1); ++i) {
    places.push_back(Locate(i));
  }
  return places;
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
  while (size() < all_.size()) {
    AddBlock(std::min(kUsualBlockSize, all_.size() - size()));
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

void KeyVector::Add(const StoredKey& key, const Place& place) {
  if (size() % kUsualBlockSize == 0) AddBlock(0);
  GrowLastBlock();
  if (format().is_text()) {
    texts_.emplace_back(key.text);
  } else {
    numbers_.push_back(key.number);
  }
  places_.push_back(place);
}

KeyBlock KeyVector::Read(size_t block, KeyBuffer& buffer) const {
  const size_t first = BlockStart(block);
  const size_t count = BlockStart(block + 1) - first;
  if (!format().is_text()) {
    return {first, {}, std::span(numbers_).subspan(first, count)};
  }
  const auto begin = texts_.begin() + static_cast<ptrdiff_t>(first);
  buffer.texts.assign(begin, begin + static_cast<ptrdiff_t>(count));
  return {first, buffer.texts, {}};
}

KeyVector CopyOf(const KeySet& keys) {
  KeyVector copy(keys.format());
  KeyBuffer buffer;
  for (size_t b = 0; b < keys.block_count(); ++b) {
    const KeyBlock block = keys.Read(b, buffer);
    for (size_t i = 0; i < block.size(); ++i) copy.Add(block[i], {});
  }
  return copy;
}

}  // namespace bijou::compiler
