#include <cstring>
#include <new>

#include "compiler/base/os/process.h"
#include "compiler/base/os/system_calls.h"

namespace bijou::compiler {
namespace {

constexpr std::align_val_t kCacheLine{64};

size_t WholeHugePages(size_t bytes) {
  return (bytes + kHugePage - 1) / kHugePage * kHugePage;
}

}  // namespace

void* AllocatePages(size_t bytes) {
  if (bytes < kHugePage) {
    return std::memset(operator new(bytes, kCacheLine), 0, bytes);
  }
  void* address = os::MapPages(WholeHugePages(bytes));
  if (address == nullptr) throw std::bad_alloc();
  return address;
}

void FreePages(void* address, size_t bytes) {
  if (bytes < kHugePage) {
    operator delete(address, kCacheLine);
  } else {
    os::UnmapPages(address, WholeHugePages(bytes));
  }
}

}  // namespace bijou::compiler
