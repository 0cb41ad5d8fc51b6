#include "compiler/codegen/registry.h"

#include <algorithm>
#include <iterator>

#include "compiler/base/status.h"
#include "compiler/codegen/depfile.h"
#include "compiler/codegen/headers.h"
#include "compiler/codegen/link_options.h"
#include "compiler/codegen/linked_data.h"
#include "compiler/model/schema/schema_text.h"

namespace bijou::compiler {
namespace {

using enum Generator::Needs;

template <std::string OutputOptions::*kFlag>
std::string PathOfFlag(const OutputOptions& outputs) {
  return outputs.*kFlag;
}

// Only with --dispatch does it need the keys, which may be many.
template <bool kDispatch>
std::string PathOfCHeader(const OutputOptions& outputs) {
  return outputs.dispatch == kDispatch ? outputs.c_header : "";
}

// The assembly includes a copy of its own, so that rebuilding the asset alone
// cannot put new bytes under an old header.
std::string PathOfIncludedBytes(const OutputOptions& outputs) {
  return IsAssembly(outputs.data) ? outputs.data + ".bin" : "";
}

absl::Status NeedTable(const GeneratorInput& input) {
  if (input.asset->schema()) return absl::OkStatus();
  return UsageError("--write-schema and --row-header are for a table");
}

absl::StatusOr<Generated> RowSchemaText(const GeneratorInput& input) {
  BIJOU_RETURN_IF_ERROR(NeedTable(input));
  return PrintSchema(*input.asset->schema());
}

absl::StatusOr<Generated> MissingTranslations(const GeneratorInput& input) {
  if (!input.missing) return UsageError("--missing is for strings");
  return std::string_view{*input.missing};
}

absl::StatusOr<Generated> Depfile(const GeneratorInput& input) {
  return GenerateDepfile(input.outputs.output, input.inputs, input.diagnostics);
}

absl::StatusOr<Generated> KeysHeader(const GeneratorInput& input) {
  return GenerateKeysHeader(*input.linked, *input.keys);
}

absl::StatusOr<Generated> CppHeader(const GeneratorInput& input) {
  if (!input.outputs.row_header.empty()) {
    BIJOU_RETURN_IF_ERROR(NeedTable(input));
  }
  return GenerateCppHeader(*input.linked,
                           /*with_data=*/input.outputs.data.empty());
}

absl::StatusOr<Generated> CHeader(const GeneratorInput& input) {
  return GenerateCHeader(*input.linked,
                         input.outputs.dispatch ? input.keys : nullptr);
}

absl::StatusOr<Generated> IncludedBytes(const GeneratorInput& input) {
  return input.asset->content();
}

absl::StatusOr<Generated> DataSource(const GeneratorInput& input) {
  if (!IsAssembly(input.outputs.data)) return input.linked->ArraySource();
  return input.linked->AssemblySource(PathOfIncludedBytes(input.outputs));
}

// These look for what release 1.0 wrote too, so their texts must stay.

bool IsRowSchemaText(const FileEnds& file) {
  return absl::StrContains(file.end, "// Reads the rows of a .bijou file");
}

bool IsMissingTranslations(const FileEnds& file) {
  return file.start.starts_with(R"({"culture": )") &&
         absl::StrContains(file.end, R"(, "fallback": )");
}

bool IsDepfile(const FileEnds& file) {
  return file.start.substr(0, file.start.find_first_of("\r\n"))
      .ends_with(": \\");
}

// A script may have put a licence in front of the notice.
bool IsCode(const FileEnds& file) {
  return absl::StrContains(file.start, kGeneratedNotice);
}

constexpr Generator kGenerators[] = {
    {.path = PathOfFlag<&OutputOptions::write_schema>,
     .needs = kAsset,
     .generate = RowSchemaText,
     .wrote = IsRowSchemaText},
    {.path = PathOfFlag<&OutputOptions::missing>,
     .needs = kAsset,
     .generate = MissingTranslations,
     .wrote = IsMissingTranslations},
    {.path = PathOfFlag<&OutputOptions::depfile>,
     .needs = kInputs,
     .generate = Depfile,
     .wrote = IsDepfile},
    {.path = PathOfFlag<&OutputOptions::keys_header>,
     .needs = kKeys,
     .generate = KeysHeader,
     .wrote = IsCode},
    {.path = PathOfFlag<&OutputOptions::header>,
     .needs = kLinkedData,
     .generate = CppHeader,
     .wrote = IsCode},
    {.path = PathOfCHeader<true>,
     .needs = kKeys,
     .generate = CHeader,
     .wrote = IsCode},
    {.path = PathOfCHeader<false>,
     .needs = kLinkedData,
     .generate = CHeader,
     .wrote = IsCode},
    {.path = PathOfIncludedBytes, .needs = kAsset, .generate = IncludedBytes},
    {.path = PathOfFlag<&OutputOptions::data>,
     .needs = kLinkedData,
     .generate = DataSource,
     .wrote = IsCode},
};

}  // namespace

std::vector<const Generator*> GeneratorsFor(const OutputOptions& outputs) {
  std::vector<const Generator*> asked_for;
  for (const Generator& generator : kGenerators) {
    if (!generator.path(outputs).empty()) asked_for.push_back(&generator);
  }
  return asked_for;
}

bool IsGenerated(const FileEnds& file) {
  return std::any_of(std::begin(kGenerators), std::end(kGenerators),
                     [&](const Generator& generator) {
                       return generator.wrote != nullptr &&
                              generator.wrote(file);
                     });
}

}  // namespace bijou::compiler
