// The commands that build from sources. commands.h says what each returns.

#ifndef BIJOU_COMPILER_CLI_BUILD_COMMANDS_H_
#define BIJOU_COMPILER_CLI_BUILD_COMMANDS_H_

#include "compiler/driver/options/arguments.h"

namespace bijou::compiler {

int RunCompile(const Arguments& arguments);
int RunPartition(const Arguments& arguments);
int RunShard(const Arguments& arguments);
int RunTune(const Arguments& arguments);
int RunDevices(const Arguments& arguments);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_BUILD_COMMANDS_H_
