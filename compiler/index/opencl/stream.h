// A command queue with buffers of its own, for one thread at a time.

#ifndef BIJOU_COMPILER_INDEX_OPENCL_STREAM_H_
#define BIJOU_COMPILER_INDEX_OPENCL_STREAM_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "compiler/index/opencl/opencl.h"

namespace bijou::compiler {

// None of these changes a result.
struct DeviceLimits {
  size_t group_size = 256;
  uint64_t memory = UINT64_MAX;        // For the buffers of one stream.
  uint64_t local_memory = UINT64_MAX;  // For the keys of one work-group.
  // Steps of all work-items in a launch: tens of milliseconds on a weak GPU.
  uint64_t launch_steps = uint64_t{1} << 29;
};

// What the streams of a device have done.
class DeviceMeter {
 public:
  struct Reading {
    std::map<std::string, size_t> launches;  // By kernel.
    double busy_seconds = 0;                 // With a kernel in some queue.
  };

  void BeginLaunch(const char* kernel);
  void EndLaunch();
  Reading Read() const;

 private:
  mutable std::mutex mutex_;
  Reading reading_;
  size_t running_ = 0;
  std::chrono::steady_clock::time_point busy_since_;
};

// The first error stays, and every later call does nothing.
class Stream {
 public:
  enum Buffer {
    kTasks,
    kKeys,
    kScratch,
    kStarts,
    kResults,
    kPending,
    kPostponed,
    kBufferCount
  };

  // What a kernel takes after TASK_PARAMETERS.
  struct Argument {
    enum Kind { kGlobal, kLocalBytes, kNumber };
    Kind kind;
    size_t value;  // For kGlobal, a Buffer.
  };
  struct Call {
    const char* kernel;
    std::vector<Argument> arguments;
    size_t largest_group = SIZE_MAX;
  };

  struct Shared {
    OpenCl cl;
    cl_device_id device;
    cl_context context;
    cl_program program;
    DeviceLimits limits;
    DeviceMeter* meter;
  };

  explicit Stream(const Shared& shared);

  const absl::Status& status() const { return status_; }
  const DeviceLimits& limits() const { return shared_.limits; }

  // Loses the content if the buffer must grow.
  void Reserve(Buffer buffer, size_t bytes);

  template <typename T>
  void Write(Buffer buffer, const std::vector<T>& values) {
    WriteBytes(buffer, values.data(), values.size() * sizeof(T));
  }
  template <typename T>
  void Read(Buffer buffer, std::vector<T>& values) {
    ReadBytes(buffer, values.data(), values.size() * sizeof(T));
  }

  // Launches once, with a work-group for each of these tasks.
  void Launch(const Call& call, std::span<const uint32_t> tasks);

  // Launches until these tasks have ended.
  void Finish(const Call& call, std::span<const uint32_t> tasks);

 private:
  void WriteBytes(Buffer buffer, const void* data, size_t bytes);
  void ReadBytes(Buffer buffer, void* data, size_t bytes);
  void ListTasks(std::span<const uint32_t> tasks);
  cl_kernel Find(const char* name);

  // Runs the first `count` tasks of kPending, and returns how many are in
  // kPostponed.
  uint32_t Run(const Call& call, size_t count);

  void Check(cl_int code, std::string_view action) {
    status_.Update(ClStatus(code, action));
  }

  struct Allocation {
    ClOwner<cl_mem> memory = {nullptr, nullptr};
    size_t bytes = 0;
  };

  Shared shared_;
  absl::Status status_;
  ClOwner<cl_command_queue> queue_ = {nullptr, nullptr};
  std::map<std::string, ClOwner<cl_kernel>> kernels_;
  Allocation buffers_[kBufferCount];
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_OPENCL_STREAM_H_
