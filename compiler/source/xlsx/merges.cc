#include "compiler/source/xlsx/merges.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "absl/strings/ascii.h"
#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

constexpr uint32_t kSheetColumns = 16'384;
// Bounds the work, which is a step for each column of each range.
constexpr uint64_t kMaxMergedColumns = 16'000'000;

TextPosition PositionOf(std::string_view reference) {
  const size_t digits =
      std::min(reference.find_first_of("0123456789"), reference.size());
  return {ParseSmallNumber(reference.substr(digits)),
          static_cast<uint32_t>(
              std::min<size_t>(ColumnNumberOf(reference), kSheetColumns))};
}

}  // namespace

size_t ColumnNumberOf(std::string_view reference) {
  constexpr size_t kMostLetters = 4;
  size_t number = 0;
  if (reference.starts_with('$')) reference.remove_prefix(1);
  for (const char letter : reference.substr(0, kMostLetters)) {
    if (!absl::ascii_isalpha(letter)) break;
    number = number * 26 +
             static_cast<size_t>(absl::ascii_toupper(letter) - 'A') + 1;
  }
  return number;
}

absl::StatusOr<Merges> Merges::Read(ZippedXml& archive,
                                    const std::string& part) {
  struct Handler : XmlHandler {
    absl::Status Start(std::string_view name,
                       const Attributes& attributes) override {
      if (name != "mergeCell") return absl::OkStatus();
      const std::vector<std::string_view> corners =
          Split(attributes["ref"], ':');
      const Range range = {PositionOf(corners.front()),
                           PositionOf(corners.back())};
      if (range.first.column == 0 || range.first.column > range.last.column ||
          range.last.line == kNotSmall) {
        return absl::OkStatus();
      }
      ranges.push_back(range);
      columns += range.last.column - range.first.column + 1;
      return columns > kMaxMergedColumns ? absl::CancelledError()
                                         : absl::OkStatus();
    }
    std::vector<Range> ranges;
    uint64_t columns = 0;
  } handler;
  // Most large sheets have none, and parsing takes far longer than a search.
  if (archive.Mentions(part, "mergeCell")) {
    const absl::Status status = archive.Read(part, handler);
    if (handler.columns > kMaxMergedColumns) {
      return FileError(archive.path(),
                       "a sheet's merged ranges may span at most ",
                       WithCommas(kMaxMergedColumns), " columns in all");
    }
    BIJOU_RETURN_IF_ERROR(status);
  }
  Merges merges;
  merges.waiting_ = std::move(handler.ranges);
  std::stable_sort(merges.waiting_.begin(), merges.waiting_.end(),
                   [](const Range& a, const Range& b) {
                     return a.first.line > b.first.line;
                   });
  return merges;
}

void Merges::Cover(uint64_t line, Grid::Cells& cells) {
  for (; !waiting_.empty() && waiting_.back().first.line <= line;
       waiting_.pop_back()) {
    const Range range = waiting_.back();
    over_.resize(std::max<size_t>(over_.size(), range.last.column));
    std::fill(over_.begin() + range.first.column - 1,
              over_.begin() + range.last.column, range);
  }
  while (!over_.empty() && over_.back().last.line < line) over_.pop_back();
  if (over_.empty() || cells.empty()) return;

  // Far to the right of the row's last value, a range changes nothing.
  constexpr size_t kReach = 256;
  const size_t end = std::min(over_.size(), cells.back().column + kReach);
  Grid::Cells shown;
  auto next = cells.begin();
  for (size_t column = 0; column < end; ++column) {
    const Range& range = over_[column];
    const bool is_covered =
        range.last.line >= line &&
        (range.first.line != line || range.first.column != column + 1);
    const bool has_cell = next != cells.end() && next->column == column;
    if (is_covered) {
      shown.push_back({column, "", CellForm::kCovered, range.first});
    } else if (has_cell) {
      shown.push_back(std::move(*next));
    }
    next += has_cell;
  }
  std::move(next, cells.end(), std::back_inserter(shown));
  cells = std::move(shown);
}

}  // namespace bijou::compiler
