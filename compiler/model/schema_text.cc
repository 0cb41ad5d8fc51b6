#include "compiler/model/schema_text.h"

#include <bit>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "bijou/bijou_generated.h"
#include "compiler/base/status.h"
#include "compiler/model/names.h"
#include "flatbuffers/idl.h"
#include "flatbuffers/util.h"

namespace bijou::compiler {
namespace {

class SchemaPrinter {
 public:
  std::string Print(const RowSchema& row) && {
    std::set<std::string> printed;
    for (const Field& field : row.fields) {
      if (field.enumeration && printed.insert(field.enumeration->name).second) {
        PrintEnum(*field.enumeration);
      }
    }
    const std::string_view name = Declare(row.name);
    Append(out_, row.is_struct() ? "struct " : "table ", name);
    size_t natural_alignment = 1;
    for (const Field& field : row.fields) {
      natural_alignment = std::max(natural_alignment, SizeOf(field.type));
    }
    if (row.struct_alignment > natural_alignment) {
      Append(out_, " (force_align: ", row.struct_alignment, ")");
    }
    out_ += " {\n";
    for (const Field& field : row.fields) PrintField(field);
    Append(out_, "}\n\n// Reads the rows of a .bijou file, in slot order.\n",
           "table ", name, "Asset {\n  rows: [", name, "];\n}\n\nroot_type ",
           name, "Asset;\nfile_identifier \"", fb::AssetIdentifier(), "\";\n");
    return std::move(out_);
  }

 private:
  // Enters the namespace of a type, and returns its own name.
  std::string_view Declare(std::string_view qualified) {
    const std::string_view name = WithoutNamespace(qualified);
    const std::string_view space = qualified.substr(
        0, name.size() == qualified.size() ? 0 : qualified.rfind('.'));
    if (space != namespace_) Append(out_, "namespace ", space, ";\n\n");
    namespace_ = space;
    return name;
  }

  void PrintEnum(const EnumType& type) {
    const std::string_view name = Declare(type.name);
    Append(out_, "enum ", name, " : ", TypeName(type.type),
           type.is_flags ? " (bit_flags)" : "", " {\n");
    for (const EnumType::Value& value : type.values) {
      Append(out_, "  ", value.name, " = ");
      AppendScalar(
          type.is_flags ? std::countr_zero(value.number) : value.number,
          type.type, out_);
      out_ += ",\n";
    }
    out_ += "}\n\n";
  }

  void PrintField(const Field& field) {
    Append(out_, "  ", field.name, ": ",
           field.enumeration ? field.enumeration->name : TypeName(field.type));
    if (field.is_optional) {
      out_ += " = null";
    } else if (field.default_value != 0) {
      out_ += " = ";
      AppendScalar(field.default_value, field.type, out_);
    }
    std::vector<std::string> attributes;
    if (field.is_key) attributes.emplace_back("key");
    if (field.is_required && !field.is_key) attributes.emplace_back("required");
    if (field.is_deprecated) attributes.emplace_back("deprecated");
    if (!attributes.empty()) {
      Append(out_, " (", absl::StrJoin(attributes, ", "), ")");
    }
    out_ += ";\n";
  }

  std::string out_;
  std::string_view namespace_;
};

// The parser's message, which starts with an absolute path and sometimes puts a
// space before the column, in Bijou's form.
absl::Status ParserError(std::string message, const std::string& path) {
  absl::StripAsciiWhitespace(&message);
  const std::string absolute = flatbuffers::AbsolutePath(path);
  if (message.starts_with(absolute)) message.replace(0, absolute.size(), path);
  const size_t severity = message.find(": error: ");
  if (severity == message.npos) return FileError(path, message);
  const size_t space = message.rfind(": ", severity - 1);
  if (space != message.npos) message.erase(space + 1, 1);
  return absl::FailedPreconditionError(message);
}

}  // namespace

std::string PrintSchema(const RowSchema& row) {
  return SchemaPrinter().Print(row);
}

absl::StatusOr<std::vector<uint8_t>> CompileSchema(
    std::string_view text, const std::string& path,
    std::span<const std::string> include_folders) {
  if (text.find('\0') != text.npos) {
    return FileError(path, "a schema must be UTF-8 text, such as a .fbs file");
  }
  flatbuffers::IDLOptions options;
  options.no_warnings = true;
  options.binary_schema_builtins = true;
  // The parser allows optional scalars only for a language that has them.
  options.lang_to_generate = flatbuffers::IDLOptions::kCpp;
  flatbuffers::Parser parser(options);

  std::vector<const char*> folders;
  for (const std::string& folder : include_folders) {
    folders.push_back(folder.c_str());
  }
  folders.push_back(nullptr);
  if (!parser.Parse(std::string(text).c_str(), folders.data(), path.c_str())) {
    return ParserError(parser.error_, path);
  }
  parser.Serialize();
  const uint8_t* bytes = parser.builder_.GetBufferPointer();
  return std::vector<uint8_t>(bytes, bytes + parser.builder_.GetSize());
}

absl::StatusOr<RowSchema> ChooseRowType(std::span<const uint8_t> binary_schema,
                                        std::string_view name,
                                        std::string_view path) {
  const reflection::Schema& schema =
      *reflection::GetSchema(binary_schema.data());
  std::vector<const reflection::Object*> matches;
  std::vector<std::string> declared;
  for (const reflection::Object* object : *schema.objects()) {
    declared.push_back(object->name()->str());
    if (name.empty() || name == declared.back() ||
        name == WithoutNamespace(declared.back())) {
      matches.push_back(object);
    }
  }
  if (name.empty() && schema.root_table() != nullptr) {
    const reflection::Object* row = FindAssetRow(schema);
    matches = {row != nullptr ? row : schema.root_table()};
  }
  if (matches.size() == 1) {
    return RowSchema::FromReflection(schema, *matches[0], path);
  }
  if (declared.empty()) {
    return FileError(path, "the schema declares no table or struct");
  }
  return FileError(
      path, "cannot tell which type the rows have; set --row-type to one of ",
      absl::StrJoin(declared, ", "));
}

}  // namespace bijou::compiler
