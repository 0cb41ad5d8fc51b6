// Reads a new pack back through the runtime's code.

#ifndef BIJOU_COMPILER_ASSET_PACK_CHECK_PACK_H_
#define BIJOU_COMPILER_ASSET_PACK_CHECK_PACK_H_

#include "absl/status/status.h"
#include "bijou/bytes.h"
#include "compiler/asset/pack/pack_asset.h"
#include "compiler/asset/pack/pack_output.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/pack_objects.h"

namespace bijou::compiler {

// Looks up each of the settled objects, in the order of the file.
absl::Status CheckPack(Bytes head, const PackOutput& out,
                       const PackObjects& objects,
                       const SettledObjects& settled, ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_PACK_CHECK_PACK_H_
