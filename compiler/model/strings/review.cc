#include "compiler/model/strings/review.h"

#include <algorithm>
#include <optional>
#include <set>
#include <string_view>
#include <utility>

#include "absl/strings/str_join.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/strings/placeholders.h"

namespace bijou::compiler {
namespace {

// A form for one number, as in "an apple", may leave that number out. So the
// forms are compared as one text.
Placeholders InAnyForm(const Translation& text) {
  Placeholders all;
  if (FindAnyOf<'{', '%'>(text.text) == text.text.npos) return all;
  for (const std::string_view form : Split(text.text, '\0')) {
    Placeholders found = FindPlaceholders(form);
    all.names.merge(found.names);
    if (all.fault.empty()) all.fault = std::move(found.fault);
  }
  return all;
}

// Some projects' msgids are names, such as MENU_START.
bool IsMessageName(std::string_view msgid) {
  return msgid.find('_') != msgid.npos &&
         msgid.find_first_of(" {%") == msgid.npos;
}

class CultureReview {
 public:
  CultureReview(const MergedTexts& texts, size_t culture, std::string& missing,
                Diagnostics& diagnostics)
      : texts_(texts),
        culture_(culture),
        name_(texts.cultures.names()[culture]),
        missing_(missing),
        diagnostics_(diagnostics) {}

  void Run() {
    const bool is_source = culture_ == texts_.cultures.source();
    size_t wanted = 0;
    for (const Entry& entry : texts_.entries) {
      const Translation& source = texts_.SourceTextOf(entry);
      if (source.text.empty()) continue;
      ++wanted;
      const std::optional<size_t> supplier = texts_.Supplier(entry, culture_);
      if (is_source || supplier == culture_) {
        CheckPlaceholders(entry, source, texts_.TextOf(entry, culture_));
      }
      if (const auto completed = texts_.CompleteForms(entry, culture_)) {
        NoteFallback(entry, completed->supplier);
      } else if (!is_source && supplier != culture_) {
        NoteFallback(entry, supplier);
      }
    }
    if (first_untranslated_ == nullptr) return;
    diagnostics_.Warning(
        Warn::kMissingTranslation, PlaceOf(*first_untranslated_),
        name_.empty() ? "the file" : name_, " lacks ",
        WithCommas(untranslated_), " of ", Counted(wanted, "translation"),
        ", first that of ", texts_.format.Describe(first_untranslated_->key()),
        "; --missing FILE lists them");
  }

 private:
  using Entry = MergedTexts::Entry;

  Place PlaceOf(const Entry& entry) const {
    const Translation* text = entry.claims[culture_].text;
    return text != nullptr ? text->place : entry.message->place;
  }

  void CheckPlaceholders(const Entry& entry, const Translation& source,
                         const Translation& text) {
    const Placeholders found = InAnyForm(text);
    const char* space = name_.empty() ? "" : " ";
    if (!found.fault.empty()) {
      diagnostics_.Warning({Warn::kPlaceholders, Cat("markup of ", name_)},
                           text.place, "the markup of this ", name_, space,
                           "text is broken: ", found.fault);
      return;
    }
    if (&source == &text ||
        (&source == entry.original &&
         (text.is_format_checked || IsMessageName(source.text)))) {
      return;
    }
    const Placeholders wanted = InAnyForm(source);
    if (found.names == wanted.names) return;
    const auto listed = [](const std::set<std::string>& all) {
      return all.empty() ? "none" : absl::StrJoin(all, " ");
    };
    diagnostics_.Warning({Warn::kPlaceholders, name_}, text.place,
                         "the placeholders of this ", name_, space, "text are ",
                         listed(found.names), ", but those of its source are ",
                         listed(wanted.names));
  }

  void NoteFallback(const Entry& entry, std::optional<size_t> supplier) {
    const CultureList& cultures = texts_.cultures;
    Append(missing_, "{\"culture\": ", JsonString(name_), ", \"key\": ");
    texts_.format.AppendJson(entry.key(), missing_);
    Append(missing_, ", \"fallback\": ",
           JsonString(supplier ? cultures.names()[*supplier] : kUnnamedSource),
           ", \"place\": ", JsonString(PlaceOf(entry).ToString()), "}\n");

    // The msgids are in the source culture, if there is one.
    if (!supplier && culture_ != cultures.source()) {
      supplier = cultures.source();
    }
    if (supplier && cultures.IsVarietyOf(culture_, *supplier)) return;
    if (untranslated_++ == 0) first_untranslated_ = &entry;
    if (supplier && cultures.DifferInScript(culture_, *supplier)) {
      diagnostics_.Warning(
          {Warn::kScriptFallback, name_}, PlaceOf(entry), "this ", name_,
          " text falls back to ", cultures.names()[*supplier],
          ", which is in another script; translate it, or name another "
          "fallback with --source-culture");
    }
  }

  const MergedTexts& texts_;
  size_t culture_;
  const std::string& name_;
  std::string& missing_;
  Diagnostics& diagnostics_;
  size_t untranslated_ = 0;
  const Entry* first_untranslated_ = nullptr;
};

}  // namespace

void WarnOfMissingSources(const MergedTexts& texts, Diagnostics& diagnostics) {
  const std::optional<size_t> source = texts.cultures.source();
  if (!source) return;
  const auto is_lacking = [&](const MergedTexts::Entry& entry) {
    return texts.SourceTextOf(entry).text.empty() &&
           std::any_of(entry.claims.begin(), entry.claims.end(),
                       [](const MergedTexts::Claim& claim) {
                         return claim.has_text();
                       });
  };
  const auto end = texts.entries.end();
  const auto first = std::find_if(texts.entries.begin(), end, is_lacking);
  if (first == end) return;
  diagnostics.Warning(
      Warn::kMissingTranslation, first->message->place, "the source culture, ",
      Quoted(texts.cultures.names()[*source]), ", lacks ",
      Counted(static_cast<size_t>(std::count_if(first, end, is_lacking)),
              "text"),
      " that others have, first that of ", texts.format.Describe(first->key()),
      "; fill it in, or name another with --source-culture");
}

void ReviewCulture(const MergedTexts& texts, size_t culture,
                   std::string& missing, Diagnostics& diagnostics) {
  CultureReview(texts, culture, missing, diagnostics).Run();
}

}  // namespace bijou::compiler
