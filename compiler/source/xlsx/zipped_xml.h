// Streams the XML files of a zip archive that lies in memory.

#ifndef BIJOU_COMPILER_SOURCE_XLSX_ZIPPED_XML_H_
#define BIJOU_COMPILER_SOURCE_XLSX_ZIPPED_XML_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/status/status.h"

namespace bijou::compiler {

// Names come without their namespace prefixes.
class XmlHandler {
 public:
  class Attributes {
   public:
    explicit Attributes(const char** pairs) : pairs_(pairs) {}
    // Empty if there is none of this name.
    std::string_view operator[](std::string_view name) const;

   private:
    const char** pairs_;
  };

  virtual ~XmlHandler() = default;

  // An error ends the reading.
  virtual absl::Status Start(std::string_view name,
                             const Attributes& attributes) = 0;
  // `text` is what came since the last tag.
  virtual absl::Status End(std::string_view /*name*/,
                           std::string_view /*text*/) {
    return absl::OkStatus();
  }
};

class ZippedXml {
 public:
  // Both must outlive this. Errors name `path`.
  ZippedXml(std::string_view bytes, std::string_view path);
  ZippedXml(const ZippedXml&) = delete;
  ZippedXml& operator=(const ZippedXml&) = delete;
  ~ZippedXml();

  absl::Status Read(const std::string& part, XmlHandler& handler);

  bool Has(const std::string& part) const;

  // Whether a part may hold `word`, told without parsing it.
  bool Mentions(const std::string& part, std::string_view word);

  std::string_view path() const { return path_; }

  // What the zip library reads from.
  struct Stream {
    std::string_view bytes;
    uint64_t at = 0;
  };

 private:
  // Passes the part to `take` a chunk at a time, and then an empty one.
  absl::Status Unzip(const std::string& part,
                     absl::FunctionRef<absl::Status(std::string_view)> take);
  void NarrowEntry(uint64_t offset);

  std::string narrowed_;  // A copy of the bytes, if any had to change.
  Stream stream_;
  std::string_view path_;
  void* archive_;
  // Offsets in the directory, by their plain names. The library would search.
  absl::flat_hash_map<std::string, uint64_t> entries_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_XLSX_ZIPPED_XML_H_
