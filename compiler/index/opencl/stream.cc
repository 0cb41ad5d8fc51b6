#include "compiler/index/opencl/stream.h"

#include <algorithm>
#include <utility>

#include "compiler/base/text.h"

namespace bijou::compiler {

void DeviceMeter::BeginLaunch(const char* kernel) {
  const std::lock_guard lock(mutex_);
  ++reading_.launches[kernel];
  if (running_++ == 0) busy_since_ = std::chrono::steady_clock::now();
}

void DeviceMeter::EndLaunch() {
  const std::lock_guard lock(mutex_);
  if (--running_ == 0) {
    reading_.busy_seconds += std::chrono::duration<double>(
                                 std::chrono::steady_clock::now() - busy_since_)
                                 .count();
  }
}

DeviceMeter::Reading DeviceMeter::Read() const {
  const std::lock_guard lock(mutex_);
  return reading_;
}

Stream::Stream(const Shared& shared) : shared_(shared) {
  cl_int code = CL_SUCCESS;
  queue_ = {
      shared.cl.CreateCommandQueue(shared.context, shared.device, 0, &code),
      shared.cl.ReleaseCommandQueue};
  Check(code, "make a queue");
}

void Stream::Reserve(Buffer buffer, size_t bytes) {
  Allocation& own = buffers_[buffer];
  // OpenCL has no empty buffers.
  bytes = std::max<size_t>(bytes, 1);
  if (!status_.ok() || own.bytes >= bytes) return;
  own = {};
  uint64_t in_all = bytes;
  for (const Allocation& other : buffers_) in_all += other.bytes;
  cl_int code = CL_MEM_OBJECT_ALLOCATION_FAILURE;
  if (in_all <= limits().memory) {
    own = {{shared_.cl.CreateBuffer(shared_.context, CL_MEM_READ_WRITE, bytes,
                                    nullptr, &code),
            shared_.cl.ReleaseMemObject},
           bytes};
  }
  Check(code, Cat("hold ", Counted(in_all, "byte")));
}

void Stream::WriteBytes(Buffer buffer, const void* data, size_t bytes) {
  Reserve(buffer, bytes);
  if (!status_.ok() || bytes == 0) return;
  Check(shared_.cl.EnqueueWriteBuffer(queue_.get(),
                                      buffers_[buffer].memory.get(), CL_TRUE, 0,
                                      bytes, data, 0, nullptr, nullptr),
        "take a batch");
}

void Stream::ReadBytes(Buffer buffer, void* data, size_t bytes) {
  if (!status_.ok() || bytes == 0) return;
  Check(shared_.cl.EnqueueReadBuffer(queue_.get(),
                                     buffers_[buffer].memory.get(), CL_TRUE, 0,
                                     bytes, data, 0, nullptr, nullptr),
        "give its results");
}

void Stream::ListTasks(std::span<const uint32_t> tasks) {
  std::vector<uint32_t> list(tasks.size() + 1);
  std::copy(tasks.begin(), tasks.end(), list.begin() + 1);
  Write(kPending, list);
  Reserve(kPostponed, list.size() * sizeof(uint32_t));
}

cl_kernel Stream::Find(const char* name) {
  if (!kernels_.contains(name)) {
    cl_int code = CL_SUCCESS;
    kernels_.try_emplace(name,
                         shared_.cl.CreateKernel(shared_.program, name, &code),
                         shared_.cl.ReleaseKernel);
    Check(code, Cat("load ", name));
  }
  return kernels_.at(name).get();
}

uint32_t Stream::Run(const Call& call, size_t count) {
  const OpenCl& cl = shared_.cl;
  const std::string action = Cat("run ", call.kernel);
  cl_kernel kernel = Find(call.kernel);
  uint32_t postponed = 0;
  WriteBytes(kPostponed, &postponed, sizeof(postponed));
  if (!status_.ok()) return 0;
  size_t group = 1;
  Check(cl.GetKernelWorkGroupInfo(kernel, shared_.device,
                                  CL_KERNEL_WORK_GROUP_SIZE, sizeof(group),
                                  &group, nullptr),
        action);
  group = std::min({group, call.largest_group, limits().group_size});
  const size_t items = count * group;
  // A few work-groups do not fill the device, so each is bounded too.
  const uint64_t steps = std::max<uint64_t>(
      limits().launch_steps / std::max<size_t>(items, 2048), 1);

  std::vector<Argument> arguments = {{Argument::kGlobal, kTasks},
                                     {Argument::kGlobal, kPending},
                                     {Argument::kGlobal, kPostponed},
                                     {Argument::kNumber, steps}};
  arguments.insert(arguments.end(), call.arguments.begin(),
                   call.arguments.end());
  for (cl_uint i = 0; i < arguments.size(); ++i) {
    const auto [kind, value] = arguments[i];
    const auto number = static_cast<cl_uint>(value);
    cl_mem memory =
        kind == Argument::kGlobal ? buffers_[value].memory.get() : nullptr;
    Check(kind == Argument::kGlobal
              ? cl.SetKernelArg(kernel, i, sizeof(cl_mem), &memory)
          : kind == Argument::kNumber
              ? cl.SetKernelArg(kernel, i, sizeof(number), &number)
              : cl.SetKernelArg(kernel, i, value, nullptr),
          action);
  }
  if (!status_.ok()) return 0;
  shared_.meter->BeginLaunch(call.kernel);
  cl_event launch = nullptr;
  Check(cl.EnqueueNDRangeKernel(queue_.get(), kernel, 1, nullptr, &items,
                                &group, 0, nullptr, &launch),
        action);
  // Only its event tells of a kernel that was aborted, as by a reset.
  if (status_.ok()) {
    Check(cl.WaitForEvents(1, &launch), action);
    cl.ReleaseEvent(launch);
  }
  ReadBytes(kPostponed, &postponed, sizeof(postponed));
  shared_.meter->EndLaunch();
  return status_.ok() ? postponed : 0;
}

void Stream::Launch(const Call& call, std::span<const uint32_t> tasks) {
  ListTasks(tasks);
  Run(call, tasks.size());
}

void Stream::Finish(const Call& call, std::span<const uint32_t> tasks) {
  ListTasks(tasks);
  for (size_t count = tasks.size(); count != 0;
       std::swap(buffers_[kPending], buffers_[kPostponed])) {
    count = Run(call, count);
  }
}

}  // namespace bijou::compiler
