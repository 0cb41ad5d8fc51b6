// The type of a table's rows.

#ifndef BIJOU_COMPILER_MODEL_ROW_SCHEMA_H_
#define BIJOU_COMPILER_MODEL_ROW_SCHEMA_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/row_type.h"
#include "compiler/model/scalar.h"
#include "flatbuffers/reflection.h"

namespace bijou::compiler {

// Keeps a table row within the 64 KiB that its vtable can address.
inline constexpr size_t kMaxFields = 4096;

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

struct Field {
  std::string name;
  BaseType type = reflection::String;  // A scalar or String.
  std::optional<EnumType> enumeration = std::nullopt;
  uint64_t default_value = 0;
  uint16_t offset = 0;       // In the struct, or of the entry in the vtable.
  bool is_optional = false;  // A scalar that is null when absent.
  bool is_required = false;
  bool is_key = false;
  bool is_deprecated = false;
};

struct RowSchema {
  // `row` belongs to `schema`, which passed the FlatBuffers verifier and need
  // not be sound otherwise. Errors name `file`.
  static absl::StatusOr<RowSchema> FromReflection(
      const reflection::Schema& schema, const reflection::Object& row,
      std::string_view file);

  bool is_struct() const { return struct_size != 0; }

  // What the runtime compares with a C++ row type; see runtime's row_type.h.
  std::vector<RowFact> Facts() const;

  std::string name;  // With its namespace.
  size_t struct_size = 0;
  size_t struct_alignment = 1;
  std::vector<Field> fields = {};  // In the order of their ids.
};

// The row type of a schema that `bijou inspect --schema` printed, else null.
const reflection::Object* FindAssetRow(const reflection::Schema& schema);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_ROW_SCHEMA_H_
