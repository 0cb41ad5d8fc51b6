// Writes the list of inputs that Make and Ninja read.

#ifndef BIJOU_COMPILER_CODEGEN_DEPFILE_H_
#define BIJOU_COMPILER_CODEGEN_DEPFILE_H_

#include <set>
#include <string>

#include "compiler/base/diagnostics.h"

namespace bijou::compiler {

// Each input is also a target of its own, so that Make goes on when one is
// deleted. Warns of each path that either tool cannot read.
std::string GenerateDepfile(const std::string& target,
                            const std::set<std::string>& inputs,
                            Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_DEPFILE_H_
