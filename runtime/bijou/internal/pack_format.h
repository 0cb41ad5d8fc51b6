// The records of a pack, and what its head says about them.
//
// A marker precedes the first record that starts in each block, and a reader
// searches for it. The head lists the few blocks in which that would go wrong.
// docs/format.md has the bytes.

#ifndef BIJOU_INTERNAL_PACK_FORMAT_H_
#define BIJOU_INTERNAL_PACK_FORMAT_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "bijou/bijou_generated.h"
#include "bijou/bytes.h"
#include "bijou/indexes/pachash.h"
#include "bijou/internal/container.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lz4.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou::internal {

struct BlockMarker {
  static constexpr uint32_t kSize = 3;

  // The first byte is rare in text and in most data. The others vary, so that
  // no content matches in many blocks.
  explicit constexpr BlockMarker(uint32_t block)
      : bytes{0xf9, static_cast<uint8_t>(Mix(block + 1ULL) >> 56),
              static_cast<uint8_t>(Mix(block + 1ULL) >> 48)} {}

  // Returns `size` if the block has none.
  size_t FindIn(const uint8_t* block, size_t size) const {
    for (size_t at = 0; at + kSize <= size; ++at) {
      const void* found =
          std::memchr(block + at, bytes[0], size - kSize + 1 - at);
      if (found == nullptr) break;
      at = static_cast<size_t>(static_cast<const uint8_t*>(found) - block);
      if (std::memcmp(found, bytes, kSize) == 0) return at;
    }
    return size;
  }

  uint8_t bytes[kSize];
};

// What precedes a record's name, its stored bytes and their checksum.
struct RecordHeader {
  static constexpr uint32_t kNumberBytes = 7;
  static constexpr uint32_t kMaxSize =
      BlockMarker::kSize + 3 * kNumberBytes + 1;
  static constexpr uint32_t kChecksumSize = 4;
  static constexpr uint8_t kSumStart = 0x5a;

  // Returns kTruncated if it goes on past `available` bytes.
  Status Parse(const uint8_t* bytes, uint64_t available, bool has_marker) {
    own_size = has_marker ? BlockMarker::kSize : 0;
    uint32_t sum = kSumStart;
    const auto number = [&] {
      uint64_t value = 0;
      for (uint32_t shift = 0; shift < 7 * kNumberBytes && own_size < available;
           shift += 7) {
        const uint8_t byte = bytes[own_size++];
        sum += byte;
        value |= uint64_t{byte & 0x7fU} << shift;
        if (byte < 0x80) break;
      }
      return value;
    };
    name_size = number();
    const uint64_t flagged = number();
    stored_size = flagged / 2;
    is_compressed = flagged % 2 != 0;
    size = is_compressed ? number() : stored_size;
    if (own_size >= available) return Status::kTruncated;
    return bytes[own_size++] == sum % 256 ? Status::kOk : Status::kCorrupt;
  }

  uint64_t record_size() const {
    return own_size + name_size + stored_size + kChecksumSize;
  }
  uint32_t checksum_seed() const { return static_cast<uint32_t>(size); }

  uint64_t name_size = 0;
  uint64_t stored_size = 0;
  uint64_t size = 0;
  uint32_t own_size = 0;  // With the marker.
  bool is_compressed = false;
};

// A compressed object is cut into frames, so that it can be streamed. Each is
// two bytes, and then as many of LZ4 as those say; or 0, and the plain bytes.
struct PackFrame {
  static constexpr uint32_t kHeaderSize = 2;

  static constexpr uint32_t SizeFor(uint32_t block_shift) {
    return block_shift < 12 ? 16U << block_shift : 1U << 16;
  }

  static size_t StoredSize(const uint8_t* frame, size_t plain_size) {
    const size_t packed = Load<uint16_t>(frame);
    return kHeaderSize + (packed == 0 ? plain_size : packed);
  }

  // Reads StoredSize(frame, out.size()) bytes, which the caller must have.
  static bool Decode(const uint8_t* frame, Buffer out) {
    const size_t packed = Load<uint16_t>(frame);
    if (packed != 0) return DecodeLz4({frame + kHeaderSize, packed}, out);
    std::memcpy(out.data(), frame + kHeaderSize, out.size());
    return true;
  }
};

template <typename T>
constexpr T Least(T a, T b) {
  return a < b ? a : b;
}

// Positions count from the first block.
struct PackParts {
  static constexpr uint32_t kLeastBlockShift = 6;
  static constexpr uint32_t kMostBlockShift = 20;
  static constexpr uint32_t kMaxNameSize = 4096;

  struct Span {
    uint64_t begin;
    uint64_t end;
  };

  Status LoadContent(const Container& container) {
    const auto verified = container.ContentAs<fb::PackContent>();
    if (!verified.ok()) return verified.status();
    const fb::PackContent* content = *verified;
    anchors = content->anchors()->Data();
    anchor_count = content->anchors()->size() / 2;
    records_size = content->records_size();
    first_block = content->first_block();
    block_shift = content->block_shift();
    most_blocks = content->most_blocks();
    longest_name = content->longest_name();
    has_compressed = content->has_compressed();
    const bool is_sound =
        block_shift >= kLeastBlockShift && block_shift <= kMostBlockShift &&
        longest_name <= kMaxNameSize && scheme.type == KeyType::kString &&
        scheme.has_general_hash();
    return is_sound ? Status::kOk : Status::kCorrupt;
  }

  Status LoadIndex(const Container& container) {
    return container.LoadIndex(scheme.count, index);
  }

  bool VerifyIndex() const { return index.Verify(); }

  bool VerifyContent(const Container& container) const {
    return records_size <= blocks_size() &&
           blocks_size() - records_size < block_size() &&
           (scheme.count == 0) == (records_size == 0) &&
           offset() >= container.size();
  }

  constexpr uint32_t block_size() const { return 1U << block_shift; }
  constexpr uint64_t blocks_size() const {
    return uint64_t{index.block_count()} << block_shift;
  }
  constexpr uint64_t offset() const {
    return uint64_t{first_block} << block_shift;
  }
  constexpr uint64_t EndOfBlock(uint64_t position) const {
    return (position | (block_size() - 1)) + 1;
  }

  Span Locate(std::string_view name) const {
    if (scheme.count == 0) return {0, 0};
    const PaCHash::Blocks found = index.Locate(scheme.HashGenerally(name));
    return {uint64_t{found.first} << block_shift,
            uint64_t{found.end} << block_shift};
  }

  // Moves `position` from the start of a block to the first record from there
  // on.
  bool SkipToRecord(const uint8_t* block, uint64_t& position) const {
    const auto number = static_cast<uint32_t>(position >> block_shift);
    for (uint32_t first = 0, end = anchor_count; first < end;) {
      const uint32_t middle = first + (end - first) / 2;
      const auto listed = LoadElement<uint32_t>(anchors, size_t{2} * middle);
      if (listed == number) {
        position +=
            Least(LoadElement<uint32_t>(anchors, size_t{2} * middle + 1),
                  block_size());
        return true;
      }
      first = listed < number ? middle + 1 : first;
      end = listed < number ? end : middle;
    }
    const size_t at = BlockMarker(number).FindIn(block, block_size());
    position += at;
    return at != block_size();
  }

  // Reads the header of the record at `position`, which `bytes` points to.
  // Returns kNoSuchObject unless the record ends by `end`, as any that is
  // sought does.
  Status ReadHeader(const uint8_t* bytes, uint64_t position, uint64_t end,
                    bool has_marker, RecordHeader& header) const {
    const Status status =
        header.Parse(bytes, Least(end, records_size) - position, has_marker);
    if (status == Status::kTruncated) {
      return end < records_size ? Status::kNoSuchObject : Status::kCorrupt;
    }
    if (status != Status::kOk || header.name_size > longest_name ||
        position + header.record_size() > records_size ||
        (header.is_compressed && !has_compressed)) {
      return Status::kCorrupt;
    }
    return position + header.record_size() <= end ? Status::kOk
                                                  : Status::kNoSuchObject;
  }

  static std::string_view NameOf(const uint8_t* record,
                                 const RecordHeader& header) {
    return {reinterpret_cast<const char*>(record + header.own_size),
            static_cast<size_t>(header.name_size)};
  }

  bool IsSameName(std::string_view a, std::string_view b) const {
    return scheme.ignore_case ? SameBytes<true>(a, b) : a == b;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, index, anchors, blocks, records_size, anchor_count,
          first_block, block_shift, most_blocks, longest_name, has_compressed);
  }

  KeyScheme scheme;
  PaCHash index = {{{}, {}, 1}, {}};
  const uint8_t* anchors = nullptr;
  const uint8_t* blocks = nullptr;  // Null unless the whole file is in memory.
  uint64_t records_size = 0;
  uint32_t anchor_count = 0;
  uint32_t first_block = 0;
  uint32_t block_shift = kLeastBlockShift;
  uint32_t most_blocks = 0;
  uint32_t longest_name = 0;
  bool has_compressed = false;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_PACK_FORMAT_H_
