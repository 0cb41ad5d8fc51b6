// The content of a `strings` asset: the text of each key in each culture.

#ifndef BIJOU_COMPILER_DRIVER_KINDS_STRINGS_CONTENT_H_
#define BIJOU_COMPILER_DRIVER_KINDS_STRINGS_CONTENT_H_

#include <memory>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/driver/kinds/content.h"
#include "compiler/driver/plan.h"

namespace bijou::compiler {

absl::StatusOr<std::unique_ptr<HashedContent>> ReadStringsContent(
    Plan& plan, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_KINDS_STRINGS_CONTENT_H_
