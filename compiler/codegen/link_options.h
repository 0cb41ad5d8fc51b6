// Checks the flags that link an asset into a program, and fills in their
// defaults.

#ifndef BIJOU_COMPILER_CODEGEN_LINK_OPTIONS_H_
#define BIJOU_COMPILER_CODEGEN_LINK_OPTIONS_H_

#include <cstddef>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/codegen/output_options.h"

namespace bijou::compiler {

struct LinkOptions {
  std::string name;           // "items" gives the constant kItems.
  std::string cpp_namespace;  // Such as "game::data"; empty for the global one.
  std::string row_header;     // What flatc generated for a table's row type.
  std::string section;        // Empty for read-only data.
  size_t alignment = 0;       // The asset's own is the least.
};

// Whether a header declares the asset's bytes.
inline bool IsLinked(const OutputOptions& outputs) {
  return !outputs.header.empty() || !outputs.c_header.empty();
}

inline bool IsAssembly(const std::string& path) { return path.ends_with(".S"); }

// Refuses flags that need another one, or that do not go together.
absl::Status CheckLinkFlags(const OutputOptions& outputs,
                            bool has_memory_limit);

// `schema` is the value of --schema. Fails for a name that C++ cannot have.
absl::StatusOr<LinkOptions> ResolveLinkOptions(const OutputOptions& outputs,
                                               const std::string& schema);

// What an inferred row type is called: "game.ItemsRow" beside game::kItems.
std::string UsualRowType(const LinkOptions& link);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_LINK_OPTIONS_H_
