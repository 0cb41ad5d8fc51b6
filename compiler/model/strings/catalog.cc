#include "compiler/model/strings/catalog.h"

#include <algorithm>
#include <set>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_join.h"
#include "bijou/internal/cultures.h"
#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/strings/placeholders.h"
#include "compiler/model/values/cell_kind.h"

namespace bijou::compiler {
namespace {

constexpr size_t kMaxCultures = 1000;
constexpr char kSourceName[] = "source";

bool HasOriginals(const MessageFile& file) {
  return file.dialect >= MessageFile::kGettext;
}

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

void CheckPlaceholders(const Translation& source,
                       const Translation& translation, std::string_view culture,
                       Diagnostics& diagnostics) {
  if (FindAnyOf<'{', '%'>(source.text) == source.text.npos &&
      FindAnyOf<'{', '%'>(translation.text) == translation.text.npos) {
    return;
  }
  const auto in_any_form = [](const Translation& text) {
    std::set<std::string> all;
    for (const std::string_view form : Split(text.text, '\0')) {
      all.merge(FindPlaceholders(form));
    }
    return all;
  };
  const auto listed = [](const std::set<std::string>& all) {
    return all.empty() ? "none" : absl::StrJoin(all, " ");
  };
  // A form for one number, as in "an apple", may leave that number out.
  const std::set<std::string> wanted = in_any_form(source);
  const std::set<std::string> found = in_any_form(translation);
  if (found == wanted) return;
  diagnostics.Warning({Warn::kPlaceholders, culture}, translation.place,
                      "the placeholders of this ", culture,
                      culture.empty() ? "" : " ", "text are ", listed(found),
                      ", but those of its source are ", listed(wanted));
}

class Merger {
 public:
  Merger(std::span<const MessageFile> files, const CatalogOptions& options,
         Diagnostics& diagnostics)
      : files_(files),
        options_(options),
        diagnostics_(diagnostics),
        format_(options.key_format ? *options.key_format
                                   : InferMessageKeys(files)) {}

  absl::StatusOr<Catalog> Merge() {
    BIJOU_RETURN_IF_ERROR(ListCultures());
    BIJOU_ASSIGN_OR_RETURN(const std::vector<size_t> kept, KeptCultures());
    size_t layer = 0;
    for (const MessageFile& file : files_) {
      AddFile(file, layer += file.is_overlay);
    }
    BIJOU_RETURN_IF_ERROR(diagnostics_.status());
    ReviewSource();

    Catalog catalog{
        std::make_unique<KeyVector>(format_), {}, kept.size(), {}, ""};
    std::vector<const Entry*> stored;
    for (const Entry& entry : entries_) {
      // As msgfmt does, leave out what would only repeat its key.
      if (entry.needs_text ||
          std::any_of(kept.begin(), kept.end(), [&](size_t culture) {
            return Supplier(entry, culture).has_value();
          })) {
        stored.push_back(&entry);
        catalog.keys->Add(KeyOf(entry), entry.message->place);
      }
    }
    for (const size_t culture : kept) {
      if (culture == source_) catalog.source = catalog.cultures.size();
      catalog.cultures.push_back(cultures_[culture]);
      std::vector<const Translation*>& texts = catalog.texts.emplace_back();
      for (const Entry* entry : stored) {
        texts.push_back(&TextOf(*entry, culture));
      }
      if (culture != source_) Review(culture, catalog.missing);
    }
    return catalog;
  }

 private:
  // What one file says of a key in one culture. The text may be empty.
  struct Claim {
    const Translation* text = nullptr;
    const Message* message = nullptr;
    size_t layer = 0;
  };

  struct Entry {
    const Message* message;  // The first.
    uint64_t number;
    std::vector<Claim> claims;  // By culture.
    const Translation* original = nullptr;
    bool needs_text = false;
  };

  std::optional<size_t> FindCulture(std::string_view name) const {
    for (size_t i = 0; i < cultures_.size(); ++i) {
      if (internal::SameCulture(cultures_[i], name)) return i;
    }
    return std::nullopt;
  }

  // Texts without a culture are in the source's.
  size_t AddCulture(const std::string& name) {
    const std::string& known = name.empty() ? options_.source_culture : name;
    if (!FindCulture(known)) cultures_.push_back(known);
    return *FindCulture(known);
  }

  absl::Status ListCultures() {
    bool has_originals = false;
    bool stores_originals = false;
    for (const MessageFile& file : files_) {
      std::vector<size_t>& indexes = file_cultures_[&file];
      for (const std::string& culture : file.cultures) {
        // An overlay without a culture corrects the texts, and adds no culture.
        const bool corrects_first =
            file.is_overlay && culture.empty() &&
            options_.source_culture.empty() && !FindCulture("") &&
            (has_originals ? cultures_.size() == 1 : !cultures_.empty());
        indexes.push_back(corrects_first ? 0 : AddCulture(culture));
      }
      if (cultures_.size() > kMaxCultures) {
        return FileError(*file.path, "an asset may have at most ",
                         WithCommas(kMaxCultures), " cultures");
      }
      has_originals |= HasOriginals(file);
      stores_originals |= file.dialect > MessageFile::kGettext;
    }
    source_ = FindCulture(options_.source_culture);
    if (!source_ && has_originals &&
        (stores_originals || !options_.source_culture.empty())) {
      source_ = AddCulture("");
    } else if (!source_ && !options_.source_culture.empty()) {
      return UsageError("--source-culture names ",
                        Quoted(options_.source_culture),
                        ", but the sources have ", Listed(cultures_));
    } else if (!source_ && !has_originals) {
      source_ = 0;
    }
    if (cultures_.size() > 1 && source_ && cultures_[*source_].empty()) {
      cultures_[*source_] = kSourceName;
    }

    for (const std::string& culture : cultures_) {
      std::vector<size_t>& chain = chains_.emplace_back(1, chains_.size());
      for (std::string_view name = culture;
           !(name = internal::ParentCulture(name)).empty();) {
        if (const std::optional<size_t> parent = FindCulture(name)) {
          chain.push_back(*parent);
        }
      }
      if (source_) chain.push_back(*source_);
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<size_t>> KeptCultures() const {
    std::vector<size_t> kept;
    for (const std::string& name :
         options_.cultures.empty() ? cultures_ : options_.cultures) {
      const std::optional<size_t> culture = FindCulture(name);
      if (!culture) {
        return UsageError("--culture names ", Quoted(name),
                          ", but the sources have ", Listed(cultures_));
      }
      if (std::count(kept.begin(), kept.end(), *culture) == 0) {
        kept.push_back(*culture);
      }
    }
    return kept;
  }

  void AddFile(const MessageFile& file, size_t layer) {
    const std::vector<size_t>& cultures = file_cultures_.at(&file);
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
          entries_.size());
      if (is_new) {
        entries_.push_back(
            {&message, *number, std::vector<Claim>(cultures_.size())});
      }
      Entry& entry = entries_[found->second];
      entry.needs_text |= file.dialect != MessageFile::kGettext;
      if (entry.original == nullptr && !message.original.text.empty()) {
        entry.original = &message.original;
      }

      const Message* repeated = nullptr;
      bool differs = false;
      for (size_t i = 0; i < cultures.size(); ++i) {
        Claim& claim = entry.claims[cultures[i]];
        const Translation& text = message.translations[i];
        if (claim.text != nullptr && claim.layer == layer) {
          repeated = claim.message;
          differs |= claim.text->text != text.text;
          if (options_.duplicates != DuplicatePolicy::kLast) continue;
        } else if (claim.text != nullptr && text.text.empty()) {
          continue;  // An overlay need not translate everything.
        }
        claim = {&text, &message, layer};
      }
      if (repeated != nullptr) ReportRepeat(entry, *repeated, message, differs);
    }
  }

  void ReportRepeat(const Entry& entry, const Message& first,
                    const Message& again, bool differs) {
    if (ChoosesAmongDuplicates(options_.duplicates)) return;
    const std::string what =
        Cat("duplicate key ", format_.Describe(KeyOf(entry)), ", first at ",
            first.place.ToString(), "; ");
    if (differs || options_.duplicates == DuplicatePolicy::kError) {
      diagnostics_.Error(again.place, what, kDuplicateAdvice);
    } else {
      diagnostics_.Warning({Warn::kDuplicateKey, ""}, again.place, what,
                           kEqualRowsNote);
    }
  }

  static StoredKey KeyOf(const Entry& entry) {
    return {entry.message->key, entry.number};
  }

  // The first culture that has a text, among this one and its fallbacks.
  std::optional<size_t> Supplier(const Entry& entry, size_t culture) const {
    for (const size_t candidate : chains_[culture]) {
      const Translation* text = entry.claims[candidate].text;
      if (text != nullptr && !text->text.empty()) return candidate;
    }
    return std::nullopt;
  }

  const Translation& SourceTextOf(const Entry& entry) const {
    static const auto* const empty = new Translation;
    if (source_ && Supplier(entry, *source_)) {
      return *entry.claims[*Supplier(entry, *source_)].text;
    }
    return entry.original != nullptr ? *entry.original : *empty;
  }

  const Translation& TextOf(const Entry& entry, size_t culture) const {
    const std::optional<size_t> supplier = Supplier(entry, culture);
    return supplier ? *entry.claims[*supplier].text : SourceTextOf(entry);
  }

  // A text that the source culture lacks has nothing to fall back to.
  void ReviewSource() {
    const auto is_lacking = [&](const Entry& entry) {
      return SourceTextOf(entry).text.empty() &&
             std::any_of(entry.claims.begin(), entry.claims.end(),
                         [](const Claim& claim) {
                           return claim.text != nullptr &&
                                  !claim.text->text.empty();
                         });
    };
    // A .po file has its source texts in it, or else in the program.
    if (!source_ || std::any_of(files_.begin(), files_.end(), HasOriginals)) {
      return;
    }
    const auto first =
        std::find_if(entries_.begin(), entries_.end(), is_lacking);
    if (first == entries_.end()) return;
    diagnostics_.Warning(
        Warn::kMissingTranslation, first->message->place,
        "the source culture, ", Quoted(cultures_[*source_]), ", lacks ",
        Counted(static_cast<size_t>(
                    std::count_if(first, entries_.end(), is_lacking)),
                "text"),
        " that others have, first that of ", format_.Describe(KeyOf(*first)),
        "; fill it in, or name another with --source-culture");
  }

  // Compares a culture's texts with the source's.
  void Review(size_t culture, std::string& report) {
    const std::string& name = cultures_[culture];
    size_t wanted = 0;
    size_t untranslated = 0;
    const Entry* first = nullptr;
    const auto place_of = [&](const Entry& entry) {
      const Translation* text = entry.claims[culture].text;
      return text != nullptr ? text->place : entry.message->place;
    };
    for (const Entry& entry : entries_) {
      const Translation& source = SourceTextOf(entry);
      if (source.text.empty()) continue;
      ++wanted;
      const std::optional<size_t> supplier = Supplier(entry, culture);
      if (supplier == culture) {
        // Some projects' msgids are names, such as MENU_START.
        const bool is_name =
            &source == entry.original &&
            source.text.find('_') != source.text.npos &&
            source.text.find_first_of(" {%") == source.text.npos;
        if (!is_name) {
          CheckPlaceholders(source, *entry.claims[culture].text, name,
                            diagnostics_);
        }
        continue;
      }
      Append(report, "{\"culture\": ", JsonString(name), ", \"key\": ");
      format_.AppendJson(KeyOf(entry), report);
      Append(report, ", \"fallback\": ",
             JsonString(supplier ? cultures_[*supplier] : kSourceName),
             ", \"place\": ", JsonString(place_of(entry).ToString()), "}\n");
      // A regional culture only needs the texts in which it differs.
      if ((!supplier || supplier == source_) && untranslated++ == 0) {
        first = &entry;
      }
    }
    if (first == nullptr || (source_ && chains_[culture].size() > 2 &&
                             chains_[culture][1] == *source_)) {
      return;
    }
    diagnostics_.Warning(Warn::kMissingTranslation, place_of(*first), name,
                         " lacks ", WithCommas(untranslated), " of ",
                         Counted(wanted, "translation"), ", first that of ",
                         format_.Describe(KeyOf(*first)),
                         "; --missing FILE lists them");
  }

  std::span<const MessageFile> files_;
  const CatalogOptions& options_;
  Diagnostics& diagnostics_;
  KeyFormat format_;
  std::vector<std::string> cultures_;
  std::optional<size_t> source_;
  std::vector<std::vector<size_t>> chains_;  // Each culture and its fallbacks.
  absl::flat_hash_map<const MessageFile*, std::vector<size_t>> file_cultures_;
  std::vector<Entry> entries_;
  absl::flat_hash_map<std::string, size_t> entry_indexes_;
};

}  // namespace

absl::StatusOr<Catalog> MergeMessages(std::span<const MessageFile> files,
                                      const CatalogOptions& options,
                                      Diagnostics& diagnostics) {
  return Merger(files, options, diagnostics).Merge();
}

}  // namespace bijou::compiler
