#include "compiler/driver/workers.h"

#include <algorithm>
#include <utility>

#include "compiler/base/status.h"
#include "compiler/index/opencl/opencl_device.h"
#include "compiler/index/simd/instruction_set.h"

namespace bijou::compiler {

Workers::Workers(size_t threads, const Kernels& kernels,
                 std::unique_ptr<Device> device)
    : device_(std::move(device)),
      pool_(ThreadsFor(threads, device_.get())),
      machine_{.pool = pool_, .kernels = kernels, .device = device_.get()} {}

absl::StatusOr<std::unique_ptr<Workers>> Workers::Open(
    const CompileOptions& options, const ProgressListener& progress) {
  BIJOU_ASSIGN_OR_RETURN(const Kernels* kernels, FindKernels(options.simd));
  BIJOU_ASSIGN_OR_RETURN(std::unique_ptr<Device> device,
                         OpenClDevice::Open(options.device));
  MemoryLimit memory = {.bytes = options.max_memory.value_or(UINT64_MAX),
                        .folder = options.temp_dir};
  const size_t threads =
      std::min(ThreadsFor(options.threads, nullptr), memory.MostThreads());
  std::unique_ptr<Workers> workers(
      new Workers(threads, *kernels, std::move(device)));
  memory.held = MemoryLimit::kFixedBytes +
                workers->pool_.size() * MemoryLimit::kThreadBytes;
  workers->machine_.memory = memory;
  workers->machine_.progress = &progress;
  return workers;
}

}  // namespace bijou::compiler
