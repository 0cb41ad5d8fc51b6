#include <deque>
#include <filesystem>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "compiler/base/files.h"
#include "compiler/base/os.h"
#include "compiler/base/status.h"
#include "compiler/compile.h"
#include "compiler/emit/cpp_source.h"
#include "compiler/inspect/asset_reader.h"
#include "compiler/model/names.h"
#include "compiler/model/schema_text.h"

namespace bijou::compiler {
namespace {

std::string StemOf(const std::string& path) {
  return std::filesystem::path(path).stem().string();
}

bool IsAssembly(const std::string& path) { return path.ends_with(".S"); }

// The assembly includes a copy of its own, so that rebuilding the asset alone
// cannot put new bytes under an old header.
std::string BinaryBeside(const std::string& assembly) {
  return assembly + ".bin";
}

absl::Status CheckPaths(const CompileOptions& options,
                        const OutputOptions& outputs) {
  if (outputs.output.empty())
    return UsageError("-o must name the asset to write");
  std::vector<std::string> taken = options.sources;
  if (!options.schema.empty()) taken.push_back(options.schema);
  for (const std::string& path :
       {outputs.output, outputs.header, outputs.data, outputs.write_schema,
        IsAssembly(outputs.data) ? BinaryBeside(outputs.data) : ""}) {
    if (path.empty()) continue;
    for (const std::string& other : taken) {
      if (IsSameFile(path, other)) {
        return UsageError("the output ", path, " would overwrite ", other);
      }
    }
    taken.push_back(path);
  }
  return absl::OkStatus();
}

absl::StatusOr<CppOptions> ResolveCppOptions(const CompileOptions& options,
                                             const OutputOptions& outputs) {
  CppOptions cpp{outputs.name.empty() ? StemOf(outputs.header) : outputs.name,
                 outputs.cpp_namespace, outputs.row_header};
  if (ToUpperCamelCase(cpp.name).empty()) {
    return UsageError("cannot make a C++ name from ", Quoted(cpp.name),
                      "; set one with --name");
  }
  for (const absl::string_view part :
       absl::StrSplit(cpp.cpp_namespace, "::", absl::SkipEmpty())) {
    if (!IsQualifiedName(cpp.cpp_namespace, "::") ||
        IsCppKeyword(std::string(part))) {
      return UsageError(
          "--namespace must be a C++ name such as game::data, not ",
          Quoted(cpp.cpp_namespace));
    }
  }
  if (cpp.row_header.empty()) {
    cpp.row_header =
        StemOf(!options.schema.empty()         ? options.schema
               : !outputs.write_schema.empty() ? outputs.write_schema
                                               : outputs.header) +
        "_generated.h";
  }
  // An #include has no escapes.
  for (const char c : cpp.row_header) {
    if (absl::ascii_iscntrl(c) || c == '"' || c == '\\' || c == '?') {
      return UsageError("a header cannot include ", Quoted(cpp.row_header),
                        "; set another path with --row-header");
    }
  }
  return cpp;
}

std::string InferredRowType(const CppOptions& cpp) {
  const std::string name = ToIdentifier(ToUpperCamelCase(cpp.name) + "Row");
  if (cpp.cpp_namespace.empty()) return name;
  return Cat(absl::StrReplaceAll(cpp.cpp_namespace, {{"::", "."}}), ".", name);
}

}  // namespace

absl::Status CompileToFiles(CompileOptions options,
                            const OutputOptions& outputs,
                            Diagnostics& diagnostics) {
  BIJOU_RETURN_IF_ERROR(CheckPaths(options, outputs));
  CppOptions cpp;
  if (!outputs.header.empty()) {
    BIJOU_ASSIGN_OR_RETURN(cpp, ResolveCppOptions(options, outputs));
    if (options.schema.empty() && options.row_type.empty()) {
      options.row_type = InferredRowType(cpp);
    }
  } else if (!outputs.data.empty()) {
    return UsageError("--data needs --header");
  }
  BIJOU_ASSIGN_OR_RETURN(const Asset asset, Compile(options, diagnostics));

  std::vector<OutputFile> files = {{outputs.output, asset.content()}};
  if (outputs.header.empty() && outputs.write_schema.empty())
    return WriteFiles(files);

  BIJOU_ASSIGN_OR_RETURN(const AssetReader reader,
                         AssetReader::Open(asset.bytes(), outputs.output));
  std::deque<std::string> texts;
  const auto add = [&](const std::string& path, std::string text) {
    files.push_back({path, texts.emplace_back(std::move(text))});
  };
  if (!outputs.write_schema.empty()) {
    if (!reader.schema()) return UsageError("--write-schema is for a table");
    add(outputs.write_schema, PrintSchema(*reader.schema()));
  }
  if (!outputs.header.empty()) {
    add(outputs.header, GenerateHeader(reader, cpp, outputs.data.empty()));
  }
  if (IsAssembly(outputs.data)) {
    const std::string binary = BinaryBeside(outputs.data);
    files.push_back({binary, asset.content()});
    add(outputs.data, GenerateDataAssembly(reader, cpp, binary));
  } else if (!outputs.data.empty()) {
    add(outputs.data, GenerateDataArray(reader, cpp));
  }
  return WriteFiles(files);
}

}  // namespace bijou::compiler
