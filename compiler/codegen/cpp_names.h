// How generated C++ refers to what a schema declares.

#ifndef BIJOU_COMPILER_CODEGEN_CPP_NAMES_H_
#define BIJOU_COMPILER_CODEGEN_CPP_NAMES_H_

#include <string>
#include <string_view>

#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// "game.Item" becomes "::game::Item", as flatc names it.
std::string CppTypeName(std::string_view qualified);

// The type that reads an object in the compact layout, in C too. "game.Item"
// has "game.CompactItem", unless the schema has such a type itself.
std::string CompactTypeName(const RowSchema& schema, const ObjectType& object);

// The lines that include flatc's header from `path`.
std::string IncludeRowHeader(std::string_view path);

// Sets aside the macros that a program may have, such as `near` from windows.h,
// while `code` is read. A field keeps such a name, since it does no harm in
// other programs.
std::string WithoutMacros(const RowSchema& schema, std::string_view code);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_CPP_NAMES_H_
