// The keys of an asset, in the order of their source.

#ifndef BIJOU_COMPILER_MODEL_KEYS_KEY_SET_H_
#define BIJOU_COMPILER_MODEL_KEYS_KEY_SET_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bijou/key.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/keys/key_format.h"

namespace bijou::compiler {

// Consecutive keys. One of the spans is used, according to the key type.
struct KeyBlock {
  size_t size() const { return texts.size() + numbers.size(); }

  // Calls `function` with whichever span holds the keys.
  template <typename Function>
  void Visit(Function&& function) const {
    if (texts.empty()) {
      function(numbers);
    } else {
      function(texts);
    }
  }

  StoredKey operator[](size_t i) const {
    return texts.empty() ? StoredKey{{}, numbers[i]} : StoredKey{texts[i], 0};
  }

  size_t first = 0;  // The ordinal of the first key.
  std::span<const std::string_view> texts;
  std::span<const uint64_t> numbers;
};

// Room for the spans of a KeyBlock.
struct KeyBuffer {
  std::vector<std::string_view> texts;
  std::vector<uint64_t> numbers;
  std::string bytes;  // For keys that are read from a file.
};

// Keys are read a block at a time, from any thread and as often as needed, so a
// source does not have to keep a pointer to each. Nothing in an asset depends
// on where the blocks end. Keys may repeat.
class KeySet {
 public:
  virtual ~KeySet() = default;

  const KeyFormat& format() const { return format_; }
  size_t size() const { return block_starts_.back(); }
  size_t block_count() const { return block_starts_.size() - 1; }

  // The ordinal of the block's first key; size() for block_count().
  size_t BlockStart(size_t block) const { return block_starts_[block]; }

  // The block that holds the key with this ordinal.
  size_t BlockOf(size_t ordinal) const;

  // The spans last until `buffer` is used again. So do the texts of a set that
  // stays in its files; the others' last as long as the set.
  virtual KeyBlock Read(size_t block, KeyBuffer& buffer) const = 0;

  // Where a key was written. May be slow.
  virtual Place Locate(size_t ordinal) const = 0;

  // The same for each key of a block.
  virtual std::vector<Place> LocateBlock(size_t block) const;

  // Whether all reads so far worked. One that did not gave blank keys, so this
  // is the cause of whatever else went wrong.
  virtual absl::Status status() const { return absl::OkStatus(); }

 protected:
  explicit KeySet(KeyFormat format) : format_(std::move(format)) {}

  void AddBlock(size_t keys) { block_starts_.push_back(size() + keys); }
  void GrowLastBlock() { ++block_starts_.back(); }

  static constexpr size_t kUsualBlockSize = 8192;

 private:
  KeyFormat format_;
  std::vector<size_t> block_starts_ = {0};
};

// Keys that the caller holds in an array. Their line is their ordinal plus 1.
class KeyArray : public KeySet {
 public:
  explicit KeyArray(std::span<const std::string_view> texts);
  explicit KeyArray(std::span<const uint64_t> numbers,
                    const KeyFormat& format = {reflection::ULong});

  KeyBlock Read(size_t block, KeyBuffer& buffer) const override;
  Place Locate(size_t ordinal) const override;

 private:
  void CutIntoBlocks();

  KeyBlock all_;
};

// Keys that are gathered one by one, each with its place.
class KeyVector : public KeySet {
 public:
  explicit KeyVector(const KeyFormat& format) : KeySet(format) {}

  // Copies the key. The place's file name must outlive the set.
  void Add(const StoredKey& key, const Place& place);

  StoredKey At(size_t ordinal) const {
    return format().is_text() ? StoredKey{texts_[ordinal], 0}
                              : StoredKey{{}, numbers_[ordinal]};
  }

  KeyBlock Read(size_t block, KeyBuffer& buffer) const override;
  Place Locate(size_t ordinal) const override { return places_[ordinal]; }

 private:
  std::deque<std::string> texts_;
  std::vector<uint64_t> numbers_;
  std::vector<Place> places_;
};

// The same keys, without their places.
KeyVector CopyOf(const KeySet& keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_KEYS_KEY_SET_H_
