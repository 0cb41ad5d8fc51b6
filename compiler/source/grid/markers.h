// The convention, from the tool Luban, in which the first column says what each
// row is:
//
//   ##var  | id  | pos  |   | drops    |        the names of the fields
//   ##type | int | vec2 |   | list,int |        their types
//   ##var  |     | x    | y |          |        the names of their members
//   ##     | anything                           a comment
//          | 1   | 1.5  | 2 | 101      | 102    a record

#ifndef BIJOU_COMPILER_SOURCE_GRID_MARKERS_H_
#define BIJOU_COMPILER_SOURCE_GRID_MARKERS_H_

#include <optional>
#include <span>
#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/source/grid/nested_headings.h"

namespace bijou::compiler {

inline bool IsMarker(std::string_view cell) {
  return Trim(cell).starts_with("##");
}

// Whether the first cell of a sheet says that its records are columns.
bool MarksColumns(std::string_view first_cell);

// Reads the marked rows with which `rows` start. Gives nothing if they are only
// titles.
absl::StatusOr<std::optional<HeadingRows>> ReadMarkerRows(
    std::span<const SampleRow> rows, const GridFile& file);

// Whether a row below those is a record, by its first cell. Reports one that
// is neither that nor a comment.
bool IsMarkedRecord(std::string_view first_cell, const Place& place,
                    Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_GRID_MARKERS_H_
