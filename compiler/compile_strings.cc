#include <utility>
#include <vector>

#include "bijou/strings.h"
#include "compiler/asset/container/check.h"
#include "compiler/asset/strings/strings_asset.h"
#include "compiler/base/status.h"
#include "compiler/compilation.h"
#include "compiler/model/strings/catalog.h"
#include "compiler/source/po/po.h"
#include "compiler/source/registry.h"
#include "compiler/source/strings/locales.h"
#include "compiler/source/strings/string_sheet.h"

namespace bijou::compiler {
namespace {

// Sets `has_row_names` if the file is an Unreal DataTable.
absl::StatusOr<MessageFile> ReadMessages(const std::string& path, size_t number,
                                         const std::string& culture,
                                         bool& has_row_names,
                                         Compilation& run) {
  const CompileOptions& options = run.options;
  BIJOU_ASSIGN_OR_RETURN(const SourceFormat* format, FormatOfSource(path));
  if (format->read_messages != nullptr) {
    return compiler::ReadMessages(path, culture, options.source, run.pool,
                                  run.diagnostics);
  }
  BIJOU_ASSIGN_OR_RETURN(const Sheet sheet, run.TakeSheet(number));
  has_row_names |= sheet.has_row_names() && !options.key;
  // Alone, a table needs no culture, and its bytes should not follow its path.
  const bool is_alone = options.sources.size() + options.overlays.size() == 1;
  return ReadStringSheet(
      sheet, {options.key, is_alone ? "" : culture, options.source.unescape},
      run.diagnostics);
}

}  // namespace

absl::StatusOr<Asset> CompileStrings(Compilation& run) {
  const CompileOptions& options = run.options;
  std::vector<MessageFile> files;
  bool has_row_names = false;
  const std::vector<std::string> paths = run.Paths();
  const std::vector<std::string> cultures = CulturesOfPaths(paths);
  for (size_t number = 0; number < paths.size(); ++number) {
    BIJOU_ASSIGN_OR_RETURN(files.emplace_back(),
                           ReadMessages(paths[number], number, cultures[number],
                                        has_row_names, run));
    files.back().is_overlay = run.IsOverlay(number);
  }
  const IndexOptions index = run.Index(has_row_names);
  BIJOU_ASSIGN_OR_RETURN(
      Catalog catalog,
      MergeMessages(files,
                    {options.cultures, options.source_culture, options.key_type,
                     index.ignore_case, options.duplicates},
                    run.diagnostics));
  const auto build = [&](const IndexOptions& own, const Machine& machine,
                         Diagnostics& diagnostics) {
    return BuildStringsAsset(catalog, options.sources[0], own,
                             options.fingerprint_bits.value_or(0) != 0, machine,
                             diagnostics);
  };
  BIJOU_ASSIGN_OR_RETURN(
      Asset asset, run.BuildAfterTrial(catalog.keys->size(), index, build));
  BIJOU_RETURN_IF_ERROR(
      CheckStoredKeys<Strings>(asset, *catalog.keys, run.pool));
  if (run.observers.keys) run.observers.keys(*catalog.keys);
  if (run.observers.missing) run.observers.missing(std::move(catalog.missing));
  return asset;
}

}  // namespace bijou::compiler
