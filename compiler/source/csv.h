// Reads CSV and TSV, on all threads.

#ifndef BIJOU_COMPILER_SOURCE_CSV_H_
#define BIJOU_COMPILER_SOURCE_CSV_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/sheet.h"

namespace bijou::compiler {

// `text` is UTF-8, quoted as in RFC 4180. The first row that is not blank is
// the header, and its commonest comma, semicolon, tab or bar is the separator.
// Blank rows and empty trailing columns are dropped. A line end inside quotes
// becomes LF.
absl::StatusOr<Sheet> ParseCsv(std::string_view text, std::string_view path,
                               ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_CSV_H_
