#include "compiler/codegen/linked_data.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "compiler/base/names.h"
#include "compiler/base/paths.h"
#include "compiler/base/text.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

std::string Initializer(Bytes bytes) {
  std::string out = "{";
  for (size_t i = 0; i < bytes.size(); ++i) {
    Append(out, i % 24 == 0 ? "\n" : "", bytes.data()[i], ",");
  }
  return out + "\n}";
}

}  // namespace

LinkedData::LinkedData(const AssetReader& asset, const LinkOptions& options)
    : asset_(asset),
      options_(options),
      hash_(XXH3_64bits(asset.bytes().data(), asset.bytes().size())),
      symbol_(absl::StrFormat("bijou_%s_%016x", c_name(), hash_)),
      alignment_(std::max(
          {kAlignment, options.alignment,
           asset.schema() ? asset.schema()->row().struct_alignment : 0})) {}

std::string LinkedData::c_name() const {
  const std::string space =
      absl::StrReplaceAll(options_.cpp_namespace, {{"::", "_"}});
  return ToIdentifier(Cat(space, space.empty() ? "" : "_", options_.name));
}

std::string LinkedData::Declarator() const {
  return Cat("uint8_t ", symbol_, "[", asset_.bytes().size(), "]");
}

std::string LinkedData::InlineDefinition() const {
  return Cat("alignas(", alignment_, ") inline constexpr ", Declarator(), " = ",
             Initializer(asset_.bytes()), ";\n");
}

std::string LinkedData::ArraySource() const {
  std::string for_msvc = Cat("__declspec(align(", alignment_, "))");
  std::string for_others = Cat("__attribute__((aligned(", alignment_, ")))");
  if (const std::string& name = options_.section; !name.empty()) {
    for_msvc =
        Cat("#pragma section(\"", name, "\", read)\n__declspec(allocate(\"",
            name, "\")) ", for_msvc);
    Append(for_others, " __attribute__((section(\"", name, "\")))");
  }
  return absl::StrFormat(R"(%1$s

#include <stdint.h>

#ifdef __cplusplus
extern "C" const %2$s;
#else
extern const %2$s;
#endif

#ifdef _MSC_VER
%3$s
#else
%4$s
#endif
const %2$s = %5$s;
)",
                         kGeneratedNotice, Declarator(), for_msvc, for_others,
                         Initializer(asset_.bytes()));
}

std::string LinkedData::AssemblySource(const std::string& binary_path) const {
  std::string path;
  for (const char c : WithForwardSlashes(binary_path)) {
    const bool plain =
        absl::ascii_isalnum(c) || c == '/' || c == '.' || c == '-' || c == '_';
    path += plain ? std::string(1, c)
                  : absl::StrFormat("\\%03o", static_cast<uint8_t>(c));
  }
  const auto section_or = [&](const std::string& usual) {
    return options_.section.empty() ? usual : options_.section;
  };
  return absl::StrFormat(R"(%s

#define JOIN_EXPANDED(a, b) a##b
#define JOIN(a, b) JOIN_EXPANDED(a, b)
#define SYMBOL JOIN(__USER_LABEL_PREFIX__, %s)

#if defined(__APPLE__)
  .section __TEXT,%s
#elif defined(_WIN32)
  .section "%s","dr"
#else
  .section "%s","a",%%progbits
#endif
  .globl SYMBOL
  .balign %d
SYMBOL:
  .incbin "%s"
#if defined(__ELF__)
  .type SYMBOL,%%object
  .size SYMBOL,.-SYMBOL
#endif
#if defined(__linux__)
  .section .note.GNU-stack,"",%%progbits
#endif
)",
                         kGeneratedNotice, symbol_, section_or("__const"),
                         section_or(".rdata"), section_or(".rodata." + symbol_),
                         alignment_, path);
}

std::string FactLines(const RowSchema& schema) {
  std::string lines;
  for (const RowFact& fact : schema.Facts()) {
    absl::StrAppendFormat(&lines, "      {0x%08xu, 0x%08xu},\n", fact.subject,
                          fact.value);
  }
  return lines;
}

std::string GuardRowType(const std::string& definitions) {
  return absl::StrFormat(
      "#ifndef BIJOU_ROW_TYPE_%1$016X\n#define "
      "BIJOU_ROW_TYPE_%1$016X\n%2$s#endif\n\n",
      XXH3_64bits(definitions.data(), definitions.size()), definitions);
}

}  // namespace bijou::compiler
