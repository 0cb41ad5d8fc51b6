#include "compiler/model/schema/binary_schema.h"

#include <map>
#include <string>

#include "flatbuffers/reflection.h"
#include "flatbuffers/util.h"

namespace bijou::compiler {
namespace {

using flatbuffers::Definition;
using flatbuffers::Offset;

std::string QualifiedName(const Definition& type) {
  return type.defined_namespace->GetFullyQualifiedName(type.name);
}

// The form holds a signed number, so a large ulong keeps only its bits.
int64_t IntegerDefault(const flatbuffers::Value& value) {
  const char* text = value.constant.c_str();
  if (value.type.base_type == flatbuffers::BASE_TYPE_ULONG) {
    return static_cast<int64_t>(flatbuffers::StringToUInt(text));
  }
  return flatbuffers::IsInteger(value.type.base_type)
             ? flatbuffers::StringToInt(text)
             : 0;
}

double RealDefault(const flatbuffers::Value& value) {
  double number = 0;
  if (flatbuffers::IsFloat(value.type.base_type)) {
    // Not StringToNumber, which in later versions drops the sign of -nan.
    flatbuffers::strtoval_impl(&number, value.constant.c_str(), nullptr);
  }
  return number;
}

// The order of the writes decides the bytes. C++ does not order a function's
// arguments, so no call here has two arguments that write.
class SchemaWriter {
 public:
  explicit SchemaWriter(const flatbuffers::Parser& parsed) : parsed_(parsed) {
    NumberByName(parsed.structs_.vec);
    NumberByName(parsed.enums_.vec);
  }

  std::vector<uint8_t> Write() && {
    std::vector<Offset<reflection::Object>> objects;
    Offset<reflection::Object> root;
    for (const flatbuffers::StructDef* object : parsed_.structs_.vec) {
      objects.push_back(WriteObject(*object));
      if (object == parsed_.root_struct_def_) root = objects.back();
    }
    std::vector<Offset<reflection::Enum>> enums;
    for (const flatbuffers::EnumDef* type : parsed_.enums_.vec) {
      enums.push_back(WriteEnum(*type));
    }
    const auto stored_objects = out_.CreateVectorOfSortedTables(&objects);
    const auto stored_enums = out_.CreateVectorOfSortedTables(&enums);
    const auto identifier = out_.CreateString(parsed_.file_identifier_);
    const auto extension = out_.CreateString(parsed_.file_extension_);
    const auto no_services =
        out_.CreateVector(std::vector<Offset<reflection::Service>>());
    reflection::FinishSchemaBuffer(
        out_,
        reflection::CreateSchema(out_, stored_objects, stored_enums, identifier,
                                 extension, root, no_services,
                                 static_cast<reflection::AdvancedFeatures>(
                                     parsed_.advanced_features_)));
    return {out_.GetBufferPointer(), out_.GetBufferPointer() + out_.GetSize()};
  }

 private:
  // A field refers to a type by its place in a list that is sorted by name.
  template <typename Type>
  void NumberByName(const std::vector<Type*>& types) {
    std::multimap<std::string, const Definition*> sorted;
    for (const Type* type : types) sorted.emplace(QualifiedName(*type), type);
    int32_t place = 0;
    for (const auto& [name, type] : sorted) places_[type] = place++;
  }

  auto WriteAttributes(const Definition& owner) {
    std::vector<Offset<reflection::KeyValue>> attributes;
    for (const auto& [name, value] : owner.attributes.dict) {
      const auto stored_name = out_.CreateString(name);
      const auto stored_value = out_.CreateString(value->constant);
      attributes.push_back(
          reflection::CreateKeyValue(out_, stored_name, stored_value));
    }
    return attributes.empty() ? 0
                              : out_.CreateVectorOfSortedTables(&attributes);
  }

  // Where a type was declared is left empty, since paths differ between hosts.
  Offset<flatbuffers::String> NoFile() { return out_.CreateSharedString(""); }

  Offset<reflection::Type> WriteType(const flatbuffers::Type& type) {
    const int32_t place = type.struct_def ? places_.at(type.struct_def)
                          : type.enum_def ? places_.at(type.enum_def)
                                          : -1;
    // For a vector of structs, later versions give the struct's size as that of
    // an element. Here it is always that of an offset.
    return reflection::CreateType(
        out_, static_cast<reflection::BaseType>(type.base_type),
        static_cast<reflection::BaseType>(type.element), place,
        type.fixed_length, flatbuffers::SizeOf(type.base_type),
        flatbuffers::SizeOf(type.element));
  }

  Offset<reflection::Field> WriteField(const flatbuffers::StructDef& object,
                                       uint16_t id) {
    const flatbuffers::FieldDef& field = *object.fields.vec[id];
    const flatbuffers::Value& value = field.value;
    // Later versions do not call a struct or an array within a struct optional.
    const bool is_optional = object.fixed
                                 ? !flatbuffers::IsScalar(value.type.base_type)
                                 : field.IsOptional();
    const auto name = out_.CreateString(field.name);
    const auto type = WriteType(value.type);
    const auto attributes = WriteAttributes(field);
    return reflection::CreateField(
        out_, name, type, id, value.offset, IntegerDefault(value),
        RealDefault(value), field.deprecated, field.IsRequired(), field.key,
        attributes, /*documentation=*/0, is_optional,
        static_cast<uint16_t>(field.padding));
  }

  Offset<reflection::Object> WriteObject(const flatbuffers::StructDef& object) {
    std::vector<Offset<reflection::Field>> fields(object.fields.vec.size());
    for (size_t id = 0; id < fields.size(); ++id) {
      fields[id] = WriteField(object, static_cast<uint16_t>(id));
    }
    const auto name = out_.CreateString(QualifiedName(object));
    const auto stored_fields = out_.CreateVectorOfSortedTables(&fields);
    const auto attributes = WriteAttributes(object);
    return reflection::CreateObject(out_, name, stored_fields, object.fixed,
                                    static_cast<int32_t>(object.minalign),
                                    static_cast<int32_t>(object.bytesize),
                                    attributes, /*documentation=*/0, NoFile());
  }

  Offset<reflection::Enum> WriteEnum(const flatbuffers::EnumDef& type) {
    std::vector<Offset<reflection::EnumVal>> values;
    for (const flatbuffers::EnumVal* value : type.Vals()) {
      const auto name = out_.CreateString(value->name);
      values.push_back(reflection::CreateEnumVal(
          out_, name, value->GetAsInt64(), WriteType(value->union_type)));
    }
    const auto name = out_.CreateString(QualifiedName(type));
    const auto stored_values = out_.CreateVector(values);
    const auto underlying = WriteType(type.underlying_type);
    const auto attributes = WriteAttributes(type);
    return reflection::CreateEnum(out_, name, stored_values, type.is_union,
                                  underlying, attributes, /*documentation=*/0,
                                  NoFile());
  }

  const flatbuffers::Parser& parsed_;
  std::map<const Definition*, int32_t> places_;
  flatbuffers::FlatBufferBuilder out_;
};

}  // namespace

std::vector<uint8_t> WriteBinarySchema(const flatbuffers::Parser& parsed) {
  return SchemaWriter(parsed).Write();
}

}  // namespace bijou::compiler
