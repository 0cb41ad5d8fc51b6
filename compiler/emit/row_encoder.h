// Turns the cells of a table into FlatBuffers rows.

#ifndef BIJOU_COMPILER_EMIT_ROW_ENCODER_H_
#define BIJOU_COMPILER_EMIT_ROW_ENCODER_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/table_data.h"

namespace bijou::compiler {

// Rows are encoded in runs, each on one thread. FlatBuffers objects refer to
// each other by relative offsets, so the runs can be joined as they are.
struct EncodedRows {
  static constexpr size_t kRowsPerRun = 1024;

  // The rows of a run share vtables and equal strings. A run of table rows is
  // a multiple of 8 bytes long.
  std::vector<std::vector<uint8_t>> runs;
  std::vector<uint32_t> offsets;  // Of each row in its run.
  uint64_t size = 0;              // Of all runs.
};

// Encodes the sheet's rows with these ordinals. Cells that do not fit their
// fields are reported to `diagnostics`, and fail the call.
absl::StatusOr<EncodedRows> EncodeRows(const TableData& table,
                                       std::span<const uint32_t> ordinals,
                                       ThreadPool& pool,
                                       Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_EMIT_ROW_ENCODER_H_
