#include <vector>

#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

std::vector<const Kernels*> AvailableKernels() {
  using enum Kernels::InstructionSet;
  std::vector<const Kernels*> available;
#if defined(__x86_64__)
  static constexpr Kernels kAvx512Kernels = {.name = "avx512", .set = kAvx512};
  static constexpr Kernels kAvx2Kernels = {.name = "avx2", .set = kAvx2};
  // These must cover the flags in kernels.bzl.
  const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  if (avx2 && __builtin_cpu_supports("avx512f") &&
      __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl")) {
    available.push_back(&kAvx512Kernels);
  }
  if (avx2) available.push_back(&kAvx2Kernels);
#elif defined(__aarch64__)
  static constexpr Kernels kNeonKernels = {.name = "neon", .set = kNeon};
  available.push_back(&kNeonKernels);
#endif
  static constexpr Kernels kScalarKernels = {.name = "scalar", .set = kScalar};
  available.push_back(&kScalarKernels);
  return available;
}

}  // namespace bijou::compiler
