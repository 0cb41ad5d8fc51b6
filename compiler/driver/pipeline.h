// The pipeline: a row of plain calls, each of which returns a value that the
// next one takes.
//
//   MakePlan -> Read -> SettleKeys -> BuildIndex -> WriteAsset -> Check
//
// No stage calls a later one. outputs.h goes on from there, to the generators
// and the files.

#ifndef BIJOU_COMPILER_DRIVER_PIPELINE_H_
#define BIJOU_COMPILER_DRIVER_PIPELINE_H_

#include <memory>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/asset/pack/pack_output.h"
#include "compiler/base/diagnostics.h"
#include "compiler/driver/kinds/content.h"
#include "compiler/driver/plan.h"

namespace bijou::compiler {

struct Product {
  // One of these is set. A pack that went straight to its file has not yet
  // replaced the old one.
  std::unique_ptr<Asset> asset = nullptr;
  std::unique_ptr<FileOutput> streamed = nullptr;
  // What it was built from; null if that was shards alone.
  std::unique_ptr<Content> content = nullptr;
};

absl::StatusOr<Product> RunPipeline(Request request, Diagnostics& diagnostics);

// Stops after SettleKeys, and deals the keys to a part for each of the
// request's outputs.
absl::Status PartitionKeys(Request request, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_PIPELINE_H_
