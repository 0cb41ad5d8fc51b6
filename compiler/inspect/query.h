// Answers keys that are written as on the command line.

#ifndef BIJOU_COMPILER_INSPECT_QUERY_H_
#define BIJOU_COMPILER_INSPECT_QUERY_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/asset/reader/asset_reader.h"

namespace bijou::compiler {

// Each member is the flag of `bijou query` that has its name.
struct QueryOptions {
  std::optional<std::string> culture;
  std::optional<std::string> context;
  std::optional<uint64_t> count;
  std::optional<std::string> by;
};

// Refers to the asset and the options. A table needs its schema.
class Query {
 public:
  static absl::StatusOr<Query> Create(const AssetReader& asset,
                                      const QueryOptions& options);

  // Appends the key's value as JSON. Returns false, after "null", for a miss.
  bool Answer(std::string_view key, std::string& out) const;

 private:
  Query(const AssetReader& asset, const QueryOptions& options)
      : asset_(&asset), options_(&options), strings_(asset.strings()) {}

  bool AppendRowsBy(std::string_view value, std::string& out) const;

  const AssetReader* asset_;
  const QueryOptions* options_;
  std::optional<Strings> strings_;
  const Field* field_ = nullptr;  // That --by names.
  SecondaryIndex<AnyRow> secondary_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INSPECT_QUERY_H_
