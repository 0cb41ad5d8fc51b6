// The content of a `pack` asset: files, whose bytes stay where they are.

#ifndef BIJOU_COMPILER_DRIVER_KINDS_PACK_CONTENT_H_
#define BIJOU_COMPILER_DRIVER_KINDS_PACK_CONTENT_H_

#include <memory>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/asset/pack/pack_asset.h"
#include "compiler/base/diagnostics.h"
#include "compiler/driver/kinds/content.h"
#include "compiler/driver/plan.h"
#include "compiler/source/folder/folder_objects.h"

namespace bijou::compiler {

class PackContent : public Content {
 public:
  PackContent(std::unique_ptr<FolderObjects> objects,
              const PackOptions& options);

  const KeySet& keys() const override { return keys_; }
  const PackObjects& objects() const { return *objects_; }
  const PackOptions& options() const { return options_; }

 private:
  std::unique_ptr<FolderObjects> objects_;
  PackOptions options_;
  std::vector<std::string_view> names_;
  KeyArray keys_;
};

// Lists the folders. A file that cannot be packed is only reported, so that the
// next stage can add its own errors before the build fails.
absl::StatusOr<std::unique_ptr<PackContent>> ReadPackContent(
    const Plan& plan, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_KINDS_PACK_CONTENT_H_
