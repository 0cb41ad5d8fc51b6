// Keeps outputs from replacing the user's own files. The usual accident is
// `bijou compile -o *.csv`, where the shell makes the first source the output.

#ifndef BIJOU_COMPILER_DRIVER_OVERWRITING_H_
#define BIJOU_COMPILER_DRIVER_OVERWRITING_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "compiler/codegen/registry.h"
#include "compiler/driver/options/compile_options.h"

namespace bijou::compiler {

struct Output {
  std::string path;
  // Tells an earlier output of this kind. Assets need none.
  Recognizer is_earlier = nullptr;
};

// The inputs that the options name. A build may find more.
std::vector<std::string> NamedInputs(const CompileOptions& options);

// Refuses outputs that cannot be written, or that would overwrite an input,
// each other, or a file that is named like a source and is no earlier output.
absl::Status CheckOutputs(const CompileOptions& options,
                          const std::vector<Output>& outputs);

// Checks only against the inputs and each other, for inputs that are found
// later.
absl::Status RefuseOverwriting(std::vector<std::string> inputs,
                               const std::vector<std::string>& outputs);

// Whether there is a file with content, which is neither an asset nor the work
// of a generator.
bool HoldsOtherData(const std::string& path);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OVERWRITING_H_
