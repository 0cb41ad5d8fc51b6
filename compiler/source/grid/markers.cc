#include "compiler/source/grid/markers.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/model/limits.h"
#include "compiler/source/grid/marked_type.h"

namespace bijou::compiler {
namespace {

// The words of a marker such as "##var#column".
class Marker {
 public:
  explicit Marker(std::string_view cell)
      : tags_(absl::StrSplit(LowerCase(Trim(cell)), absl::ByAnyChar("#&"),
                             absl::SkipEmpty())) {}

  bool names() const { return Has("var") || Has("+") || Has("field"); }
  bool gives_types() const { return Has("type"); }
  bool turns() const { return Has("column") || Has("vertical"); }
  bool is_bare() const { return tags_.size() == size_t{turns() || Has("row")}; }
  bool is_prose() const {
    return !tags_.empty() && tags_[0].find(' ') != std::string::npos;
  }

 private:
  bool Has(std::string_view tag) const {
    return std::find(tags_.begin(), tags_.end(), tag) != tags_.end();
  }

  std::vector<std::string> tags_;
};

std::optional<size_t> FirstName(const SampleRow& row) {
  for (size_t column = 1; column < row.cells.size(); ++column) {
    if (!row.At(column).empty()) return column;
  }
  return std::nullopt;
}

const SampleRow* FindNames(std::span<const SampleRow> marked) {
  const SampleRow* first = nullptr;
  for (const SampleRow& row : marked) {
    const Marker marker(row.At(0));
    if (!FirstName(row) || marker.gives_types() || marker.is_prose()) continue;
    if (!marker.names()) {
      if (first == nullptr) first = &row;
      continue;
    }
    // The key has no members, so a row that skips its column names members.
    const bool names_members = first != nullptr &&
                               Marker(first->At(0)).is_bare() &&
                               row.At(*FirstName(*first)).empty();
    return names_members ? first : &row;
  }
  return first;
}

// CSV cannot merge cells, so it has [name in the first and name] in the last.
SampleRow WithBracketsAsMerges(SampleRow row) {
  std::optional<size_t> open;
  for (size_t column = 1; column < row.cells.size(); ++column) {
    const std::string_view cell = row.At(column);
    if (cell.empty()) continue;
    if (open && cell.ends_with(']') &&
        row.At(*open).substr(1).starts_with(cell.substr(0, cell.size() - 1))) {
      row.cells[*open] = Cat(row.At(*open).substr(1));
      row.cells[column].clear();
      row.merges.resize(std::max(row.merges.size(), column + 1));
      for (size_t i = *open + 1; i <= column; ++i) row.merges[i] = true;
    }
    open =
        row.At(column).starts_with('[') ? std::optional(column) : std::nullopt;
  }
  return row;
}

}  // namespace

bool MarksColumns(std::string_view first_cell) {
  return IsMarker(first_cell) && Marker(first_cell).turns();
}

absl::StatusOr<std::optional<HeadingRows>> ReadMarkerRows(
    std::span<const SampleRow> rows, const GridFile& file) {
  const SampleRow* names = FindNames(rows);
  if (names == nullptr) return std::nullopt;
  const auto refuse = [&](const SampleRow& row, std::string_view part) {
    return FileError(file.PlaceOf(row.line, 0).ToString(),
                     UnreadPart(part, row.At(0)));
  };
  HeadingRows found = {.levels = {WithBracketsAsMerges(*names)},
                       .are_marked = true};
  for (const SampleRow& row : rows) {
    const Marker marker(row.At(0));
    if (&row <= names && !marker.is_prose() &&
        row.At(0).find('=') != std::string::npos) {
      return refuse(row, "an option of the sheet");
    }
    if (marker.gives_types()) {
      if (found.types.line != 0) return refuse(row, "a second row of types");
      found.types = row;
    } else if (marker.names() && &row > names) {
      if (found.levels.size() > kMaxNesting / 2) {
        return refuse(row, "so many rows of members");
      }
      found.levels.push_back(WithBracketsAsMerges(row));
    }
  }
  return found;
}

bool IsMarkedRecord(std::string_view first_cell, const Place& place,
                    Diagnostics& diagnostics) {
  if (Trim(first_cell).empty()) return true;
  if (!IsMarker(first_cell)) {
    diagnostics.Error(
        place, UnreadPart("a record's tag", first_cell),
        "; clear it, start it with ## to leave the record out, or "
        "pass --dialect plain if this column holds data");
  } else if (const Marker marker(first_cell);
             marker.names() || marker.gives_types()) {
    diagnostics.Error(place,
                      UnreadPart("names or types below a record", first_cell));
  }
  return false;
}

}  // namespace bijou::compiler
