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
#include "bijou/internal/compiler.h"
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
      if constexpr (kFavorSpeed) {
        const void* found =
            std::memchr(block + at, bytes[0], size - kSize + 1 - at);
        if (found == nullptr) break;
        at = static_cast<size_t>(static_cast<const uint8_t*>(found) - block);
      }
      if (block[at] == bytes[0] && block[at + 1] == bytes[1] &&
          block[at + 2] == bytes[2]) {
        return at;
      }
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
  Status Parse(const uint8_t* bytes, size_t available, bool has_marker) {
    size_t at = has_marker ? BlockMarker::kSize : 0;
    uint32_t sum = kSumStart;
    // The size of the name, twice the stored size plus 1 if that is compressed,
    // and only then the size.
    uint64_t numbers[3];
    size_t count = 0;
    do {
      uint64_t value = 0;
      for (uint32_t shift = 0; shift < 7 * kNumberBytes; shift += 7) {
        if (at + 1 >= available) return Status::kTruncated;
        const uint8_t byte = bytes[at++];
        sum += byte;
        value |= uint64_t{byte & 0x7fU} << shift;
        if (byte < 0x80) break;
      }
      numbers[count++] = value;
    } while (count == 1 || (count == 2 && numbers[1] % 2 != 0));
    name_size = static_cast<uint32_t>(numbers[0]);
    stored_size = numbers[1] / 2;
    is_compressed = count == 3;
    size = is_compressed ? numbers[2] : stored_size;
    own_size = static_cast<uint32_t>(at + 1);
    return bytes[at] == sum % 256 && name_size == numbers[0] ? Status::kOk
                                                             : Status::kCorrupt;
  }

  uint64_t record_size() const {
    return stored_size + (own_size + name_size + kChecksumSize);
  }
  uint32_t checksum_seed() const { return static_cast<uint32_t>(size); }

  bool is_compressed = false;
  uint32_t own_size = 0;  // With the marker.
  uint32_t name_size = 0;
  uint64_t stored_size = 0;
  uint64_t size = 0;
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

// A size, or else the most that this processor can address.
constexpr size_t Clamp(uint64_t size) {
  return static_cast<size_t>(Least<uint64_t>(size, SIZE_MAX));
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
    const bool is_sound =
        block_shift >= kLeastBlockShift && block_shift <= kMostBlockShift &&
        longest_name <= kMaxNameSize && scheme.type == KeyType::kString &&
        scheme.has_general_hash();
    if (!is_sound) return Status::kCorrupt;
    if (content->has_compressed()) {
      // An absent field wraps around to the most.
      largest_frame = Least(content->largest_frame() - 1,
                            PackFrame::SizeFor(block_shift) - 1) +
                      1;
    }
    return Status::kOk;
  }

  Status LoadIndex(const Container& container) {
    const Status status = container.LoadIndex(scheme.count, index);
    // The index tells where the file ends.
    if (offset() + blocks_size() <= container.bytes_size()) {
      blocks = container.begin() + static_cast<size_t>(offset());
    }
    return status;
  }

  bool VerifyIndex() const { return index.Verify(); }

  bool VerifyContent(const Container& container) const {
    return records_size <= blocks_size() &&
           blocks_size() - records_size < block_size() &&
           (scheme.count == 0) == (records_size == 0) &&
           offset() >= container.size();
  }

  constexpr uint32_t block_size() const { return 1U << block_shift; }
  constexpr uint64_t StartOf(uint32_t block) const {
    return uint64_t{block} << block_shift;
  }
  constexpr uint32_t BlockOf(uint64_t position) const {
    return static_cast<uint32_t>(position >> block_shift);
  }
  constexpr uint64_t blocks_size() const {
    return StartOf(index.block_count());
  }
  constexpr uint64_t offset() const { return StartOf(first_block); }
  constexpr uint64_t EndOfBlock(uint64_t position) const {
    return (position | (block_size() - 1)) + 1;
  }

  Span Locate(std::string_view name) const {
    if (scheme.count == 0) return {0, 0};
    const PaCHash::Blocks found = index.Locate(scheme.HashGenerally(name));
    return {StartOf(found.first), StartOf(found.end)};
  }

  // How far it is from the start of a block to the first record from there on,
  // or more than a block if it is damaged. `bytes` are the block's.
  size_t FindRecord(uint32_t block, const uint8_t* bytes) const {
    for (uint32_t first = 0, end = anchor_count; first < end;) {
      const uint32_t middle = first + (end - first) / 2;
      const auto listed = LoadElement<uint32_t>(anchors, size_t{2} * middle);
      if (listed == block) {
        return Least(LoadElement<uint32_t>(anchors, size_t{2} * middle + 1),
                     block_size());
      }
      first = listed < block ? middle + 1 : first;
      end = listed < block ? end : middle;
    }
    const size_t at = BlockMarker(block).FindIn(bytes, block_size());
    return at == block_size() ? at + 1 : at;
  }

  // Reads the header of the record at `position`, which `bytes` points to.
  // Returns kNoSuchObject unless the record ends by `end`, as any that is
  // sought does.
  Status ReadHeader(const uint8_t* bytes, uint64_t position, uint64_t end,
                    bool has_marker, RecordHeader& header) const {
    const bool is_last = end >= records_size;
    const uint64_t in_pack = records_size - position;
    const uint64_t available = is_last ? in_pack : end - position;
    const Status status = header.Parse(bytes, Clamp(available), has_marker);
    if (status == Status::kTruncated && !is_last) return Status::kNoSuchObject;
    if (status != Status::kOk || header.name_size > longest_name ||
        header.record_size() > in_pack ||
        (header.is_compressed && largest_frame == 0)) {
      return Status::kCorrupt;
    }
    return header.record_size() <= available ? Status::kOk
                                             : Status::kNoSuchObject;
  }

  static std::string_view NameOf(const uint8_t* record,
                                 const RecordHeader& header) {
    return {reinterpret_cast<const char*>(record + header.own_size),
            header.name_size};
  }

  bool IsSameName(std::string_view a, std::string_view b) const {
    return scheme.ignore_case ? SameBytes<true>(a, b) : a == b;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, index, anchors, blocks, records_size, anchor_count,
          first_block, block_shift, most_blocks, longest_name, largest_frame);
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
  uint32_t largest_frame = 0;  // Unpacked. 0 if nothing is compressed.
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_PACK_FORMAT_H_
