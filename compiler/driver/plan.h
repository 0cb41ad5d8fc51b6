// The first stage: checks the options, and decides what is to be built.

#ifndef BIJOU_COMPILER_DRIVER_PLAN_H_
#define BIJOU_COMPILER_DRIVER_PLAN_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/driver/options/compile_options.h"
#include "compiler/driver/options/job.h"
#include "compiler/driver/workers.h"
#include "compiler/index/index_options.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/shard/merge.h"
#include "compiler/source/common/column_edits.h"

namespace bijou::compiler {

// What a caller wants built. The references must outlive the build.
struct Request {
  const CompileOptions& options;
  const CompileObservers& observers;
  // Whether the keys are wanted beside the asset.
  bool needs_keys = false;
  // The files that will be written, of which the first is the asset. A pack
  // leaves them out, in case they lie in its folders.
  std::vector<std::string> outputs = {};
  // Whether a pack may go straight to its file, instead of to memory.
  bool may_stream = false;
};

struct Plan {
  const CompileOptions& options() const { return request.options; }
  Machine& machine() const { return workers->machine(); }

  // The sources, and then the overlays.
  std::vector<std::string> Paths() const;
  bool IsOverlay(size_t path) const { return path >= options().sources.size(); }

  // Reads one of Paths(), whose format must hold a table.
  // `declared` is the row type, if the user has given one.
  absl::StatusOr<Sheet> TakeSheet(size_t path, Diagnostics& diagnostics,
                                  const RowSchema* declared = nullptr);

  // What the options say of the keys. Unless they say otherwise, case is
  // ignored in Unreal's row names.
  KeyRules RulesFor(bool are_row_names) const;

  Request request;
  Job job;
  std::unique_ptr<Workers> workers;
  IndexOptions index;
  ColumnEdits edits;
  // What `bijou merge` was given, which takes the place of the search.
  std::optional<ShardSet> shards = std::nullopt;
  // Set if the job depended on its header. A pipe could not be read again.
  std::optional<Sheet> first_sheet = std::nullopt;
};

absl::StatusOr<Plan> MakePlan(Request request, Diagnostics& diagnostics);

// Parts of MakePlan, for the steps of a sharded build.
bool MeansPack(const CompileOptions& options);
absl::Status SetWarningPolicy(const CompileOptions& options,
                              Diagnostics& diagnostics);
absl::Status CheckOptionValues(const CompileOptions& options);
IndexOptions IndexOptionsOf(const CompileOptions& options);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_PLAN_H_
