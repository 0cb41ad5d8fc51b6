// A view of an asset's bytes.

#ifndef BIJOU_BYTES_H_
#define BIJOU_BYTES_H_

#include <cstddef>
#include <cstdint>
#include <iterator>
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

  constexpr const uint8_t* data() const { return data_; }
  constexpr size_t size() const { return size_; }

 private:
  const uint8_t* data_ = nullptr;
  size_t size_ = 0;
};

}  // namespace bijou

#endif  // BIJOU_BYTES_H_
