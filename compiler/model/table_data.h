// A sheet, bound to a key column and a row type.

#ifndef BIJOU_COMPILER_MODEL_TABLE_DATA_H_
#define BIJOU_COMPILER_MODEL_TABLE_DATA_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/key_format.h"
#include "compiler/model/key_set.h"
#include "compiler/model/row_schema.h"
#include "compiler/model/sheet.h"

namespace bijou::compiler {

struct BindingOptions {
  // By default the column of the schema's key field, or else the first.
  std::optional<std::string> key_column;
  // By default that of the key's field, or else inferred.
  std::optional<KeyFormat> key_format;
  // By default inferred, and called `inferred_name`.
  std::optional<RowSchema> schema;
  std::string inferred_name = "Row";
};

// Refers to the sheet, which must outlive it.
struct TableData {
  // How the cells of a field's column write integers.
  Radix RadixOf(size_t column) const {
    return column == key_column ? keys->format().radix : Radix::kDecimal;
  }

  // Whether two rows would store the same values.
  bool SameRows(size_t a, size_t b) const;

  const Sheet* sheet;
  size_t key_column;
  std::unique_ptr<KeySet> keys;
  RowSchema schema;
  std::vector<std::optional<size_t>> field_columns;  // For each field.
};

absl::StatusOr<TableData> BindTable(const Sheet& sheet,
                                    const BindingOptions& options,
                                    ThreadPool& pool, Diagnostics& diagnostics);

// For the kinds without rows: leaves the schema empty.
absl::StatusOr<TableData> BindKeys(const Sheet& sheet,
                                   const BindingOptions& options,
                                   ThreadPool& pool, Diagnostics& diagnostics);

// A scalar field's value in a cell that is not blank.
std::optional<uint64_t> ParseCell(std::string_view cell, const Field& field,
                                  Radix radix);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_DATA_H_
