// The C functions that read a linked-in asset, with its parameters folded in.
//
// The forms that small tables have are spelt out, and take a few dozen
// instructions. The others call what a field update does, with a constant view.

#ifndef BIJOU_COMPILER_CODEGEN_C_LINKED_FUNCTIONS_H_
#define BIJOU_COMPILER_CODEGEN_C_LINKED_FUNCTIONS_H_

#include <string>

#include "compiler/codegen/c/c_asset.h"

namespace bijou::compiler {

std::string LinkedFunctions(const CAsset& asset);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_C_LINKED_FUNCTIONS_H_
