// Chooses the search kernels for a value of --simd.

#ifndef BIJOU_COMPILER_INDEX_SIMD_INSTRUCTION_SET_H_
#define BIJOU_COMPILER_INDEX_SIMD_INSTRUCTION_SET_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// `name` is "auto", "avx512", "avx2", "neon" or "scalar".
absl::StatusOr<const Kernels*> FindKernels(std::string_view name);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SIMD_INSTRUCTION_SET_H_
