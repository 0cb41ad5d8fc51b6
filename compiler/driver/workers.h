// The threads and the device that a build runs on.

#ifndef BIJOU_COMPILER_DRIVER_WORKERS_H_
#define BIJOU_COMPILER_DRIVER_WORKERS_H_

#include <memory>

#include "absl/status/statusor.h"
#include "compiler/base/progress.h"
#include "compiler/base/thread_pool.h"
#include "compiler/driver/options/compile_options.h"
#include "compiler/index/builder.h"

namespace bijou::compiler {

class Workers {
 public:
  // Fails if the instruction set or the device is not there. `progress` must
  // outlive the result.
  static absl::StatusOr<std::unique_ptr<Workers>> Open(
      const CompileOptions& options, const ProgressListener& progress);

  Machine& machine() { return machine_; }

 private:
  Workers(size_t threads, const Kernels& kernels,
          std::unique_ptr<Device> device);

  std::unique_ptr<Device> device_;
  ThreadPool pool_;
  Machine machine_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_WORKERS_H_
