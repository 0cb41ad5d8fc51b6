#include <deque>
#include <optional>
#include <utility>

#include "bijou/table.h"
#include "compiler/asset/container/check.h"
#include "compiler/asset/table/table_asset.h"
#include "compiler/base/files.h"
#include "compiler/base/status.h"
#include "compiler/compilation.h"
#include "compiler/model/schema/schema_text.h"
#include "compiler/model/table/curves.h"
#include "compiler/model/table/table_data.h"
#include "compiler/source/common/text_file.h"

namespace bijou::compiler {
namespace {

absl::StatusOr<BindingOptions> ReadBinding(Compilation& run) {
  const CompileOptions& options = run.options;
  BindingOptions binding{.key = options.key,
                         .key_format = options.key_type,
                         .indexed = options.secondary,
                         .unique = options.unique};
  if (options.schema.empty()) {
    if (const std::string& name = options.InferredRowType(); !name.empty()) {
      binding.inferred_name = name;
    }
    return binding;
  }
  BIJOU_ASSIGN_OR_RETURN(const TextFile file,
                         TextFile::Read(options.schema, run.pool));
  BIJOU_ASSIGN_OR_RETURN(
      const std::vector<uint8_t> compiled,
      CompileSchema(file.text(), options.schema, options.include_folders,
                    run.observers.inputs));
  BIJOU_ASSIGN_OR_RETURN(
      binding.schema,
      ChooseRowType(compiled, options.row_type, options.schema));
  return binding;
}

// Brings one source into the form that a row type is bound to. If the first has
// curves, so must the rest, and `binding` gets their schema.
absl::StatusOr<Sheet> ReadRows(size_t path, BindingOptions& binding,
                               Compilation& run) {
  BIJOU_ASSIGN_OR_RETURN(Sheet sheet, run.TakeSheet(path));
  if (IsCurveHeader(sheet.columns()) && !binding.key) {
    if (path == 0 && !binding.schema) {
      binding.schema = CurveSchema(binding.inferred_name);
    }
    if (binding.schema && HoldsCurves(*binding.schema)) {
      return GatherCurves(sheet, run.diagnostics);
    }
  }
  if (sheet.size() == 0) return sheet;
  BIJOU_ASSIGN_OR_RETURN(const std::vector<NumberColumn> numbers,
                         FindNumberColumns(sheet, binding));
  SettleDecimalMarks(sheet, numbers, run.options.decimal, run.pool,
                     run.diagnostics);
  BIJOU_RETURN_IF_ERROR(run.diagnostics.status());
  return sheet;
}

// The tables that --reference names.
class Referenced {
 public:
  absl::Status Add(const std::string& reference, Compilation& run) {
    const size_t equals = reference.find('=');
    if (equals == reference.npos || equals == 0 ||
        equals + 1 == reference.size()) {
      return UsageError("--reference takes NAME=FILE, not ", Quoted(reference));
    }
    const std::string path = reference.substr(equals + 1);
    BIJOU_ASSIGN_OR_RETURN(const Bytes bytes, BytesOf(path, run));
    BIJOU_ASSIGN_OR_RETURN(AssetReader reader, AssetReader::Open(bytes, path));
    if (reader.pack()) {
      return FileError(path,
                       "a pack cannot be referred to; name a table or strings");
    }
    if (reader.index()) {
      return FileError(
          path, "an index stores no keys to refer to; name a table or strings");
    }
    targets_.emplace(reference.substr(0, equals),
                     &readers_.emplace_back(std::move(reader)));
    return absl::OkStatus();
  }

  const ReferenceTargets& targets() const { return targets_; }

 private:
  // A source serves too, so that two tables can refer to each other.
  absl::StatusOr<Bytes> BytesOf(const std::string& path, Compilation& run) {
    if (path.ends_with(".bijou")) {
      BIJOU_ASSIGN_OR_RETURN(files_.emplace_back(), ReadFile(path, run.pool));
      return Bytes(files_.back());
    }
    CompileOptions options;
    options.sources = {path};
    options.source.encoding = run.options.source.encoding;
    options.decimal = DecimalMark::kPlain;
    options.duplicates = DuplicatePolicy::kFirst;
    options.threads = run.options.threads;
    // Its warnings belong to its own compilation.
    Diagnostics ignored;
    BIJOU_ASSIGN_OR_RETURN(Asset asset, Compile(options, ignored));
    return assets_.emplace_back(std::move(asset)).bytes();
  }

  std::deque<LargeArray<char>> files_;
  std::deque<Asset> assets_;
  std::deque<AssetReader> readers_;
  ReferenceTargets targets_;
};

bool RefersTo(const RowSchema& schema, std::string_view name) {
  for (const ObjectType& object : schema.objects) {
    for (const Field& field : object.fields) {
      if (field.references == name) return true;
    }
  }
  return false;
}

absl::StatusOr<Asset> CompileTable(const TableData& table,
                                   const IndexOptions& index,
                                   Compilation& run) {
  const CompileOptions& options = run.options;
  Referenced referenced;
  for (const std::string& reference : options.references) {
    BIJOU_RETURN_IF_ERROR(referenced.Add(reference, run));
  }
  for (const auto& target : referenced.targets()) {
    if (!RefersTo(table.schema, target.first)) {
      return UsageError(
          "--reference names ", Quoted(target.first),
          ", but no field has (bijou_references: ", Quoted(target.first), ")");
    }
  }
  TableOptions table_options{std::nullopt, options.strip_schema,
                             referenced.targets()};
  if (options.fingerprint_bits) {
    table_options.fingerprints = *options.fingerprint_bits != 0;
  }
  const auto build = [&](const IndexOptions& own, const Machine& machine,
                         Diagnostics& diagnostics) {
    return BuildTableAsset(table, own, table_options, machine, diagnostics);
  };
  BIJOU_ASSIGN_OR_RETURN(Asset asset,
                         run.BuildAfterTrial(table.keys->size(), index, build));
  BIJOU_RETURN_IF_ERROR(
      CheckStoredKeys<Table<AnyRow>>(asset, *table.keys, run.pool));
  if (run.observers.keys) run.observers.keys(*table.keys);
  return asset;
}

}  // namespace

absl::StatusOr<Asset> CompileSheets(Kind kind, Compilation& run) {
  BIJOU_ASSIGN_OR_RETURN(BindingOptions binding, ReadBinding(run));
  const auto read = [&](size_t path) {
    return kind == Kind::kTable ? ReadRows(path, binding, run)
                                : run.TakeSheet(path);
  };
  BIJOU_ASSIGN_OR_RETURN(Sheet sheet, read(0));
  std::vector<size_t> overlay_starts;
  for (size_t path = 1, count = run.Paths().size(); path < count; ++path) {
    if (run.IsOverlay(path)) overlay_starts.push_back(sheet.size());
    BIJOU_ASSIGN_OR_RETURN(Sheet more, read(path));
    sheet.Append(std::move(more), run.diagnostics);
  }

  const auto bind = kind == Kind::kTable ? BindTable : BindKeys;
  BIJOU_ASSIGN_OR_RETURN(const TableData table,
                         bind(sheet, binding, run.pool, run.diagnostics));
  IndexOptions index = run.Index(sheet.has_row_names() && table.IsKey(0));
  index.duplicates.overlay_starts = std::move(overlay_starts);
  return kind == Kind::kTable ? CompileTable(table, index, run)
                              : CompileIndex(*table.keys, index, run);
}

}  // namespace bijou::compiler
