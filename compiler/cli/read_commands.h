// The commands that read an asset. commands.h says what each returns.

#ifndef BIJOU_COMPILER_CLI_READ_COMMANDS_H_
#define BIJOU_COMPILER_CLI_READ_COMMANDS_H_

#include "compiler/driver/options/arguments.h"

namespace bijou::compiler {

int RunQuery(const Arguments& arguments);
int RunDump(const Arguments& arguments);
int RunExtract(const Arguments& arguments);
int RunDiff(const Arguments& arguments);
int RunInspect(const Arguments& arguments);
int RunVerify(const Arguments& arguments);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_READ_COMMANDS_H_
