// The C functions that check a field update, and read it through a view.

#ifndef BIJOU_COMPILER_CODEGEN_C_VIEW_FUNCTIONS_H_
#define BIJOU_COMPILER_CODEGEN_C_VIEW_FUNCTIONS_H_

#include <string>
#include <string_view>

#include "compiler/codegen/c/c_asset.h"

namespace bijou::compiler {

std::string ViewFunctions(const CAsset& asset);

// Expressions that also serve a linked-in asset, with a constant `view`.

// Whether `slot` holds the key, or passes its `hash`.
std::string SlotTestThroughView(const CAsset& asset);

// Statements that return the value in `slot`.
std::string ValueThroughView(const CAsset& asset);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_C_VIEW_FUNCTIONS_H_
