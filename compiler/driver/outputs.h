// The last stages: runs the generators, and replaces either all files or none.

#ifndef BIJOU_COMPILER_DRIVER_OUTPUTS_H_
#define BIJOU_COMPILER_DRIVER_OUTPUTS_H_

#include <set>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "compiler/codegen/link_options.h"
#include "compiler/codegen/output_options.h"
#include "compiler/codegen/registry.h"
#include "compiler/driver/options/compile_options.h"
#include "compiler/driver/pipeline.h"

namespace bijou::compiler {

// The files that a build is to write.
struct OutputPlan {
  OutputOptions options;
  std::vector<const Generator*> generators;
  std::vector<std::string> paths;  // The asset's is the first.
  Generator::Needs needs;          // The most that any generator does.
  LinkOptions link;                // Set if that is at least kLinkedData.
};

// Finds what is wrong with the outputs before any long work.
absl::StatusOr<OutputPlan> PlanOutputs(const CompileOptions& options,
                                       const OutputOptions& outputs);

// `inputs` are all the files and folders that the build read. Under --strict, a
// generator's warning stops every output.
absl::Status WriteOutputs(const OutputPlan& plan, Product product,
                          const std::set<std::string>& inputs,
                          Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OUTPUTS_H_
