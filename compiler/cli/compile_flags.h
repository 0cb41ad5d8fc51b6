// The flags of `bijou compile`.

#ifndef BIJOU_COMPILER_CLI_COMPILE_FLAGS_H_
#define BIJOU_COMPILER_CLI_COMPILE_FLAGS_H_

#include "CLI/CLI.hpp"
#include "compiler/compile.h"

namespace bijou::compiler {

void AddCompileFlags(CLI::App& compile, CompileOptions& options,
                     OutputOptions& outputs);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_COMPILE_FLAGS_H_
