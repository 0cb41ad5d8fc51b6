#include <set>
#include <string>
#include <type_traits>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "bijou/compact_secondary_index.h"
#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/codegen/compact_handles.h"
#include "compiler/codegen/cpp_names.h"
#include "compiler/codegen/headers.h"
#include "compiler/index/limits.h"

namespace bijou::compiler {
namespace {

// Prints a view's members as a braced initializer.
class InitializerPrinter {
 public:
  InitializerPrinter(const AssetReader& asset, std::string symbol)
      : begin_(asset.bytes().data()), symbol_(std::move(symbol)) {}

  template <typename View>
  std::string Print(const View& view, size_t depth) const {
    const std::string indent(4 * depth, ' ');
    std::string out = "{\n";
    view.VisitFields([&](const auto&... fields) {
      (Append(out, indent, "    ", Print(fields, depth + 1), ",\n"), ...);
    });
    return Cat(out, indent, "}");
  }

  template <typename Element, size_t kSize>
  std::string Print(const Element (&elements)[kSize], size_t depth) const {
    std::string out = "{";
    for (const Element& element : elements) {
      Append(out, Print(element, depth), ", ");
    }
    return out + "}";
  }
  std::string Print(const AnyIndex& index, size_t depth) const {
    // An asset with a Direct leaves it empty, whichever type the header names.
    if (index.Holds<Pilot8>() && index.As<Pilot8>().pilots == nullptr) {
      return "{}";
    }
    return index.Visit([&](const auto& view) { return Print(view, depth); });
  }
  std::string Print(const uint8_t* address, size_t) const {
    return address == nullptr ? "nullptr"
                              : Cat(symbol_, " + ", address - begin_);
  }
  static std::string Print(bool value, size_t) {
    return value ? "true" : "false";
  }
  static std::string Print(uint16_t value, size_t) { return Cat(value, "u"); }
  static std::string Print(uint32_t value, size_t) { return Cat(value, "u"); }
  static std::string Print(uint64_t value, size_t) { return Cat(value, "u"); }
  static std::string Print(fb::KeyForm value, size_t) {
    return Cat("::bijou::fb::KeyForm::", fb::EnumNameKeyForm(value));
  }
  static std::string Print(fb::Encoding value, size_t) {
    return Cat("::bijou::fb::Encoding::", fb::EnumNameEncoding(value));
  }
  static std::string Print(KeyHash value, size_t) {
    return Cat("::bijou::KeyHash{", static_cast<int>(value), "}");
  }
  static std::string Print(KeyType value, size_t) {
    return Cat("::bijou::KeyType{", static_cast<int>(value), "}");
  }
  static std::string Print(internal::NumberRoute value, size_t) {
    return Cat("::bijou::internal::NumberRoute{", static_cast<int>(value), "}");
  }
  static std::string Print(internal::KeyScheme::Accepts value, size_t) {
    return Cat("::bijou::internal::KeyScheme::Accepts{",
               static_cast<int>(value), "}");
  }

 private:
  const uint8_t* begin_;
  std::string symbol_;
};

// A view's members, with the identity that its key constants carry.
template <typename Parts>
Parts WithIdentity(Parts parts, const LinkedData& data) {
  if constexpr (requires { parts.identity; }) parts.identity = data.identity();
  return parts;
}

std::string DescribeRowType(const RowSchema& schema) {
  const std::string type = CppTypeName(schema.row().name);
  const ObjectType& row = schema.row();
  std::string out = GuardRowType(
      Cat("template <>\nstruct bijou::RowType<", type,
          "> {\n  static constexpr ::bijou::RowFact kFacts[] = {\n",
          FactLines(schema), "  };\n};\n"));

  // The constant view is never opened, so its row type is checked here.
  std::string layout;
  if (row.is_struct()) {
    Append(layout, "sizeof(", type, ") == ", row.struct_size);
  }
  for (const Field& field : row.fields) {
    if (row.is_struct() || field.is_deprecated) continue;
    Append(layout, layout.empty() ? "" : " &&\n              ", type,
           "::", OffsetConstantName(field.name), " == ", field.offset);
  }
  if (layout.empty()) return out;
  return Cat(
      out, "static_assert(", layout,
      ",\n              \"the row accessors come from another schema\");\n\n");
}

// The view that a constant names. A Direct needs none, but programs may name
// the one that release 1.0 gave so many keys by default. A Retrieval needs none
// either, and gets the smallest.
std::string IndexType(const fb::Asset& asset) {
  if (asset.index_type() == fb::Index::Retrieval) return "::bijou::Pilot8";
  if (asset.index_type() != fb::Index::Direct) {
    return Cat("::bijou::", fb::EnumNameIndex(asset.index_type()));
  }
  return asset.keys()->key_count() <= kMostKeysOfSmallTables ? "::bijou::Pilot8"
                                                             : "::bijou::Phast";
}

// The type that a table's lookups give.
std::string RowTypeName(const AssetReader& table) {
  const RowSchema& schema = *table.schema();
  return table.compact() ? CompactHandleName(schema)
                         : CppTypeName(schema.row().name);
}

std::string ViewType(const AssetReader& asset) {
  if (asset.pack()) return "::bijou::Pack";
  const std::string index = IndexType(asset.root());
  if (asset.is_table()) {
    return Cat("::bijou::",
               asset.table()         ? ""
               : asset.stores_keys() ? "Compact"
                                     : "Keyless",
               "Table<", RowTypeName(asset), ", ", index, ">");
  }
  return Cat("::bijou::Basic", asset.compressed() ? "Compressed" : "",
             ToUpperCamelCase(asset.kind()), "<", index, ">");
}

// Such as kItemsByRarity.
std::string SecondaryConstants(const LinkedData& data,
                               const InitializerPrinter& printer) {
  std::string out;
  std::set<std::string> names;
  const AssetReader& asset = data.asset();
  size_t number = 0;
  for (const auto& [field, view] : asset.secondaries()) {
    std::string name = ToUpperCamelCase(field);
    while (!names.insert(name).second) name += '_';
    Append(out, "inline constexpr ::bijou::", asset.compact() ? "Compact" : "",
           "SecondaryIndex<", RowTypeName(asset), ", ",
           IndexType(asset.SecondaryRoot(number++)), "> k",
           ToUpperCamelCase(data.options().name), "By", name, "(",
           asset.compact()
               ? printer.Print(
                     internal::CompactSecondaryParts<AnyIndex>{
                         view.parts(), asset.compact()->parts().columns},
                     0)
               : printer.Print(view.parts(), 0),
           ");\n\n");
  }
  return out;
}

}  // namespace
std::string GenerateCppHeader(const LinkedData& data, bool with_data) {
  const AssetReader& asset = data.asset();
  const std::string guard = absl::AsciiStrToUpper(data.symbol()) + "_H_";
  const char* const layout = asset.compact()      ? "compact_"
                             : asset.compressed() ? "compressed_"
                                                  : "";
  std::string out = Cat(kGeneratedNotice, "\n\n#ifndef ", guard, "\n#define ",
                        guard, "\n\n#include <stdint.h>\n\n#include \"bijou/",
                        layout, asset.kind(), ".h\"\n");
  if (!asset.secondaries().empty()) {
    Append(out, "#include \"bijou/", layout, "secondary_index.h\"\n");
  }
  if (asset.table()) {
    Append(out,
           WithoutMacros(*asset.schema(),
                         IncludeRowHeader(data.options().row_header)),
           "\n", DescribeRowType(*asset.schema()));
  } else if (asset.compact()) {
    out += DeclareCompactHandles(*asset.schema(), data.options().row_header);
  } else {
    out += '\n';
  }
  Append(out, "static_assert(::bijou::internal::kViewLayout == ",
         internal::kViewLayout,
         ",\n              \"make this header with the bijou that came with "
         "the runtime\");\n\n",
         with_data ? data.InlineDefinition()
                   : Cat("extern \"C\" const ", data.Declarator(), ";\n"),
         "\n");

  const InitializerPrinter printer(asset, data.symbol());
  const std::string& space = data.options().cpp_namespace;
  if (!space.empty()) Append(out, "namespace ", space, " {\n\n");
  Append(out, "inline constexpr ", ViewType(asset), " k",
         ToUpperCamelCase(data.options().name), "(",
         asset.Visit([&](const auto& view) {
           return printer.Print(WithIdentity(view.parts(), data), 0);
         }),
         ");\n\n", SecondaryConstants(data, printer));
  if (!space.empty()) Append(out, "}  // namespace ", space, "\n\n");
  return Cat(out, "#endif  // ", guard, "\n");
}

}  // namespace bijou::compiler
