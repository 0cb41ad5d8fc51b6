// A fixed-size array for the compiler's bulk data.

#ifndef BIJOU_COMPILER_BASE_LARGE_ARRAY_H_
#define BIJOU_COMPILER_BASE_LARGE_ARRAY_H_

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

#include "compiler/base/os/process.h"

namespace bijou::compiler {

// Starts as zeros. Unlike std::vector, a large one lies on huge pages and is
// first touched by the threads that fill it, which spreads the page faults.
template <typename T>
class LargeArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  LargeArray() = default;
  explicit LargeArray(size_t size)
      : data_(static_cast<T*>(AllocatePages(size * sizeof(T)))),
        size_(size),
        capacity_(size) {}

  LargeArray(LargeArray&& other) noexcept { *this = std::move(other); }
  LargeArray& operator=(LargeArray&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~LargeArray() { FreePages(data_, capacity_ * sizeof(T)); }

  // Keeps the first `size` elements.
  void Truncate(size_t size) { size_ = size; }

  size_t size() const { return size_; }
  T* data() { return data_; }
  const T* data() const { return data_; }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }
  T& operator[](size_t i) { return data_[i]; }
  const T& operator[](size_t i) const { return data_[i]; }
  std::span<T> span() { return {data_, size_}; }
  std::span<const T> span() const { return {data_, size_}; }

 private:
  T* data_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_LARGE_ARRAY_H_
