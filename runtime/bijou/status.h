// The outcome of opening an asset, or of reading from a pack.

#ifndef BIJOU_STATUS_H_
#define BIJOU_STATUS_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

namespace bijou {

enum class Status : uint8_t {
  kOk,
  kNotAnAsset,
  kMisaligned,
  kTruncated,
  kNewerFormat,
  kCorrupt,
  kChecksumMismatch,
  kWrongKind,
  kWrongIndex,
  kWrongRowType,
  kFieldNotIndexed,
  kNoSuchObject,
  kShortRead,
  kBufferTooSmall,
  kWrongKeyType,
  kWrongLayout,
  kNoSuchKey,
};

// A short English description, in static storage.
constexpr const char* StatusMessage(Status status) {
  switch (status) {
    case Status::kOk:
      return "ok";
    case Status::kNotAnAsset:
      return "not a Bijou asset";
    case Status::kMisaligned:
      return "the buffer is not aligned as the asset needs";
    case Status::kTruncated:
      return "the asset is truncated";
    case Status::kNewerFormat:
      return "the asset needs a newer version of Bijou";
    case Status::kCorrupt:
      return "the asset is corrupt";
    case Status::kChecksumMismatch:
      return "the asset is damaged: its checksum does not match";
    case Status::kWrongKind:
      return "the asset is of another kind";
    case Status::kWrongIndex:
      return "the asset uses an index that this reader does not include";
    case Status::kWrongRowType:
      return "the asset's rows do not fit the row type";
    case Status::kFieldNotIndexed:
      return "the table has no secondary index on that field";
    case Status::kNoSuchObject:
      return "the pack has no object of that name";
    case Status::kShortRead:
      return "fewer bytes were read than the pack needs";
    case Status::kBufferTooSmall:
      return "the buffer is too small";
    case Status::kWrongKeyType:
      return "the asset has another type of key";
    case Status::kWrongLayout:
      return "the asset's --layout, --compress or --drop-keys is not the "
             "reader's";
    case Status::kNoSuchKey:
      return "the asset has no such key";
  }
  return "unknown status";
}

// A view, or the reason why there is none. After a failure the view is empty,
// so that a caller who forgets to test gets misses and not a crash.
template <typename View>
class [[nodiscard]] Result {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): `return view;` should work.
  constexpr Result(const View& view) : view_(view) {}
  // NOLINTNEXTLINE(google-explicit-constructor): so should `return status;`.
  constexpr Result(Status status) : status_(status) {}

  constexpr bool ok() const { return status_ == Status::kOk; }
  constexpr explicit operator bool() const { return ok(); }
  constexpr Status status() const { return status_; }
  constexpr const char* message() const { return StatusMessage(status_); }

  constexpr const View& operator*() const& { return view_; }
  constexpr View operator*() const&& { return view_; }
  constexpr const View* operator->() const { return &view_; }

 private:
  View view_ = View();
  Status status_ = Status::kOk;
};

}  // namespace bijou

#endif  // BIJOU_STATUS_H_
