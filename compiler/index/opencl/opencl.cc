#include "compiler/index/opencl/opencl.h"

#include <algorithm>
#include <bit>

#include "compiler/base/os/process.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

template <typename T>
T NumberOf(const OpenCl& cl, cl_device_id device, cl_device_info what) {
  T value = {};
  cl.GetDeviceInfo(device, what, sizeof(value), &value, nullptr);
  return value;
}

std::string TextOf(const OpenCl& cl, cl_device_id device, cl_device_info what) {
  char text[1024] = {};
  cl.GetDeviceInfo(device, what, sizeof(text) - 1, text, nullptr);
  return text;
}

DeviceDescription DescriptionOf(const OpenCl& cl, cl_device_id id) {
  size_t item_counts[16] = {};
  cl.GetDeviceInfo(id, CL_DEVICE_MAX_WORK_ITEM_SIZES, sizeof(item_counts),
                   item_counts, nullptr);
  return {id,
          TextOf(cl, id, CL_DEVICE_NAME),
          TextOf(cl, id, CL_DEVICE_VERSION),
          (NumberOf<cl_device_type>(cl, id, CL_DEVICE_TYPE) &
           CL_DEVICE_TYPE_GPU) != 0,
          NumberOf<cl_uint>(cl, id, CL_DEVICE_MAX_COMPUTE_UNITS),
          NumberOf<cl_ulong>(cl, id, CL_DEVICE_GLOBAL_MEM_SIZE),
          NumberOf<cl_ulong>(cl, id, CL_DEVICE_MAX_MEM_ALLOC_SIZE),
          NumberOf<cl_ulong>(cl, id, CL_DEVICE_LOCAL_MEM_SIZE),
          std::min(NumberOf<size_t>(cl, id, CL_DEVICE_MAX_WORK_GROUP_SIZE),
                   item_counts[0])};
}

}  // namespace

absl::StatusOr<OpenCl> OpenCl::Load(const char* library) {
  OpenCl cl;
  bool has_all = true;
#define BIJOU_LOAD(name)                         \
  cl.name = reinterpret_cast<decltype(cl.name)>( \
      FindLibraryFunction(library, "cl" #name)); \
  has_all &= cl.name != nullptr;
  BIJOU_OPENCL_FUNCTIONS(BIJOU_LOAD)
#undef BIJOU_LOAD
  if (has_all) return cl;
  return FileError("bijou", "OpenCL is not installed: ", library,
                   " cannot be loaded; install a driver, or use --device cpu");
}

absl::Status ClStatus(cl_int code, std::string_view action) {
  if (code == CL_SUCCESS) return absl::OkStatus();
  const bool lacks_memory =
      code == CL_MEM_OBJECT_ALLOCATION_FAILURE || code == CL_OUT_OF_RESOURCES ||
      code == CL_OUT_OF_HOST_MEMORY || code == CL_INVALID_BUFFER_SIZE;
  return FileError(
      "bijou", "the OpenCL device ",
      lacks_memory ? "lacks the memory" : "failed", " to ", action, " (code ",
      code, "); choose another from `bijou devices`, or use --device cpu");
}

absl::StatusOr<std::vector<DeviceDescription>> ListDevices(const OpenCl& cl) {
  constexpr cl_uint kMost = 64;
  cl_platform_id platforms[kMost];
  cl_uint platform_count = 0;
  if (cl.GetPlatformIDs(kMost, platforms, &platform_count) != CL_SUCCESS ||
      platform_count == 0) {
    return FileError(
        "bijou", "there is no OpenCL driver; install one, or use --device cpu");
  }
  std::vector<DeviceDescription> devices;
  for (cl_uint p = 0; p < std::min(platform_count, kMost); ++p) {
    cl_device_id ids[kMost];
    cl_uint count = 0;
    if (cl.GetDeviceIDs(platforms[p], CL_DEVICE_TYPE_ALL, kMost, ids, &count) !=
        CL_SUCCESS) {
      continue;
    }
    for (cl_uint i = 0; i < std::min(count, kMost); ++i) {
      const bool is_little =
          NumberOf<cl_bool>(cl, ids[i], CL_DEVICE_ENDIAN_LITTLE) != 0;
      if (is_little == (std::endian::native == std::endian::little)) {
        devices.push_back(DescriptionOf(cl, ids[i]));
      }
    }
  }
  if (devices.empty()) {
    return FileError("bijou",
                     "the OpenCL drivers have no device; use --device cpu");
  }
  std::stable_partition(
      devices.begin(), devices.end(),
      [](const DeviceDescription& device) { return device.is_gpu; });
  return devices;
}

}  // namespace bijou::compiler
