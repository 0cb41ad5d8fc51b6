// Reads row types from a binary schema, which may come from a damaged asset.

#include <bit>
#include <map>
#include <utility>

#include "bijou/bijou_generated.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {
namespace {

std::optional<EnumType> ReadEnum(const reflection::Schema& schema, int index,
                                 BaseType type) {
  if (static_cast<uint32_t>(index) >= schema.enums()->size()) {
    return std::nullopt;
  }
  const reflection::Enum& stored = *schema.enums()->Get(index);
  EnumType result{stored.name()->str(), type, false, {}};
  if (!IsInteger(type) || !IsQualifiedName(result.name, ".")) {
    return std::nullopt;
  }
  if (stored.attributes() != nullptr) {
    for (const reflection::KeyValue* attribute : *stored.attributes()) {
      result.is_flags |= attribute->key()->string_view() == "bit_flags";
    }
  }
  for (const reflection::EnumVal* value : *stored.values()) {
    result.values.push_back(
        {value->name()->str(), static_cast<uint64_t>(value->value())});
    if (!IsIdentifier(result.values.back().name)) return std::nullopt;
  }
  return result;
}

uint64_t DefaultOf(const reflection::Field& field, BaseType type) {
  if (type == reflection::Double) {
    return std::bit_cast<uint64_t>(field.default_real());
  }
  if (type == reflection::Float) {
    return std::bit_cast<uint32_t>(static_cast<float>(field.default_real()));
  }
  return static_cast<uint64_t>(field.default_integer());
}

// As a number, since a damaged file may hold any byte.
int8_t TypeByte(const reflection::Type& type, flatbuffers::voffset_t which) {
  return reinterpret_cast<const flatbuffers::Table&>(type).GetField<int8_t>(
      which, 0);
}

// Later versions of FlatBuffers parse more than 2.0.8 does. Returns what a
// field has of that, which a row cannot hold, or null.
const char* NewerFeatureOf(const reflection::Field& field) {
  if (field.attributes() != nullptr) {
    for (const reflection::KeyValue* attribute : *field.attributes()) {
      const std::string_view name = attribute->key()->string_view();
      if (name == "offset64") return "the attribute offset64";
      if (name == "vector64") return "the attribute vector64";
    }
  }
  const int8_t type = TypeByte(*field.type(), reflection::Type::VT_BASE_TYPE);
  if (field.key() && (type == reflection::Obj || type == reflection::Array)) {
    return "the attribute key on a struct or an array";
  }
  // The binary form has no place for such a default, and shows it only so.
  if ((type == reflection::String || type == reflection::Vector) &&
      !field.optional() && !field.required()) {
    return "a default for a string or a vector";
  }
  return nullptr;
}

class ReflectionReader {
 public:
  ReflectionReader(const reflection::Schema& schema, std::string_view file)
      : schema_(schema), file_(file) {}

  absl::StatusOr<RowSchema> Read(const reflection::Object& row) && {
    result_.objects.clear();
    IndexOf(row);
    while (result_.objects.size() < found_.size()) {
      BIJOU_ASSIGN_OR_RETURN(ObjectType object,
                             ReadObject(*found_[result_.objects.size()]));
      result_.objects.push_back(std::move(object));
    }
    for (const ObjectType& object : result_.objects) {
      for (const Field& field : object.fields) {
        BIJOU_RETURN_IF_ERROR(CheckField(object, field));
      }
    }
    std::vector<bool> is_sound(result_.objects.size());
    for (size_t i = 0; i < is_sound.size(); ++i) {
      if (!StructsEnd(i, 0, is_sound)) return Malformed();
    }
    BIJOU_RETURN_IF_ERROR(result_.CheckSizes(file_));
    return std::move(result_);
  }

 private:
  absl::Status Malformed() const {
    return FileError(file_, "the schema is malformed");
  }

  size_t IndexOf(const reflection::Object& object) {
    const auto [entry, is_new] = indexes_.emplace(&object, found_.size());
    if (is_new) found_.push_back(&object);
    return entry->second;
  }

  absl::StatusOr<ObjectType> ReadObject(const reflection::Object& stored) {
    ObjectType object{stored.name()->str()};
    if (!IsQualifiedName(object.name, ".")) return Malformed();
    if (stored.is_struct()) {
      if (stored.bytesize() <= 0 || stored.bytesize() > UINT16_MAX) {
        return FileError(file_, "the struct ", object.name,
                         " must have 1 to 65,535 bytes");
      }
      object.struct_size = static_cast<size_t>(stored.bytesize());
      object.struct_alignment = static_cast<size_t>(stored.minalign());
    }
    if (stored.fields()->size() > kMaxFields) {
      return FileError(file_, "a type may have at most ",
                       WithCommas(kMaxFields), " fields");
    }
    object.fields.resize(stored.fields()->size());
    for (const reflection::Field* field : *stored.fields()) {
      if (field->id() >= object.fields.size() ||
          !object.fields[field->id()].name.empty() ||
          (!object.is_struct() &&
           field->offset() != flatbuffers::FieldIndexToOffset(field->id()))) {
        return Malformed();
      }
      BIJOU_ASSIGN_OR_RETURN(object.fields[field->id()],
                             ReadField(object, *field));
    }
    return object;
  }

  absl::StatusOr<Field> ReadField(const ObjectType& object,
                                  const reflection::Field& stored) {
    Field field{stored.name()->str()};
    if (!IsIdentifier(field.name)) return Malformed();
    const auto refuse = [&](std::string_view feature) {
      return FileError(file_, "the field ", field.name, " of ", object.name,
                       " has ", feature,
                       ", which Bijou cannot honour; remove it");
    };
    if (const char* feature = NewerFeatureOf(stored)) return refuse(feature);
    int8_t type = TypeByte(*stored.type(), reflection::Type::VT_BASE_TYPE);
    if (type == reflection::Vector || type == reflection::Array) {
      field.is_vector = type == reflection::Vector;
      field.array_length = field.is_vector ? 0 : stored.type()->fixed_length();
      type = TypeByte(*stored.type(), reflection::Type::VT_ELEMENT);
    }
    if ((type < reflection::Bool || type > reflection::String) &&
        type != reflection::Obj) {
      return FileError(file_, "the field ", field.name, " of ", object.name,
                       " belongs to a union, which a cell cannot fill; use a "
                       "field for each member");
    }
    field.type = static_cast<BaseType>(type);
    const int index = stored.type()->index();
    if (field.type == reflection::Obj) {
      if (static_cast<uint32_t>(index) >= schema_.objects()->size()) {
        return Malformed();
      }
      field.object = IndexOf(*schema_.objects()->Get(index));
    } else if (index >= 0) {
      field.enumeration = ReadEnum(schema_, index, field.type);
      if (!field.enumeration) return Malformed();
    }
    if (field.is_scalar()) field.default_value = DefaultOf(stored, field.type);
    field.offset = stored.offset();
    field.is_optional = field.is_scalar() && stored.optional();
    field.is_required = stored.required();
    field.is_key = stored.key();
    field.is_deprecated = stored.deprecated();
    if (stored.attributes() == nullptr) return field;
    for (const reflection::KeyValue* attribute : *stored.attributes()) {
      const std::string_view name = attribute->key()->string_view();
      const std::string_view value =
          flatbuffers::GetStringView(attribute->value());
      // Generated code would rely on these.
      if (!field.is_deprecated &&
          (name == "nested_flatbuffer" || name == "flexbuffer" ||
           (name == "force_align" && field.is_vector))) {
        return refuse(Cat("the attribute ", name));
      }
      if (!ReadAttribute(name, value, field)) {
        return FileError(file_, "the field ", field.name, " of ", object.name,
                         " has the attribute ", Quoted(name),
                         ", which is unknown or lacks its value");
      }
    }
    return field;
  }

  static bool ReadAttribute(std::string_view name, std::string_view value,
                            Field& field) {
    if (name == kColumnAttribute) {
      field.column = value;
    } else if (name == kHexAttribute) {
      field.is_hex = true;
    } else if (name == kKeyPartAttribute) {
      field.key_part = ParseSmallNumber(value);
      return field.key_part != 0 && field.key_part != kNotSmall;
    } else if (name == kIndexAttribute || name == kUniqueAttribute) {
      field.indexing =
          std::max(field.indexing, name == kIndexAttribute ? Indexing::kShared
                                                           : Indexing::kUnique);
    } else if (name == kReferencesAttribute) {
      field.references = value;
      // An attribute without a value has "0".
      return !value.empty() && value != "0";
    } else if (name == kFormerNameAttribute) {
      field.former_name = value;
      return IsIdentifier(value);
    } else {
      return !name.starts_with("bijou_");
    }
    return true;
  }

  absl::Status CheckField(const ObjectType& object, const Field& field) const {
    const bool fits =
        object.is_struct()
            ? result_.IsInline(field) && !field.is_vector &&
                  field.offset + result_.FieldExtent(field).size <=
                      object.struct_size
            : field.array_length == 0;
    if (!fits) return Malformed();
    const auto refuse = [&](const char* attribute, const char* needs) {
      return FileError(file_, "the field ", field.name, " of ", object.name,
                       " has ", attribute, ", which is for ", needs);
    };
    const bool is_in_row = &object == &result_.row();
    const bool is_exact = field.type != reflection::Obj && !IsFloat(field.type);
    if (field.indexing != Indexing::kNone && !(is_in_row && is_exact)) {
      return refuse(field.indexing == Indexing::kUnique ? kUniqueAttribute
                                                        : kIndexAttribute,
                    "the row's own strings, integers, enums and bools, and "
                    "vectors of them");
    }
    if (field.key_part != 0 && !(is_in_row && is_exact && !field.is_list())) {
      return refuse(kKeyPartAttribute,
                    "the row's own strings, integers and enums");
    }
    const bool takes_hex =
        field.type == reflection::Obj
            ? result_.objects[field.object].IntegerBytes() != 0
        : field.type == reflection::String
            ? !field.is_key
            : IsInteger(field.type) && !field.enumeration;
    if (field.is_hex && !takes_hex) {
      return refuse(kHexAttribute,
                    "integers, structs of them, strings that are no keys, and "
                    "vectors and arrays of those");
    }
    if (!field.references.empty() && !is_exact) {
      return refuse(kReferencesAttribute,
                    "strings and integers; in a row handle, put it on RowName");
    }
    return absl::OkStatus();
  }

  // Whether no struct holds itself, or nests without reason.
  bool StructsEnd(size_t index, size_t depth,
                  std::vector<bool>& is_sound) const {
    const ObjectType& object = result_.objects[index];
    if (!object.is_struct() || is_sound[index]) return true;
    if (depth > kMaxNesting) return false;
    for (const Field& field : object.fields) {
      if (field.type == reflection::Obj &&
          !StructsEnd(field.object, depth + 1, is_sound)) {
        return false;
      }
    }
    is_sound[index] = true;
    return true;
  }

  const reflection::Schema& schema_;
  std::string_view file_;
  std::vector<const reflection::Object*> found_;
  std::map<const reflection::Object*, size_t> indexes_;
  RowSchema result_;
};

}  // namespace

absl::StatusOr<RowSchema> RowSchema::FromReflection(
    const reflection::Schema& schema, const reflection::Object& row,
    std::string_view file) {
  return ReflectionReader(schema, file).Read(row);
}

const reflection::Object* FindAssetRow(const reflection::Schema& schema) {
  const reflection::Object* root = schema.root_table();
  if (root == nullptr || root->fields()->size() != 1 ||
      flatbuffers::GetStringView(schema.file_ident()) !=
          fb::AssetIdentifier()) {
    return nullptr;
  }
  const auto index =
      static_cast<uint32_t>(root->fields()->Get(0)->type()->index());
  return index < schema.objects()->size() ? schema.objects()->Get(index)
                                          : nullptr;
}

}  // namespace bijou::compiler
