// Writes the C++ classes through which a program reads a compact table's rows.

#ifndef BIJOU_COMPILER_CODEGEN_COMPACT_HANDLES_H_
#define BIJOU_COMPILER_CODEGEN_COMPACT_HANDLES_H_

#include <string>
#include <string_view>

#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// That of the row, such as "::game::CompactItem".
std::string CompactHandleName(const RowSchema& schema);

// A class for the row and for each type within it. If a field has an enum, this
// includes flatc's header from `row_header`.
std::string DeclareCompactHandles(const RowSchema& schema,
                                  std::string_view row_header);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_COMPACT_HANDLES_H_
