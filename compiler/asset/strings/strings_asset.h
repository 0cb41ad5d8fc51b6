// Writes a `strings` asset.

#ifndef BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_
#define BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/index/build_index.h"
#include "compiler/model/strings/catalog.h"

namespace bijou::compiler {

// Errors name `source`.
absl::StatusOr<Asset> WriteStringsAsset(const Catalog& catalog,
                                        BuiltIndex index, bool fingerprints,
                                        std::string_view source,
                                        ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_
