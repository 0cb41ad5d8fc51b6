// The instruction sets that the search kernels are built for.

#ifndef BIJOU_COMPILER_SEARCH_INSTRUCTION_SET_H_
#define BIJOU_COMPILER_SEARCH_INSTRUCTION_SET_H_

#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/search/kernels.h"

namespace bijou::compiler {

// Those that this processor runs, fastest first. The last is "scalar".
std::vector<const Kernels*> AvailableKernels();

// `name` is "auto", "avx512", "avx2", "neon" or "scalar".
absl::StatusOr<const Kernels*> FindKernels(std::string_view name);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SEARCH_INSTRUCTION_SET_H_
