// Reads a `pack` asset, which maps names to objects of any size.
//
// Only the pack's small head need be in memory. It tells which blocks of the
// file hold an object, and the caller reads those in whatever way it has:
//
//   const bijou::Extent extent = pack.Locate("sounds/step.ogg");
//   ... read extent.size bytes from extent.offset into `blocks` ...
//   auto object = pack.FindIn("sounds/step.ogg", blocks);
//
// pack_stream.h reads an object that is larger than the buffer.

#ifndef BIJOU_PACK_H_
#define BIJOU_PACK_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/bytes.h"
#include "bijou/internal/container.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/pack_format.h"
#include "bijou/internal/view.h"
#include "bijou/status.h"

namespace bijou {

// Whole blocks of a pack's file.
struct Extent {
  uint64_t offset = 0;
  uint64_t size = 0;
};

// An object that was found. It refers to the blocks that hold it.
class PackObject {
 public:
  constexpr PackObject() = default;

  // For Bijou's own use. `frame_size` is 0 if it is not compressed.
  constexpr PackObject(Bytes stored, uint64_t size, uint32_t frame_size)
      : stored_(stored), size_(size), frame_size_(frame_size) {}

  constexpr uint64_t size() const { return size_; }
  constexpr bool is_compressed() const { return frame_size_ != 0; }

  // The object's bytes, at any alignment: where they are, or if it is
  // compressed in `spare`, which then needs size() bytes.
  Result<Bytes> Contents(Buffer spare = {}) const {
    using internal::PackFrame;
    if (!is_compressed()) return stored_;
    if (spare.size() < size_) return Status::kBufferTooSmall;
    const auto size = static_cast<size_t>(size_);
    size_t read = 0;
    for (size_t done = 0, plain = 0; done < size; done += plain) {
      plain = internal::Least<size_t>(size - done, frame_size_);
      const uint8_t* frame = stored_.data() + read;
      if (stored_.size() - read < PackFrame::kHeaderSize ||
          stored_.size() - read < PackFrame::StoredSize(frame, plain) ||
          !PackFrame::Decode(frame, {spare.data() + done, plain})) {
        return Status::kCorrupt;
      }
      read += PackFrame::StoredSize(frame, plain);
    }
    if (read != stored_.size()) return Status::kCorrupt;
    return Bytes(spare.data(), size);
  }

 private:
  Bytes stored_;
  uint64_t size_ = 0;
  uint32_t frame_size_ = 0;
};

// See internal/view.h for size and the other members of every view.
//
// A non-owning view, cheap to copy and safe to share between threads. A lookup
// gives kNoSuchObject for a miss, which is exact. Damage to the blocks gives
// kCorrupt or kChecksumMismatch.
//
// Open and OpenTrusted take the head, or the whole file. Open checks the head;
// an object is checked when it is found.
class Pack : public internal::AssetView<Pack, internal::PackParts> {
 public:
  using AssetView::AssetView;

  constexpr Pack() = default;

  // The size of the head, from the first kProbeSize bytes of the file.
  static constexpr size_t kProbeSize = internal::Container::kHeadSize;
  static Result<size_t> HeadSize(Bytes start) {
    return internal::Container::SizeOf(start);
  }

  // Every pack has the same type of key and of index.
  Result<Pack> OpenUpdate(Bytes bytes) const { return Open(bytes); }

  constexpr uint32_t block_size() const { return parts().block_size(); }
  constexpr uint64_t file_size() const {
    return parts().offset() + parts().blocks_size();
  }

  // No extent is larger.
  constexpr uint64_t largest_extent() const {
    return uint64_t{parts().most_blocks} * block_size();
  }

  // What to read for this name. It may be nothing, if there is no such object.
  Extent Locate(std::string_view name) const {
    const Parts::Span span = parts().Locate(name);
    return {parts().offset() + span.begin, span.end - span.begin};
  }

  // Finds the object in `blocks`, which were read from its extent.
  Result<PackObject> FindIn(std::string_view name, Bytes blocks) const {
    return Search(name, parts().Locate(name), blocks);
  }

  // Finds the object in place. Gives kShortRead unless the whole file was
  // opened.
  Result<PackObject> Find(std::string_view name) const {
    return FindMapped(name, true);
  }

  // The same without the checksum, so the object's pages are not touched.
  Result<PackObject> FindTrusted(std::string_view name) const {
    return FindMapped(name, false);
  }

  // Calls read(offset, data, size) at most once, which returns how many bytes
  // it got, and gives the object's contents. `buffer` needs room for the
  // extent, and if the object is compressed for its size too.
  template <typename ReadBlocks>
  Result<Bytes> Read(std::string_view name, Buffer buffer,
                     ReadBlocks&& read) const {
    const Parts::Span span = parts().Locate(name);
    if (span.end - span.begin > buffer.size()) return Status::kBufferTooSmall;
    const auto size = static_cast<size_t>(span.end - span.begin);
    if (size != 0 && static_cast<size_t>(read(parts().offset() + span.begin,
                                              buffer.data(), size)) != size) {
      return Status::kShortRead;
    }
    const Result<PackObject> object = Search(name, span, {buffer.data(), size});
    if (!object.ok()) return object.status();
    return object->Contents({buffer.data() + size, buffer.size() - size});
  }

 private:
  Result<PackObject> FindMapped(std::string_view name, bool checks) const {
    if (empty()) return Status::kNoSuchObject;
    if (parts().blocks == nullptr) return Status::kShortRead;
    const Parts::Span span = parts().Locate(name);
    const Bytes blocks(parts().blocks + static_cast<size_t>(span.begin),
                       static_cast<size_t>(span.end - span.begin));
    // Each record says where the next is, so a walk would wait for every one.
    const size_t soon_read = internal::Least<size_t>(blocks.size(), 4096);
    for (size_t at = 0; at < soon_read; at += 64) {
      BIJOU_PREFETCH(blocks.data() + at);
    }
    return Search(name, span, blocks, checks);
  }

  Result<PackObject> Search(std::string_view name, Parts::Span span,
                            Bytes blocks, bool checks = true) const {
    if (span.end == span.begin) return Status::kNoSuchObject;
    if (blocks.size() < span.end - span.begin) return Status::kShortRead;
    const size_t skipped =
        parts().FindRecord(parts().BlockOf(span.begin), blocks.data());
    if (skipped > block_size()) return Status::kCorrupt;
    const uint64_t first = span.begin + skipped;
    const uint8_t* const record = blocks.data() + skipped;
    const Result<PackObject> found = Walk(
        name, record, {first, span.end}, checks ? Check::kFound : Check::kNone);
    // A damaged name must not pass for a miss.
    return checks && found.status() == Status::kNoSuchObject
               ? Walk(name, record, {first, span.end}, Check::kAll)
               : found;
  }

  enum class Check : uint8_t { kNone, kFound, kAll };

  Result<PackObject> Walk(std::string_view name, const uint8_t* record,
                          Parts::Span span, Check check_of) const {
    internal::RecordHeader header;
    for (uint64_t at = span.begin, marked = 0;
         at < span.end && at < parts().records_size;) {
      const Status status =
          parts().ReadHeader(record, at, span.end, at >= marked, header);
      if (status != Status::kOk) return status;
      const auto size = static_cast<size_t>(header.record_size());
      const uint8_t* const checksum =
          record + size - internal::RecordHeader::kChecksumSize;
      const uint8_t* const stored =
          checksum - static_cast<size_t>(header.stored_size);
      const std::string_view own = Parts::NameOf(record, header);
      const bool is_found = parts().IsSameName(name, own);
      if ((check_of == Check::kAll ||
           (is_found && check_of == Check::kFound)) &&
          XXH32(own.data(),
                own.size() + static_cast<size_t>(header.stored_size),
                header.checksum_seed()) != internal::Load<uint32_t>(checksum)) {
        return Status::kChecksumMismatch;
      }
      if (is_found) {
        return PackObject(
            {stored, static_cast<size_t>(header.stored_size)}, header.size,
            header.is_compressed
                ? internal::PackFrame::SizeFor(parts().block_shift)
                : 0);
      }
      marked = parts().EndOfBlock(at);
      at += size;
      record += size;
    }
    return Status::kNoSuchObject;
  }
};

}  // namespace bijou

#endif  // BIJOU_PACK_H_
