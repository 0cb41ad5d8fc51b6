#include "compiler/source/po/po.h"

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "bijou/key.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/po/po_parser.h"

namespace bijou::compiler {
namespace {

// The header is in ASCII, so it can be searched before the file is decoded.
std::string DeclaredCharset(std::string_view bytes) {
  constexpr std::string_view kLabel = "charset=";
  const size_t label = bytes.find(kLabel, bytes.find("Content-Type:"));
  if (label == bytes.npos) return "";
  bytes.remove_prefix(label + kLabel.size());
  const std::string name =
      LowerCase(bytes.substr(0, bytes.find_first_of("\\\" ;\r\n")));
  // Templates hold the word itself, and tools write ASCII out of habit.
  return name == "charset" || name == "ascii" || name == "us-ascii" ? "" : name;
}

std::string_view HeaderField(const PoEntry* header, std::string_view name) {
  if (header == nullptr) return {};
  for (const std::string_view line : Split(header->texts[0], '\n')) {
    const size_t colon = line.find(':');
    if (colon != line.npos &&
        EqualsIgnoreCase(Trim(line.substr(0, colon)), name)) {
      return Trim(line.substr(colon + 1));
    }
  }
  return {};
}

// By default, msgctxt is the whole identity; for Crowdin, msgid is. In the
// legacy mode msgctxt is the namespace, and one entry serves several keys.
std::vector<std::string> UnrealKeys(const PoEntry& entry) {
  const std::string context = entry.context.value_or("");
  if (entry.unreal_keys.empty()) return {entry.context.value_or(*entry.id)};
  if (entry.unreal_keys.size() == 1) {
    const std::string& identity = entry.context ? context : *entry.id;
    const std::string plain = absl::StrReplaceAll(identity, {{"\\,", ","}});
    if (plain.ends_with(kNamespaceSeparator + entry.unreal_keys[0])) {
      return {plain};
    }
  }
  std::vector<std::string> keys;
  for (const std::string& key : entry.unreal_keys) {
    // A key is listed once for each place that uses it.
    std::string whole = Cat(context, std::string(1, kNamespaceSeparator), key);
    if (std::count(keys.begin(), keys.end(), whole) == 0) {
      keys.push_back(std::move(whole));
    }
  }
  return keys;
}

bool IsFromUnreal(std::string_view text, const std::vector<PoEntry>& entries) {
  const std::string_view comments = text.substr(0, text.find("\nmsgid"));
  // gettext copies a programmer's "Key: ..." comment in the same form.
  const auto keyed = static_cast<size_t>(std::count_if(
      entries.begin(), entries.end(),
      [](const PoEntry& entry) { return !entry.unreal_keys.empty(); }));
  return comments.find("Epic Games") != comments.npos ||
         (keyed != 0 && 2 * keyed >= entries.size());
}

void AddMessages(PoEntry entry, MessageFile& file, Diagnostics& diagnostics) {
  const Place place{*file.path, entry.line};
  Message message{"", place, {}, {*entry.id, nullptr, place}};
  Translation translation{"", nullptr, {*file.path, entry.text_line}};
  if (!entry.is_fuzzy && !entry.texts[0].empty()) {
    if (entry.plural_id) {
      translation.rule =
          file.rules.empty() ? &DefaultPluralRule() : file.rules[0].get();
      if (entry.texts.size() != translation.rule->form_count) {
        diagnostics.Warning({Warn::kPluralForms, *file.path}, translation.place,
                            "this entry has ",
                            Counted(entry.texts.size(), "plural form"),
                            ", but Plural-Forms in the header gives ",
                            translation.rule->form_count);
      }
      entry.texts.resize(
          std::min<size_t>(entry.texts.size(), translation.rule->form_count));
    }
    translation.text = absl::StrJoin(entry.texts, std::string(1, '\0'));
  }
  if (entry.plural_id) {
    Append(message.original.text, std::string(1, '\0'), *entry.plural_id);
    message.original.rule = &DefaultPluralRule();
  }
  for (const Translation* text : {&translation, &message.original}) {
    if (ValidUtf8Prefix(text->text) == text->text.size()) continue;
    diagnostics.Error(text->place,
                      "the escapes in this text do not make UTF-8; write the "
                      "characters themselves");
  }
  if (!file.cultures.empty()) {
    message.translations.push_back(std::move(translation));
  }

  if (file.dialect != MessageFile::kUnrealPo) {
    message.key = entry.context ? *entry.context + kContextSeparator + *entry.id
                                : *entry.id;
    file.messages.push_back(std::move(message));
    return;
  }
  for (std::string& key : UnrealKeys(entry)) {
    // Crowdin's msgid is no text.
    if (key == *entry.id) message.original.text.clear();
    file.messages.push_back(message);
    file.messages.back().key = std::move(key);
  }
}

}  // namespace

absl::StatusOr<MessageFile> ReadPo(TextFile file, std::string_view culture,
                                   const SourceOptions& options,
                                   ThreadPool& pool, Diagnostics& diagnostics) {
  BIJOU_RETURN_IF_ERROR(file.Decode(options.encoding.empty()
                                        ? DeclaredCharset(file.text())
                                        : options.encoding,
                                    pool, diagnostics));
  std::vector<PoEntry> entries =
      ParsePoEntries(file.text(), file.path(), diagnostics);
  if (file.text().empty()) {
    diagnostics.Warning(Warn::kEmptyFile, {file.path()}, "the file is empty");
  }
  const auto is_header = [](const PoEntry& entry) {
    return entry.id->empty() && !entry.context && entry.unreal_keys.empty();
  };
  const auto found = std::find_if(entries.begin(), entries.end(), is_header);
  const PoEntry* header = found == entries.end() ? nullptr : &*found;

  MessageFile messages{std::make_shared<const std::string>(file.path())};
  const bool is_template = LowerCase(file.path()).ends_with(".pot");
  messages.dialect = IsFromUnreal(file.text(), entries) ? MessageFile::kUnrealPo
                     : is_template                      ? MessageFile::kTemplate
                                                        : MessageFile::kGettext;
  const std::string_view language = HeaderField(header, "Language");
  const bool is_name =
      !language.empty() &&
      std::all_of(language.begin(), language.end(), absl::ascii_isgraph);
  if (!is_template) messages.cultures = {Cat(is_name ? language : culture)};

  // A rule that nothing uses may be a template's "plural=EXPRESSION".
  const std::string_view forms = HeaderField(header, "Plural-Forms");
  if (!forms.empty() &&
      std::any_of(entries.begin(), entries.end(), [](const PoEntry& entry) {
        return entry.plural_id && !entry.texts[0].empty();
      })) {
    BIJOU_ASSIGN_OR_RETURN(
        PluralRule rule,
        CompilePluralForms(forms, Cat(file.path(), ":", header->line)));
    messages.rules = {std::make_shared<const PluralRule>(std::move(rule))};
  }
  for (PoEntry& entry : entries) {
    if (!is_header(entry)) {
      AddMessages(std::move(entry), messages, diagnostics);
    } else if (&entry != header) {
      diagnostics.Error({file.path(), entry.line},
                        "this is a second header; compile the files apart that "
                        "were joined here");
    }
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return messages;
}

}  // namespace bijou::compiler
