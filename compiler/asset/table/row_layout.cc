#include "compiler/asset/table/row_layout.h"

#include <algorithm>

namespace bijou::compiler {
namespace {

size_t RoundUp(size_t size, size_t unit) {
  return (size + unit - 1) / unit * unit;
}

}  // namespace

RowLayout::RowLayout(const TableData& table, std::optional<size_t> key_room) {
  for (size_t id = 0; id < table.fields().size(); ++id) {
    const Field& field = table.fields()[id];
    if (!table.field_columns[id] || field.is_deprecated) continue;
    const size_t column = *table.field_columns[id];
    const Radix radix = field.is_hex ? Radix::kHex : table.RadixOf(column);
    cells.push_back({&field, id, column, field.offset, radix,
                     field.is_scalar() && IsInteger(field.type) &&
                         SizeOf(field.type) >= 4 && !field.enumeration &&
                         radix == Radix::kDecimal});
  }
  std::sort(cells.begin(), cells.end(),
            [](const Cell& a, const Cell& b) { return a.column < b.column; });
  if (table.schema.row().is_struct()) {
    inline_size = stride = table.schema.row().struct_size;
    return;
  }

  const bool has_text_key = key_room && table.keys->format().is_text();
  const auto is_key = [&](const Cell& cell) {
    return has_text_key && table.IsKey(cell.column) && cell.field->is_string();
  };
  // A row starts 4 bytes before a multiple of 8, so no field needs padding.
  size_t size = sizeof(flatbuffers::soffset_t);
  size_t alignment = size;
  for (size_t width = 8; width != 0; width /= 2) {
    for (Cell& cell : cells) {
      const Extent extent = table.schema.FieldExtent(*cell.field);
      if (extent.alignment != width || is_key(cell)) continue;
      cell.offset = size;
      size += extent.size;
      alignment = std::max(alignment, width);
    }
  }
  inline_size = RoundUp(size, sizeof(flatbuffers::uoffset_t));
  if (has_text_key) {
    key_offset = inline_size;
    inline_size += sizeof(flatbuffers::uoffset_t);
    for (Cell& cell : cells) {
      if (is_key(cell)) cell.offset = *key_offset;
    }
  }
  stride = RoundUp(inline_size + key_room.value_or(0), alignment);
}

}  // namespace bijou::compiler
