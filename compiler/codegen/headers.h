// Writes the headers through which a program uses a linked-in asset. A table
// needs its schema.

#ifndef BIJOU_COMPILER_CODEGEN_HEADERS_H_
#define BIJOU_COMPILER_CODEGEN_HEADERS_H_

#include <string>

#include "compiler/codegen/linked_data.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// A constant view of the asset. If `with_data`, the header also holds the
// bytes; otherwise one of LinkedData's sources must be linked.
std::string GenerateCppHeader(const LinkedData& data, bool with_data);

// A constant for each key, in the namespace `name`_keys. A string's is hashed.
// `keys` may repeat.
std::string GenerateKeysHeader(const LinkedData& data, const KeySet& keys);

// The asset's bytes, and a table's row type and accessors, for the C API.
std::string GenerateCHeader(const LinkedData& data);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_HEADERS_H_
