// Finds the fields of a table's rows that hold its key.

#ifndef BIJOU_COMPILER_ASSET_READER_KEY_FIELDS_H_
#define BIJOU_COMPILER_ASSET_READER_KEY_FIELDS_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "bijou/table.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// The id of a field for the key, or for each part of a composite key. The rows
// must have been verified.
//
// An asset does not record which column --key chose, and a schema need not mark
// its key. So this looks for a field that equals the key in the rows, and
// prefers the one that the schema marks.
std::vector<std::optional<size_t>> FindKeyFields(const Table<AnyRow>& table,
                                                 const RowSchema& schema,
                                                 const KeyFormat& format);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_READER_KEY_FIELDS_H_
