#include <vector>

#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// Each is kernels.cc, compiled with other flags.
extern const Kernels kAvx512Kernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kNeonKernels;
extern const Kernels kScalarKernels;

std::vector<const Kernels*> AvailableKernels() {
  std::vector<const Kernels*> available;
#if defined(__x86_64__)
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
  available.push_back(&kNeonKernels);
#endif
  available.push_back(&kScalarKernels);
  return available;
}

}  // namespace bijou::compiler
