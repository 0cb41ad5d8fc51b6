#include "compiler/model/table/prepare_rows.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/model/schema/inference.h"
#include "compiler/model/table/gather.h"
#include "compiler/model/table/spread_columns.h"

namespace bijou::compiler {
namespace {

// Set if the column may be read as numbers.
std::optional<NumberColumn> AsNumbers(const Sheet& sheet,
                                      const SpreadNode& root,
                                      const SpreadNode& leaf,
                                      const BindingOptions& options) {
  if (!SeparatorsOf(sheet, root, leaf, options.list_separator).empty()) {
    return std::nullopt;
  }
  if (options.schema) {
    const Field* field = leaf.field;
    if (field == nullptr || !IsScalar(field->type) || field->enumeration ||
        field->is_hex || (field->is_list() && !leaf.is_element)) {
      return std::nullopt;
    }
    return NumberColumn{leaf.column, true};
  }
  const std::optional<Marking>& marking = sheet.marking(leaf.column);
  if (marking && root.kind == Value::kCell &&
      marking->container != Marking::Container::kNone) {
    return std::nullopt;
  }
  if (marking && marking->value) {
    if (!IsScalar(*marking->value)) return std::nullopt;
    return NumberColumn{leaf.column, true};
  }
  // An enum or a struct in one cell, such as the vec2 "1,2".
  if (marking && !marking->value_name.empty() && root.kind == Value::kCell) {
    return std::nullopt;
  }
  if (HasLists(sheet, leaf.column, options.list_separator)) return std::nullopt;
  return NumberColumn{leaf.column, false};
}

// A formula that is filled down beyond the records often gives errors there.
void DropRowsOfUnreadFaults(const std::vector<size_t>& read, Sheet& sheet) {
  if (!sheet.LocateHeader().is_spreadsheet) return;
  const size_t width = sheet.columns().size();
  sheet.DropRows([&](const SheetRow& row) {
    for (const size_t column : read) {
      if (!Trim(row[column]).empty()) return false;
    }
    for (size_t column = 0; column < width; ++column) {
      if (row.IsFault(column)) return true;
    }
    return false;
  });
}

}  // namespace

absl::StatusOr<Sheet> PrepareRows(Sheet sheet, const BindingOptions& options,
                                  DecimalMark decimal, ThreadPool& pool,
                                  Diagnostics& diagnostics) {
  // A source without rows need not have the key's column.
  BindingOptions of_source = options;
  if (sheet.size() == 0) of_source.key.reset();
  BIJOU_ASSIGN_OR_RETURN(const TableData table, FindColumns(sheet, of_source));
  BIJOU_ASSIGN_OR_RETURN(
      const std::vector<SpreadNode> roots,
      FindSpreadColumns(table, options.schema.has_value(), diagnostics));
  const std::vector<size_t>& keys = table.key_columns;
  std::vector<size_t> read = keys;
  std::vector<NumberColumn> numbers;
  for (const SpreadNode& root : roots) {
    ForEachLeaf(root, [&](const SpreadNode& leaf) {
      if (std::count(keys.begin(), keys.end(), leaf.column) != 0) return;
      if (!options.schema ||
          (leaf.field != nullptr && !leaf.field->is_deprecated)) {
        read.push_back(leaf.column);
      }
      if (const auto column = AsNumbers(sheet, root, leaf, options)) {
        numbers.push_back(*column);
      }
    });
  }
  if (options.schema) DropRowsOfUnreadFaults(read, sheet);
  sheet.ReportFaults(read, diagnostics);
  SettleDecimalMarks(sheet, numbers, decimal, pool, diagnostics);
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return GatherColumns(std::move(sheet), roots, options.list_separator,
                       diagnostics);
}

}  // namespace bijou::compiler
