// Chooses among the builds of the kernels, the inner loops of the searches.
//
// The compiler must run on any processor, yet gains much from the widest
// vectors. So each file named *_kernel.cc is compiled once for each instruction
// set, and every build must give the same results. The file's header declares a
// table of function pointers, which each build fills:
//
//   // In sum/sum_kernel.h:
//   struct SumKernels {
//     BIJOU_DECLARE_KERNELS(SumKernels);
//     uint32_t (*add)(const SumSearch& search);
//   };
//
//   // In sum/sum_kernel.cc:
//   constinit const SumKernels SumKernels::BIJOU_KERNELS_SYMBOL = {.add = Add};
//
//   // In the builder:
//   machine.kernels.Of<SumKernels>().add(search);
//
// A kernel may only call functions that are in an unnamed namespace or marked
// BIJOU_INLINE. The linker keeps one copy of any other inline function, such as
// std::min, for the whole program, and might choose the one that needs AVX-512.
// That is why the structs that kernels take hold plain pointers, and why code
// that kernels share lies in unnamed namespaces, in headers named *_inl.h.

#ifndef BIJOU_COMPILER_INDEX_SIMD_KERNELS_H_
#define BIJOU_COMPILER_INDEX_SIMD_KERNELS_H_

#include <span>
#include <vector>

// Even the scalar kernels use GCC's vector types.
#if defined(_MSC_VER) && !defined(__clang__)
#error "cl.exe cannot build Bijou's compiler. See Windows in docs/bazel.md."
#endif

// In each build, kernels.bzl defines BIJOU_KERNELS_SYMBOL as one of these
// names.
#define BIJOU_DECLARE_KERNELS(Table) \
  static const Table kAvx512Kernels, kAvx2Kernels, kNeonKernels, kScalarKernels

namespace bijou::compiler {

struct Kernels {
  enum class InstructionSet { kAvx512, kAvx2, kNeon, kScalar };

  // The build of a table for this instruction set.
  template <typename Table>
  const Table& Of() const {
    const Table* table = &Table::kScalarKernels;
#if defined(__x86_64__)
    if (set == InstructionSet::kAvx512) table = &Table::kAvx512Kernels;
    if (set == InstructionSet::kAvx2) table = &Table::kAvx2Kernels;
#elif defined(__aarch64__)
    if (set == InstructionSet::kNeon) table = &Table::kNeonKernels;
#endif
    static constexpr Table kEmpty = {};
    for (const void* other : withheld) {
      if (other == table) return kEmpty;
    }
    return *table;
  }

  const char* name;  // As --simd spells it.
  InstructionSet set;
  // Tables in whose place Of gives null functions. With these, a test proves
  // that a search ran on a device, and not on the CPU.
  std::span<const void* const> withheld = {};
};

// Those that this processor runs, fastest first. The last is "scalar".
std::vector<const Kernels*> AvailableKernels();

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SIMD_KERNELS_H_
