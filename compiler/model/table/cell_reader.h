// Reads cells as values of their fields' types.

#ifndef BIJOU_COMPILER_MODEL_TABLE_CELL_READER_H_
#define BIJOU_COMPILER_MODEL_TABLE_CELL_READER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/table/table_data.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

// A value that fits its field.
struct Datum {
  bool operator==(const Datum&) const = default;

  uint16_t field_id = 0;  // Of an object's member.
  uint64_t bits = 0;      // Of a scalar.
  std::string text = {};
  // A list's elements, or the members that an object has, ordered by id.
  std::vector<Datum> children = {};
};

// For one thread.
class CellReader {
 public:
  CellReader(const TableData& table, Diagnostics& diagnostics)
      : table_(table), diagnostics_(diagnostics) {}

  // The value of a field of the row, if its cell gives one. A cell that does
  // not fit is reported.
  std::optional<Datum> Read(const SheetRow& row, size_t field_id);

  // Whether two rows would store the same values.
  static bool SameRows(const TableData& table, size_t a, size_t b);

 private:
  struct MemberIds {
    // The fields' own names, and the others that have been seen.
    absl::flat_hash_map<std::string, std::optional<uint16_t>> by_name;
    absl::flat_hash_map<std::string, uint16_t> by_loose_name;
  };

  std::optional<Value> Parse(const Field& field);
  std::optional<Datum> ReadField(const Value& value, const Field& field);
  std::optional<Datum> ReadList(const Value& value, const Field& field);
  std::optional<Datum> ReadOne(const Value& value, const Field& field);
  std::optional<Datum> ReadObject(const Value& value, const Field& field);
  void ReadMembers(const Value& record, size_t object, Datum& out);
  void AddMember(const Value& value, const ObjectType& object, size_t id,
                 Datum& out);
  std::optional<uint16_t> IdOfMember(size_t object, const std::string& name);
  void SortByKey(const ObjectType& object, std::vector<Datum>& tables) const;

  // What the messages call the value that is being read.
  std::string Subject() const;
  std::nullopt_t Refuse(const std::string& wanted, const Value& value);

  const TableData& table_;
  Diagnostics& diagnostics_;
  const SheetRow* row_ = nullptr;
  size_t column_ = 0;
  std::vector<const Field*> path_;  // From the column to the value.
  absl::flat_hash_map<size_t, MemberIds> member_ids_;  // By object.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_CELL_READER_H_
