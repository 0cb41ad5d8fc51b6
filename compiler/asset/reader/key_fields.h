// Finds the fields of a table's rows that hold its key.

#ifndef BIJOU_COMPILER_ASSET_READER_KEY_FIELDS_H_
#define BIJOU_COMPILER_ASSET_READER_KEY_FIELDS_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "compiler/asset/reader/asset_reader.h"

namespace bijou::compiler {

// The id of a field for the key, or for each part of a composite key. The table
// must have its schema.
//
// An asset does not record which column --key chose, and a schema need not mark
// its key. So this looks for a field that equals the key in the rows, and
// prefers the one that the schema marks.
// Where the keys were dropped, only the mark is left.
std::vector<std::optional<size_t>> FindKeyFields(const AssetReader& table);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_READER_KEY_FIELDS_H_
