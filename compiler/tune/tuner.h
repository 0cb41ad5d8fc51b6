// Tries indexes on a user's keys, and measures each.

#ifndef BIJOU_COMPILER_TUNE_TUNER_H_
#define BIJOU_COMPILER_TUNE_TUNER_H_

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/progress.h"
#include "compiler/compile.h"
#include "compiler/driver/options/arguments.h"

namespace bijou::compiler {

struct Trial {
  std::string spec;
  size_t bytes = 0;  // All that the index needs.
  double bits_per_key = 0;
  double build_ns = 0;  // For each key.
  double lookup_ns = 0;
  bool is_optimal = false;  // No other is at least as good in all three.
};

struct SkippedTrial {
  std::string spec;
  double seconds;  // Estimated.
};

struct Tuning {
  size_t keys = 0;
  size_t threads = 0;
  std::vector<Trial> trials;  // By rising size.
  std::vector<SkippedTrial> skipped;
};

// Reads the keys as Compile does. The quickest candidate is tried whatever the
// budget, and each next one if it is expected to fit.
absl::StatusOr<Tuning> Tune(CompileOptions sources, const TuneOptions& options,
                            Diagnostics& diagnostics,
                            const ProgressListener& progress = nullptr);

void MarkOptimal(std::span<Trial> trials);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_TUNE_TUNER_H_
