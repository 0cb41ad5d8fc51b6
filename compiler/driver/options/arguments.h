// All that a command line can say. The options table fills it in.

#ifndef BIJOU_COMPILER_DRIVER_OPTIONS_ARGUMENTS_H_
#define BIJOU_COMPILER_DRIVER_OPTIONS_ARGUMENTS_H_

#include <string>
#include <vector>

#include "compiler/codegen/output_options.h"
#include "compiler/driver/options/compile_options.h"
#include "compiler/inspect/entries.h"
#include "compiler/inspect/query.h"

namespace bijou::compiler {

enum class Command {
  kCompile,
  kQuery,
  kDump,
  kExtract,
  kDiff,
  kInspect,
  kVerify,
  kTune,
  kDevices,
  kPartition,
  kShard,
  kMerge
};

struct TuneOptions {
  std::vector<std::string> specs;  // Empty for a spread of every construction.
  double seconds = 30;
  std::string plot = "bijou-tune.svg";
};

struct Arguments {
  CompileOptions compile = {};
  OutputOptions outputs = {};
  QueryOptions query = {};
  DumpOptions dump = {};
  TuneOptions tune = {};

  // For the commands that read an asset.
  std::string asset = {};
  std::string newer_asset = {};
  std::vector<std::string> keys = {};
  bool prints_json = false;
  bool prints_schema = false;
  bool fails_if_different = false;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OPTIONS_ARGUMENTS_H_
