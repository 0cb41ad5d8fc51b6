// Lists and compares the entries of tables, which need their schemas, and of
// strings.

#ifndef BIJOU_COMPILER_INSPECT_ENTRIES_H_
#define BIJOU_COMPILER_INSPECT_ENTRIES_H_

#include <cstddef>
#include <optional>
#include <ostream>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/asset/reader/asset_reader.h"

namespace bijou::compiler {

// Fails, naming `path`, if the asset has no keys for Dump and Diff to list.
absl::Status NeedKeys(const AssetReader& asset, std::string_view path);

// Each member is the flag of `bijou dump` that has its name.
struct DumpOptions {
  bool has_bounds() const { return from || to || prefix; }

  std::optional<std::string> culture;  // Else strings are shown in all.
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::optional<std::string> prefix;
};

// Writes one line of JSON an entry, ordered by key.
absl::Status Dump(const AssetReader& asset, const DumpOptions& options,
                  std::ostream& out);

// Writes one line of JSON for each change of a table's types, and then for each
// entry that was added, removed or changed, ordered by key. Returns how many.
// Errors name `path`.
absl::StatusOr<size_t> Diff(const AssetReader& before, const AssetReader& after,
                            std::string_view path, std::ostream& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INSPECT_ENTRIES_H_
