// The C type of a compact table's rows, with a function for each field.

#ifndef BIJOU_COMPILER_CODEGEN_C_COMPACT_ACCESSORS_H_
#define BIJOU_COMPILER_CODEGEN_C_COMPACT_ACCESSORS_H_

#include <string>

#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

std::string DeclareCompactRowType(const RowSchema& schema);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_C_COMPACT_ACCESSORS_H_
