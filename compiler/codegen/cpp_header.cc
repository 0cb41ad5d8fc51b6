#include <set>
#include <string>
#include <type_traits>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "compiler/base/names.h"
#include "compiler/base/reserved_names.h"
#include "compiler/base/text.h"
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

std::string RowTypeName(const RowSchema& schema) {
  std::string out;
  for (const absl::string_view part : absl::StrSplit(schema.row().name, '.')) {
    Append(out, "::", FlatcName({part.data(), part.size()}));
  }
  return out;
}

// Sets aside the macros that a program may have, such as `near` from windows.h,
// while flatc's header is read. A field keeps such a name, since it does no
// harm in other programs.
std::string IncludeRowHeader(const RowSchema& schema, const std::string& path) {
  std::set<std::string> names;
  for (const ObjectType& object : schema.objects) {
    for (const Field& field : object.fields) {
      if (MayBeMacro(field.name)) names.insert(field.name);
    }
  }
  std::string before;
  std::string after;
  for (const std::string& name : names) {
    Append(before, "#pragma push_macro(\"", name, "\")\n#undef ", name, "\n");
    Append(after, "#pragma pop_macro(\"", name, "\")\n");
  }
  return Cat(before,
             "// flatc --cpp makes this from the table's schema.\n#include \"",
             path, "\"\n", after, "\n");
}

std::string DescribeRowType(const RowSchema& schema) {
  const std::string type = RowTypeName(schema);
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
// the one that release 1.0 gave so many keys by default.
std::string IndexType(const fb::Asset& asset) {
  if (asset.index_type() != fb::Index::Direct) {
    return Cat("::bijou::", fb::EnumNameIndex(asset.index_type()));
  }
  return asset.keys()->key_count() <= kMostKeysOfSmallTables ? "::bijou::Pilot8"
                                                             : "::bijou::Phast";
}

std::string ViewType(const AssetReader& asset) {
  if (asset.pack()) return "::bijou::Pack";
  const std::string index = IndexType(asset.root());
  if (asset.table()) {
    return Cat("::bijou::Table<", RowTypeName(*asset.schema()), ", ", index,
               ">");
  }
  return Cat("::bijou::Basic", ToUpperCamelCase(asset.kind()), "<", index, ">");
}

// Such as kItemsByRarity.
std::string SecondaryConstants(const LinkedData& data,
                               const InitializerPrinter& printer) {
  std::string out;
  std::set<std::string> names;
  flatbuffers::uoffset_t number = 0;
  for (const auto& [field, view] : data.asset().secondaries()) {
    std::string name = ToUpperCamelCase(field);
    while (!names.insert(name).second) name += '_';
    const fb::SecondaryIndex& stored = *data.asset()
                                            .root()
                                            .content_as_TableContent()
                                            ->secondary_indexes()
                                            ->Get(number++);
    Append(out, "inline constexpr ::bijou::SecondaryIndex<",
           RowTypeName(*data.asset().schema()), ", ",
           IndexType(*fb::GetAsset(stored.asset()->data())), "> k",
           ToUpperCamelCase(data.options().name), "By", name, "(",
           printer.Print(view.parts(), 0), ");\n\n");
  }
  return out;
}

}  // namespace
std::string GenerateCppHeader(const LinkedData& data, bool with_data) {
  const AssetReader& asset = data.asset();
  const std::string guard = absl::AsciiStrToUpper(data.symbol()) + "_H_";
  std::string out = Cat(kGeneratedNotice, "\n\n#ifndef ", guard, "\n#define ",
                        guard, "\n\n#include <stdint.h>\n\n#include \"bijou/",
                        asset.kind(), ".h\"\n");
  if (!asset.secondaries().empty()) {
    out += "#include \"bijou/secondary_index.h\"\n";
  }
  if (asset.table()) {
    Append(out, IncludeRowHeader(*asset.schema(), data.options().row_header),
           DescribeRowType(*asset.schema()));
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
