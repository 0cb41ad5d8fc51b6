#include "compiler/model/schema/schema_text.h"

#include <bit>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "bijou/bijou_generated.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/model/schema/binary_schema.h"
#include "compiler/model/schema/include_files.h"
#include "flatbuffers/idl.h"
#include "flatbuffers/util.h"

namespace bijou::compiler {
namespace {

class SchemaPrinter {
 public:
  explicit SchemaPrinter(const RowSchema& schema)
      : schema_(schema), is_printed_(schema.objects.size()) {}

  std::string Print() && {
    std::set<std::string> enums;
    for (const ObjectType& object : schema_.objects) {
      for (const Field& field : object.fields) {
        if (field.enumeration && enums.insert(field.enumeration->name).second) {
          PrintEnum(*field.enumeration);
        }
      }
    }
    PrintObject(0);
    const std::string_view name = Declare(schema_.row().name);
    std::string root = Cat(name, "Asset");
    while (out_.find(Cat(" ", root, " ")) != out_.npos) root += '_';
    Append(out_, "// Reads the rows of a .bijou file, in slot order.\n",
           "table ", root, " {\n  rows: [", name, "];\n}\n\nroot_type ", root,
           ";\nfile_identifier \"", fb::AssetIdentifier(), "\";\n");
    std::string declarations;
    for (const std::string& attribute : used_attributes_) {
      Append(declarations, "attribute \"", attribute, "\";\n");
    }
    return Cat(declarations, declarations.empty() ? "" : "\n", out_);
  }

 private:
  // A struct must be declared before its use.
  void PrintObject(size_t index) {
    if (is_printed_[index]) return;
    is_printed_[index] = true;
    const ObjectType& object = schema_.objects[index];
    size_t natural_alignment = 1;
    for (const Field& field : object.fields) {
      if (field.type == reflection::Obj) PrintObject(field.object);
      natural_alignment =
          std::max(natural_alignment, schema_.FieldExtent(field).alignment);
    }
    const std::string_view name = Declare(object.name);
    Append(out_, object.is_struct() ? "struct " : "table ", name);
    if (object.struct_alignment > natural_alignment) {
      Append(out_, " (force_align: ", object.struct_alignment, ")");
    }
    out_ += " {\n";
    for (const Field& field : object.fields) PrintField(field);
    out_ += "}\n\n";
  }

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
    std::string type = field.type == reflection::Obj
                           ? schema_.objects[field.object].name
                       : field.enumeration ? field.enumeration->name
                                           : Cat(TypeName(field.type));
    if (field.array_length != 0) Append(type, ":", field.array_length);
    Append(out_, "  ", field.name, ": ",
           field.is_list() ? Cat("[", type, "]") : type);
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
    const auto add = [&](const char* name, const std::string& value = "") {
      used_attributes_.insert(name);
      attributes.push_back(Cat(name, value.empty() ? "" : ": ", value));
    };
    if (field.column) add(kColumnAttribute, JsonString(*field.column));
    if (field.is_hex) add(kHexAttribute);
    if (field.key_part != 0) add(kKeyPartAttribute, Cat(field.key_part));
    if (field.indexing == Indexing::kShared) add(kIndexAttribute);
    if (field.indexing == Indexing::kUnique) add(kUniqueAttribute);
    if (!field.references.empty()) {
      add(kReferencesAttribute, JsonString(field.references));
    }
    if (!field.former_name.empty()) {
      add(kFormerNameAttribute, JsonString(field.former_name));
    }
    if (!attributes.empty()) {
      Append(out_, " (", absl::StrJoin(attributes, ", "), ")");
    }
    out_ += ";\n";
  }

  const RowSchema& schema_;
  std::vector<bool> is_printed_;
  std::set<std::string> used_attributes_;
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
  return absl::FailedPreconditionError(Printable(message));
}

}  // namespace

std::string PrintSchema(const RowSchema& row) {
  return SchemaPrinter(row).Print();
}

absl::StatusOr<std::vector<uint8_t>> CompileSchema(
    std::string_view text, const std::string& path,
    std::span<const std::string> include_folders,
    const std::function<void(const std::string&)>& included) {
  if (text.find('\0') != text.npos) {
    return FileError(path, "a schema must be UTF-8 text, such as a .fbs file");
  }
  flatbuffers::IDLOptions options;
  options.no_warnings = true;
  // The parser allows optional scalars only for a language that has them.
  options.lang_to_generate = flatbuffers::IDLOptions::kCpp;
  flatbuffers::Parser parser(options);
  const ScopedUtf8Includes while_parsing;

  std::vector<const char*> folders;
  for (const std::string& folder : include_folders) {
    folders.push_back(folder.c_str());
  }
  folders.push_back(nullptr);
  if (!parser.Parse(std::string(text).c_str(), folders.data(), path.c_str())) {
    return ParserError(parser.error_, path);
  }
  if (included) {
    for (const std::string& file : parser.GetIncludedFilesRecursive(path)) {
      included(file);
    }
  }
  return WriteBinarySchema(parser);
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
