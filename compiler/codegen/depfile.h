// Writes the list of inputs that Make and Ninja read.

#ifndef BIJOU_COMPILER_CODEGEN_DEPFILE_H_
#define BIJOU_COMPILER_CODEGEN_DEPFILE_H_

#include <set>
#include <string>

#include "absl/status/statusor.h"

namespace bijou::compiler {

// Each input is also a target without a recipe, so that Make goes on when one
// is deleted. Fails for a path that the format cannot hold.
absl::StatusOr<std::string> GenerateDepfile(
    const std::string& target, const std::set<std::string>& inputs);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_DEPFILE_H_
