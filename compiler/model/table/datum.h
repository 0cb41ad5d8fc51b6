// A value that fits its field, ready to be written.

#ifndef BIJOU_COMPILER_MODEL_TABLE_DATUM_H_
#define BIJOU_COMPILER_MODEL_TABLE_DATUM_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

struct Datum {
  bool operator==(const Datum&) const = default;

  uint16_t field_id = 0;  // Of an object's member.
  uint64_t bits = 0;      // Of a scalar.
  // A string, or a list of scalars as the asset stores them.
  std::string text = {};
  // Any other list's elements, or the members that an object has, by id.
  std::vector<Datum> children = {};
};

// These three take the value of `field`, or for the first two a list.
void AppendElement(Datum element, const Field& field, Datum& list);
size_t CountElements(const Datum& list, const Field& field);
// Visits each element of a list, or else the value itself.
void ForEachValue(const Datum& datum, const Field& field,
                  absl::FunctionRef<void(const Datum&)> visit);

// Orders objects of one type by the field `key`, as LookupByKey expects.
// Returns whether all keys differ.
bool SortByField(const ObjectType& type, size_t key,
                 std::vector<Datum>& objects);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_DATUM_H_
