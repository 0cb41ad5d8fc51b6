// The merged ranges of a sheet, which its file lists after all the cells.

#ifndef BIJOU_COMPILER_SOURCE_XLSX_MERGES_H_
#define BIJOU_COMPILER_SOURCE_XLSX_MERGES_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/source/grid/grid.h"
#include "compiler/source/xlsx/zipped_xml.h"

namespace bijou::compiler {

// The column of a reference such as "C12", counted from 1; 0 if it has none.
size_t ColumnNumberOf(std::string_view reference);

class Merges {
 public:
  static absl::StatusOr<Merges> Read(ZippedXml& archive,
                                     const std::string& part);

  // Replaces the cells of a row that a range hides by ones of the form
  // kCovered, as Grid takes them. The rows must come in order.
  void Cover(uint64_t line, Grid::Cells& cells);

 private:
  struct Range {
    TextPosition first;
    TextPosition last;
  };

  std::vector<Range> waiting_;  // The lowest on the sheet comes first.
  std::vector<Range> over_;     // By column: the last range that began there.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_XLSX_MERGES_H_
