// The type of a table's rows, with the types that it holds.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_ROW_SCHEMA_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_ROW_SCHEMA_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/row_type.h"
#include "compiler/model/limits.h"
#include "compiler/model/values/scalar.h"
#include "flatbuffers/reflection.h"

namespace bijou::compiler {

// The attributes with which a schema tells Bijou more; see docs/schemas.md.
inline constexpr char kColumnAttribute[] = "bijou_column";
inline constexpr char kKeyPartAttribute[] = "bijou_key_part";
inline constexpr char kHexAttribute[] = "bijou_hex";
inline constexpr char kIndexAttribute[] = "bijou_index";
inline constexpr char kUniqueAttribute[] = "bijou_unique";
inline constexpr char kReferencesAttribute[] = "bijou_references";
// Release 1.0 refuses a schema with an unknown attribute that starts "bijou_".
inline constexpr char kFormerNameAttribute[] = "bijou1_name";

struct EnumType {
  struct Value {
    std::string name;
    uint64_t number;
  };

  // A name, a number that has a name, or for flags several of them.
  std::optional<uint64_t> Parse(std::string_view text) const;
  // Empty if the number has no name. Flags are separated by spaces.
  std::string NameOf(uint64_t number) const;

  std::string name;  // With its namespace, as in "game.Rarity".
  BaseType type = reflection::Int;
  bool is_flags = false;
  std::vector<Value> values;
};

enum class Indexing { kNone, kShared, kUnique };

struct Field {
  bool is_list() const { return is_vector || array_length != 0; }
  bool is_scalar() const { return IsScalar(type) && !is_list(); }
  bool is_string() const { return type == reflection::String && !is_list(); }
  // Whether one hexadecimal text, such as a UUID, gives all of its elements.
  bool is_hex_bytes() const {
    return is_hex && is_list() && IsInteger(type) && SizeOf(type) == 1;
  }
  // The column or member that fills it.
  const std::string& source_name() const { return column ? *column : name; }
  // The name by which programs and assets recognize it.
  const std::string& stable_name() const {
    return former_name.empty() ? name : former_name;
  }

  // One value, or an element of a list, from a text that is not blank.
  std::optional<uint64_t> Parse(std::string_view text,
                                Radix radix = Radix::kDecimal) const {
    return enumeration ? enumeration->Parse(text)
                       : ParseScalar(text, type, is_hex ? Radix::kHex : radix);
  }

  std::string name;
  // A scalar, String or Obj. In a list, that of the elements.
  BaseType type = reflection::String;
  std::optional<EnumType> enumeration = std::nullopt;
  size_t object = 0;  // For Obj, an index of RowSchema::objects.
  bool is_vector = false;
  uint16_t array_length = 0;  // In a struct.
  uint64_t default_value = 0;
  uint16_t offset = 0;       // In the struct, or of the entry in the vtable.
  bool is_optional = false;  // A scalar that is null when absent.
  bool is_required = false;
  bool is_key = false;
  bool is_deprecated = false;

  // Bijou's attributes.
  std::optional<std::string> column = std::nullopt;
  std::string former_name = {};  // What release 1.0 called it, if not `name`.
  uint32_t key_part = 0;         // Counts from 1.
  Indexing indexing = Indexing::kNone;
  std::string references = {};
  bool is_hex = false;

  // Inference made it for a map, so a record is never one of its entries.
  bool is_inferred_map = false;
};

// A table or a struct.
struct ObjectType {
  bool is_struct() const { return struct_size != 0; }

  // How many bytes its fields have, if it is a struct of integers such as a
  // UUID. Otherwise 0.
  size_t IntegerBytes() const;

  std::string name;  // With its namespace.
  size_t struct_size = 0;
  size_t struct_alignment = 1;
  std::vector<Field> fields = {};  // In the order of their ids.
};

// The field that a column or member of this name fills, or null.
const Field* FieldCalled(const ObjectType& object, std::string_view name);

struct Extent {
  size_t size;
  size_t alignment;
};

struct RowSchema {
  // `row` belongs to `schema`, which passed the FlatBuffers verifier and need
  // not be sound otherwise. Errors name `file`.
  static absl::StatusOr<RowSchema> FromReflection(
      const reflection::Schema& schema, const reflection::Object& row,
      std::string_view file);

  const ObjectType& row() const { return objects[0]; }

  // Whether one value of the field is a scalar or a struct, and not an offset.
  bool IsInline(const Field& field) const {
    return IsScalar(field.type) ||
           (field.type == reflection::Obj && objects[field.object].is_struct());
  }
  // Whether the field is a vector of pairs, which a map can fill.
  bool IsMap(const Field& field) const {
    return field.is_vector && field.type == reflection::Obj &&
           objects[field.object].fields.size() == 2;
  }

  // What one value takes in a list, and what the field takes in its object.
  Extent ElementExtent(const Field& field) const;
  Extent FieldExtent(const Field& field) const;

  // Fails, naming `file`, if the types are too large for rows.
  absl::Status CheckSizes(std::string_view file) const;

  // What the runtime compares with a C++ row type; see runtime's row_type.h.
  std::vector<RowFact> Facts() const;

  std::vector<ObjectType> objects = {{}};  // The first is the row.
};

// The row type of a schema that `bijou inspect --schema` printed, else null.
const reflection::Object* FindAssetRow(const reflection::Schema& schema);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_ROW_SCHEMA_H_
