#include "compiler/source/po/po.h"

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "bijou/internal/culture_name.h"
#include "bijou/key.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/po/po_checks.h"
#include "compiler/source/po/po_parser.h"
#include "compiler/source/po/unreal_po.h"
#include "compiler/source/strings/locales.h"

namespace bijou::compiler {
namespace {

std::string DeclaredCharset(std::string_view bytes) {
  constexpr std::string_view kLabel = "charset=";
  const std::string header = LowerCase(PeekAtPoHeader(bytes));
  const size_t label = header.find(kLabel);
  if (label == header.npos) return "";
  const std::string rest(Trim(header.substr(label + kLabel.size())));
  const std::string name = rest.substr(0, rest.find_first_of("\" ;\r\n"));
  // Templates hold the word itself, and tools write ASCII out of habit.
  return name == "charset" || name == "ascii" || name == "us-ascii" ? "" : name;
}

absl::Status DecodePo(TextFile& file, const std::string& encoding,
                      ThreadPool& pool, Diagnostics& diagnostics) {
  if (!encoding.empty()) return file.Decode(encoding, pool, diagnostics);
  const std::string_view bytes = file.text();
  const std::string charset = DeclaredCharset(bytes);
  // An editor may have saved the file as UTF-8 under its old header. Text in
  // another charset is hardly ever valid UTF-8, unless it is all ASCII.
  const bool is_utf8 =
      ValidUtf8Prefix(bytes) == bytes.size() &&
      !std::all_of(bytes.begin(), bytes.end(), absl::ascii_isascii);
  const size_t size = bytes.size();
  BIJOU_RETURN_IF_ERROR(file.Decode(charset, pool, diagnostics));
  if (is_utf8 && !charset.empty() && file.text().size() != size) {
    diagnostics.Warning(Warn::kEncoding, {file.path()},
                        "the text looks like UTF-8, but is read as ",
                        Quoted(charset),
                        ", which its header names; correct the header, or "
                        "settle it with --encoding");
  }
  return absl::OkStatus();
}

// `language` is the header's field, at `place`.
std::string ChooseCulture(std::string_view language, std::string_view of_path,
                          const Place& place, Diagnostics& diagnostics) {
  if (language.empty()) return Cat(of_path);
  const std::string_view chosen =
      std::all_of(language.begin(), language.end(), absl::ascii_isgraph)
          ? language
          : of_path;
  const internal::CultureName named = internal::ParseCulture(language);
  const internal::CultureName other = internal::ParseCulture(of_path);
  if (chosen != language || !MayBeCultureCode(language)) {
    const std::string_view code = CodeOfLanguage(language);
    diagnostics.Warning(
        Warn::kCulture, place, "the Language ", Quoted(language),
        " is no culture's code, so the culture ",
        chosen.empty() ? "has no name" : Cat("is called ", Quoted(chosen)),
        "; write a code in the header, such as \"Language: ",
        code.empty() ? "pt_BR" : code, "\"");
  } else if (!of_path.empty() && (named.language != other.language ||
                                  named.script != other.script)) {
    diagnostics.Warning(Warn::kCulture, place, "the culture is ", language,
                        " by the header's Language, but the path suggests ",
                        of_path, "; correct one of them");
  }
  return Cat(chosen);
}

// Gives `file` the rule of its header, which is at `place`.
absl::Status ReadPluralRule(std::string_view forms, const Place& place,
                            bool is_used, MessageFile& file,
                            Diagnostics& diagnostics) {
  // gettext sees a rule only in this spelling.
  const bool is_seen = forms.find("nplurals=") != forms.npos &&
                       forms.find("plural=") != forms.npos;
  const auto warn = [&](const auto&... parts) {
    diagnostics.Warning(Warn::kPluralForms, place, parts...);
  };
  // Unreal does not use the rule, and a template has "plural=EXPRESSION".
  if (!is_used && (!is_seen || file.dialect != MessageFile::kGettext)) {
    return absl::OkStatus();
  }
  if (forms.empty()) {
    warn(
        "the header has no Plural-Forms, so the forms are chosen as in "
        "English; add a line such as \"Plural-Forms: nplurals=2; "
        "plural=n != 1;\"");
    return absl::OkStatus();
  }
  absl::StatusOr<PluralRule> rule = CompilePluralForms(forms, place.ToString());
  if (!rule.ok()) {
    if (is_used) return rule.status();
    warn("cannot read the Plural-Forms ", Quoted(forms),
         "; no text needs it yet, but msgfmt -c refuses it");
    return absl::OkStatus();
  }
  if (!rule->fault.empty()) warn("the rule in Plural-Forms ", rule->fault);
  if (!is_seen) {
    warn(
        "gettext would ignore this Plural-Forms; write \"nplurals=\" and "
        "\"plural=\" without a space");
  }
  file.rules = {std::make_shared<const PluralRule>(*std::move(rule))};
  return absl::OkStatus();
}

void AddMessages(PoEntry entry, MessageFile& file, Diagnostics& diagnostics) {
  const Place place{*file.path, entry.line};
  Message message{"", place, {}, {*entry.id, nullptr, place}};
  Translation translation{"", nullptr, {*file.path, entry.text_line}};
  if (entry.is_translated()) {
    const PluralRule& rule =
        file.rules.empty() ? DefaultPluralRule() : *file.rules[0];
    translation.is_format_checked =
        file.dialect == MessageFile::kGettext &&
        CheckPoEntry(entry, rule, *file.path, diagnostics);
    if (entry.plural_id) {
      translation.rule = &rule;
      if (entry.texts.size() != rule.form_count) {
        diagnostics.Warning(
            {Warn::kPluralForms, *file.path}, translation.place,
            "this entry has ", Counted(entry.texts.size(), "plural form"),
            ", but Plural-Forms in the header gives ", rule.form_count);
      }
      entry.texts.resize(std::min<size_t>(entry.texts.size(), rule.form_count));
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
  BIJOU_RETURN_IF_ERROR(DecodePo(file, options.encoding, pool, diagnostics));
  std::vector<PoEntry> entries =
      ParsePoEntries(file.text(), file.path(), diagnostics);
  if (file.text().empty()) {
    diagnostics.Warning(Warn::kEmptyFile, {file.path()}, "the file is empty");
  }
  const auto found =
      std::find_if(entries.begin(), entries.end(),
                   [](const PoEntry& entry) { return entry.is_header(); });
  const PoEntry* header = found == entries.end() ? nullptr : &*found;
  const std::string fields = header == nullptr ? "" : header->texts[0];
  const Place header_place{file.path(), header == nullptr ? 0 : header->line};

  MessageFile messages{std::make_shared<const std::string>(file.path())};
  const bool is_template = LowerCase(file.path()).ends_with(".pot");
  const bool is_unreal =
      options.dialect == Dialect::kDetect
          ? LooksLikeUnrealPo(file.text(), file.path(), entries, diagnostics)
          : options.dialect == Dialect::kUnreal;
  messages.dialect = is_unreal     ? MessageFile::kUnrealPo
                     : is_template ? MessageFile::kTemplate
                                   : MessageFile::kGettext;
  if (!is_template) {
    messages.cultures = {ChooseCulture(HeaderField(fields, "Language"), culture,
                                       header_place, diagnostics)};
  }
  if (messages.dialect == MessageFile::kGettext && fields.empty() &&
      !entries.empty()) {
    diagnostics.Warning(Warn::kPoFormat, header_place,
                        "the file has no header, which msgfmt -c refuses; add "
                        "one that names its Language and its charset");
  }
  const bool has_plurals =
      std::any_of(entries.begin(), entries.end(), [](const PoEntry& entry) {
        return entry.plural_id && entry.is_translated();
      });
  BIJOU_RETURN_IF_ERROR(ReadPluralRule(HeaderField(fields, "Plural-Forms"),
                                       header_place, has_plurals, messages,
                                       diagnostics));
  for (PoEntry& entry : entries) {
    if (!entry.is_header()) {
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
