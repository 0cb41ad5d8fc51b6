#include "compiler/model/table/table_data.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/schema/inference.h"
#include "compiler/model/schema/name_clashes.h"
#include "compiler/model/table/column_keys.h"

namespace bijou::compiler {
namespace {

// By its name, that of the field that it would get, or its heading before
// --rename.
std::optional<size_t> ColumnCalled(const Sheet& sheet, std::string_view name) {
  const std::string wanted[] = {Cat(name)};
  std::vector<std::string> headings;
  for (size_t column = 0; column < sheet.columns().size(); ++column) {
    headings.push_back(sheet.heading(column));
  }
  for (const auto& names :
       {sheet.columns(), FieldNames(sheet.columns(), ""), headings}) {
    if (const auto column = MatchNames(wanted, names)[0]) return column;
  }
  return std::nullopt;
}

absl::StatusOr<size_t> FindColumn(const Sheet& sheet, std::string_view flag,
                                  std::string_view name) {
  if (const std::optional<size_t> column = ColumnCalled(sheet, name)) {
    return *column;
  }
  return FileError(sheet.LocateHeader().ToString(), flag, " names the column ",
                   Quoted(name), ", but the header has ",
                   Listed(sheet.columns()));
}

// The column of each field: the one that it names, or else the one that would
// give a field of its name.
std::vector<std::optional<size_t>> MatchColumns(const Sheet& sheet,
                                                const ObjectType& row) {
  std::vector<std::string> wanted;
  wanted.reserve(row.fields.size());
  for (const Field& field : row.fields) wanted.push_back(field.source_name());
  const std::vector<std::string> as_fields =
      FieldNames(sheet.columns(), WithoutNamespace(row.name));
  std::vector<std::string> offered = sheet.columns();
  if (offered[0].empty() || IsRowNameHeader(offered[0])) {
    offered[0] = as_fields[0];
  }
  std::vector<std::optional<size_t>> matched = MatchNames(wanted, offered);

  offered = as_fields;
  for (size_t id = 0; id < matched.size(); ++id) {
    // Nothing matches these.
    if (matched[id]) offered[*matched[id]] = "?";
    wanted[id] = matched[id] ? "!" : row.fields[id].name;
  }
  const std::vector<std::optional<size_t>> more = MatchNames(wanted, offered);
  for (size_t id = 0; id < matched.size(); ++id) {
    if (!matched[id]) matched[id] = more[id];
  }
  return matched;
}

Field* FieldOfColumn(TableData& table, size_t column) {
  const auto& columns = table.field_columns;
  const auto found = std::find(columns.begin(), columns.end(), column);
  if (found == columns.end()) return nullptr;
  return &table.schema.objects[0]
              .fields[static_cast<size_t>(found - columns.begin())];
}

bool IsAmong(std::span<const size_t> columns, size_t column) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

void ReportUnmatched(TableData& table, Diagnostics& diagnostics) {
  const Sheet& sheet = *table.sheet;
  const ObjectType& row = table.schema.row();
  for (size_t column = 0; column < sheet.columns().size(); ++column) {
    if (IsAmong(table.key_columns, column) || FieldOfColumn(table, column)) {
      continue;
    }
    diagnostics.Warning(Warn::kUnusedColumn, sheet.LocateColumn(column),
                        "the column ", Quoted(sheet.columns()[column]),
                        " is left out, as ", row.name,
                        " has no such field; see --rename and --ignore-column");
  }
  for (size_t id = 0; id < row.fields.size() && sheet.size() != 0; ++id) {
    const Field& field = row.fields[id];
    if (field.is_key && table.field_columns[id] == 0 && !MayBeRowNames(sheet) &&
        !MatchColumns(sheet, row)[id]) {
      diagnostics.Warning(
          Warn::kKeyColumn, sheet.LocateColumn(0), "no column is called ",
          field.name,
          ", so the first one fills that key; confirm that with --rename ",
          Quoted(Cat(sheet.columns()[0], "=", field.source_name())));
    }
    if (table.field_columns[id] || field.is_deprecated) continue;
    if (field.is_required || field.key_part != 0 || row.is_struct()) {
      diagnostics.Error(sheet.LocateHeader(), "no column fills the field ",
                        field.name, ", which every ", row.name, " needs");
    } else {
      diagnostics.Warning(Warn::kMissingColumn, sheet.LocateHeader(),
                          "no column fills the field ", field.name,
                          ", so it keeps its default");
    }
  }
}

// The columns of the schema's key fields, or else the first.
std::vector<size_t> DeclaredKeyColumns(TableData& table) {
  std::vector<std::pair<uint32_t, size_t>> parts;
  size_t single = 0;
  for (size_t id = 0; id < table.field_columns.size(); ++id) {
    const Field& field = table.fields()[id];
    std::optional<size_t>& column = table.field_columns[id];
    if (field.key_part != 0 && column) {
      parts.emplace_back(field.key_part, *column);
    }
    if (!field.is_key) continue;
    // The first column is the key whatever it is called, as in Unreal.
    if (!column && FieldOfColumn(table, 0) == nullptr) column = 0;
    single = column.value_or(0);
  }
  std::sort(parts.begin(), parts.end());
  std::vector<size_t> columns(std::max<size_t>(parts.size(), 1), single);
  for (size_t i = 0; i < parts.size(); ++i) columns[i] = parts[i].second;
  return columns;
}

void InferSchema(const std::string& name, std::span<const KeyColumn> keys,
                 TableData& table, ThreadPool& pool, Diagnostics& diagnostics) {
  table.schema = InferRowSchema(*table.sheet, name, table.key_columns,
                                table.list_separator, pool, diagnostics);
  for (size_t column = 0; column < table.fields().size(); ++column) {
    table.field_columns.emplace_back(column);
  }
  for (uint32_t i = 0; i < keys.size(); ++i) {
    Field& field = *FieldOfColumn(table, keys[i].column);
    field.type = keys[i].format.type;
    field.is_required = keys[i].format.is_text();
    field.is_key = keys.size() == 1;
    field.key_part = field.is_key ? 0 : i + 1;
  }
  ResolveNameClashes(table.schema);
}

absl::Status MarkIndexed(std::span<const std::string> names, Indexing indexing,
                         TableData& table) {
  const char* flag = indexing == Indexing::kUnique ? "--unique" : "--secondary";
  for (const std::string& name : names) {
    BIJOU_ASSIGN_OR_RETURN(const size_t column,
                           FindColumn(*table.sheet, flag, name));
    Field* field = FieldOfColumn(table, column);
    if (field == nullptr || field->type == reflection::Obj ||
        IsFloat(field->type)) {
      return FileError(
          table.sheet->LocateColumn(column).ToString(), flag,
          " takes a field of strings, integers, enums or bools, which ",
          Quoted(name), " is not");
    }
    field->indexing = indexing;
  }
  return absl::OkStatus();
}

absl::StatusOr<TableData> Bind(const Sheet& sheet,
                               const BindingOptions& options, bool with_rows,
                               ThreadPool& pool, Diagnostics& diagnostics) {
  if (sheet.columns().size() > kMaxFields) {
    return FileError(sheet.LocateColumn(kMaxFields).ToString(),
                     "a table may have at most ", WithCommas(kMaxFields),
                     " columns");
  }
  BIJOU_ASSIGN_OR_RETURN(TableData table, FindColumns(sheet, options));
  if (options.schema) ReportUnmatched(table, diagnostics);
  if (!with_rows) sheet.ReportFaults(table.key_columns, diagnostics);

  std::vector<KeyColumn> keys;
  for (const size_t column : table.key_columns) {
    KeyColumn& key = keys.emplace_back(KeyColumn{column, {}});
    const Field* field = FieldOfColumn(table, column);
    if (options.key_format) {
      key.format = *options.key_format;
    } else if (field == nullptr) {
      key.format.type = InferKeyType(sheet, column, pool, diagnostics);
    } else if (IsInteger(field->type) && !field->is_list()) {
      key.format.type = field->type;
    }
    if (field != nullptr && field->is_hex) {
      if (!IsInteger(field->type) || field->is_list()) {
        return FileError(sheet.LocateColumn(column).ToString(),
                         "a key can have ", kHexAttribute,
                         " only if it is an integer");
      }
      if (!key.format.is_text()) key.format.radix = Radix::kHex;
    }
    if (field != nullptr && field->enumeration) {
      key.enumeration = &*field->enumeration;
    }
  }
  table.keys = std::make_unique<ColumnKeys>(sheet, keys, pool, diagnostics);
  if (with_rows && !options.schema) {
    InferSchema(options.inferred_name, keys, table, pool, diagnostics);
    BIJOU_RETURN_IF_ERROR(table.schema.CheckSizes(sheet.file()));
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  BIJOU_RETURN_IF_ERROR(MarkIndexed(options.indexed, Indexing::kShared, table));
  BIJOU_RETURN_IF_ERROR(MarkIndexed(options.unique, Indexing::kUnique, table));
  return table;
}

}  // namespace

Radix TableData::RadixOf(size_t column) const {
  const KeyFormat& format = keys->format();
  for (size_t i = 0; i < key_columns.size(); ++i) {
    if (key_columns[i] == column) {
      return format.parts.empty() ? format.radix : format.parts[i].radix;
    }
  }
  return Radix::kDecimal;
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

absl::StatusOr<std::vector<size_t>> FindKeyColumns(const Sheet& sheet,
                                                   const std::string& key) {
  const bool is_one =
      std::count(sheet.columns().begin(), sheet.columns().end(), key) != 0;
  std::vector<size_t> columns;
  for (const std::string_view name :
       is_one ? std::vector<std::string_view>{key} : Split(key, ',')) {
    BIJOU_ASSIGN_OR_RETURN(const size_t column,
                           FindColumn(sheet, "--key", name));
    if (IsAmong(columns, column)) {
      return UsageError("--key names the column ", Quoted(name), " twice");
    }
    columns.push_back(column);
  }
  return columns;
}

absl::StatusOr<TableData> FindColumns(const Sheet& sheet,
                                      const BindingOptions& options) {
  TableData table{&sheet, {}, nullptr, {}, {}, options.list_separator};
  if (options.schema) {
    table.schema = *options.schema;
    table.field_columns = MatchColumns(sheet, table.schema.row());
  }
  if (options.key) {
    BIJOU_ASSIGN_OR_RETURN(table.key_columns,
                           FindKeyColumns(sheet, *options.key));
  } else {
    table.key_columns = DeclaredKeyColumns(table);
  }
  return table;
}

}  // namespace bijou::compiler
