#include "compiler/model/strings/catalog.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/strings/culture_list.h"
#include "compiler/model/strings/merged_texts.h"
#include "compiler/model/strings/review.h"
#include "compiler/model/values/cell_kind.h"

namespace bijou::compiler {
namespace {

KeyFormat InferMessageKeys(std::span<const MessageFile> files) {
  uint32_t kinds = 0;
  for (const MessageFile& file : files) {
    if (file.dialect != MessageFile::kColumns) return {};
    for (const Message& message : file.messages) {
      kinds |= ClassifyCell(message.key);
    }
  }
  const BaseType type = TypeOfCells(kinds);
  return IsInteger(type) && (kinds & CellKind::kEmpty) == 0 ? KeyFormat{type}
                                                            : KeyFormat{};
}

absl::StatusOr<std::vector<size_t>> KeptCultures(
    const CultureList& cultures, const std::vector<std::string>& names) {
  std::vector<size_t> kept;
  std::vector<bool> is_kept(cultures.names().size());
  for (const std::string& name : names.empty() ? cultures.names() : names) {
    const std::optional<size_t> culture = cultures.Find(name);
    if (!culture) {
      return UsageError("--culture names ", Quoted(name),
                        ", but the sources have ", Listed(cultures.names()));
    }
    if (!is_kept[*culture]) kept.push_back(*culture);
    is_kept[*culture] = true;
  }
  return kept;
}

// Adds files to a MergedTexts, and reports the keys that repeat.
class Merger {
 public:
  Merger(MergedTexts& texts, const CatalogOptions& options,
         Diagnostics& diagnostics)
      : texts_(texts),
        format_(texts.format),
        options_(options),
        diagnostics_(diagnostics) {}

  void AddFile(const MessageFile& file, const std::vector<size_t>& cultures) {
    layer_ += file.is_overlay;
    for (const Message& message : file.messages) {
      const std::optional<uint64_t> number =
          format_.is_text() ? 0 : format_.Parse(message.key);
      if (!number) {
        diagnostics_.Error(message.place, format_.Complaint(message.key));
        continue;
      }
      const auto [found, is_new] = entry_indexes_.try_emplace(
          !format_.is_text()     ? Cat(*number)
          : options_.ignore_case ? LowerCase(message.key)
                                 : message.key,
          texts_.entries.size());
      if (is_new) {
        texts_.entries.push_back(
            {&message, *number,
             std::vector<Claim>(texts_.cultures.names().size())});
      }
      Entry& entry = texts_.entries[found->second];
      entry.needs_text |= file.dialect != MessageFile::kGettext;
      if (entry.original == nullptr && !message.original.text.empty()) {
        entry.original = &message.original;
      }

      const Message* repeated = nullptr;
      bool differs = false;
      for (size_t i = 0; i < cultures.size(); ++i) {
        Claim& claim = entry.claims[cultures[i]];
        const Translation& text = message.translations[i];
        if (claim.text != nullptr && claim.layer == layer_) {
          repeated = claim.message;
          differs |= claim.text->text != text.text;
          if (options_.duplicates != DuplicatePolicy::kLast) continue;
        } else if (claim.text != nullptr && text.text.empty()) {
          continue;  // An overlay need not translate everything.
        }
        claim = {&text, &message, layer_};
      }
      if (repeated != nullptr) ReportRepeat(entry, *repeated, message, differs);
    }
  }

 private:
  using Claim = MergedTexts::Claim;
  using Entry = MergedTexts::Entry;

  void ReportRepeat(const Entry& entry, const Message& first,
                    const Message& again, bool differs) {
    if (ChoosesAmongDuplicates(options_.duplicates)) return;
    const std::string what =
        Cat("duplicate key ", format_.Describe(entry.key()), ", first at ",
            first.place.ToString(), "; ");
    if (differs || options_.duplicates == DuplicatePolicy::kError) {
      diagnostics_.Error(again.place, what, kDuplicateAdvice);
    } else {
      diagnostics_.Warning({Warn::kDuplicateKey, ""}, again.place, what,
                           kEqualRowsNote);
    }
  }

  MergedTexts& texts_;
  const KeyFormat& format_;
  const CatalogOptions& options_;
  Diagnostics& diagnostics_;
  size_t layer_ = 0;
  absl::flat_hash_map<std::string, size_t> entry_indexes_;
};

Catalog ApplyFallbacks(const MergedTexts& merged,
                       const std::vector<size_t>& kept) {
  Catalog catalog{.keys = std::make_unique<KeyVector>(merged.format),
                  .source = kept.size()};
  std::vector<const MergedTexts::Entry*> stored;
  for (const MergedTexts::Entry& entry : merged.entries) {
    // As msgfmt does, leave out what would only repeat its key.
    if (entry.needs_text ||
        std::any_of(kept.begin(), kept.end(), [&](size_t culture) {
          return merged.Supplier(entry, culture).has_value();
        })) {
      stored.push_back(&entry);
      catalog.keys->Add(entry.key(), entry.message->place);
    }
  }
  for (const size_t culture : kept) {
    if (culture == merged.cultures.source()) {
      catalog.source = catalog.cultures.size();
    }
    catalog.cultures.push_back(merged.cultures.names()[culture]);
    std::vector<const Translation*>& texts = catalog.texts.emplace_back();
    for (const MergedTexts::Entry* entry : stored) {
      texts.push_back(&merged.TextOf(*entry, culture));
      if (auto completed = merged.CompleteForms(*entry, culture)) {
        catalog.completed.push_back(
            std::make_unique<Translation>(std::move(completed->text)));
        texts.back() = catalog.completed.back().get();
      }
    }
  }
  return catalog;
}

}  // namespace

absl::StatusOr<Catalog> MergeMessages(std::span<const MessageFile> files,
                                      const CatalogOptions& options,
                                      Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(CultureList cultures,
                         CultureList::Of(files, options.source_culture));
  BIJOU_ASSIGN_OR_RETURN(const std::vector<size_t> kept,
                         KeptCultures(cultures, options.cultures));
  MergedTexts merged{
      options.key_format ? *options.key_format : InferMessageKeys(files),
      std::move(cultures)};
  Merger merger(merged, options, diagnostics);
  bool has_originals = false;
  for (size_t i = 0; i < files.size(); ++i) {
    merger.AddFile(files[i], merged.cultures.OfFile(i));
    has_originals |= files[i].has_originals();
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  // A .po file has its source texts in it, or else in the program.
  if (!has_originals) WarnOfMissingSources(merged, diagnostics);

  Catalog catalog = ApplyFallbacks(merged, kept);
  for (const size_t culture : kept) {
    ReviewCulture(merged, culture, catalog.missing, diagnostics);
  }
  return catalog;
}

}  // namespace bijou::compiler
