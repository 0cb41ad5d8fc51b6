// Writes the headers through which a program uses a linked-in asset. A table
// needs its schema.

#ifndef BIJOU_COMPILER_CODEGEN_HEADERS_H_
#define BIJOU_COMPILER_CODEGEN_HEADERS_H_

#include <string>

#include "absl/status/statusor.h"
#include "compiler/codegen/linked_data.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// A constant view of the asset. If `with_data`, the header also holds the
// bytes; otherwise one of LinkedData's sources must be linked.
std::string GenerateCppHeader(const LinkedData& data, bool with_data);

// A constant for each key, in the namespace `name`_keys. A string's is hashed.
// `keys` may repeat.
std::string GenerateKeysHeader(const LinkedData& data, const KeySet& keys);

// The asset's bytes, a table's row type and accessors, and lookups in plain C.
// Unless they are null, the keys of the sources also get an enum.
absl::StatusOr<std::string> GenerateCHeader(const LinkedData& data,
                                            const KeySet* dispatched);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_HEADERS_H_
