// Infers the type of nested values.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_SHAPE_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_SHAPE_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

// What all the values at one place of a column have in common.
class Shape {
 public:
  void Add(const Value& value);

  // Whether a vector or a table holds the values. If not, a scalar or a string
  // does, and a list or record among them stays the text that it was.
  bool IsNested() const { return IsList() || IsRecord(); }
  bool IsLocalized() const { return localized_ != 0; }

 private:
  friend class TypeMaker;

  bool HasAtoms() const;
  bool IsList() const;
  bool IsRecord() const;

  uint32_t kinds_ = 0;  // Of the atoms; see CellKind.
  size_t count_ = 0;
  size_t records_ = 0;
  size_t localized_ = 0;
  bool has_null_ = false;
  bool has_none_ = false;
  bool has_list_ = false;
  bool has_empty_brackets_ = false;  // Unreal's empty list, or empty struct.
  bool is_irregular_ = false;  // A record has too many members, or repeats one.
  std::vector<Shape> element_;  // At most one.
  std::vector<Shape> members_;
  std::vector<std::string> member_names_;
  absl::flat_hash_map<std::string, size_t> member_indexes_;
  size_t last_record_ = 0;  // Of the parent, in which this member was seen.
};

// Adds the tables that shapes need to a schema, named after its row.
class TypeMaker {
 public:
  explicit TypeMaker(RowSchema& schema) : schema_(schema) {}

  // The field has no name yet. `path` is the start of its types' names.
  Field FieldFor(const Shape& shape, const std::string& path);

  // Gives the fields of an object their names and offsets.
  static void NameFields(std::span<const std::string> columns, bool is_row,
                         ObjectType& object);

 private:
  size_t AddTable(const std::string& path, std::vector<Field> fields,
                  std::span<const std::string> names);
  size_t LocalizedTable();

  RowSchema& schema_;
  absl::flat_hash_set<std::string> type_names_;
  size_t localized_table_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_SHAPE_H_
