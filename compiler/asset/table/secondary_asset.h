// Builds the asset that finds a table's rows by one of their fields.

#ifndef BIJOU_COMPILER_ASSET_TABLE_SECONDARY_ASSET_H_
#define BIJOU_COMPILER_ASSET_TABLE_SECONDARY_ASSET_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/asset/container/key_store_writer.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/build_index.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

// `rows` and `rules` are the table's. Absent values and empty strings are not
// indexed.
absl::StatusOr<Asset> BuildSecondaryAsset(
    const TableData& table, size_t field_id, const PlacedKeys& rows,
    const KeyRules& rules, const Machine& machine, Diagnostics& diagnostics);

// A finished one, for a table of either layout to hold.
struct SecondaryAsset {
  std::string_view field;
  Bytes bytes;
};

// The most bytes that WriteSecondaries adds.
uint64_t SizeOfSecondaries(std::span<const SecondaryAsset> secondaries);

// Gives a null offset if there are none.
flatbuffers::Offset<
    flatbuffers::Vector<flatbuffers::Offset<fb::SecondaryIndex>>>
WriteSecondaries(std::span<const SecondaryAsset> secondaries, AssetWriter& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_SECONDARY_ASSET_H_
