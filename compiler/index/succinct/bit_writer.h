// Builds a string of bits, lowest first.

#ifndef BIJOU_COMPILER_INDEX_SUCCINCT_BIT_WRITER_H_
#define BIJOU_COMPILER_INDEX_SUCCINCT_BIT_WRITER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "flatbuffers/flatbuffers.h"

namespace bijou::compiler {

class BitWriter {
 public:
  uint64_t size() const { return size_; }

  // Appends the low `width` bits of `value`.
  void Add(uint64_t value, uint32_t width) {
    BIJOU_ASSERT(width < 64);
    value = internal::LowBits(value, width);
    const uint32_t used = size_ % 64;
    last_ |= value << used;
    size_ += width;
    if (used + width < 64) return;
    words_.push_back(last_);
    last_ = value >> 1 >> (63 - used);
  }

  // Appends that many zeros, and a one.
  void AddUnary(uint64_t zeros) {
    for (; zeros >= 62; zeros -= 62) Add(0, 62);
    Add(uint64_t{1} << zeros, static_cast<uint32_t>(zeros) + 1);
  }

  void Append(const BitWriter& other) {
    for (const uint64_t word : other.words_) {
      Add(word, 32);
      Add(word >> 32, 32);
    }
    Add(other.last_, other.size_ % 64);
  }

  size_t word_count() const { return words_.size() + 1; }
  uint64_t Word(size_t i) const {
    return i < words_.size() ? words_[i] : i == words_.size() ? last_ : 0;
  }

  // A vector of size() / 8 + `padding` bytes.
  flatbuffers::Offset<flatbuffers::Vector<uint8_t>> Write(
      size_t padding, flatbuffers::FlatBufferBuilder& out) const {
    BIJOU_ASSERT(padding != 0);  // Or the last bits would be cut off.
    uint8_t* bytes = nullptr;
    const size_t size = size_ / 8 + padding;
    const auto vector = out.CreateUninitializedVector(size, &bytes);
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
      const uint64_t word =
          flatbuffers::EndianScalar(Word(at / sizeof(uint64_t)));
      std::memcpy(bytes + at, &word, std::min(size - at, sizeof(word)));
    }
    return vector;
  }

 private:
  std::vector<uint64_t> words_;
  uint64_t last_ = 0;
  uint64_t size_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SUCCINCT_BIT_WRITER_H_
