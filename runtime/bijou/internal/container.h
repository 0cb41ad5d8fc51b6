// The checks that opening any kind of asset begins with.

#ifndef BIJOU_INTERNAL_CONTAINER_H_
#define BIJOU_INTERNAL_CONTAINER_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/bijou_generated.h"
#include "bijou/bytes.h"
#include "bijou/c99/xxh3.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/structure_verifier.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou::internal {

// The newest that this runtime reads.
inline constexpr uint32_t kFormatVersion = 2;

// FlatBuffers offsets are signed 32-bit numbers.
inline constexpr size_t kMaxAssetSize = FLATBUFFERS_MAX_BUFFER_SIZE - 1;

// The checksum of a buffer, without the field that holds it. Never 0, unless
// the buffer is too short to be an asset.
inline uint64_t Checksum(const uint8_t* buffer, const fb::Stamp& stamp) {
  const auto* field = reinterpret_cast<const uint8_t*>(&stamp);
  const uint8_t* const rest = field + sizeof(uint64_t);
  const auto before = static_cast<uint32_t>(field - buffer);
  const auto after = stamp.size() - static_cast<uint32_t>(rest - buffer);
  // bijou_xxh3 leaves out the code for shorter inputs, which no asset needs.
  constexpr uint32_t kLeastPartSize = 17;
  if (before < kLeastPartSize || after < kLeastPartSize) return 0;
  uint64_t hash = 0;
  if constexpr (kFavorSpeed) {
    hash = XXH3_64bits_withSeed(rest, after, XXH3_64bits(buffer, before));
  } else {
    hash = bijou_xxh3(rest, after, bijou_xxh3(buffer, before, 0));
  }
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
    bytes_size_ = bytes.size();
    if (const Status status = FindStamp(bytes); status != Status::kOk) {
      return status;
    }
    verifier_ = {bytes.data(), size()};
    if (!HasRoot() || !verifier_.Verify(root_)) return Status::kCorrupt;
    const fb::KeyScheme& keys = *root_->keys();
    const bool is_known = keys.type() <= fb::KeyType::MAX &&
                          keys.hash() <= fb::KeyHash::MAX &&
                          root_->index_type() <= fb::Index::MAX &&
                          root_->content_type() <= fb::Content::MAX;
    if (!is_known) return Status::kNewerFormat;
    scheme_ = KeyScheme::For(static_cast<KeyType>(keys.type()),
                             keys.key_count(), keys.ignore_case(), keys.seed(),
                             static_cast<KeyHash>(keys.hash()),
                             {root_->tuple_widths()});
    if (const auto* parts = root_->tuple_parts()) {
      for (const fb::TuplePart* part : *parts) {
        scheme_.tuple_kinds = static_cast<uint16_t>(
            3 * scheme_.tuple_kinds +
            (part->type() == fb::KeyType::String ? 1 : 2));
      }
    }
    return scheme_.IsSound() ? Status::kOk : Status::kCorrupt;
  }

  // The size of the asset that starts with these bytes. The root table and its
  // stamp are within the first kHeadSize of every asset.
  static constexpr size_t kHeadSize = 96;
  static Result<size_t> SizeOf(Bytes start) {
    Container container;
    const Status status = container.FindStamp(start);
    if (status == Status::kOk ||
        (status == Status::kTruncated && container.stamp_ != nullptr)) {
      return container.size();
    }
    return status;
  }

  bool ChecksumMatches() const {
    return stamp_->checksum() == 0 ||
           stamp_->checksum() == Checksum(begin(), *stamp_);
  }

  const fb::Asset& root() const { return *root_; }
  const uint8_t* begin() const { return verifier_.begin(); }
  size_t size() const { return stamp_->size(); }
  // With the bytes that follow the asset.
  size_t bytes_size() const { return bytes_size_; }
  const StructureVerifier& verifier() const { return verifier_; }
  const KeyScheme& key_scheme() const { return scheme_; }

  // Whether `bytes` that start inside the asset also end inside it.
  bool Holds(const uint8_t* first, uint64_t bytes) const {
    return verifier_.Holds(first, bytes);
  }

  // Verifies the content as a `Content`, which is a table of bijou.fbs. Gives
  // kWrongKind if it is another.
  template <typename Content>
  Result<const Content*> ContentAs() const {
    if (root_->content_type() != fb::ContentTraits<Content>::enum_value) {
      return Status::kWrongKind;
    }
    const auto* content = static_cast<const Content*>(root_->content());
    if (!verifier_.Verify(content)) return Status::kCorrupt;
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
  Status CheckIndex(const Stored& stored) const {
    if (!verifier_.Verify(&stored)) return Status::kCorrupt;
    if constexpr (std::is_same_v<Stored, fb::Sharded>) {
      if (static_cast<fb::Index>(stored.type()) > fb::Index::MAX) {
        return Status::kNewerFormat;
      }
    }
    return Status::kOk;
  }

  // Whether the offset at the start leads to a place in the asset.
  bool HasRoot() const { return verifier_.VerifyOffset(begin(), 0); }

  // Reads the stamp alone, because a newer format may change everything else.
  Status FindStamp(Bytes bytes) {
    constexpr size_t kIdentifiedSize = 8;
    if (bytes.size() < kIdentifiedSize) return Status::kTruncated;
    if (!IsIdentified(bytes.data())) return Status::kNotAnAsset;
    if (!IsAligned(bytes.data(), kAlignment)) return Status::kMisaligned;
    const size_t available =
        bytes.size() < kMaxAssetSize ? bytes.size() : kMaxAssetSize;
    verifier_ = {bytes.data(), available};

    static constexpr FieldRule kStamp = {
        sizeof(fb::Stamp), alignof(fb::Stamp) | FieldRule::kRequired};
    if (!HasRoot() || !verifier_.VerifyFields(fb::GetAsset(begin()), &kStamp,
                                              fb::Asset::VT_STAMP, 1)) {
      return available < kHeadSize ? Status::kTruncated : Status::kCorrupt;
    }
    root_ = fb::GetAsset(begin());
    stamp_ = root_->stamp();
    if (stamp_->version() == 0) return Status::kCorrupt;
    if (stamp_->version() > kFormatVersion) return Status::kNewerFormat;
    return stamp_->size() > available ? Status::kTruncated : Status::kOk;
  }

  static bool IsIdentified(const uint8_t* start) {
    return Load<uint32_t>(start + 4) == Load<uint32_t>(fb::AssetIdentifier());
  }

  StructureVerifier verifier_;
  const fb::Asset* root_ = nullptr;
  const fb::Stamp* stamp_ = nullptr;
  size_t bytes_size_ = 0;
  KeyScheme scheme_;
};

enum class Trust : uint8_t { kVerify, kTrusted };

// The steps of opening that all kinds share. `Parts` has the member `scheme`,
// and loads and verifies its index and the content of its kind.
template <Trust kTrust, typename Parts>
Status OpenParts(Bytes bytes, Parts& parts, KeyShape wanted = KeyShape::kAny) {
  Container container;
  Status status = container.Open(bytes);
  if (status != Status::kOk) return status;
  if constexpr (kTrust == Trust::kVerify) {
    if (!container.ChecksumMatches()) return Status::kChecksumMismatch;
  }
  parts.scheme = container.key_scheme();
  status = parts.LoadContent(container);
  if (status != Status::kOk) return status;
  if (wanted != KeyShape::kAny) {
    const KeyShape found = parts.scheme.shape();
    if (found != wanted && found != KeyShape::kAny) {
      return Status::kWrongKeyType;
    }
  }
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
Result<View> OpenView(Bytes bytes, KeyShape wanted = KeyShape::kAny) {
  typename View::Parts parts;
  const Status status = OpenParts<kTrust>(bytes, parts, wanted);
  if (status != Status::kOk) return status;
  return View(parts);
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_CONTAINER_H_
