// Turns the cells of a table into FlatBuffers rows.

#ifndef BIJOU_COMPILER_ASSET_TABLE_ROW_ENCODER_H_
#define BIJOU_COMPILER_ASSET_TABLE_ROW_ENCODER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/asset/container/key_store_writer.h"
#include "compiler/asset/table/row_layout.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/large_array.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

// Rows in the order of their source, not yet in their slots.
class EncodedRows {
 public:
  // Encodes the sheet's rows that have these keys. Cells that do not fit their
  // fields are reported to `diagnostics`, and fail the call.
  static absl::StatusOr<EncodedRows> Encode(const TableData& table,
                                            const RowLayout& layout,
                                            const PlacedKeys& placed,
                                            ThreadPool& pool,
                                            Diagnostics& diagnostics);

  // The bytes that Place writes: the rows, and then what they refer to.
  uint64_t size() const { return size_; }

  // Moves row i to slots[i] in `out`. If the rows are tables, `out` must be 4
  // bytes before a multiple of 8.
  void Place(std::span<const uint32_t> slots, uint8_t* out,
             ThreadPool& pool) &&;

 private:
  // Of consecutive rows, encoded by one thread. Where a row refers to
  // something, it holds the distance of that from the end of `children`, or
  // else 0.
  struct Run {
    std::vector<uint8_t> children;  // Strings and vtables are stored once.
    size_t children_start = 0;      // In the output.
  };
  class RunEncoder;

  explicit EncodedRows(const RowLayout& layout) : layout_(&layout) {}

  const RowLayout* layout_;
  std::vector<uint8_t> full_vtable_;  // Shared by all rows that lack no field.
  std::vector<size_t> references_;    // The offsets of such fields in a row.
  LargeArray<uint8_t> rows_;
  std::vector<Run> runs_;
  uint64_t size_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_ROW_ENCODER_H_
