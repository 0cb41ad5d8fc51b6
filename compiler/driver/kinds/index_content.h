// The content of an `index` asset: keys alone.

#ifndef BIJOU_COMPILER_DRIVER_KINDS_INDEX_CONTENT_H_
#define BIJOU_COMPILER_DRIVER_KINDS_INDEX_CONTENT_H_

#include <memory>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/driver/kinds/content.h"
#include "compiler/driver/plan.h"

namespace bijou::compiler {

// From key lists, or from the key columns of sheets. What stays in memory is
// counted against the plan's limit.
absl::StatusOr<std::unique_ptr<HashedContent>> ReadIndexContent(
    Plan& plan, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_KINDS_INDEX_CONTENT_H_
