// The OpenCL library, loaded at run time, and the devices that it has.

#ifndef BIJOU_COMPILER_INDEX_OPENCL_OPENCL_H_
#define BIJOU_COMPILER_INDEX_OPENCL_OPENCL_H_

#define CL_TARGET_OPENCL_VERSION 120

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "CL/cl.h"
#include "absl/status/statusor.h"
#include "compiler/base/os/process.h"

// clang-format off
#define BIJOU_OPENCL_FUNCTIONS(X)                                             \
  X(BuildProgram) X(CreateBuffer) X(CreateCommandQueue) X(CreateContext)      \
  X(CreateKernel) X(CreateProgramWithSource) X(EnqueueNDRangeKernel)          \
  X(EnqueueReadBuffer) X(EnqueueWriteBuffer) X(GetDeviceIDs) X(GetDeviceInfo) \
  X(GetKernelWorkGroupInfo) X(GetPlatformIDs) X(GetProgramBuildInfo)          \
  X(ReleaseCommandQueue) X(ReleaseContext) X(ReleaseEvent) X(ReleaseKernel)   \
  X(ReleaseMemObject) X(ReleaseProgram) X(SetKernelArg) X(WaitForEvents)
// clang-format on

namespace bijou::compiler {

struct OpenCl {
  static absl::StatusOr<OpenCl> Load(const char* library = kOpenClLibrary);

  // NOLINTNEXTLINE(bugprone-macro-parentheses): it declares a member.
#define BIJOU_DECLARE(name) decltype(&cl##name) name = nullptr;
  BIJOU_OPENCL_FUNCTIONS(BIJOU_DECLARE)
#undef BIJOU_DECLARE
};

// Owns a cl_mem or the like.
template <typename Handle>
using ClOwner =
    std::unique_ptr<std::remove_pointer_t<Handle>, cl_int (*)(Handle)>;

// What an OpenCL function returned, while the device was to do `action`.
absl::Status ClStatus(cl_int code, std::string_view action);

struct DeviceDescription {
  cl_device_id id;
  std::string name;
  std::string version;
  bool is_gpu;
  size_t compute_units;
  uint64_t memory;
  uint64_t largest_buffer;
  uint64_t local_memory;
  size_t largest_group;
};

// GPUs first. Fails unless there is one that shares the host's byte order.
absl::StatusOr<std::vector<DeviceDescription>> ListDevices(const OpenCl& cl);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_OPENCL_OPENCL_H_
