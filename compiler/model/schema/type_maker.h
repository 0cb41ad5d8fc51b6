// Turns shapes into fields, and adds the tables that they need to a schema.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_TYPE_MAKER_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_TYPE_MAKER_H_

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/schema/shape.h"

namespace bijou::compiler {

// The tables are named after the schema's row.
class TypeMaker {
 public:
  explicit TypeMaker(RowSchema& schema) : schema_(schema) {}

  // The field has no name yet. `path` is the start of its types' names.
  Field FieldFor(const Shape& shape, const std::string& path);

  // Gives the fields of an object their names and offsets.
  static void NameFields(std::span<const std::string> columns, bool is_row,
                         ObjectType& object);

 private:
  Field MapFor(const Shape& shape, const std::string& path);
  size_t AddTable(const std::string& path, std::vector<Field> fields,
                  std::span<const std::string> names);
  size_t LocalizedTable();

  RowSchema& schema_;
  absl::flat_hash_set<std::string> type_names_;
  size_t localized_table_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_TYPE_MAKER_H_
