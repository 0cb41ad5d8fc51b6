// The compiler as a library: from source files to an asset.
//
// An editor can embed it: no function prints, throws or ends the process.
// driver/options.h and codegen/output_options.h have the options.

#ifndef BIJOU_COMPILER_COMPILE_H_
#define BIJOU_COMPILER_COMPILE_H_

#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/progress.h"
#include "compiler/codegen/output_options.h"
#include "compiler/driver/options/compile_options.h"

namespace bijou::compiler {

// Builds the asset, and checks it against all of its keys. Warnings go to
// `diagnostics`; see compiler/base/status.h for errors. A pack may have at most
// 2 GiB here; CompileToFiles takes any.
absl::StatusOr<Asset> Compile(const CompileOptions& options,
                              Diagnostics& diagnostics,
                              const CompileObservers& observers = {});

// Compiles, and replaces either all of the outputs or none.
absl::Status CompileToFiles(CompileOptions options,
                            const OutputOptions& outputs,
                            Diagnostics& diagnostics,
                            ProgressListener progress = nullptr);

// `bijou partition`: deals the sources' keys to `prefix`.0 and so on.
absl::Status PartitionToFiles(const CompileOptions& options,
                              const std::string& prefix,
                              Diagnostics& diagnostics);

// `bijou shard`, whose sources are the parts of one shard.
absl::Status BuildShardToFile(const CompileOptions& options,
                              const std::string& output,
                              Diagnostics& diagnostics,
                              ProgressListener progress = nullptr);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_COMPILE_H_
