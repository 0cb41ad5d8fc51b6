#include "compiler/driver/kinds/strings_content.h"

#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bijou/strings.h"
#include "compiler/asset/container/check.h"
#include "compiler/asset/strings/strings_asset.h"
#include "compiler/base/paths.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/strings/catalog.h"
#include "compiler/source/registry.h"
#include "compiler/source/strings/locales.h"
#include "compiler/source/strings/string_sheet.h"

namespace bijou::compiler {
namespace {

class StringsContent : public HashedContent {
 public:
  StringsContent(std::vector<MessageFile> files, Catalog catalog,
                 KeyRules rules, const CompileOptions& options)
      : files_(std::move(files)),
        catalog_(std::move(catalog)),
        rules_(std::move(rules)),
        first_path_(options.sources[0]),
        options_{.fingerprint_bits = options.fingerprint_bits.value_or(0),
                 .drop_keys = options.drop_keys,
                 .compress = options.compress} {}

  const KeySet& keys() const override { return *catalog_.keys; }
  std::optional<std::string> missing() const override {
    return catalog_.missing;
  }
  KeyRules rules() const override { return rules_; }
  bool may_have_faults() const override { return true; }

  absl::StatusOr<Asset> Write(BuiltIndex index, const Machine& machine,
                              Diagnostics&) const override {
    return WriteStringsAsset(catalog_, std::move(index), options_, first_path_,
                             machine.pool);
  }

  absl::Status Check(const Asset& asset, ThreadPool& pool) const override {
    if (options_.compress) return CheckCompressedStrings(asset, catalog_);
    return CheckStoredKeys<Strings>(asset, keys(), pool);
  }

 private:
  std::vector<MessageFile> files_;  // The catalog refers to them.
  Catalog catalog_;
  KeyRules rules_;
  std::string first_path_;
  StringsOptions options_;
};

struct MessageFiles {
  std::vector<MessageFile> files;
  bool has_row_names = false;  // Whether one of them is an Unreal DataTable.
};

// Beside named cultures, a file that names none holds the source texts. That is
// evident for "ui.csv" beside "ui_de.csv" or "de/ui.csv", but "german.csv" may
// as well be a translation.
void WarnOfNameless(std::span<const MessageFile> files,
                    Diagnostics& diagnostics) {
  const auto is_nameless = [](const MessageFile& file) {
    return file.cultures.size() == 1 && file.cultures[0].empty();
  };
  std::set<std::string_view> named_stems;
  for (const MessageFile& file : files) {
    if (!file.cultures.empty() && !is_nameless(file)) {
      named_stems.insert(StemOf(*file.path));
    }
  }
  if (named_stems.empty()) return;
  for (const MessageFile& file : files) {
    if (!is_nameless(file) || file.is_overlay || file.is_source) continue;
    const std::string_view stem = StemOf(*file.path);
    const auto next = named_stems.lower_bound(stem);
    if (next != named_stems.end() && next->starts_with(stem)) continue;
    diagnostics.Warning(
        Warn::kCulture, {*file.path},
        "this file names no culture, so its texts are taken for the source "
        "texts; confirm that with --source-culture NAME, or put its culture "
        "in its name, as in ui_de.csv");
  }
}

absl::StatusOr<MessageFiles> ReadMessageFiles(Plan& plan,
                                              Diagnostics& diagnostics) {
  const CompileOptions& options = plan.options();
  const std::vector<std::string> paths = plan.Paths();
  const std::vector<std::string> cultures = CulturesOfPaths(paths);
  // The plan only reads a sheet if nothing else tells the kind.
  const bool is_kind_guessed = plan.first_sheet.has_value();
  MessageFiles all;
  for (size_t i = 0; i < paths.size(); ++i) {
    BIJOU_ASSIGN_OR_RETURN(const SourceFormat* format,
                           FormatOfSource(paths[i]));
    MessageFile& file = all.files.emplace_back();
    if (format->read_messages != nullptr) {
      BIJOU_ASSIGN_OR_RETURN(file,
                             ReadMessages(paths[i], cultures[i], options.source,
                                          plan.machine().pool, diagnostics));
    } else {
      BIJOU_ASSIGN_OR_RETURN(const Sheet sheet, plan.TakeSheet(i, diagnostics));
      all.has_row_names |= sheet.has_row_names() && !options.key;
      // Alone, a table needs no culture, and its bytes should not follow its
      // path.
      const StringSheetOptions sheet_options = {
          .key = options.key,
          .culture = paths.size() == 1 ? "" : cultures[i],
          .unescape = options.source.unescape,
          .dialect = options.source.dialect,
          .is_kind_guessed = is_kind_guessed && i == 0};
      BIJOU_ASSIGN_OR_RETURN(
          file, ReadStringSheet(sheet, sheet_options, diagnostics));
    }
    file.is_overlay = plan.IsOverlay(i);
  }
  if (options.source_culture.empty()) WarnOfNameless(all.files, diagnostics);
  return all;
}

}  // namespace

absl::StatusOr<std::unique_ptr<HashedContent>> ReadStringsContent(
    Plan& plan, Diagnostics& diagnostics) {
  const CompileOptions& options = plan.options();
  BIJOU_ASSIGN_OR_RETURN(MessageFiles all, ReadMessageFiles(plan, diagnostics));
  KeyRules rules = plan.RulesFor(all.has_row_names);
  const CatalogOptions catalog_options = {
      .cultures = options.cultures,
      .source_culture = options.source_culture,
      .key_format = options.key_type,
      .ignore_case = rules.ignore_case,
      .duplicates = options.duplicates};
  BIJOU_ASSIGN_OR_RETURN(
      Catalog catalog, MergeMessages(all.files, catalog_options, diagnostics));
  return std::make_unique<StringsContent>(
      std::move(all.files), std::move(catalog), std::move(rules), options);
}

}  // namespace bijou::compiler
