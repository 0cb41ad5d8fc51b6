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
#include "bijou/strings.h"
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

  // Checks everything that the runtime's Open does, and a table's rows against
  // the embedded schema, or else against `schema`. Errors name `path`.
  static absl::StatusOr<AssetReader> Open(
      Bytes bytes, std::string_view path,
      std::optional<RowSchema> schema = std::nullopt);

  Bytes bytes() const { return {container_.begin(), container_.size()}; }
  const fb::Asset& root() const { return container_.root(); }

  std::string_view kind() const {
    return table_ ? "table" : strings_ ? "strings" : "index";
  }
  std::string index_name() const;
  internal::KeyScheme scheme() const { return container_.key_scheme(); }
  KeyFormat key_format() const;
  uint32_t fingerprint_bits() const;

  // One of these is set, according to the kind.
  const std::optional<Index>& index() const { return index_; }
  const std::optional<Table<AnyRow>>& table() const { return table_; }
  const std::optional<Strings>& strings() const { return strings_; }

  // Calls `function` with the one that is set.
  template <typename Function>
  auto Visit(Function&& function) const {
    return table_     ? function(*table_)
           : strings_ ? function(*strings_)
                      : function(*index_);
  }

  // Set for a table, unless it was stripped.
  const std::optional<RowSchema>& schema() const { return schema_; }

  // The parts of the file, whose sizes add up to its own. The first is the
  // index, with the hash seed and the key count.
  std::vector<Section> Sections() const;

  // Checks that every stored key finds its own entry.
  absl::Status CheckKeys(std::string_view path) const;

  // Appends the key's value as JSON. Returns false, after "null", for a miss.
  // A table needs its schema, here and below.
  bool AppendValue(std::string_view key, std::string& out) const;

  // Appends what Find returned for a hit.
  static void AppendJson(std::optional<size_t> number, std::string& out);
  static void AppendJson(const char* text, std::string& out);
  void AppendJson(const AnyRow* row, std::string& out) const;

 private:
  absl::Status CheckRows(std::string_view path);

  internal::Container container_;
  std::optional<Index> index_;
  std::optional<Table<AnyRow>> table_;
  std::optional<Strings> strings_;
  std::optional<RowSchema> schema_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INSPECT_ASSET_READER_H_
