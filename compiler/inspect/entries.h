// Lists and compares the entries of tables, which need their schemas, and of
// strings.

#ifndef BIJOU_COMPILER_INSPECT_ENTRIES_H_
#define BIJOU_COMPILER_INSPECT_ENTRIES_H_

#include <cstddef>
#include <optional>
#include <ostream>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/inspect/asset_reader.h"

namespace bijou::compiler {

// Writes one line of JSON an entry, ordered by key. Strings are shown in
// `culture`, or else in all.
void Dump(const AssetReader& asset, const std::optional<std::string>& culture,
          std::ostream& out);

// Writes one line of JSON for each entry that was added, removed or changed,
// ordered by key, and returns how many. Errors name `path`.
absl::StatusOr<size_t> Diff(const AssetReader& before, const AssetReader& after,
                            std::string_view path, std::ostream& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INSPECT_ENTRIES_H_
