// Assembles the container around an index and the content of any kind.

#ifndef BIJOU_COMPILER_ASSET_CONTAINER_ASSET_WRITER_H_
#define BIJOU_COMPILER_ASSET_CONTAINER_ASSET_WRITER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "bijou/any_index.h"
#include "bijou/bijou_generated.h"
#include "bijou/internal/lookup/direct.h"
#include "compiler/asset/container/asset.h"
#include "compiler/index/build_index.h"
#include "compiler/model/keys/key_format.h"

namespace bijou::compiler {

// Where an index puts the keys that it was built for.
struct Placer {
  template <typename Key>
  uint32_t Slot(uint64_t hash, const Key& key) const {
    if constexpr (internal::kIsIntegerKey<Key>) {
      if (direct) return static_cast<uint32_t>(direct->Find(key).slot);
    }
    return index.Slot(hash, key);
  }

  AnyIndex index;
  std::optional<internal::Direct> direct;
};

// A FlatBuffer grows from its end, so what is written first lies last in the
// file. The index comes first; `inspect` measures it by that.
class AssetWriter : public flatbuffers::FlatBufferBuilder {
 public:
  // Goes on in the index's buffer.
  explicit AssetWriter(BuiltIndex index);

  const internal::KeyScheme& scheme() const { return index_.scheme; }
  const std::vector<size_t>& dropped() const { return index_.dropped; }
  uint32_t slot_count() const { return index_.slot_count(); }

  // The runtime's view of the index. It lasts until the next write.
  Placer IndexView();

  // Whether a FlatBuffer can take `bytes` more, and the container's small
  // tables.
  bool Fits(uint64_t bytes) const;

  // Makes room for `bytes` more and the container's small tables, so that bulk
  // data is never copied again. Fails, naming `source`, if the asset would
  // outgrow a FlatBuffer.
  absl::Status Reserve(uint64_t bytes, std::string_view source);

  // Adds a vector of `count` elements that take `bytes` in all, for the caller
  // to fill while the room from Reserve lasts.
  struct RawVector {
    flatbuffers::Offset<flatbuffers::Vector<uint8_t>> offset;
    uint8_t* data;
  };
  RawVector AddRawVector(size_t count, size_t bytes, size_t alignment);

  // Adds a FlatBuffer of its own, such as a schema, aligned as an asset is.
  flatbuffers::Offset<flatbuffers::Vector<uint8_t>> AddBuffer(Bytes buffer);

  // For content that release 1.0 would misread, though it knows the kind.
  void NeedFormatVersion2() { needs_version_2_ = true; }

  template <typename Content>
  Asset Seal(const KeyFormat& format, flatbuffers::Offset<Content> content,
             flatbuffers::Offset<flatbuffers::Vector<uint8_t>> rows = 0) {
    return Seal(format, fb::ContentTraits<Content>::enum_value, content.Union(),
                rows);
  }

 private:
  Asset Seal(const KeyFormat& format, fb::Content kind,
             flatbuffers::Offset<void> content,
             flatbuffers::Offset<flatbuffers::Vector<uint8_t>> rows);

  BuiltIndex index_;  // Without its buffer.
  bool needs_version_2_ = false;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_CONTAINER_ASSET_WRITER_H_
