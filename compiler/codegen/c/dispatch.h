// An enum of an asset's keys, a lookup that returns it, and an X-macro, from
// which a C program builds a switch or a table of handlers.

#ifndef BIJOU_COMPILER_CODEGEN_C_DISPATCH_H_
#define BIJOU_COMPILER_CODEGEN_C_DISPATCH_H_

#include <string>

#include "absl/status/statusor.h"
#include "compiler/codegen/c/c_asset.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// `keys` are those of the sources, and may repeat.
absl::StatusOr<std::string> DispatchDefinitions(const CAsset& asset,
                                                const KeySet& keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_C_DISPATCH_H_
