// Picks the reader for a source, by its name and its first bytes.

#ifndef BIJOU_COMPILER_SOURCE_REGISTRY_H_
#define BIJOU_COMPILER_SOURCE_REGISTRY_H_

#include <string>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

enum class SourceFormat { kCsv, kJson, kJsonLines, kXlsx, kPo, kOther };

// Fails for a kind of file that is surely no source.
absl::StatusOr<SourceFormat> FormatOfSource(const std::string& path);

// Reads any format but kPo. kOther is read as CSV.
absl::StatusOr<Sheet> ReadSheet(const std::string& path,
                                const SourceOptions& options, ThreadPool& pool,
                                Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_REGISTRY_H_
