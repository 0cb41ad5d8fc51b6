// Keeps inferred names from breaking flatc, or the C++ that it generates.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_NAME_CLASHES_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_NAME_CLASHES_H_

#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// Renames the fields and nested types that would not compile. Programs rely on
// inferred names, so no other changes, and of two fields that clash the earlier
// keeps its name. Many clashes depend on a field's type and on whether it is
// the key, so those must be settled first.
void ResolveNameClashes(RowSchema& schema);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_NAME_CLASHES_H_
