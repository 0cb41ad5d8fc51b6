#include "compiler/model/strings/merged_texts.h"

#include <string>
#include <string_view>

#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

// As in the runtime, the first form stands in for one that the text lacks.
std::string_view FormFor(const Translation* text, uint64_t count) {
  if (text == nullptr) return {};
  const std::vector<std::string_view> forms = Split(text->text, '\0');
  const uint64_t form = text->rule == nullptr ? 0 : text->rule->FormOf(count);
  return forms[form < forms.size() ? form : 0];
}

}  // namespace

std::optional<size_t> MergedTexts::Supplier(const Entry& entry,
                                            size_t culture) const {
  for (const size_t candidate : cultures.ChainOf(culture)) {
    if (entry.claims[candidate].has_text()) return candidate;
  }
  return std::nullopt;
}

const Translation& MergedTexts::SourceTextOf(const Entry& entry) const {
  static const auto* const empty = new Translation;
  if (const std::optional<size_t> source = cultures.source()) {
    const std::optional<size_t> supplier = Supplier(entry, *source);
    if (supplier) return *entry.claims[*supplier].text;
  }
  return entry.original != nullptr ? *entry.original : *empty;
}

const Translation& MergedTexts::TextOf(const Entry& entry,
                                       size_t culture) const {
  const std::optional<size_t> supplier = Supplier(entry, culture);
  return supplier ? *entry.claims[*supplier].text : SourceTextOf(entry);
}

std::optional<MergedTexts::Completed> MergedTexts::CompleteForms(
    const Entry& entry, size_t culture) const {
  const Translation& text = TextOf(entry, culture);
  if (text.rule == nullptr) return std::nullopt;
  std::vector<std::string_view> forms = Split(text.text, '\0');
  std::optional<Completed> completed;
  for (size_t i = 0; i < forms.size() && i < text.rule->uses.size(); ++i) {
    const PluralRule::Use use = text.rule->uses[i];
    if (!forms[i].empty() || use.counts == 0) continue;
    completed.emplace();
    // The fallback has its own rule. The largest count is the most typical: a
    // form for 1, 21 and 31 is a plural in English.
    for (const size_t candidate : cultures.ChainOf(culture)) {
      forms[i] = FormFor(entry.claims[candidate].text, use.largest);
      if (forms[i].empty()) continue;
      completed->supplier = candidate;
      break;
    }
    if (forms[i].empty()) forms[i] = FormFor(entry.original, use.largest);
  }
  if (!completed) return std::nullopt;
  completed->text = {Cat(forms[0]), text.rule, text.place};
  for (size_t i = 1; i < forms.size(); ++i) {
    (completed->text.text += '\0') += forms[i];
  }
  return completed;
}

}  // namespace bijou::compiler
