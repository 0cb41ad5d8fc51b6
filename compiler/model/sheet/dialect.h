// Whose conventions a file follows, where its contents could suggest another's.

#ifndef BIJOU_COMPILER_MODEL_SHEET_DIALECT_H_
#define BIJOU_COMPILER_MODEL_SHEET_DIALECT_H_

namespace bijou::compiler {

enum class Dialect { kDetect, kPlain, kUnreal };

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SHEET_DIALECT_H_
