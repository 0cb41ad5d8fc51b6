// A view of an asset's bytes.

#ifndef BIJOU_BYTES_H_
#define BIJOU_BYTES_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>
#include <utility>

namespace bijou {

// The least alignment of a buffer that holds an asset. A row type with a larger
// `force_align` needs that instead. malloc, new and mmap all give enough.
inline constexpr size_t kAlignment = 8;

// Does not own the bytes, which must outlive every view opened from them.
class Bytes {
 public:
  constexpr Bytes() = default;

  Bytes(const void* data, size_t size)
      : data_(static_cast<const uint8_t*>(data)), size_(size) {}

  // From an array or a contiguous container.
  template <typename Container,
            typename = decltype(std::data(std::declval<const Container&>()))>
  Bytes(const Container& container)  // NOLINT(google-explicit-constructor)
      : Bytes(std::data(container),
              std::size(container) * sizeof(*std::data(container))) {}

  // A temporary string or vector would free the bytes before their first use.
  template <
      typename Container,
      typename = decltype(std::data(std::declval<const Container&>())),
      typename = std::enable_if_t<!std::is_trivially_destructible_v<Container>>>
  Bytes(const Container&&) = delete;

  constexpr const uint8_t* data() const { return data_; }
  constexpr size_t size() const { return size_; }

 private:
  const uint8_t* data_ = nullptr;
  size_t size_ = 0;
};

// Room that the runtime may write to. It needs no alignment.
class Buffer {
 public:
  constexpr Buffer() = default;

  Buffer(void* data, size_t size)
      : data_(static_cast<uint8_t*>(data)), size_(size) {}

  // From an array or a contiguous container.
  template <typename Container,
            typename = decltype(std::data(std::declval<Container&>())),
            typename = std::enable_if_t<
                !std::is_same_v<std::remove_const_t<Container>, Buffer>>>
  Buffer(Container& container)  // NOLINT(google-explicit-constructor)
      : Buffer(std::data(container),
               std::size(container) * sizeof(*std::data(container))) {}

  constexpr uint8_t* data() const { return data_; }
  constexpr size_t size() const { return size_; }

 private:
  uint8_t* data_ = nullptr;
  size_t size_ = 0;
};

}  // namespace bijou

#endif  // BIJOU_BYTES_H_
