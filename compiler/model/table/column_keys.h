// The keys in one or more columns of a sheet.

#ifndef BIJOU_COMPILER_MODEL_TABLE_COLUMN_KEYS_H_
#define BIJOU_COMPILER_MODEL_TABLE_COLUMN_KEYS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/keys/key_set.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

struct KeyColumn {
  size_t column;
  KeyFormat format;
  const EnumType* enumeration =
      nullptr;  // Needed only while the keys are read.
};

// Refers to the sheet. Several columns make a tuple.
class ColumnKeys : public KeySet {
 public:
  // Reports the cells that are no keys.
  ColumnKeys(const Sheet& sheet, std::span<const KeyColumn> columns,
             ThreadPool& pool, Diagnostics& diagnostics);

  KeyBlock Read(size_t block, KeyBuffer& buffer) const override;
  Place Locate(size_t ordinal) const override;

 private:
  const Sheet& sheet_;
  size_t first_column_;
  std::vector<uint64_t> numbers_;
  std::vector<SheetBlock> tuples_;  // One cell a row.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_COLUMN_KEYS_H_
