// Checks that the cells which refer to other tables name rows that exist.

#ifndef BIJOU_COMPILER_ASSET_TABLE_REFERENCES_H_
#define BIJOU_COMPILER_ASSET_TABLE_REFERENCES_H_

#include <cstdint>
#include <map>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

// What a schema calls the table that is being compiled.
inline constexpr char kOwnTable[] = "self";

// Tables or strings by name. Of several with one name, any may have the key.
using ReferenceTargets = std::multimap<std::string, const AssetReader*>;

// Checks the rows with these ordinals. An empty cell and None refer to nothing.
absl::Status CheckReferences(const TableData& table,
                             std::span<const uint32_t> ordinals,
                             const ReferenceTargets& targets,
                             Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_REFERENCES_H_
