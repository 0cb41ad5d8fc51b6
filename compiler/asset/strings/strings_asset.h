// Writes a `strings` asset.

#ifndef BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_
#define BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_

#include <cstdint>
#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/index/build_index.h"
#include "compiler/model/strings/catalog.h"

namespace bijou::compiler {

struct StringsOptions {
  uint32_t fingerprint_bits = 0;  // 0 or 8, unless the keys are dropped.
  bool drop_keys = false;
  bool compress = false;
};

// Errors name `source`.
absl::StatusOr<Asset> WriteStringsAsset(const Catalog& catalog,
                                        BuiltIndex index,
                                        const StringsOptions& options,
                                        std::string_view source,
                                        ThreadPool& pool);

// Proves through the runtime that every key finds its own texts, and that those
// decode to what the catalog has.
absl::Status CheckCompressedStrings(const Asset& asset, const Catalog& catalog);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_STRINGS_STRINGS_ASSET_H_
