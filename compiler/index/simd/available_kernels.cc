#include <cstdint>
#include <vector>

#include "compiler/index/simd/kernels.h"

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace bijou::compiler {
namespace {

#if defined(__x86_64__)
// Whether the processor has all of `features`, which are bits of CPUID's leaf
// 7, and the system saves all of `registers`, which are bits of XCR0. Not every
// toolchain has the run-time library behind __builtin_cpu_supports.
bool Supports(uint32_t features, uint32_t registers) {
  constexpr uint32_t kBasics = bit_POPCNT | bit_OSXSAVE | bit_AVX;
  uint32_t a = 0;
  uint32_t b = 0;
  uint32_t c = 0;
  uint32_t d = 0;
  if (__get_cpuid(1, &a, &b, &c, &d) == 0 || (c & kBasics) != kBasics) {
    return false;
  }
  __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
  return (a & registers) == registers &&
         __get_cpuid_count(7, 0, &a, &b, &c, &d) != 0 &&
         (b & features) == features;
}
#endif

}  // namespace

std::vector<const Kernels*> AvailableKernels() {
  using enum Kernels::InstructionSet;
  std::vector<const Kernels*> available;
#if defined(__x86_64__)
  static constexpr Kernels kAvx512Kernels = {.name = "avx512", .set = kAvx512};
  static constexpr Kernels kAvx2Kernels = {.name = "avx2", .set = kAvx2};
  // These must cover the flags in kernels.bzl.
  constexpr uint32_t kAvx2Features = bit_AVX2 | bit_BMI | bit_BMI2;
  constexpr uint32_t kAvx512Features =
      kAvx2Features | bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL;
  constexpr uint32_t kYmmRegisters = 0x06;
  constexpr uint32_t kZmmRegisters = 0xe6;
  // In a virtual machine, asking takes microseconds.
  static const bool has_avx512 = Supports(kAvx512Features, kZmmRegisters);
  static const bool has_avx2 = Supports(kAvx2Features, kYmmRegisters);
  if (has_avx512) available.push_back(&kAvx512Kernels);
  if (has_avx2) available.push_back(&kAvx2Kernels);
#elif defined(__aarch64__)
  static constexpr Kernels kNeonKernels = {.name = "neon", .set = kNeon};
  available.push_back(&kNeonKernels);
#endif
  static constexpr Kernels kScalarKernels = {.name = "scalar", .set = kScalar};
  available.push_back(&kScalarKernels);
  return available;
}

}  // namespace bijou::compiler
