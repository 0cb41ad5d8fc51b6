// Reads files of one key a line.

#ifndef BIJOU_COMPILER_SOURCE_KEY_LIST_KEY_LIST_H_
#define BIJOU_COMPILER_SOURCE_KEY_LIST_KEY_LIST_H_

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/memory_limit.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

struct KeyListOptions {
  std::optional<KeyFormat> format = std::nullopt;  // By default, strings.
  std::string encoding = {};
  bool skip_blank_lines = false;
  // Whether the user asked for an index, and so any file is taken for a list.
  bool takes_any_file = false;
  // Whether the caller keeps the texts that it reads.
  bool must_stay_in_memory = false;
};

// A string key is all the bytes of its line, or their UTF-8 if the file is
// UTF-16 or UTF-32 or has an `encoding`. An empty line is the empty key, with a
// warning, unless `skip_blank_lines` is set or only empty lines follow. Among
// integer keys, blank lines are always skipped.
//
// The set holds the files' text and nothing for each key. The text of a large
// file stays in that file where it can. Under a limit all text does, and
// `memory` holds the rest.
absl::StatusOr<std::unique_ptr<KeySet>> ReadKeyLists(
    std::span<const std::string> paths, const KeyListOptions& options,
    MemoryLimit& memory, ThreadPool& pool, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_KEY_LIST_KEY_LIST_H_
