// One run of the compiler: the state that its steps share.

#ifndef BIJOU_COMPILER_COMPILATION_H_
#define BIJOU_COMPILER_COMPILATION_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/thread_pool.h"
#include "compiler/compile.h"
#include "compiler/index/build_index.h"
#include "compiler/model/sheet.h"
#include "compiler/pack/pack_output.h"

namespace bijou::compiler {

struct Compilation {
  Compilation(const CompileOptions& compile_options,
              const CompileObservers& compile_observers, const Kernels& kernels,
              Device* device, Diagnostics& sink)
      : options(compile_options),
        observers(compile_observers),
        diagnostics(sink),
        pool(ThreadsFor(options.threads, device)),
        machine{pool, kernels, &observers.progress, device} {}

  // The sources, and then the overlays.
  std::vector<std::string> Paths() const;
  bool IsOverlay(size_t path) const { return path >= options.sources.size(); }

  // Reads one of Paths(). Requires that it is a table.
  absl::StatusOr<Sheet> TakeSheet(size_t path);

  IndexOptions Index(bool usually_ignores_case) const {
    return {options.index,
            options.ignore_case.value_or(usually_ignores_case),
            {options.duplicates},
            options.key_hash,
            options.max_search_hours.value_or(kUsualMaxSearchHours)};
  }

  const CompileOptions& options;
  const CompileObservers& observers;
  Diagnostics& diagnostics;
  ThreadPool pool;
  Machine machine;
  std::optional<Sheet> first_sheet;  // If it was read to learn its kind.
};

absl::StatusOr<Asset> CompileIndex(const KeySet& keys,
                                   const IndexOptions& index, Compilation& run);

// Builds a table, or an index of its keys.
absl::StatusOr<Asset> CompileSheets(Kind kind, Compilation& run);

absl::StatusOr<Asset> CompileStrings(Compilation& run);

// Whether the sources are to become a pack.
bool MeansPack(const CompileOptions& options);
bool HasRowFlags(const CompileOptions& options);
bool HasStringsFlags(const CompileOptions& options);

// Leaves `outputs` out of it, in case they lie in its folders.
absl::Status CompilePack(const CompileOptions& options,
                         const std::vector<std::string>& outputs,
                         const CompileObservers& observers, PackOutput& out,
                         Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_COMPILATION_H_
