// The checks that opening any kind of asset begins with.

#ifndef BIJOU_INTERNAL_CONTAINER_H_
#define BIJOU_INTERNAL_CONTAINER_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/bijou_generated.h"
#include "bijou/bytes.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou::internal {

// The newest that this runtime reads.
inline constexpr uint32_t kFormatVersion = 2;

// FlatBuffers offsets are signed 32-bit numbers.
inline constexpr size_t kMaxAssetSize = FLATBUFFERS_MAX_BUFFER_SIZE - 1;

// The checksum of a buffer, without the field that holds it. Never 0.
inline uint64_t Checksum(const uint8_t* buffer, const fb::Stamp& stamp) {
  const auto* field = reinterpret_cast<const uint8_t*>(&stamp);
  const auto before = static_cast<size_t>(field - buffer);
  const uint64_t hash = XXH3_64bits_withSeed(
      field + sizeof(uint64_t), stamp.size() - before - sizeof(uint64_t),
      XXH3_64bits(buffer, before));
  return hash == 0 ? 1 : hash;
}

// An asset whose root table is sound. Its index and its content are unions,
// whose verifiers together take kilobytes of code. So each is verified when a
// view asks for it, and a program links only those of its views. Until
// ContentAs or LoadIndex has succeeded, do not follow that union from root().
class Container {
 public:
  // Takes constant time. Bytes after the asset are ignored.
  Status Open(Bytes bytes) {
    begin_ = bytes.data();
    if (const Status status = FindStamp(bytes.size()); status != Status::kOk) {
      return status;
    }
    if (!VerifyRoot()) return Status::kCorrupt;
    const fb::KeyScheme& keys = *root_->keys();
    const bool is_known = keys.type() <= fb::KeyType::MAX &&
                          keys.hash() <= fb::KeyHash::MAX &&
                          root_->index_type() <= fb::Index::MAX &&
                          root_->content_type() <= fb::Content::MAX;
    if (!is_known) return Status::kNewerFormat;
    return key_scheme().IsSound() ? Status::kOk : Status::kCorrupt;
  }

  // The size of the asset that starts with these bytes. The root table and its
  // stamp are within the first kHeadSize of every asset.
  static constexpr size_t kHeadSize = 96;
  static Result<size_t> SizeOf(Bytes start) {
    Container container;
    container.begin_ = start.data();
    const Status status = container.FindStamp(start.size());
    if (status == Status::kOk ||
        (status == Status::kTruncated && container.stamp_ != nullptr)) {
      return container.size();
    }
    return status;
  }

  bool ChecksumMatches() const {
    return stamp_->checksum() == 0 ||
           stamp_->checksum() == Checksum(begin_, *stamp_);
  }

  const fb::Asset& root() const { return *root_; }
  const uint8_t* begin() const { return begin_; }
  size_t size() const { return stamp_->size(); }

  // Whether `bytes` that start inside the asset also end inside it.
  bool Holds(const uint8_t* first, uint64_t bytes) const {
    return bytes <= size() - static_cast<size_t>(first - begin_);
  }

  KeyScheme key_scheme() const {
    const fb::KeyScheme& keys = *root_->keys();
    return KeyScheme::For(static_cast<KeyType>(keys.type()), keys.key_count(),
                          keys.ignore_case(), keys.seed(),
                          static_cast<KeyHash>(keys.hash()),
                          {root_->tuple_widths()});
  }

  // Verifies the content as a `Content`, which is a table of bijou.fbs. Gives
  // kWrongKind if it is another.
  template <typename Content>
  Result<const Content*> ContentAs() const {
    if (root_->content_type() != fb::ContentTraits<Content>::enum_value) {
      return Status::kWrongKind;
    }
    const auto* content = static_cast<const Content*>(root_->content());
    if (!VerifyTable(*content)) return Status::kCorrupt;
    return content;
  }

  // Verifies the index's table, and fills `view` from it. Gives kWrongIndex if
  // the view does not include its construction.
  template <typename View>
  Status LoadIndex(uint32_t slot_count, View& view) const {
    return internal::LoadIndex(
        root_->index_type(), root_->index(), slot_count, view,
        [this](const auto& stored) { return this->CheckIndex(stored); });
  }

 private:
  template <typename Stored>
  bool VerifyTable(const Stored& stored) const {
    flatbuffers::Verifier verifier(begin_, size());
    return stored.Verify(verifier);
  }

  template <typename Stored>
  Status CheckIndex(const Stored& stored) const {
    if (!VerifyTable(stored)) return Status::kCorrupt;
    if constexpr (std::is_same_v<Stored, fb::Sharded>) {
      if (static_cast<fb::Index>(stored.type()) > fb::Index::MAX) {
        return Status::kNewerFormat;
      }
    }
    return Status::kOk;
  }

  // What flatc's verifier checks of the root, but for the tables of its unions.
  // A field that is added to Asset must be added here.
  bool VerifyRoot() const {
    using Asset = fb::Asset;
    flatbuffers::Verifier verifier(begin_, size());
    const auto* table = reinterpret_cast<const flatbuffers::Table*>(root_);
    return verifier.VerifyOffset(0) != 0 && table->VerifyTableStart(verifier) &&
           table->VerifyOffset(verifier, Asset::VT_ROWS) &&
           verifier.VerifyVector(root_->rows()) &&
           table->VerifyFieldRequired<fb::Stamp>(verifier, Asset::VT_STAMP,
                                                 8) &&
           table->VerifyFieldRequired<fb::KeyScheme>(verifier, Asset::VT_KEYS,
                                                     8) &&
           table->VerifyField<uint8_t>(verifier, Asset::VT_INDEX_TYPE, 1) &&
           table->VerifyOffsetRequired(verifier, Asset::VT_INDEX) &&
           table->VerifyField<uint8_t>(verifier, Asset::VT_CONTENT_TYPE, 1) &&
           table->VerifyOffsetRequired(verifier, Asset::VT_CONTENT) &&
           table->VerifyOffset(verifier, Asset::VT_TUPLE_PARTS) &&
           verifier.VerifyVector(root_->tuple_parts()) &&
           table->VerifyField<uint32_t>(verifier, Asset::VT_TUPLE_WIDTHS, 4);
  }

  // Reads the stamp alone, because a newer format may change everything else.
  Status FindStamp(size_t available) {
    constexpr size_t kIdentifiedSize = 8;
    if (available < kIdentifiedSize) return Status::kTruncated;
    if (Load<uint32_t>(begin_ + 4) != Load<uint32_t>(fb::AssetIdentifier())) {
      return Status::kNotAnAsset;
    }
    if (!IsAligned(begin_, kAlignment)) return Status::kMisaligned;
    if (available > kMaxAssetSize) available = kMaxAssetSize;

    const Status unreadable =
        available < kHeadSize ? Status::kTruncated : Status::kCorrupt;
    flatbuffers::Verifier verifier(begin_, available);
    const flatbuffers::uoffset_t offset = verifier.VerifyOffset(0);
    if (offset == 0 || !verifier.VerifyTableStart(begin_ + offset)) {
      return unreadable;
    }
    const auto* table =
        reinterpret_cast<const flatbuffers::Table*>(begin_ + offset);
    if (!table->VerifyFieldRequired<fb::Stamp>(verifier, fb::Asset::VT_STAMP,
                                               alignof(fb::Stamp))) {
      return unreadable;
    }
    root_ = fb::GetAsset(begin_);
    stamp_ = root_->stamp();
    if (stamp_->version() == 0) return Status::kCorrupt;
    if (stamp_->version() > kFormatVersion) return Status::kNewerFormat;
    return stamp_->size() > available ? Status::kTruncated : Status::kOk;
  }

  const uint8_t* begin_ = nullptr;
  const fb::Asset* root_ = nullptr;
  const fb::Stamp* stamp_ = nullptr;
};

enum class Trust : uint8_t { kVerify, kTrusted };

// The steps of opening that all kinds share. `Parts` has the member `scheme`,
// and loads and verifies its index and the content of its kind.
template <Trust kTrust, typename Parts>
Status OpenParts(Bytes bytes, Parts& parts) {
  Container container;
  Status status = container.Open(bytes);
  if (status != Status::kOk) return status;
  if constexpr (kTrust == Trust::kVerify) {
    if (!container.ChecksumMatches()) return Status::kChecksumMismatch;
  }
  parts.scheme = container.key_scheme();
  status = parts.LoadContent(container);
  if (status != Status::kOk) return status;
  status = parts.LoadIndex(container);
  if (status != Status::kOk) return status;
  if constexpr (kTrust == Trust::kVerify) {
    if (!parts.VerifyIndex() || !parts.VerifyContent(container)) {
      return Status::kCorrupt;
    }
  }
  return Status::kOk;
}

template <typename View, Trust kTrust>
Result<View> OpenView(Bytes bytes) {
  typename View::Parts parts;
  const Status status = OpenParts<kTrust>(bytes, parts);
  if (status != Status::kOk) return status;
  return View(parts);
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_CONTAINER_H_
