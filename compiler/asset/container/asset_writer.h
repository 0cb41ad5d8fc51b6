// Assembles the container around an index and the content of any kind.

#ifndef BIJOU_COMPILER_ASSET_CONTAINER_ASSET_WRITER_H_
#define BIJOU_COMPILER_ASSET_CONTAINER_ASSET_WRITER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/status/status.h"
#include "bijou/bijou_generated.h"
#include "bijou/bytes.h"
#include "compiler/index/build_index.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// A finished asset in memory.
class Asset {
 public:
  explicit Asset(flatbuffers::DetachedBuffer buffer)
      : buffer_(std::move(buffer)) {}

  // Sets the stored checksum to 0, which readers then do not compute.
  void StripChecksum();

  Bytes bytes() const { return {buffer_.data(), buffer_.size()}; }
  std::string_view content() const {
    return {reinterpret_cast<const char*>(buffer_.data()), buffer_.size()};
  }

  // Of a table, also when the asset's own copy is stripped.
  const std::optional<RowSchema>& schema() const { return schema_; }
  void set_schema(const RowSchema& schema) { schema_ = schema; }

 private:
  flatbuffers::DetachedBuffer buffer_;
  std::optional<RowSchema> schema_;
};

// A FlatBuffer grows from its end, so what is written first lies last in the
// file. The index must be written first; `inspect` measures it by that.
class AssetWriter : public flatbuffers::FlatBufferBuilder {
 public:
  AssetWriter();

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

  template <typename Content>
  Asset Seal(const BuiltIndex& index, const KeyFormat& format,
             flatbuffers::Offset<Content> content,
             flatbuffers::Offset<flatbuffers::Vector<uint8_t>> rows = 0) {
    return Seal(index, format, fb::ContentTraits<Content>::enum_value,
                content.Union(), rows);
  }

 private:
  Asset Seal(const BuiltIndex& index, const KeyFormat& format, fb::Content kind,
             flatbuffers::Offset<void> content,
             flatbuffers::Offset<flatbuffers::Vector<uint8_t>> rows);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_CONTAINER_ASSET_WRITER_H_
