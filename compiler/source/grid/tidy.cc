#include "compiler/source/grid/tidy.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/source/common/column_edits.h"
#include "compiler/source/grid/layout.h"
#include "compiler/source/grid/odd_rows.h"

namespace bijou::compiler {
namespace {

using Role = Marking::Role;

std::optional<SheetRow> FirstFilled(const Sheet& sheet, size_t column) {
  for (size_t block = 0; block < sheet.blocks().size(); ++block) {
    for (size_t r = 0; r < sheet.blocks()[block].size(); ++r) {
      const SheetRow row = sheet.Row(block, r);
      if (!Trim(row[column]).empty()) return row;
    }
  }
  return std::nullopt;
}

// Returns whether the column is kept.
bool ReviewMarked(const Sheet& sheet, size_t column, Diagnostics& diagnostics) {
  const Marking& marking = *sheet.marking(column);
  if (marking.role == Role::kField || marking.role == Role::kNote) {
    return marking.role == Role::kField;
  }
  const bool is_part = marking.role == Role::kDoubtfulPart;
  const std::optional<SheetRow> row = FirstFilled(sheet, column);
  if (row &&
      (marking.role != Role::kNoteUnlessNumbers || IsNumber((*row)[column]))) {
    diagnostics.Warning(
        Warn::kUnnamedColumn, row->Locate(column), "the column of ",
        Quoted((*row)[column]),
        is_part ? " is taken for more of the list on its left"
                : " is taken for notes",
        ", as it has no heading; head it # if it is notes, and else give it a "
        "heading, or merge that on its left over it");
  }
  return is_part;
}

void ReportUnreadParts(const Sheet& sheet, Diagnostics& diagnostics) {
  std::string_view reported;
  for (size_t column = 0; column < sheet.columns().size(); ++column) {
    const std::optional<Marking>& marking = sheet.marking(column);
    if (!marking || marking->fault.empty() || marking->fault == reported) {
      continue;
    }
    reported = marking->fault;
    diagnostics.Error(sheet.LocateColumn(column), marking->fault,
                      "; change it, or pass --ignore-column ",
                      Quoted(RootOf(sheet.heading(column))));
  }
}

}  // namespace

void TidySheet(Sheet& sheet, const SourceOptions& options,
               bool has_lost_columns, Diagnostics& diagnostics) {
  std::vector<size_t> kept;
  for (size_t column = 0; column < sheet.columns().size(); ++column) {
    const std::string& name = sheet.columns()[column];
    if (IsComment(name, options) ||
        (sheet.marking(column) && !ReviewMarked(sheet, column, diagnostics))) {
      has_lost_columns = true;
      continue;
    }
    const auto row = name.empty() ? FirstFilled(sheet, column) : std::nullopt;
    if (row && !kept.empty()) {
      diagnostics.Warning({Warn::kUnnamedColumn, ""}, row->Locate(column),
                          "the header gives no name to the column of ",
                          Quoted((*row)[column]),
                          "; if it is not the real header, pass --header-row, "
                          "and else --ignore-column ",
                          LetterOf(sheet, column, options), " or --rename");
    }
    // Without rows, an unnamed first column may still be the key's.
    if (!name.empty() || row || (column == 0 && sheet.size() == 0)) {
      kept.push_back(column);
    }
  }
  // Unreal's row names are the keys, wherever someone has moved them.
  std::stable_partition(kept.begin(), kept.end(), [&](size_t column) {
    return IsRowNameHeader(sheet.heading(column));
  });
  if (kept.empty()) {
    if (!has_lost_columns) return;
    return diagnostics.Error(sheet.LocateHeader(), "every column is left out");
  }
  sheet.SelectColumns(kept);
  if (has_lost_columns) {
    sheet.DropRows([&](const SheetRow& row) {
      for (size_t column = 0; column < kept.size(); ++column) {
        if (!Trim(row[column]).empty()) return false;
      }
      return true;
    });
  }
  ReportUnreadParts(sheet, diagnostics);
  if (!sheet.marking(0)) WarnOfOddRows(sheet, options, diagnostics);
}

}  // namespace bijou::compiler
