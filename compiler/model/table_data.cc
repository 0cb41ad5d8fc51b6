#include "compiler/model/table_data.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "compiler/base/status.h"
#include "compiler/model/inference.h"
#include "compiler/model/names.h"

namespace bijou::compiler {
namespace {

class ColumnKeys : public KeySet {
 public:
  // `field` is the key's field, if the row type has one.
  ColumnKeys(const Sheet& sheet, size_t column, const KeyFormat& format,
             const Field* field, ThreadPool& pool, Diagnostics& diagnostics)
      : KeySet(format), sheet_(sheet), column_(column) {
    for (const SheetBlock& block : sheet.blocks()) AddBlock(block.size());
    if (format.is_text()) return;
    numbers_.resize(size());
    diagnostics.ForEach(
        pool, block_count(), [&](size_t block, Diagnostics& out) {
          for (size_t r = 0; r < sheet.blocks()[block].size(); ++r) {
            const SheetRow row = sheet.Row(block, r);
            const std::optional<uint64_t> number =
                field != nullptr && field->enumeration
                    ? field->enumeration->Parse(row[column])
                    : format.Parse(row[column]);
            if (!number) {
              out.Error(row.Locate(column), format.Complaint(row[column]));
            }
            numbers_[BlockStart(block) + r] = number.value_or(0);
          }
        });
  }

  KeyBlock Read(size_t block, KeyBuffer& buffer) const override {
    const size_t first = BlockStart(block);
    const size_t count = BlockStart(block + 1) - first;
    if (!format().is_text()) {
      return {first, {}, std::span(numbers_).subspan(first, count)};
    }
    buffer.texts.resize(count);
    for (size_t r = 0; r < count; ++r) {
      buffer.texts[r] = sheet_.Row(block, r)[column_];
    }
    return {first, buffer.texts, {}};
  }

  Place Locate(size_t ordinal) const override {
    return sheet_.Row(ordinal).Locate(column_);
  }

 private:
  const Sheet& sheet_;
  size_t column_;
  std::vector<uint64_t> numbers_;
};

absl::StatusOr<size_t> FindColumn(const Sheet& sheet, const std::string& name) {
  const std::vector<std::string>& columns = sheet.columns();
  auto found = std::find(columns.begin(), columns.end(), name);
  if (found == columns.end()) {
    found =
        std::find_if(columns.begin(), columns.end(), [&](const auto& column) {
          return absl::EqualsIgnoreCase(column, name);
        });
  }
  if (found != columns.end()) {
    return static_cast<size_t>(found - columns.begin());
  }
  std::string listed;
  for (size_t i = 0; i < std::min<size_t>(columns.size(), 30); ++i) {
    Append(listed, i == 0 ? "" : ", ", Quoted(columns[i]));
  }
  return FileError(sheet.LocateColumn(0).ToString(), "--key names the column ",
                   Quoted(name), ", but the header has ", listed);
}

// "Max HP", "MaxHp" and "max_hp" are all "maxhp".
std::string LooseName(std::string name) {
  std::erase(name, '_');
  return absl::AsciiStrToLower(name);
}

// The column of each field: the one of its name, or else of its loose name.
std::vector<std::optional<size_t>> MatchColumns(const Sheet& sheet,
                                                const RowSchema& schema) {
  const std::vector<std::string> names =
      FieldNames(sheet.columns(), WithoutNamespace(schema.name));
  std::vector<std::optional<size_t>> matched(schema.fields.size());
  std::vector<bool> taken(names.size());
  for (const bool loose : {false, true}) {
    absl::flat_hash_map<std::string, size_t> open;
    for (size_t i = 0; i < names.size(); ++i) {
      if (!taken[i]) open.emplace(loose ? LooseName(names[i]) : names[i], i);
    }
    for (size_t id = 0; id < matched.size(); ++id) {
      const std::string& name = schema.fields[id].name;
      const auto found = open.find(loose ? LooseName(name) : name);
      if (matched[id] || found == open.end()) continue;
      matched[id] = found->second;
      taken[found->second] = true;
      open.erase(found);
    }
  }
  return matched;
}

const Field* FieldOfColumn(const TableData& table, size_t column) {
  const auto& columns = table.field_columns;
  const auto found = std::find(columns.begin(), columns.end(), column);
  if (found == columns.end()) return nullptr;
  return &table.schema.fields[static_cast<size_t>(found - columns.begin())];
}

void ReportUnmatched(const TableData& table, Diagnostics& diagnostics) {
  const Sheet& sheet = *table.sheet;
  for (size_t column = 0; column < sheet.columns().size(); ++column) {
    if (column == table.key_column || FieldOfColumn(table, column)) continue;
    diagnostics.Warning(sheet.LocateColumn(column), "the column ",
                        Quoted(sheet.columns()[column]), " is left out, as ",
                        table.schema.name, " has no such field");
  }
  Place header = sheet.LocateColumn(0);
  header.column = 0;
  for (size_t id = 0; id < table.field_columns.size(); ++id) {
    const Field& field = table.schema.fields[id];
    if (table.field_columns[id] || field.is_deprecated || sheet.size() == 0) {
      continue;
    }
    if (field.is_required || table.schema.is_struct()) {
      diagnostics.Error(header, "no column fills the field ", field.name,
                        ", which every ", table.schema.name, " needs");
    } else {
      diagnostics.Warning(header, "no column fills the field ", field.name,
                          ", so it keeps its default");
    }
  }
}

void UseSchema(const RowSchema& schema, bool key_was_named, TableData& table) {
  table.schema = schema;
  table.field_columns = MatchColumns(*table.sheet, schema);
  for (size_t id = 0; id < schema.fields.size() && !key_was_named; ++id) {
    if (!schema.fields[id].is_key) continue;
    std::optional<size_t>& column = table.field_columns[id];
    // The first column is the key whatever it is called, as in Unreal.
    if (!column && FieldOfColumn(table, 0) == nullptr) column = 0;
    table.key_column = column.value_or(0);
  }
}

KeyFormat KeyFormatOf(const Field& field) {
  return IsInteger(field.type) ? KeyFormat{field.type} : KeyFormat{};
}

KeyFormat InferKeyFormat(const TableData& table, ThreadPool& pool,
                         Diagnostics& diagnostics) {
  const size_t column = table.key_column;
  if (IsRowNameHeader(table.sheet->columns()[column])) return {};
  return KeyFormatOf(
      InferFields(*table.sheet, {&column, 1}, pool, diagnostics)[0]);
}

void InferSchema(const std::string& name, const KeyFormat& key_format,
                 TableData& table, ThreadPool& pool, Diagnostics& diagnostics) {
  const Sheet& sheet = *table.sheet;
  std::vector<size_t> columns(sheet.columns().size());
  std::iota(columns.begin(), columns.end(), 0);
  table.field_columns.assign(columns.begin(), columns.end());
  std::erase(columns, table.key_column);

  table.schema.name = name;
  std::vector<Field>& fields = table.schema.fields;
  fields = InferFields(sheet, columns, pool, diagnostics);
  fields.insert(fields.begin() + static_cast<ptrdiff_t>(table.key_column),
                {.name = "",
                 .type = key_format.type,
                 .is_required = key_format.is_text(),
                 .is_key = true});
  const std::vector<std::string> names =
      FieldNames(sheet.columns(), WithoutNamespace(name));
  for (size_t id = 0; id < fields.size(); ++id) {
    fields[id].name = names[id];
    fields[id].offset =
        flatbuffers::FieldIndexToOffset(static_cast<uint16_t>(id));
  }
}

absl::StatusOr<TableData> Bind(const Sheet& sheet,
                               const BindingOptions& options, bool with_rows,
                               ThreadPool& pool, Diagnostics& diagnostics) {
  TableData table{&sheet, 0, nullptr, {}, {}};
  if (options.key_column) {
    BIJOU_ASSIGN_OR_RETURN(table.key_column,
                           FindColumn(sheet, *options.key_column));
  }
  if (options.schema) {
    UseSchema(*options.schema, options.key_column.has_value(), table);
    ReportUnmatched(table, diagnostics);
  }
  const Field* key_field = FieldOfColumn(table, table.key_column);
  const KeyFormat format = options.key_format ? *options.key_format
                           : key_field != nullptr
                               ? KeyFormatOf(*key_field)
                               : InferKeyFormat(table, pool, diagnostics);
  table.keys = std::make_unique<ColumnKeys>(sheet, table.key_column, format,
                                            key_field, pool, diagnostics);
  if (with_rows && !options.schema) {
    InferSchema(options.inferred_name, format, table, pool, diagnostics);
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return table;
}

}  // namespace

bool TableData::SameRows(size_t a, size_t b) const {
  const SheetRow first = sheet->Row(a);
  const SheetRow second = sheet->Row(b);
  if (keys->format().is_text() && first[key_column] != second[key_column]) {
    return false;
  }
  for (size_t id = 0; id < field_columns.size(); ++id) {
    const Field& field = schema.fields[id];
    if (!field_columns[id] || field.is_deprecated) continue;
    const size_t column = *field_columns[id];
    if (first[column] == second[column]) continue;
    if (!IsScalar(field.type)) return false;
    const auto value = ParseCell(first[column], field, RadixOf(column));
    if (!value || value != ParseCell(second[column], field, RadixOf(column))) {
      return false;
    }
  }
  return true;
}

absl::StatusOr<TableData> BindTable(const Sheet& sheet,
                                    const BindingOptions& options,
                                    ThreadPool& pool,
                                    Diagnostics& diagnostics) {
  return Bind(sheet, options, true, pool, diagnostics);
}

absl::StatusOr<TableData> BindKeys(const Sheet& sheet,
                                   const BindingOptions& options,
                                   ThreadPool& pool, Diagnostics& diagnostics) {
  return Bind(sheet, options, false, pool, diagnostics);
}

std::optional<uint64_t> ParseCell(std::string_view cell, const Field& field,
                                  Radix radix) {
  return field.enumeration ? field.enumeration->Parse(cell)
                           : ParseScalar(cell, field.type, radix);
}

}  // namespace bijou::compiler
