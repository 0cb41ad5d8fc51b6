// Reads rows through their schema.

#ifndef BIJOU_COMPILER_ASSET_READER_ROWS_H_
#define BIJOU_COMPILER_ASSET_READER_ROWS_H_

#include <string>

#include "bijou/bytes.h"
#include "bijou/table.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// Whether every field of every row lies inside `asset`.
bool VerifyRows(const Table<AnyRow>& table, const RowSchema& schema,
                Bytes asset);

// Appends one field of a verified row, as below.
void AppendFieldJson(const AnyRow* row, const RowSchema& schema,
                     const Field& field, std::string& out);

// Appends a verified row as one JSON object, with every field. What is absent
// and has no default is null. JSON has no numbers for infinity and NaN, so
// those are strings.
void AppendRowJson(const AnyRow* row, const RowSchema& schema,
                   std::string& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_READER_ROWS_H_
