// Reads cells as values of their fields' types.

#ifndef BIJOU_COMPILER_MODEL_TABLE_CELL_READER_H_
#define BIJOU_COMPILER_MODEL_TABLE_CELL_READER_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/table/datum.h"
#include "compiler/model/table/table_data.h"
#include "compiler/model/values/unreal_text.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

// The id of the field `source`, if the object is made for Unreal's texts.
std::optional<size_t> SourceOfLocalized(const ObjectType& object);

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
  // What is worked out once for a type of object.
  struct ObjectFacts {
    std::optional<size_t> source;  // See SourceOfLocalized.
    // Whether no two fields are read from members of the same name.
    bool has_distinct_names = true;
    // The fields' own names, and the others that have been seen.
    absl::flat_hash_map<std::string, std::optional<uint16_t>> by_name;
    absl::flat_hash_map<std::string, uint16_t> by_loose_name;
  };

  // Cells and single values; in cell_reader.cc. `as_list` is false for an
  // element of the field.
  std::optional<Datum> ReadValue(const Value& value, const Field& field,
                                 bool as_list);
  ParsedText Interpret(const Value& atom, const Field& field,
                       bool as_list) const;
  std::optional<Datum> ReadOne(const Value& value, const Field& field);
  std::optional<Datum> ReadHexBytes(const Value& value, const Field& field);

  // Lists, maps and objects; in nested_reader.cc.
  std::optional<Datum> ReadList(const Value& value, const Field& field);
  bool ReadElement(const Value& item, const Value& whole, const Field& field,
                   Datum& list);
  bool HoldsMap(const Value& value, const Field& field);
  std::optional<Datum> ReadMap(const Value& record, const Field& field);
  void SortEntries(const Value& value, const ObjectType& entry, size_t key,
                   Datum& list);
  std::optional<Datum> ReadObject(const Value& value, const Field& field);
  bool HasRequiredFields(const Value& value, const ObjectType& object,
                         const Datum& datum);
  void ReadMembers(const Value& record, size_t object, Datum& out);
  void AddMember(const Value& value, const ObjectType& object, size_t id,
                 Datum& out);
  void AddStaticArray(const std::map<size_t, Value>& elements,
                      const ObjectType& object, size_t id, Datum& out);
  ObjectFacts& FactsOf(size_t object);
  // `likely` is the id to try first.
  std::optional<uint16_t> IdOfMember(size_t object, std::string_view name,
                                     size_t likely = 0);

  Place PlaceOf(const Value& value) const;
  // What the messages call the value that is being read.
  std::string Subject() const;
  std::nullopt_t Refuse(const std::string& wanted, const Value& value);

  const TableData& table_;
  Diagnostics& diagnostics_;
  const SheetRow* row_ = nullptr;
  size_t column_ = 0;
  TextPosition origin_;             // Of the last value that had one.
  std::vector<const Field*> path_;  // From the column to the value.
  std::vector<std::optional<ObjectFacts>> facts_;  // By object.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_CELL_READER_H_
