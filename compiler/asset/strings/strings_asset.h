// Builds a `strings` asset.

#ifndef BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_
#define BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/build_index.h"
#include "compiler/model/strings/catalog.h"

namespace bijou::compiler {

// Errors name `source`.
absl::StatusOr<Asset> BuildStringsAsset(const Catalog& catalog,
                                        std::string_view source,
                                        const IndexOptions& options,
                                        bool fingerprints,
                                        const Machine& machine,
                                        Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_
