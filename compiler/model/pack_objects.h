// The objects of a pack, wherever their bytes are.

#ifndef BIJOU_COMPILER_MODEL_PACK_OBJECTS_H_
#define BIJOU_COMPILER_MODEL_PACK_OBJECTS_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"

namespace bijou::compiler {

// Names may repeat.
class PackObjects {
 public:
  struct Entry {
    std::string_view name;
    uint64_t size;
    std::string_view origin;  // For diagnostics.
    size_t layer = 0;         // An object replaces those of lower layers.
  };

  virtual ~PackObjects() = default;

  virtual size_t count() const = 0;
  virtual Entry At(size_t i) const = 0;

  // Fills `out` from `offset` of object `i`. Thread-safe.
  virtual absl::Status Read(size_t i, uint64_t offset,
                            std::span<char> out) const = 0;
};

// Objects that the caller holds in memory.
class MemoryObjects : public PackObjects {
 public:
  void Add(std::string_view name, std::string_view contents) {
    objects_.emplace_back(name, contents);
  }

  size_t count() const override { return objects_.size(); }
  Entry At(size_t i) const override {
    return {objects_[i].first, objects_[i].second.size(), objects_[i].first};
  }
  absl::Status Read(size_t i, uint64_t offset,
                    std::span<char> out) const override {
    objects_[i].second.copy(out.data(), out.size(), offset);
    return absl::OkStatus();
  }

 private:
  std::vector<std::pair<std::string_view, std::string_view>> objects_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_PACK_OBJECTS_H_
