// Reads the .po files of gettext and of Unreal.

#ifndef BIJOU_COMPILER_SOURCE_PO_PO_H_
#define BIJOU_COMPILER_SOURCE_PO_PO_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/strings/messages.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// A gettext key is the msgid, after its context if it has one. An Unreal key is
// "Namespace,Key". A fuzzy entry counts as untranslated. `culture` serves if
// the header names none.
absl::StatusOr<MessageFile> ReadPo(TextFile file, std::string_view culture,
                                   const SourceOptions& options,
                                   ThreadPool& pool, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_PO_PO_H_
