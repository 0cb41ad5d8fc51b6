#include "compiler/driver/kinds/table_content.h"

#include <string_view>
#include <utility>

#include "bijou/table.h"
#include "compiler/asset/compact/compact_asset.h"
#include "compiler/asset/container/check.h"
#include "compiler/asset/table/table_asset.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/schema/headings.h"

namespace bijou::compiler {
namespace {

class TableContent : public HashedContent {
 public:
  TableContent(BoundSheets sheets, std::unique_ptr<ReferencedTables> referenced,
               const CompileOptions& options)
      : sheets_(std::move(sheets)),
        referenced_(std::move(referenced)),
        options_{.fingerprints = std::nullopt,
                 .strip_schema = options.strip_schema,
                 .references = referenced_->targets()} {
    if (options.fingerprint_bits) {
      options_.fingerprints = *options.fingerprint_bits != 0;
    }
  }

  const KeySet& keys() const override { return *sheets_.table.keys; }
  KeyRules rules() const override {
    return WithRowsOf(sheets_.table, sheets_.rules);
  }
  bool may_have_faults() const override { return true; }

  absl::StatusOr<Asset> Write(BuiltIndex index, const Machine& machine,
                              Diagnostics& diagnostics) const override {
    return WriteTableAsset(sheets_.table, std::move(index), sheets_.rules,
                           options_, machine, diagnostics);
  }

  absl::Status Check(const Asset& asset, ThreadPool& pool) const override {
    return CheckStoredKeys<Table<AnyRow>>(asset, keys(), pool);
  }

 protected:
  const TableData& table() const { return sheets_.table; }

 private:
  BoundSheets sheets_;
  std::unique_ptr<ReferencedTables> referenced_;
  TableOptions options_;
};

// Writes the default layout first, and converts that.
class CompactTableContent : public TableContent {
 public:
  CompactTableContent(BoundSheets sheets,
                      std::unique_ptr<ReferencedTables> referenced,
                      CompactSchema schema, const CompileOptions& options)
      : TableContent(std::move(sheets), std::move(referenced), options),
        schema_(std::move(schema)),
        compact_{.drop_keys = options.drop_keys,
                 .fingerprint_bits = options.fingerprint_bits.value_or(0),
                 .may_replace_index = options.index == CompileOptions().index &&
                                      options.shards == 0 &&
                                      options.shard_files.empty(),
                 .strip_schema = options.strip_schema} {}

  absl::StatusOr<Asset> Write(BuiltIndex index, const Machine& machine,
                              Diagnostics& diagnostics) const override {
    BIJOU_ASSIGN_OR_RETURN(
        const Asset rows,
        TableContent::Write(index.Copy(), machine, diagnostics));
    return WriteCompactAsset(table(), schema_, rows, std::move(index), compact_,
                             machine);
  }

  absl::Status Check(const Asset& asset, ThreadPool& pool) const override {
    return CheckCompactAsset(asset, keys(), pool);
  }

 private:
  CompactSchema schema_;
  CompactOptions compact_;
};

bool RefersTo(const RowSchema& schema, std::string_view name) {
  for (const ObjectType& object : schema.objects) {
    for (const Field& field : object.fields) {
      if (field.references == name) return true;
    }
  }
  return false;
}

// The first member within a field, at any depth, that lacks an ASCII name. An
// inferred type never holds itself.
const Field* FindNamelessMember(const RowSchema& schema, const Field& field) {
  if (field.type != reflection::Obj) return nullptr;
  for (const Field& member : schema.objects[field.object].fields) {
    if (LacksAsciiName(member)) return &member;
    if (const Field* inner = FindNamelessMember(schema, member)) return inner;
  }
  return nullptr;
}

// They all fold into one warning, which is about a column if any is affected.
void WarnOfNames(const TableData& table, Diagnostics& diagnostics) {
  const Cause cause(Warn::kFieldName, "");
  const auto locate = [&](size_t id) {
    return table.sheet->LocateColumn(table.field_columns[id].value_or(0));
  };
  for (size_t id = 0; id < table.fields().size(); ++id) {
    const Field& field = table.fields()[id];
    if (!LacksAsciiName(field)) continue;
    diagnostics.Warning(cause, locate(id), "the heading ",
                        Quoted(field.source_name()),
                        " has no name of its own in ASCII, so its field is "
                        "called ",
                        field.name, "; give it one with --rename COL=FIELD");
  }
  for (size_t id = 0; id < table.fields().size(); ++id) {
    const Field& field = table.fields()[id];
    const Field* member = FindNamelessMember(table.schema, field);
    if (member == nullptr || LacksAsciiName(field)) continue;
    diagnostics.Warning(
        cause, locate(id), "the member ", Quoted(member->source_name()), " in ",
        Quoted(field.source_name()),
        " has no name of its own in ASCII, so its field is called ",
        member->name, "; --rename is for columns, so give it one in a --schema",
        ", with the attribute ", kColumnAttribute);
  }
}

}  // namespace

absl::StatusOr<std::unique_ptr<HashedContent>> MakeTableContent(
    BoundSheets sheets, std::unique_ptr<ReferencedTables> referenced,
    const CompileOptions& options, Diagnostics& diagnostics) {
  if (options.schema.empty()) WarnOfNames(sheets.table, diagnostics);
  for (const auto& target : referenced->targets()) {
    if (!RefersTo(sheets.table.schema, target.first)) {
      return UsageError(
          "--reference names ", Quoted(target.first),
          ", but no field has (bijou_references: ", Quoted(target.first), ")");
    }
  }
  if (options.IsCompact()) {
    BIJOU_ASSIGN_OR_RETURN(CompactSchema schema,
                           CompactSchema::For(sheets.table, options.drop_keys));
    return std::make_unique<CompactTableContent>(
        std::move(sheets), std::move(referenced), std::move(schema), options);
  }
  return std::make_unique<TableContent>(std::move(sheets),
                                        std::move(referenced), options);
}

}  // namespace bijou::compiler
