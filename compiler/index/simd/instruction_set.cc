#include "compiler/index/simd/instruction_set.h"

#include <string>

#include "compiler/base/status.h"

namespace bijou::compiler {

absl::StatusOr<const Kernels*> FindKernels(std::string_view name) {
  std::string names = "auto";
  for (const Kernels* kernels : AvailableKernels()) {
    if (name == "auto" || name == kernels->name) return kernels;
    Append(names, ", ", kernels->name);
  }
  return UsageError("this processor has no instruction set ", Quoted(name),
                    "; --simd can be ", names);
}

}  // namespace bijou::compiler
