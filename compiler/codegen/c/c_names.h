// How generated C spells types and functions.

#ifndef BIJOU_COMPILER_CODEGEN_C_C_NAMES_H_
#define BIJOU_COMPILER_CODEGEN_C_C_NAMES_H_

#include <string>
#include <string_view>

#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// "game.Item" becomes "game_Item".
std::string CName(const std::string& name);

// "game_CompactItem", for the compact layout.
std::string CompactCName(const RowSchema& schema, const ObjectType& object);

// Of a scalar, such as "int16_t".
std::string CType(BaseType type);

// The value of a scalar, from an expression for its bits.
std::string FromBits(BaseType type, std::string_view bits);

// `body` is whole lines. Unless it is empty, `comment` comes first.
std::string CFunction(std::string_view comment, std::string_view result,
                      std::string_view name, std::string_view parameters,
                      std::string_view body);

// The values of all the schema's enums.
std::string EnumConstants(const RowSchema& schema);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_C_C_NAMES_H_
