// The hash maps that Bijou's tables are measured against.

#ifndef BIJOU_TOOLS_BENCHMARK_MAPS_H_
#define BIJOU_TOOLS_BENCHMARK_MAPS_H_

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <unordered_map>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "bijou/internal/hash.h"
#include "boost/unordered/unordered_flat_map.hpp"

namespace bijou::benchmark {

// What all the maps have allocated, and not freed.
inline size_t map_bytes = 0;

template <typename T>
struct CountingAllocator {
  using value_type = T;

  CountingAllocator() = default;
  template <typename Other>
  CountingAllocator(  // NOLINT(google-explicit-constructor)
      const CountingAllocator<Other>&) {}

  T* allocate(size_t count) {
    map_bytes += sizeof(T[1]) * count;
    return std::allocator<T>().allocate(count);
  }
  void deallocate(T* address, size_t count) {
    map_bytes -= sizeof(T[1]) * count;
    std::allocator<T>().deallocate(address, count);
  }
  bool operator==(const CountingAllocator&) const = default;
};

// The bytes of a key that lie outside the map.
template <typename Key>
size_t BytesApart(const Key& key) {
  if constexpr (std::is_same_v<Key, std::string>) {
    return key.capacity() > std::string().capacity() ? key.capacity() + 1 : 0;
  } else if constexpr (std::is_integral_v<Key>) {
    return 0;
  } else {
    return key.size();
  }
}

// Boost's own hash of strings is much slower.
struct Xxh3 {
  using is_avalanching = void;

  size_t operator()(std::string_view key) const {
    return XXH3_64bits(key.data(), key.size());
  }
};

template <typename Key, typename Row>
using MapAllocator = CountingAllocator<std::pair<const Key, Row>>;

template <typename Key, typename Row>
using AbslMap = absl::flat_hash_map<
    Key, Row, typename absl::flat_hash_map<Key, Row>::hasher,
    typename absl::flat_hash_map<Key, Row>::key_equal, MapAllocator<Key, Row>>;

template <typename Key, typename Row>
using BoostMap = boost::unordered_flat_map<
    Key, Row,
    std::conditional_t<std::is_integral_v<Key>, boost::hash<Key>, Xxh3>,
    std::equal_to<>, MapAllocator<Key, Row>>;

template <typename Key, typename Row>
using StdMap = std::unordered_map<Key, Row, std::hash<Key>, std::equal_to<>,
                                  MapAllocator<Key, Row>>;

}  // namespace bijou::benchmark

#endif  // BIJOU_TOOLS_BENCHMARK_MAPS_H_
