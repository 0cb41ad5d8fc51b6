// Where each field lies in a row.
//
// Table rows all get one layout, as structs have, so that they can lie a fixed
// distance apart. A row is the offset of its vtable, its fields from the
// most aligned to the least, and then its string key if it has one: the offset,
// and room for the string itself.

#ifndef BIJOU_COMPILER_ASSET_TABLE_ROW_LAYOUT_H_
#define BIJOU_COMPILER_ASSET_TABLE_ROW_LAYOUT_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

struct RowLayout {
  struct Cell {
    const Field* field;
    size_t field_id;
    size_t column;
    size_t offset;
    Radix radix;
    bool takes_small_numbers;  // All that ParseSmallNumber reads.
  };

  // `key_room` is how many bytes a table row keeps for its string key. If it is
  // unset, the keys are not in the rows at all.
  RowLayout(const TableData& table, std::optional<size_t> key_room);

  std::vector<Cell> cells;  // The fields that a column fills, by column.
  std::optional<size_t> key_offset;  // Of a table row's string key.
  size_t inline_size = 0;            // Without the room for the key.
  size_t stride = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_ROW_LAYOUT_H_
