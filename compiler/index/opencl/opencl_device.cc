#include "compiler/index/opencl/opencl_device.h"

#include <algorithm>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_format.h"
#include "compiler/base/exceptions.h"
#include "compiler/base/os/process.h"
#include "compiler/base/status.h"
#include "compiler/index/opencl/searches.h"

namespace bijou::compiler {

absl::StatusOr<std::unique_ptr<OpenClDevice>> OpenClDevice::Open(
    std::string_view choice, const DeviceLimits& limits, const char* program) {
  if (choice == "cpu") return nullptr;
  constexpr std::string_view kPrefix = "opencl:";
  size_t number = 0;
  if (choice != "opencl" &&
      !(choice.starts_with(kPrefix) &&
        absl::SimpleAtoi(ToAbsl(choice.substr(kPrefix.size())), &number))) {
    return UsageError(
        "--device must be cpu, opencl, or opencl:N as in `bijou devices`; not ",
        Quoted(choice));
  }
  BIJOU_ASSIGN_OR_RETURN(const OpenCl cl, OpenCl::Load());
  BIJOU_ASSIGN_OR_RETURN(std::vector<DeviceDescription> devices,
                         ListDevices(cl));
  if (number >= devices.size()) {
    return FileError("bijou", "there is no device ", choice, "; OpenCL has ",
                     Counted(devices.size(), "device"),
                     ", as `bijou devices` shows");
  }
  return std::unique_ptr<OpenClDevice>(
      new OpenClDevice(cl, std::move(devices[number]), limits, program));
}

OpenClDevice::OpenClDevice(const OpenCl& cl, DeviceDescription description,
                           const DeviceLimits& limits, const char* source)
    : cl_(cl),
      description_(std::move(description)),
      limits_(limits),
      source_(source) {
  // A display and other programs need some of the memory too.
  limits_.memory = std::min({limits.memory, description_.memory / 2 / kStreams,
                             description_.largest_buffer});
  limits_.local_memory =
      std::min(limits.local_memory, description_.local_memory / 2);
  limits_.group_size = std::min(limits.group_size, description_.largest_group);
}

size_t OpenClDevice::BatchKeys(size_t keys) const {
  // Enough for thousands of work-groups, and for each stream to get a few
  // batches.
  const size_t wanted =
      std::clamp<size_t>(keys / (2 * kStreams), 1 << 15, 1 << 21);
  // Even a single turn of each work-group must fit in a launch.
  return std::min<uint64_t>({wanted, limits_.memory / 2 / kDeviceBytesPerKey,
                             limits_.launch_steps / limits_.group_size});
}

bool OpenClDevice::SearchForest(Forest& forest, const Kernels& kernels) {
  return WithStream(
      [&](Stream& stream) { return SearchForestOn(stream, forest, kernels); });
}

bool OpenClDevice::PlaceBuckets(std::span<const PartitionSearch> searches) {
  return WithStream(
      [&](Stream& stream) { return PlaceBucketsOn(stream, searches); });
}

absl::Status OpenClDevice::status() const {
  const std::lock_guard lock(mutex_);
  return status_;
}

absl::Status OpenClDevice::BuildProgram() {
  cl_int code = CL_SUCCESS;
  context_ = {
      cl_.CreateContext(nullptr, 1, &description_.id, nullptr, nullptr, &code),
      cl_.ReleaseContext};
  BIJOU_RETURN_IF_ERROR(ClStatus(code, "start"));
  program_ = {
      cl_.CreateProgramWithSource(context_.get(), 1, &source_, nullptr, &code),
      cl_.ReleaseProgram};
  BIJOU_RETURN_IF_ERROR(ClStatus(code, "take the kernels"));
  code = cl_.BuildProgram(program_.get(), 1, &description_.id, "-cl-std=CL1.2",
                          nullptr, nullptr);
  if (code != CL_SUCCESS) {
    size_t size = 0;
    cl_.GetProgramBuildInfo(program_.get(), description_.id,
                            CL_PROGRAM_BUILD_LOG, 0, nullptr, &size);
    std::string log(size, '\0');
    cl_.GetProgramBuildInfo(program_.get(), description_.id,
                            CL_PROGRAM_BUILD_LOG, size, log.data(), nullptr);
    std::erase(log, '\0');
    return absl::FailedPreconditionError(
        Cat(ClStatus(code, "build the kernels").message(), "\n", log));
  }
  for (size_t i = 0; i < kStreams; ++i) {
    idle_.push_back(std::make_unique<Stream>(
        Stream::Shared{cl_, description_.id, context_.get(), program_.get(),
                       limits_, &meter_}));
  }
  return absl::OkStatus();
}

bool OpenClDevice::WithStream(absl::FunctionRef<bool(Stream&)> search) {
  std::unique_lock lock(mutex_);
  if (status_.ok() && context_ == nullptr) status_ = BuildProgram();
  returned_.wait(lock, [this] { return !status_.ok() || !idle_.empty(); });
  if (!status_.ok()) return false;
  std::unique_ptr<Stream> stream = std::move(idle_.back());
  idle_.pop_back();
  lock.unlock();
  // Other threads wait for the stream, so it goes back even if this throws.
  bool is_found = false;
  const absl::Status thrown = CatchExceptions([&] {
    is_found = search(*stream);
    return absl::OkStatus();
  });
  lock.lock();
  status_.Update(thrown);
  status_.Update(stream->status());
  idle_.push_back(std::move(stream));
  returned_.notify_all();
  return is_found && status_.ok();
}

std::string DescribeDevices() {
  constexpr char kLine[] = "%-9s %s\n";
  std::string cpu =
      Cat(Counted(ProcessorCount(), "processor"), "; --simd can be");
  for (const Kernels* kernels : AvailableKernels()) {
    Append(cpu, " ", kernels->name);
  }
  std::string out = absl::StrFormat(kLine, "cpu", cpu);
  const absl::StatusOr<OpenCl> cl = OpenCl::Load();
  const auto devices = cl.ok() ? ListDevices(*cl) : cl.status();
  if (!devices.ok()) {
    return Cat(out, "No OpenCL device: ",
               cl.ok() ? "no driver has one" : "its library is not installed",
               ".\n");
  }
  for (size_t i = 0; i < devices->size(); ++i) {
    const DeviceDescription& device = (*devices)[i];
    absl::StrAppendFormat(
        &out, kLine, Cat("opencl:", i),
        Cat(device.name, device.is_gpu ? "; a GPU; " : "; not a GPU; ",
            Counted(device.compute_units, "compute unit"), "; ",
            WithCommas(device.memory >> 20), " MiB; ", device.version));
  }
  return out;
}

}  // namespace bijou::compiler
