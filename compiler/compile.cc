#include "compiler/compile.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "absl/strings/ascii.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "compiler/base/os.h"
#include "compiler/base/status.h"
#include "compiler/emit/check.h"
#include "compiler/emit/index_asset.h"
#include "compiler/emit/strings_asset.h"
#include "compiler/emit/table_asset.h"
#include "compiler/index/registry.h"
#include "compiler/model/names.h"
#include "compiler/model/schema_text.h"
#include "compiler/model/table_data.h"
#include "compiler/search/instruction_set.h"
#include "compiler/source/csv.h"
#include "compiler/source/key_list.h"
#include "compiler/source/text_file.h"

namespace bijou::compiler {
namespace {

std::string ExtensionOf(const std::string& path) {
  return absl::AsciiStrToLower(
      std::filesystem::path(path).extension().string());
}

// Spreadsheets save tab-separated tables as .txt too.
bool IsKeyList(const std::string& path, const CompileOptions& options) {
  const std::string extension = ExtensionOf(path);
  if (options.kind.value_or(Kind::kIndex) != Kind::kIndex || options.key ||
      !options.schema.empty()) {
    return false;
  }
  return extension != ".csv" && extension != ".tsv" && extension != ".tab";
}

absl::Status CheckSource(const std::string& path) {
  const std::string extension = ExtensionOf(path);
  for (const char* other :
       {".json", ".jsonl", ".xlsx", ".xls", ".po", ".bijou", ".fbs"}) {
    if (extension != other) continue;
    return FileError(path, "cannot compile a ", extension,
                     " file; a source is a CSV or TSV table or a list of keys");
  }
  return absl::OkStatus();
}

// A built-in type's name, such as "int", parses but then means that type.
bool CanNameRowType(const std::string& name) {
  if (!IsQualifiedName(name, ".")) return false;
  const auto compiled = CompileSchema(PrintSchema({name}), "row schema");
  return compiled.ok() &&
         FindAssetRow(*reflection::GetSchema(compiled->data())) != nullptr;
}

absl::Status CheckOptions(const CompileOptions& options, Kind kind) {
  if (options.schema.empty() && !options.row_type.empty() &&
      !CanNameRowType(options.row_type)) {
    return UsageError(
        "--row-type must be a name such as Item or game.Item, not ",
        Quoted(options.row_type));
  }
  const uint32_t bits = options.fingerprint_bits.value_or(0);
  if (kind != Kind::kIndex && bits != 0 &&
      bits != internal::kQuickFingerprintBits) {
    return UsageError(
        "--fingerprint-bits must be 0 or 8 for a table or strings, whose "
        "misses are exact in either case");
  }
  if (bits > internal::PackedInts::kMaxWidth) {
    return UsageError("--fingerprint-bits must be 0 to 32");
  }
  if (kind != Kind::kTable && !options.schema.empty()) {
    return UsageError("--schema is for a table; other kinds have no rows");
  }
  return ChooseConstruction(options.index, 0).status();
}

absl::StatusOr<Sheet> ReadSheet(const std::string& path, ThreadPool& pool) {
  BIJOU_ASSIGN_OR_RETURN(const TextFile file, TextFile::Read(path, pool));
  return ParseCsv(file.text(), path, pool);
}

absl::StatusOr<Sheet> ReadSheets(const std::vector<std::string>& paths,
                                 ThreadPool& pool) {
  BIJOU_ASSIGN_OR_RETURN(Sheet sheet, ReadSheet(paths[0], pool));
  for (size_t i = 1; i < paths.size(); ++i) {
    BIJOU_ASSIGN_OR_RETURN(Sheet more, ReadSheet(paths[i], pool));
    BIJOU_RETURN_IF_ERROR(sheet.Append(std::move(more)));
  }
  return sheet;
}

absl::StatusOr<BindingOptions> ReadBinding(const CompileOptions& options,
                                           ThreadPool& pool) {
  BindingOptions binding{options.key, options.key_type, std::nullopt};
  if (options.schema.empty()) {
    if (!options.row_type.empty()) binding.inferred_name = options.row_type;
    return binding;
  }
  BIJOU_ASSIGN_OR_RETURN(const TextFile file,
                         TextFile::Read(options.schema, pool));
  BIJOU_ASSIGN_OR_RETURN(
      const std::vector<uint8_t> compiled,
      CompileSchema(file.text(), options.schema, options.include_folders));
  BIJOU_ASSIGN_OR_RETURN(
      binding.schema,
      ChooseRowType(compiled, options.row_type, options.schema));
  return binding;
}

class Compilation {
 public:
  Compilation(const CompileOptions& options, const Kernels& kernels,
              Diagnostics& diagnostics)
      : options_(options),
        pool_(options.threads),
        machine_{pool_, kernels},
        index_{options.index,
               options.ignore_case.value_or(false),
               {options.duplicates},
               options.key_hash},
        diagnostics_(diagnostics) {}

  absl::StatusOr<Asset> FromKeyLists() {
    BIJOU_ASSIGN_OR_RETURN(
        const std::unique_ptr<KeySet> keys,
        ReadKeyLists(options_.sources, options_.key_type.value_or(KeyFormat()),
                     options_.skip_blank_lines, pool_, diagnostics_));
    return MakeIndex(*keys);
  }

  absl::StatusOr<Asset> FromSheets(Kind kind) {
    BIJOU_ASSIGN_OR_RETURN(const BindingOptions binding,
                           ReadBinding(options_, pool_));
    BIJOU_ASSIGN_OR_RETURN(const Sheet sheet,
                           ReadSheets(options_.sources, pool_));
    const auto bind = kind == Kind::kTable ? BindTable : BindKeys;
    BIJOU_ASSIGN_OR_RETURN(const TableData table,
                           bind(sheet, binding, pool_, diagnostics_));
    // Unreal compares row names without case.
    index_.ignore_case = options_.ignore_case.value_or(
        IsRowNameHeader(sheet.columns()[table.key_column]));
    return kind == Kind::kTable     ? MakeTable(table)
           : kind == Kind::kStrings ? MakeStrings(table)
                                    : MakeIndex(*table.keys);
  }

 private:
  absl::StatusOr<Asset> MakeIndex(const KeySet& keys) {
    BIJOU_ASSIGN_OR_RETURN(
        Asset asset,
        BuildIndexAsset(keys, index_, options_.fingerprint_bits.value_or(0),
                        machine_, diagnostics_));
    BIJOU_RETURN_IF_ERROR(CheckIndexAsset(asset, keys, pool_));
    return asset;
  }

  absl::StatusOr<Asset> MakeTable(const TableData& table) {
    std::optional<bool> fingerprints;
    if (options_.fingerprint_bits) {
      fingerprints = *options_.fingerprint_bits != 0;
    }
    BIJOU_ASSIGN_OR_RETURN(
        Asset asset,
        BuildTableAsset(table, index_, {fingerprints, options_.strip_schema},
                        machine_, diagnostics_));
    BIJOU_RETURN_IF_ERROR(
        CheckStoredKeys<Table<AnyRow>>(asset, *table.keys, pool_));
    return asset;
  }

  absl::StatusOr<Asset> MakeStrings(const TableData& table) {
    BIJOU_ASSIGN_OR_RETURN(
        Asset asset,
        BuildStringsAsset(table, index_,
                          options_.fingerprint_bits.value_or(0) != 0, machine_,
                          diagnostics_));
    BIJOU_RETURN_IF_ERROR(CheckStoredKeys<Strings>(asset, *table.keys, pool_));
    return asset;
  }

  const CompileOptions& options_;
  ThreadPool pool_;
  Machine machine_;
  IndexOptions index_;
  Diagnostics& diagnostics_;
};

}  // namespace

absl::StatusOr<Asset> Compile(const CompileOptions& options,
                              Diagnostics& diagnostics) {
  if (options.sources.empty()) {
    return UsageError("there is no source to compile");
  }
  const bool key_lists = IsKeyList(options.sources[0], options);
  for (const std::string& source : options.sources) {
    BIJOU_RETURN_IF_ERROR(CheckSource(source));
    if (IsKeyList(source, options) != key_lists) {
      return UsageError("the sources mix key lists and tables");
    }
  }
  const Kind kind =
      options.kind.value_or(key_lists ? Kind::kIndex : Kind::kTable);
  BIJOU_RETURN_IF_ERROR(CheckOptions(options, kind));
  BIJOU_ASSIGN_OR_RETURN(const Kernels* kernels, FindKernels(options.simd));
  Compilation compilation(options, *kernels, diagnostics);
  absl::StatusOr<Asset> asset =
      key_lists ? compilation.FromKeyLists() : compilation.FromSheets(kind);
  if (asset.ok() && options.strip_checksum) asset->StripChecksum();
  return asset;
}

}  // namespace bijou::compiler
