// Reads files of one key a line.

#ifndef BIJOU_COMPILER_SOURCE_KEY_LIST_H_
#define BIJOU_COMPILER_SOURCE_KEY_LIST_H_

#include <memory>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/key_format.h"
#include "compiler/model/key_set.h"

namespace bijou::compiler {

// A string key is all the bytes of its line, or with an `encoding` their UTF-8.
// An empty line is the empty key,
// with a warning, unless `skip_blank_lines` is set or only empty lines follow.
// Among integer keys, blank lines are always skipped.
//
// The set holds the files' text and nothing for each key.
absl::StatusOr<std::unique_ptr<KeySet>> ReadKeyLists(
    std::span<const std::string> paths, const KeyFormat& format,
    const std::string& encoding, bool skip_blank_lines, ThreadPool& pool,
    Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_KEY_LIST_H_
