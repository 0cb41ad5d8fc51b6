// How a file named *_kernel_test.cc adds a check to kernels_test. That program
// uses no GoogleTest, so that it also runs on AArch64 under emulation.

#ifndef BIJOU_COMPILER_INDEX_SIMD_KERNEL_CHECK_H_
#define BIJOU_COMPILER_INDEX_SIMD_KERNEL_CHECK_H_

#include <cstdint>
#include <vector>

#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// Define one at namespace scope.
struct KernelCheck {
  // Runs a kernel on fixed input, and returns all that it found, which must be
  // the same on every instruction set. An empty result is a failure.
  using Results = std::vector<uint64_t>(const Kernels& kernels);

  KernelCheck(const char* kernel_name, Results* run);

  const char* name;
  Results* results;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SIMD_KERNEL_CHECK_H_
