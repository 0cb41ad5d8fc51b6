#include "compiler/source/strings/plural_rows.h"

#include <algorithm>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "compiler/base/warnings.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/strings/locales.h"
#include "compiler/source/strings/usual_plurals.h"

namespace bijou::compiler {
namespace {

constexpr std::string_view kRuleKey = "?pluralrule";

// The rule of each culture, or null. `file` keeps them.
std::vector<const PluralRule*> ReadRuleRows(bool keys_are_texts,
                                            MessageFile& file,
                                            Diagnostics& diagnostics) {
  std::vector<const PluralRule*> rules(file.cultures.size());
  for (const Message& row : file.messages) {
    if (!IsPluralRuleKey(row.key)) continue;
    for (size_t i = keys_are_texts ? 1 : 0; i < rules.size(); ++i) {
      const Translation& cell = row.translations[i];
      if (Trim(cell.text).empty()) continue;
      if (rules[i] != nullptr) {
        diagnostics.Warning(Warn::kPluralForms, cell.place,
                            "this culture has a rule already, so this one is "
                            "ignored, as in Godot");
        continue;
      }
      absl::StatusOr<PluralRule> rule =
          CompilePluralForms(cell.text, cell.place.ToString());
      if (!rule.ok()) {
        diagnostics.Add(rule.status());
        continue;
      }
      if (!rule->fault.empty()) {
        diagnostics.Warning(Warn::kPluralForms, cell.place, "this rule ",
                            rule->fault);
      }
      file.rules.push_back(
          std::make_shared<const PluralRule>(*std::move(rule)));
      rules[i] = file.rules.back().get();
    }
  }
  return rules;
}

// `text` has a form from each row. Cultures with fewer leave the last empty.
void ApplyRule(const PluralRule* rule, std::string_view culture,
               Translation& text, Diagnostics& diagnostics) {
  text.text.erase(text.text.find_last_not_of('\0') + 1);
  if (text.text.empty()) return;
  const std::vector<std::string_view> forms = Split(text.text, '\0');
  // A lone form in another language serves for every count.
  if (rule == nullptr && (forms.size() > 1 || IsEnglish(culture))) {
    rule = UsualPluralRule(culture);
  }
  if (std::count(forms.begin(), forms.end(), "") != 0) {
    diagnostics.Error(text.place, "one of this text's plural forms is empty");
  } else if (rule == nullptr && forms.size() > 1) {
    diagnostics.Error(text.place, "these plural forms need a rule for ",
                      Quoted(culture), "; give it in a row with the key ",
                      kRuleKey, ", as in \"nplurals=2; plural=n != 1;\"");
  } else if (rule != nullptr && forms.size() != rule->form_count) {
    diagnostics.Error(
        text.place, "this text has ", Counted(forms.size(), "plural form"),
        ", but the rule for ", Quoted(culture), " gives ", rule->form_count);
  }
  text.rule = rule;
}

}  // namespace

bool IsPluralRuleKey(std::string_view key) {
  return EqualsIgnoreCase(key, kRuleKey);
}

void JoinPluralRows(std::span<const std::string> plural_keys,
                    bool keys_are_texts, MessageFile& file,
                    Diagnostics& diagnostics) {
  const std::vector<const PluralRule*> rules =
      ReadRuleRows(keys_are_texts, file, diagnostics);
  std::vector<Message> rows = std::exchange(file.messages, {});
  for (size_t first = 0, end = 0; first < rows.size(); first = end) {
    Message& message = rows[first];
    end = first + 1;
    if (IsPluralRuleKey(message.key)) continue;
    if (!message.key.empty() && !plural_keys[first].empty()) {
      while (end < rows.size() && rows[end].key.empty()) ++end;
      for (size_t i = 0; i < rules.size(); ++i) {
        Translation& text = message.translations[i];
        if (i == 0 && keys_are_texts) text.text += '\0' + plural_keys[first];
        for (size_t row = first + 1; row < end; ++row) {
          text.text += '\0' + rows[row].translations[i].text;
        }
        ApplyRule(rules[i], file.cultures[i], text, diagnostics);
      }
    }
    file.messages.push_back(std::move(message));
  }
}

}  // namespace bijou::compiler
