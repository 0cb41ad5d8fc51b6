// Reads the objects of a pack, whose blocks may be in a file.

#ifndef BIJOU_COMPILER_ASSET_READER_PACK_FILE_H_
#define BIJOU_COMPILER_ASSET_READER_PACK_FILE_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/pack.h"

namespace bijou::compiler {

class PackFile {
 public:
  using Reader =
      std::function<absl::Status(uint64_t offset, std::span<char> out)>;

  // Errors name `path`.
  PackFile(const Pack& pack, std::string_view path, Reader read)
      : pack_(pack), path_(path), read_(std::move(read)) {}

  // The object's sizes and a hash of its contents, as JSON; nothing for a miss.
  absl::StatusOr<std::optional<std::string>> Describe(
      std::string_view name) const;

  // Writes nothing unless the whole object is sound.
  absl::Status Extract(std::string_view name, std::ostream& out) const;

  // As the functions of entries.h.
  absl::Status Dump(std::ostream& out) const;
  absl::StatusOr<size_t> Diff(const PackFile& after, std::ostream& out) const;

  // Checks every object, and that its name finds it.
  absl::Status Check() const;

 private:
  struct Object {
    std::string Json() const;

    std::string name;
    uint64_t size;
    uint64_t stored_size;
    uint64_t hash;
  };

  // Reads the object of that name, or else all. Returns them by name.
  absl::StatusOr<std::vector<Object>> Scan(
      std::optional<std::string_view> name,
      std::ostream* contents = nullptr) const;

  Pack pack_;
  std::string path_;
  Reader read_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_READER_PACK_FILE_H_
