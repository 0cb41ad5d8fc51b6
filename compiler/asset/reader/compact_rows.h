// Reads the rows and keys of a compact table through its schema.

#ifndef BIJOU_COMPILER_ASSET_READER_COMPACT_ROWS_H_
#define BIJOU_COMPILER_ASSET_READER_COMPACT_ROWS_H_

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "bijou/compact_table.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// Checks that the table has the schema's columns, and that no two lists
// overlap. Returns how many elements all lists have together, which may be far
// more than the asset has bytes, or nothing if it is unsound. The schema must
// have passed CheckFitsColumns.
std::optional<uint64_t> VerifyColumns(const internal::AnyCompactTable& table,
                                      const RowSchema& schema);

// These give what their namesakes in rows.h give for the default layout.
// `offset` is the field's first column within the row.
void AppendFieldJson(const CompactPlace& row, uint32_t offset,
                     const RowSchema& schema, const Field& field,
                     std::string& out);
void AppendRowJson(const CompactPlace& row, const RowSchema& schema,
                   std::string& out);
StoredKey FieldAsKey(const CompactPlace& row, uint32_t offset,
                     const Field& field);

// A compact table stores no text for a tuple. This spells those that are asked
// for, and keeps them. It is safe to share between threads.
class TupleTexts {
 public:
  std::string_view At(const internal::AnyCompactTable& table, uint32_t slot);

 private:
  std::mutex mutex_;
  std::unordered_map<uint32_t, std::string> texts_;  // Its values never move.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_READER_COMPACT_ROWS_H_
