// Turns the rows of a table in the default layout into columns.

#ifndef BIJOU_COMPILER_ASSET_COMPACT_TRANSPOSE_H_
#define BIJOU_COMPILER_ASSET_COMPACT_TRANSPOSE_H_

#include <span>
#include <string>

#include "bijou/key.h"
#include "bijou/row_type.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// Returns CompactContent.columns. `keys` are those of the rows. If `format` is
// null they are dropped, and get no columns.
std::string Transpose(std::span<const AnyRow* const> rows,
                      const RowSchema& schema, std::span<const StoredKey> keys,
                      const KeyFormat* format);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_COMPACT_TRANSPOSE_H_
