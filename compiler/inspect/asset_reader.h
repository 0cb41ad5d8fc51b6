// Reads an asset of any kind, with no generated code.

#ifndef BIJOU_COMPILER_INSPECT_ASSET_READER_H_
#define BIJOU_COMPILER_INSPECT_ASSET_READER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/bytes.h"
#include "bijou/index.h"
#include "bijou/table.h"
#include "compiler/model/key_format.h"
#include "compiler/model/row_schema.h"

namespace bijou::compiler {

// Does not own the bytes.
class AssetReader {
 public:
  struct Section {
    std::string_view name;
    size_t bytes;
  };

  // Checks everything that the runtime's Open does, and the rows against the
  // embedded schema. Errors name `path`.
  static absl::StatusOr<AssetReader> Open(Bytes bytes, std::string_view path);

  Bytes bytes() const { return {container_.begin(), container_.size()}; }
  const fb::Asset& root() const { return container_.root(); }

  std::string_view kind() const { return table_ ? "table" : "index"; }
  std::string index_name() const;
  internal::KeyScheme scheme() const { return container_.key_scheme(); }
  KeyFormat key_format() const;
  uint32_t fingerprint_bits() const;

  // One of these is set, according to the kind.
  const std::optional<Index>& index() const { return index_; }
  const std::optional<Table<AnyRow>>& table() const { return table_; }

  // Set for a table.
  const std::optional<RowSchema>& schema() const { return schema_; }

  // The parts of the file, whose sizes add up to its own. The first is the
  // index, with the hash seed and the key count.
  std::vector<Section> Sections() const;

  // Checks that every stored key finds its own row.
  absl::Status CheckKeys(std::string_view path) const;

  // Appends the key's value as JSON. Returns false, after "null", for a miss.
  bool AppendValue(std::string_view key, std::string& out) const;

 private:
  absl::Status OpenTable(Bytes bytes, std::string_view path);

  internal::Container container_;
  std::optional<Index> index_;
  std::optional<Table<AnyRow>> table_;
  std::optional<RowSchema> schema_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INSPECT_ASSET_READER_H_
