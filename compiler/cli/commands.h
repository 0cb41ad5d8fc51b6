// What each command does once its arguments are parsed. Results go to standard
// output, and each returns the exit status.

#ifndef BIJOU_COMPILER_CLI_COMMANDS_H_
#define BIJOU_COMPILER_CLI_COMMANDS_H_

#include <string>
#include <vector>

#include "compiler/compile.h"
#include "compiler/inspect/entries.h"
#include "compiler/inspect/query.h"
#include "compiler/tune/tuner.h"

namespace bijou::compiler {

inline constexpr int kExitSuccess = 0;
inline constexpr int kExitFailure = 1;  // Bad data, or a missed key.
inline constexpr int kExitUsage = 2;

enum class InspectForm { kText, kJson, kSchema };

struct TuneOutputs {
  std::string plot = "bijou-tune.svg";
  bool json = false;
};

int RunCompile(const CompileOptions& options, const OutputOptions& outputs);
int RunPartition(const CompileOptions& options, const std::string& prefix);
int RunShard(const CompileOptions& options, const std::string& output);
int RunQuery(const std::string& path, const std::vector<std::string>& keys,
             const QueryOptions& options);
int RunDump(const std::string& path, const DumpOptions& options);
int RunExtract(const std::string& path, const std::string& name);
int RunDiff(const std::string& before, const std::string& after,
            bool fails_if_different);
int RunInspect(const std::string& path, InspectForm form);
int RunVerify(const std::string& path);
int RunDevices();
int RunTune(const CompileOptions& sources, const TuneOptions& options,
            const TuneOutputs& outputs);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_COMMANDS_H_
