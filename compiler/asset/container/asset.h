// A finished asset in memory.

#ifndef BIJOU_COMPILER_ASSET_CONTAINER_ASSET_H_
#define BIJOU_COMPILER_ASSET_CONTAINER_ASSET_H_

#include <optional>
#include <string_view>
#include <utility>

#include "bijou/bytes.h"
#include "compiler/model/schema/row_schema.h"
#include "flatbuffers/flatbuffers.h"

namespace bijou::compiler {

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

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_CONTAINER_ASSET_H_
