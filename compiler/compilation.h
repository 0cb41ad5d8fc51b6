// One run of the compiler: the state that its steps share.

#ifndef BIJOU_COMPILER_COMPILATION_H_
#define BIJOU_COMPILER_COMPILATION_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "compiler/asset/pack/pack_output.h"
#include "compiler/base/thread_pool.h"
#include "compiler/compile.h"
#include "compiler/index/build_index.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

class ShardSet;

struct Compilation {
  // Checks the options, opens the device, and calls `use`.
  static absl::Status Run(const CompileOptions& options,
                          const CompileObservers& observers,
                          Diagnostics& diagnostics,
                          absl::FunctionRef<absl::Status(Compilation&)> use);

  // The sources, and then the overlays.
  std::vector<std::string> Paths() const;
  bool IsOverlay(size_t path) const { return path >= options.sources.size(); }

  // Reads one of Paths(). Requires that it is a table.
  absl::StatusOr<Sheet> TakeSheet(size_t path);

  IndexOptions Index(bool usually_ignores_case) const;

  // Before a long search, builds with a quick index, to find the faults of the
  // content and a size that is too large.
  using Build = absl::FunctionRef<absl::StatusOr<Asset>(
      const IndexOptions&, const Machine&, Diagnostics&)>;
  absl::StatusOr<Asset> BuildAfterTrial(size_t keys, const IndexOptions& index,
                                        Build build) const;

  const CompileOptions& options;
  const CompileObservers& observers;
  Diagnostics& diagnostics;
  ThreadPool& pool;
  Machine machine;
  const ShardSet* merged = nullptr;
  // If set, the run ends once the keys are known, with what this returns.
  std::function<absl::Status(const KeySet&, const internal::KeyScheme&,
                             bool is_settled)>
      take_keys = nullptr;
  std::optional<Sheet> first_sheet =
      std::nullopt;  // If it was read to learn its kind.
};

absl::StatusOr<Asset> CompileAnyKind(Compilation& run);

absl::StatusOr<Asset> CompileIndex(const KeySet& keys,
                                   const IndexOptions& index, Compilation& run);

// Builds a table, or an index of its keys.
absl::StatusOr<Asset> CompileSheets(Kind kind, Compilation& run);

absl::StatusOr<Asset> CompileStrings(Compilation& run);

// Whether the sources are to become a pack.
bool MeansPack(const CompileOptions& options);
// Refuses outputs that cannot be written, or that would overwrite an input or
// each other.
absl::Status CheckOutputs(const CompileOptions& options,
                          const std::vector<std::string>& outputs);

// Leaves `outputs`, of which the first is the pack, out of it, in case they lie
// in its folders.
absl::Status CompilePack(const CompileOptions& options,
                         const std::vector<std::string>& outputs,
                         const CompileObservers& observers, PackOutput& out,
                         Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_COMPILATION_H_
