// The flags of `bijou compile`, and of the commands that share some.

#ifndef BIJOU_COMPILER_CLI_COMPILE_FLAGS_H_
#define BIJOU_COMPILER_CLI_COMPILE_FLAGS_H_

#include "CLI/CLI.hpp"
#include "compiler/cli/commands.h"
#include "compiler/compile.h"

namespace bijou::compiler {

void AddCompileFlags(CLI::App& compile, CompileOptions& options,
                     OutputOptions& outputs);

void AddPartitionFlags(CLI::App& partition, CompileOptions& options,
                       OutputOptions& outputs);
void AddShardFlags(CLI::App& shard, CompileOptions& options,
                   OutputOptions& outputs);
void AddMergeFlags(CLI::App& merge, CompileOptions& options,
                   OutputOptions& outputs);

void AddTuneFlags(CLI::App& tune, CompileOptions& sources, TuneOptions& options,
                  TuneOutputs& outputs);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_COMPILE_FLAGS_H_
