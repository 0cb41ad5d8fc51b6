// Finds what the nested values at one place of a column have in common.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_SHAPE_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_SHAPE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/schema/tally.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

class Shape {
 public:
  // The cell in which a value lies.
  struct Cell {
    const SheetRow& row;
    size_t column;
  };

  void Add(const Value& value, const Cell& cell);

  // Call this after the last Add, and before all that follows. It chooses
  // between tables and maps, unless the values are known to be maps.
  void Settle(bool holds_maps = false);

  // Whether a vector or a table holds the values. If not, a scalar or a string
  // does, and a list or record among them stays the text that it was.
  bool IsNested() const { return IsList() || IsRecord() || IsMap(); }
  bool IsLocalized() const { return localized_ != 0; }

  // Warns of each place, here and below, that a few values turn into text.
  // `members` leads from `column` to here.
  void Review(std::string_view column, const std::string& members,
              Diagnostics& diagnostics) const;

 private:
  friend class TypeMaker;

  // The two sides of a map, or of lists that may be its entries.
  enum Side { kKeys, kValues };

  void AddList(const Value& list, const Cell& cell);
  void AddRecord(const Value& record, const Cell& cell);
  size_t IndexOfMember(std::string_view name);
  void Merge(Shape other);
  void BecomeMap();
  bool MembersAreData() const;
  bool HoldsEntries() const;

  // A bit for each sort of value that there is, such as number or list.
  uint32_t Sorts() const;
  bool HasAtoms() const;
  bool IsList() const;
  bool IsRecord() const;
  bool IsMap() const;

  Tally tally_;  // Counts a list or a record as a word.
  uint32_t atom_kinds_ = 0;
  size_t count_ = 0;
  size_t flat_ = 0;
  size_t lists_ = 0;
  size_t records_ = 0;
  size_t localized_ = 0;
  std::optional<Example> first_flat_;
  std::optional<Place> first_nested_;
  bool has_null_ = false;
  bool has_none_ = false;
  bool has_empty_brackets_ = false;  // Unreal's empty list, or empty struct.
  bool has_struct_ = false;          // A record in brackets, which is no map.
  bool is_irregular_ = false;        // A record repeats a member.
  std::vector<Shape> element_;       // At most one.
  std::vector<Shape> members_;
  std::vector<std::string> member_names_;
  absl::flat_hash_map<std::string, size_t> member_indexes_;
  size_t last_record_ = 0;  // Of the parent, in which this member was seen.
  // Each of these is empty, or has a shape for each Side.
  std::vector<Shape> map_;
  std::vector<Shape> pair_;  // Of the lists in brackets with two values.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_SHAPE_H_
