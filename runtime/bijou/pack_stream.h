// Reads an object of a pack, or all of them, through a small buffer. It does no
// I/O itself, so each read may be asynchronous:
//
//   bijou::PackStream stream(pack, "intro.webm", buffer);
//   while (true) {
//     const bijou::PackStream::Step step = stream.Next();
//     if (step == stream.kEnd) break;
//     if (step == stream.kData) Play(stream.data());
//     if (step == stream.kRead) {
//       stream.Filled(Read(stream.offset(), stream.room()));
//     }
//   }
//   if (stream.status() != bijou::Status::kOk) ...

#ifndef BIJOU_PACK_STREAM_H_
#define BIJOU_PACK_STREAM_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/bytes.h"
#include "bijou/internal/pack_format.h"
#include "bijou/pack.h"
#include "bijou/status.h"

namespace bijou {

// The pack, the name and the buffer must outlive it. An object's checksum
// follows its data, so damage to that is only known once all of it was given.
class PackStream {
 public:
  enum Step : uint8_t {
    kRead,    // Read from offset() to room(), and call Filled.
    kObject,  // An object starts: see name() and size().
    kData,    // Its next bytes are in data().
    kEnd,     // See status().
  };

  // The least buffer that serves every object of this pack. A larger one takes
  // fewer reads.
  static constexpr size_t BufferSize(const Pack& pack) {
    const internal::PackParts& parts = pack.parts();
    // The buffer must hold a header with its name, and a stored frame, wherever
    // they start in a block. But no record is longer than the largest extent.
    const auto blocks_for = [&](uint32_t size) {
      return ((size - 2) >> parts.block_shift) + 2;
    };
    const uint32_t header =
        blocks_for(internal::RecordHeader::kMaxSize + parts.longest_name);
    const uint32_t frame = internal::Least(
        blocks_for(internal::PackFrame::kHeaderSize + parts.largest_frame),
        parts.most_blocks);
    const uint32_t blocks = internal::Least(header < frame ? frame : header,
                                            parts.index.block_count());
    return (size_t{blocks} << parts.block_shift) + parts.largest_frame;
  }

  PackStream(const Pack& pack, std::string_view name, Buffer buffer)
      : PackStream(pack, pack.parts().Locate(name), buffer) {
    sought_ = name;
    takes_all_ = false;
  }

  // Gives every object, in no particular order.
  PackStream(const Pack& pack, Buffer buffer)
      : PackStream(pack, Span{0, pack.parts().blocks_size()}, buffer) {}

  PackStream(const Pack&&, std::string_view, Buffer) = delete;
  PackStream(const Pack&&, Buffer) = delete;

  Step Next() {
    for (Step step = kEnd; state_ != State::kEnded;) {
      if (Advance(step)) return step;
    }
    return kEnd;
  }

  // Takes every step. read(offset, data, size) returns how many bytes it got,
  // and consume(bytes) whether to go on.
  template <typename ReadBlocks, typename Consume>
  Status Run(ReadBlocks&& read, Consume&& consume) {
    for (Step step = Next(); step != kEnd; step = Next()) {
      if (step == kRead) {
        Filled(
            static_cast<size_t>(read(offset(), room().data(), room().size())));
      }
      if (step == kData && !consume(data())) break;
    }
    return status();
  }

  uint64_t offset() const { return parts_->offset() + (position_ - InBlock()); }
  Buffer room() const { return {blocks_.data(), requested_}; }
  void Filled(size_t size) {
    if (size == requested_) is_waiting_ = false;
  }

  // These last until the next step.
  std::string_view name() const {
    return {reinterpret_cast<const char*>(data_.data()), data_.size()};
  }
  Bytes data() const { return data_; }

  uint64_t size() const { return header_.size; }
  uint64_t stored_size() const { return header_.stored_size; }
  Status status() const { return status_; }

 private:
  enum class State : uint8_t { kMarker, kHeader, kBody, kChecksum, kEnded };
  using Span = internal::PackParts::Span;

  PackStream(const Pack& pack, Span span, Buffer buffer)
      : parts_(&pack.parts()), position_(span.begin), end_(span.end) {
    if (buffer.size() < BufferSize(pack)) {
      End(Status::kBufferTooSmall);
      return;
    }
    // The blocks come first, and so keep the buffer's alignment.
    blocks_ = {buffer.data(), (buffer.size() - parts_->largest_frame) &
                                  ~size_t{pack.block_size() - 1}};
  }

  // This and those below return whether the caller gets `step`.
  bool Advance(Step& step) {
    step = kRead;
    if (is_waiting_) return End(Status::kShortRead);
    if (state_ == State::kBody) return ReadBody(step);
    if (BytesBefore(end_) == 0 || BytesBefore(parts_->records_size) == 0) {
      return EndOfRecords();
    }
    if (state_ == State::kHeader) return ReadHeader(step);
    if (Lacks(parts_->block_size())) return is_waiting_;
    const size_t skipped =
        parts_->FindRecord(parts_->BlockOf(position_), here());
    if (skipped > parts_->block_size()) return End(Status::kCorrupt);
    Skip(skipped);
    state_ = State::kHeader;
    return false;
  }

  bool ReadHeader(Step& step) {
    if (Lacks(internal::Least<size_t>(
            internal::RecordHeader::kMaxSize + parts_->longest_name,
            BytesBefore(end_)))) {
      return is_waiting_;
    }
    const uint32_t block = parts_->BlockOf(position_);
    const Status status = parts_->ReadHeader(here(), position_, end_,
                                             block >= unread_block_, header_);
    if (status != Status::kOk) {
      return status == Status::kNoSuchObject ? EndOfRecords() : End(status);
    }
    is_wanted_ = takes_all_ ||
                 parts_->IsSameName(
                     sought_, internal::PackParts::NameOf(here(), header_));
    unread_block_ = block + 1;
    Skip(header_.own_size);
    XXH32_reset(&checksum_, header_.checksum_seed());
    Take(header_.name_size);
    body_end_ = position_ + header_.stored_size;
    plain_left_ = header_.size;
    ++count_;
    state_ = State::kBody;
    step = kObject;
    return is_wanted_;
  }

  // The records before the one that is sought are checked too, so that a
  // damaged name does not pass for a miss.
  bool ReadBody(Step& step) {
    using internal::PackFrame;
    const size_t left = BytesBefore(body_end_);
    if (is_wanted_ && header_.is_compressed &&
        (left != 0 || plain_left_ != 0)) {
      const Buffer plain(blocks_.data() + blocks_.size(),
                         internal::Least<size_t>(internal::Clamp(plain_left_),
                                                 parts_->largest_frame));
      // A checksum follows the body, so a frame's header is there to be read.
      if (Lacks(PackFrame::kHeaderSize)) return is_waiting_;
      const size_t stored = PackFrame::StoredSize(here(), plain.size());
      if (plain.size() == 0 || stored > left ||
          stored > PackFrame::kHeaderSize + plain.size()) {
        return End(Status::kCorrupt);
      }
      if (Lacks(stored)) return is_waiting_;
      if (!PackFrame::Decode(here(), plain)) return End(Status::kCorrupt);
      Take(stored);
      data_ = plain;
      plain_left_ -= plain.size();
    } else if (left == 0) {
      return ReadChecksum();
    } else {
      if (Lacks(1)) return is_waiting_;
      Take(internal::Least(left, requested_ - used_));
    }
    step = kData;
    return is_wanted_;
  }

  bool ReadChecksum() {
    if (Lacks(internal::RecordHeader::kChecksumSize)) return is_waiting_;
    if (XXH32_digest(&checksum_) != internal::Load<uint32_t>(here())) {
      return End(Status::kChecksumMismatch);
    }
    Skip(internal::RecordHeader::kChecksumSize);
    state_ = State::kHeader;
    return is_wanted_ && !takes_all_ && End(Status::kOk);
  }

  bool EndOfRecords() {
    return End(!takes_all_                      ? Status::kNoSuchObject
               : count_ == parts_->scheme.count ? Status::kOk
                                                : Status::kCorrupt);
  }

  bool End(Status status) {
    status_ = status;
    state_ = State::kEnded;
    return false;
  }

  // Whether the next bytes are not in the buffer. It then asks for them, or
  // ends if they cannot fit, which only a forged head brings about.
  bool Lacks(size_t size) {
    if (size <= requested_ - used_) return false;
    used_ = InBlock();
    requested_ =
        used_ + internal::Least(blocks_.size() - used_, BytesBefore(end_));
    is_waiting_ = size <= requested_ - used_;
    if (!is_waiting_) End(Status::kCorrupt);
    return true;
  }

  size_t InBlock() const {
    return static_cast<size_t>(position_) & (parts_->block_size() - 1);
  }

  size_t BytesBefore(const uint64_t& end) const {
    return end < position_ ? 0 : internal::Clamp(end - position_);
  }

  const uint8_t* here() const { return blocks_.data() + used_; }

  void Skip(size_t size) {
    position_ += size;
    used_ += size;
  }

  void Take(size_t size) {
    data_ = {here(), size};
    XXH32_update(&checksum_, here(), size);
    Skip(size);
  }

  // The small members come first, where a small core reaches them in one step.
  State state_ = State::kMarker;
  Status status_ = Status::kOk;
  bool takes_all_ = true;
  bool is_wanted_ = false;
  bool is_waiting_ = false;  // For Filled.
  const internal::PackParts* parts_;
  std::string_view sought_;
  Buffer blocks_;  // A frame's room follows it.
  Bytes data_;
  size_t requested_ = 0;       // The bytes in `blocks_`,
  size_t used_ = 0;            // and those of them before `position_`.
  uint32_t unread_block_ = 0;  // A record from here on has a marker.
  uint32_t count_ = 0;         // Of records.
  uint64_t position_;
  uint64_t end_;
  uint64_t body_end_ = 0;
  uint64_t plain_left_ = 0;  // Of the frames to decode.
  internal::RecordHeader header_;
  XXH32_state_t checksum_ = {};
};

}  // namespace bijou

#endif  // BIJOU_PACK_STREAM_H_
