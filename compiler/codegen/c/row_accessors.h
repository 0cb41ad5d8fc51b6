// The C type of a table's rows, with a function for each field.

#ifndef BIJOU_COMPILER_CODEGEN_C_ROW_ACCESSORS_H_
#define BIJOU_COMPILER_CODEGEN_C_ROW_ACCESSORS_H_

#include <string>

#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// For the default layout. It also has the description that opening checks.
std::string DeclareRowType(const RowSchema& schema);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_C_ROW_ACCESSORS_H_
