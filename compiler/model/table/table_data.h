// A sheet, bound to its key columns and a row type.

#ifndef BIJOU_COMPILER_MODEL_TABLE_TABLE_DATA_H_
#define BIJOU_COMPILER_MODEL_TABLE_TABLE_DATA_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/keys/key_set.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

struct BindingOptions {
  const RowSchema* declared() const { return schema ? &*schema : nullptr; }

  // A column, or several with commas between them. By default those of the
  // schema's key fields, or else the first.
  std::optional<std::string> key = std::nullopt;
  // By default that of the key's field, or else inferred.
  std::optional<KeyFormat> key_format = std::nullopt;
  std::string list_separator = {};
  // By default inferred, and called `inferred_name`.
  std::optional<RowSchema> schema = std::nullopt;
  std::string inferred_name = "Row";
  // Columns to index, beside those that the schema marks.
  std::vector<std::string> indexed = {};
  std::vector<std::string> unique = {};
};

// Refers to the sheet, which must outlive it.
struct TableData {
  // How the cells of a field's column write integers.
  Radix RadixOf(size_t column) const;

  // Whether this column alone is the key.
  bool IsKey(size_t column) const {
    return key_columns.size() == 1 && key_columns[0] == column;
  }

  const std::vector<Field>& fields() const { return schema.row().fields; }

  const Sheet* sheet;
  std::vector<size_t> key_columns;
  std::unique_ptr<KeySet> keys;
  RowSchema schema;
  std::vector<std::optional<size_t>> field_columns;  // For each field.
  std::string list_separator = {};
};

absl::StatusOr<TableData> BindTable(const Sheet& sheet,
                                    const BindingOptions& options,
                                    ThreadPool& pool, Diagnostics& diagnostics);

// For the kinds without rows: leaves the schema empty.
absl::StatusOr<TableData> BindKeys(const Sheet& sheet,
                                   const BindingOptions& options,
                                   ThreadPool& pool, Diagnostics& diagnostics);

// The columns that a value of --key names.
absl::StatusOr<std::vector<size_t>> FindKeyColumns(const Sheet& sheet,
                                                   const std::string& key);

// The first step of both: finds the columns of the keys, and of the fields if
// there is a schema.
absl::StatusOr<TableData> FindColumns(const Sheet& sheet,
                                      const BindingOptions& options);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_TABLE_DATA_H_
