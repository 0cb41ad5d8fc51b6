#include "compiler/driver/kinds/strings_content.h"

#include <string>
#include <utility>
#include <vector>

#include "bijou/strings.h"
#include "compiler/asset/container/check.h"
#include "compiler/asset/strings/strings_asset.h"
#include "compiler/base/status.h"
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
        has_fingerprints_(options.fingerprint_bits.value_or(0) != 0) {}

  const KeySet& keys() const override { return *catalog_.keys; }
  std::optional<std::string> missing() const override {
    return catalog_.missing;
  }
  KeyRules rules() const override { return rules_; }
  bool may_have_faults() const override { return true; }

  absl::StatusOr<Asset> Write(BuiltIndex index, const Machine& machine,
                              Diagnostics&) const override {
    return WriteStringsAsset(catalog_, std::move(index), has_fingerprints_,
                             first_path_, machine.pool);
  }

  absl::Status Check(const Asset& asset, ThreadPool& pool) const override {
    return CheckStoredKeys<Strings>(asset, keys(), pool);
  }

 private:
  std::vector<MessageFile> files_;  // The catalog refers to them.
  Catalog catalog_;
  KeyRules rules_;
  std::string first_path_;
  bool has_fingerprints_;
};

struct MessageFiles {
  std::vector<MessageFile> files;
  bool has_row_names = false;  // Whether one of them is an Unreal DataTable.
};

absl::StatusOr<MessageFiles> ReadMessageFiles(Plan& plan,
                                              Diagnostics& diagnostics) {
  const CompileOptions& options = plan.options();
  const std::vector<std::string> paths = plan.Paths();
  const std::vector<std::string> cultures = CulturesOfPaths(paths);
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
          .unescape = options.source.unescape};
      BIJOU_ASSIGN_OR_RETURN(
          file, ReadStringSheet(sheet, sheet_options, diagnostics));
    }
    file.is_overlay = plan.IsOverlay(i);
  }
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
