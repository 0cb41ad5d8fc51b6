// Runs each KernelCheck on every instruction set, against the scalar build.

#include "compiler/index/simd/kernels.h"

#include <cstdint>
#include <cstdio>
#include <vector>

#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

std::vector<const KernelCheck*>& KernelChecks() {
  static std::vector<const KernelCheck*> checks;
  return checks;
}

bool AllKernelsAgree() {
  const std::vector<const Kernels*> available = AvailableKernels();
  bool all_agree = !KernelChecks().empty();
  for (const KernelCheck* check : KernelChecks()) {
    const std::vector<uint64_t> expected = check->results(*available.back());
    for (const Kernels* kernels : available) {
      const std::vector<uint64_t> found = check->results(*kernels);
      std::printf("%s on %s: %s\n", check->name, kernels->name,
                  found.empty()       ? "FAILS"
                  : found == expected ? "agrees"
                                      : "DIFFERS");
      all_agree &= !found.empty() && found == expected;
    }
  }
  if (available.size() == 1) {
    std::puts("skipped the comparison: this processor has no vector kernels");
  }
  return all_agree;
}

}  // namespace

KernelCheck::KernelCheck(const char* kernel_name, Results* run)
    : name(kernel_name), results(run) {
  KernelChecks().push_back(this);
}

}  // namespace bijou::compiler

int main() { return bijou::compiler::AllKernelsAgree() ? 0 : 1; }
