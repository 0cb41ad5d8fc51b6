// Spells keys for C and C++. Whatever a key holds, it stays a literal.

#ifndef BIJOU_COMPILER_CODEGEN_LITERALS_H_
#define BIJOU_COMPILER_CODEGEN_LITERALS_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "compiler/model/keys/key_format.h"

namespace bijou::compiler {

std::string StringLiteral(std::string_view text);

struct NumberLiteral {
  NumberLiteral(uint64_t key, const KeyFormat& format);

  bool is_negative;
  std::string digits;  // Without a sign, so that they can be part of a name.
  std::string literal;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_LITERALS_H_
