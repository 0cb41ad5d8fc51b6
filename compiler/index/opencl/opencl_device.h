// The Device of --device opencl.

#ifndef BIJOU_COMPILER_INDEX_OPENCL_OPENCL_DEVICE_H_
#define BIJOU_COMPILER_INDEX_OPENCL_OPENCL_DEVICE_H_

#include <condition_variable>
#include <cstddef>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "compiler/index/device.h"
#include "compiler/index/opencl/opencl.h"
#include "compiler/index/opencl/stream.h"

namespace bijou::compiler {

// The text of all kernels, with a NUL after it.
std::string_view OpenClProgram();

class OpenClDevice : public Device {
 public:
  // `choice` is a value of --device; "cpu" gives null. The device's own limits
  // lower `limits`. The program is built by the first search.
  static absl::StatusOr<std::unique_ptr<OpenClDevice>> Open(
      std::string_view choice, const DeviceLimits& limits = {},
      const char* program = OpenClProgram().data());

  size_t BatchKeys(size_t keys) const override;
  bool SearchForest(Forest& forest, const Kernels& kernels) override;
  bool PlaceBuckets(std::span<const PartitionSearch> searches) override;
  absl::Status status() const override;

  const std::string& name() const { return description_.name; }
  const DeviceMeter& meter() const { return meter_; }

 private:
  // While one has a kernel running, the others transfer or wait for their
  // thread.
  static constexpr size_t kStreams = 4;

  OpenClDevice(const OpenCl& cl, DeviceDescription description,
               const DeviceLimits& limits, const char* source);

  absl::Status BuildProgram();
  bool WithStream(absl::FunctionRef<bool(Stream&)> search);

  OpenCl cl_;
  DeviceDescription description_;
  DeviceLimits limits_;
  const char* source_;
  DeviceMeter meter_;

  mutable std::mutex mutex_;  // Guards the rest.
  std::condition_variable returned_;
  absl::Status status_;
  ClOwner<cl_context> context_ = {nullptr, nullptr};
  ClOwner<cl_program> program_ = {nullptr, nullptr};
  std::vector<std::unique_ptr<Stream>> idle_;
};

// What `bijou devices` prints.
std::string DescribeDevices();

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_OPENCL_OPENCL_DEVICE_H_
