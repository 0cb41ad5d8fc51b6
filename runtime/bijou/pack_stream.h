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
    const size_t header = internal::RecordHeader::kMaxSize + parts.longest_name;
    const size_t frame = FrameSize(parts) + internal::PackFrame::kHeaderSize;
    return static_cast<size_t>(
               parts.EndOfBlock(header < frame ? frame : header)) +
           parts.block_size() + FrameSize(parts);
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

  uint64_t offset() const { return parts_->offset() + window_.begin; }
  Buffer room() const { return {blocks_.data(), requested_}; }
  void Filled(size_t size) {
    if (size == requested_) window_.end = window_.begin + size;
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

  static constexpr size_t FrameSize(const internal::PackParts& parts) {
    return parts.has_compressed
               ? internal::PackFrame::SizeFor(parts.block_shift)
               : 0;
  }

  PackStream(const Pack& pack, Span span, Buffer buffer)
      : parts_(&pack.parts()), position_(span.begin), end_(span.end) {
    if (buffer.size() < BufferSize(pack)) {
      End(Status::kBufferTooSmall);
      return;
    }
    // The blocks come first, and so keep the buffer's alignment.
    blocks_ = {buffer.data(), (buffer.size() - FrameSize(*parts_)) /
                                  pack.block_size() * pack.block_size()};
  }

  // This and those below return whether the caller gets `step`.
  bool Advance(Step& step) {
    step = kRead;
    if (requested_ != 0 && window_.end == window_.begin) {
      return End(Status::kShortRead);
    }
    if (state_ == State::kBody) return ReadBody(step);
    if (state_ == State::kChecksum) return ReadChecksum();
    if (position_ >= end_ || position_ >= parts_->records_size) {
      return EndOfRecords();
    }
    if (state_ == State::kHeader) return ReadHeader(step);
    if (Lacks(parts_->block_size())) return true;
    state_ = State::kHeader;
    return !parts_->SkipToRecord(here(), position_) && End(Status::kCorrupt);
  }

  bool ReadHeader(Step& step) {
    if (Lacks(internal::Least<uint64_t>(
            internal::RecordHeader::kMaxSize + parts_->longest_name,
            end_ - position_))) {
      return true;
    }
    const Status status = parts_->ReadHeader(here(), position_, end_,
                                             position_ >= marked_, header_);
    if (status != Status::kOk) {
      return status == Status::kNoSuchObject ? EndOfRecords() : End(status);
    }
    const std::string_view own = internal::PackParts::NameOf(here(), header_);
    is_wanted_ = takes_all_ || parts_->IsSameName(sought_, own);
    marked_ = parts_->EndOfBlock(position_);
    position_ += header_.own_size;
    XXH32_reset(&checksum_, header_.checksum_seed());
    Take(own.size());
    body_end_ = position_ + header_.stored_size;
    plain_left_ = is_wanted_ && header_.is_compressed ? header_.size : 0;
    ++count_;
    state_ = State::kBody;
    step = kObject;
    return is_wanted_;
  }

  // The records before the one that is sought are checked too, so that a
  // damaged name does not pass for a miss.
  bool ReadBody(Step& step) {
    using internal::PackFrame;
    const uint64_t left = body_end_ - position_;
    if (plain_left_ != 0) {
      const Buffer plain(blocks_.data() + blocks_.size(),
                         static_cast<size_t>(internal::Least<uint64_t>(
                             plain_left_, FrameSize(*parts_))));
      if (left < PackFrame::kHeaderSize) return End(Status::kCorrupt);
      if (Lacks(PackFrame::kHeaderSize)) return true;
      const size_t stored = PackFrame::StoredSize(here(), plain.size());
      if (stored > left || stored > PackFrame::kHeaderSize + plain.size()) {
        return End(Status::kCorrupt);
      }
      if (Lacks(stored)) return true;
      if (!PackFrame::Decode(here(), plain)) return End(Status::kCorrupt);
      Take(stored);
      data_ = plain;
      plain_left_ -= plain.size();
    } else if (left == 0) {
      state_ = State::kChecksum;
      return false;
    } else {
      if (is_wanted_ && header_.is_compressed) return End(Status::kCorrupt);
      if (Lacks(1)) return true;
      Take(static_cast<size_t>(internal::Least(left, window_.end - position_)));
    }
    step = kData;
    return is_wanted_;
  }

  bool ReadChecksum() {
    if (Lacks(internal::RecordHeader::kChecksumSize)) return true;
    if (XXH32_digest(&checksum_) != internal::Load<uint32_t>(here())) {
      return End(Status::kChecksumMismatch);
    }
    position_ += internal::RecordHeader::kChecksumSize;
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

  // Whether the next bytes are not in the buffer, in which case it asks for
  // them.
  bool Lacks(uint64_t size) {
    if (position_ + size <= window_.end) return false;
    window_.begin = window_.end =
        parts_->EndOfBlock(position_) - parts_->block_size();
    requested_ = static_cast<size_t>(
        internal::Least<uint64_t>(blocks_.size(), end_ - window_.begin));
    return true;
  }

  const uint8_t* here() const {
    return blocks_.data() + static_cast<size_t>(position_ - window_.begin);
  }

  void Take(size_t size) {
    data_ = {here(), size};
    XXH32_update(&checksum_, here(), size);
    position_ += size;
  }

  const internal::PackParts* parts_;
  std::string_view sought_;
  Buffer blocks_;  // A frame's room follows it.
  Bytes data_;
  Span window_ = {0, 0};  // What `blocks_` holds.
  uint64_t position_;
  uint64_t end_;
  uint64_t marked_ = 0;  // A record from here on has a marker.
  uint64_t body_end_ = 0;
  uint64_t plain_left_ = 0;  // Of the frames to decode.
  uint64_t count_ = 0;       // Of records.
  size_t requested_ = 0;
  internal::RecordHeader header_;
  XXH32_state_t checksum_ = {};
  State state_ = State::kMarker;
  Status status_ = Status::kOk;
  bool takes_all_ = true;
  bool is_wanted_ = false;
};

}  // namespace bijou

#endif  // BIJOU_PACK_STREAM_H_
