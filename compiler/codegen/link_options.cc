#include "compiler/codegen/link_options.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "compiler/base/names.h"
#include "compiler/base/paths.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

bool IsCOrCpp(const std::string& path) {
  return path.ends_with(".c") || path.ends_with(".cc") ||
         path.ends_with(".cpp") || path.ends_with(".cxx");
}

bool CanNameNamespace(const std::string& name) {
  const std::vector<std::string> parts = absl::StrSplit(name, "::");
  return IsQualifiedName(name, "::") &&
         std::none_of(parts.begin(), parts.end(), IsCppKeyword);
}

}  // namespace

absl::Status CheckLinkFlags(const OutputOptions& outputs,
                            bool has_memory_limit) {
  const std::string& data = outputs.data;
  if (!IsLinked(outputs) &&
      (!data.empty() || !outputs.section.empty() || outputs.align != 0)) {
    return UsageError(
        "--data, --section and --align need --header or --c-header");
  }
  if (!IsLinked(outputs) && outputs.keys_header.empty() &&
      (!outputs.name.empty() || !outputs.cpp_namespace.empty())) {
    return UsageError(
        "--name and --namespace need --header, --c-header or --keys-header");
  }
  if (outputs.header.empty() && !outputs.row_header.empty()) {
    return UsageError("--row-header needs --header");
  }
  if (outputs.c_header.empty() && outputs.dispatch) {
    return UsageError("--dispatch needs --c-header");
  }
  if (data.empty() && (!outputs.c_header.empty() || !outputs.section.empty())) {
    return UsageError("--c-header and --section need --data");
  }
  if (!data.empty() && !IsAssembly(data) && !IsCOrCpp(data)) {
    return UsageError("--data must name a .S, .c, .cc, .cpp or .cxx file, not ",
                      Quoted(data));
  }
  if (has_memory_limit && (!outputs.keys_header.empty() || outputs.dispatch ||
                           (IsLinked(outputs) && !IsAssembly(data)))) {
    return UsageError(
        "--max-memory cannot bound C++ that spells out the keys or the bytes; "
        "link them with --data FILE.S");
  }
  return absl::OkStatus();
}

absl::StatusOr<LinkOptions> ResolveLinkOptions(const OutputOptions& outputs,
                                               const std::string& schema) {
  const std::string& header = !outputs.header.empty()     ? outputs.header
                              : !outputs.c_header.empty() ? outputs.c_header
                                                          : outputs.output;
  LinkOptions link{
      outputs.name.empty() ? std::string(StemOf(header)) : outputs.name,
      outputs.cpp_namespace, WithForwardSlashes(outputs.row_header),
      outputs.section, outputs.align};
  if (!IsIdentifier(absl::StrReplaceAll(Cat("_", link.section),
                                        {{".", ""}, {"$", ""}}))) {
    return UsageError("--section must be a name such as .assets, not ",
                      Quoted(link.section));
  }
  if (link.alignment != 0 && !std::has_single_bit(link.alignment)) {
    return UsageError("--align must be a power of two");
  }
  if (ToUpperCamelCase(link.name).empty()) {
    return UsageError("cannot make a C++ name from ", Quoted(link.name),
                      "; set one with --name");
  }
  if (!link.cpp_namespace.empty() && !CanNameNamespace(link.cpp_namespace)) {
    return UsageError("--namespace must be a C++ name such as game::data, not ",
                      Quoted(link.cpp_namespace));
  }
  if (link.row_header.empty()) {
    const std::string& schema_file = !schema.empty() ? schema
                                     : !outputs.write_schema.empty()
                                         ? outputs.write_schema
                                         : header;
    link.row_header = Cat(StemOf(schema_file), "_generated.h");
  }
  // An #include has no escapes.
  for (const char c : link.row_header) {
    if (absl::ascii_iscntrl(c) || c == '"' || c == '\\' || c == '?') {
      return UsageError("a header cannot include ", Quoted(link.row_header),
                        "; set another path with --row-header");
    }
  }
  return link;
}

std::string UsualRowType(const LinkOptions& link) {
  std::string name = ToIdentifier(ToUpperCamelCase(link.name) + "Row");
  if (link.cpp_namespace.empty()) return name;
  return Cat(absl::StrReplaceAll(link.cpp_namespace, {{"::", "."}}), ".", name);
}

}  // namespace bijou::compiler
