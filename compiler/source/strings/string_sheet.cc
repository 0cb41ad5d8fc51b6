#include "compiler/source/strings/string_sheet.h"

#include <algorithm>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "bijou/internal/culture_name.h"
#include "bijou/key.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/strings/culture_list.h"
#include "compiler/model/table/table_data.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/unreal_text.h"
#include "compiler/model/values/value.h"
#include "compiler/source/strings/locales.h"
#include "compiler/source/strings/plural_rows.h"
#include "compiler/source/strings/text_columns.h"

namespace bijou::compiler {
namespace {

bool HoldsOnlyNumbers(const Sheet& sheet, std::span<const size_t> columns) {
  uint32_t kinds = 0;
  for (size_t ordinal = 0; ordinal < sheet.size(); ++ordinal) {
    for (const size_t column : columns) {
      kinds |= ClassifyCell(sheet.Row(ordinal)[column]);
    }
    if ((kinds & CellKind::kWord) != 0) return false;
  }
  return (kinds & ~CellKind::kEmpty) != 0;
}

// Godot takes any heading for a locale. After a known culture, so is one that
// has the shape of a language's code.
void AdoptUnknownCultures(const Sheet& sheet, TextColumns& columns,
                          Diagnostics& diagnostics) {
  std::erase_if(columns.unknown, [&](size_t column) {
    const std::string& heading = sheet.columns()[column];
    const internal::CultureName name = internal::ParseCulture(heading);
    if (column < columns.texts[0] || name.language == 0 ||
        !name.variant.empty() || heading[0] < 'a' ||
        HoldsOnlyNumbers(sheet, {&column, 1})) {
      return false;
    }
    const std::string_view code = CodeOfLanguage(heading);
    diagnostics.Warning(
        Warn::kCulture, sheet.LocateColumn(column), "the column ",
        Quoted(heading), " is read as a culture, but names no known language; ",
        code.empty() ? "if it holds notes, put _ before its heading"
                     : Cat("head it ", code));
    columns.texts.push_back(column);
    columns.cultures.push_back(heading);
    return true;
  });
}

void WarnIfItMayBeATable(const Sheet& sheet, const TextColumns& columns,
                         Diagnostics& diagnostics) {
  constexpr char kAdvice[] =
      "; settle that with --kind strings or --kind table";
  // Unreal writes Key first, and its metadata is seldom a number.
  const size_t first = 0;
  if (columns.layout == TextColumns::kStringTable && columns.keys[0] != first &&
      columns.texts[0] != first && HoldsOnlyNumbers(sheet, {&first, 1})) {
    diagnostics.Warning(Warn::kKind, sheet.LocateColumn(first), "the column ",
                        Quoted(sheet.columns()[first]),
                        " is left out, as a StringTable's metadata", kAdvice);
  }
  // Headings such as "id", "lv" and "no" may be languages only by chance.
  const std::string key = LooseName(sheet.columns()[columns.keys[0]]);
  const std::vector<std::string>& cultures = columns.cultures;
  const bool is_evident =
      columns.layout != TextColumns::kGodot || key.empty() ||
      key.starts_with("key") ||
      std::any_of(cultures.begin(), cultures.end(), IsEnglish);
  for (size_t i = 0; i < cultures.size(); ++i) {
    const size_t column = columns.texts[i];
    if (is_evident && !HoldsOnlyNumbers(sheet, {&column, 1})) continue;
    diagnostics.Warning(Warn::kKind, sheet.LocateColumn(column), "the column ",
                        Quoted(sheet.columns()[column]),
                        " is read as the texts of the culture ", cultures[i],
                        kAdvice);
    return;
  }
}

absl::StatusOr<TextColumns> FindTextColumns(const Sheet& sheet,
                                            const StringSheetOptions& options,
                                            Diagnostics& diagnostics) {
  std::vector<size_t> keys;
  if (options.key) {
    BIJOU_ASSIGN_OR_RETURN(keys, FindKeyColumns(sheet, *options.key));
  }
  TextColumns columns = SortColumns(sheet.columns(), keys);
  keys = columns.keys;
  if (options.is_kind_guessed) WarnIfItMayBeATable(sheet, columns, diagnostics);
  if (columns.layout == TextColumns::kGodot) {
    AdoptUnknownCultures(sheet, columns, diagnostics);
  }
  const size_t others = sheet.columns().size() - keys.size();
  if (columns.texts.empty() && (columns.unknown.size() == 1 || others == 1)) {
    size_t only = 0;
    while (std::count(keys.begin(), keys.end(), only) != 0) ++only;
    columns.texts = {columns.unknown.empty() ? only : columns.unknown[0]};
    columns.unknown.clear();
  }
  if (columns.texts.empty() && sheet.size() != 0) {
    return FileError(
        sheet.LocateHeader().ToString(),
        "strings need a key and one column of texts, or columns "
        "headed by cultures such as en and pt-BR, but the header has ",
        Listed(sheet.columns()));
  }
  if (columns.cultures.empty()) columns.cultures = {options.culture};
  for (const size_t column : columns.unknown) {
    diagnostics.Warning(
        Warn::kUnusedColumn, sheet.LocateColumn(column), "the column ",
        Quoted(sheet.columns()[column]), " is left out, as it names no culture",
        options.is_kind_guessed ? "; --kind table keeps every column" : "");
  }
  std::set<std::string> seen;
  for (size_t i = 0; i < columns.texts.size(); ++i) {
    if (seen.insert(FoldedCulture(columns.cultures[i])).second) continue;
    diagnostics.Error(sheet.LocateColumn(columns.texts[i]),
                      "this is the second column for ", columns.cultures[i]);
  }
  return columns;
}

// Makes a message of each row.
class RowReader {
 public:
  RowReader(size_t width, const TextColumns& columns,
            const StringSheetOptions& options, std::string_view path,
            Diagnostics& diagnostics)
      : columns_(columns),
        options_(options),
        path_(path),
        diagnostics_(diagnostics),
        places_(width) {}

  Message Read(const SheetRow& row) {
    const std::vector<size_t>& keys = columns_.keys;
    LocateCells(row);
    Message message{"", places_[keys[0]], {}};
    for (const size_t column : keys) {
      if (row.Form(column) == CellForm::kNull) {
        diagnostics_.Error(places_[column], "this row's key is missing");
      }
      if (column != keys[0]) message.key += kTupleSeparator;
      message.key += ReadCell(row, column, KeyEscapes());
    }
    // Godot ignores the context of a row that has no key.
    if (columns_.context && !row[*columns_.context].empty() &&
        !message.key.empty() && !IsPluralRuleKey(message.key)) {
      message.key = ReadCell(row, *columns_.context, KeyEscapes()) +
                    kContextSeparator + message.key;
    }
    for (const size_t column : columns_.texts) {
      message.translations.push_back(
          {ReadText(row, column), nullptr, places_[column]});
    }
    if (keys.size() == 1) WarnOfSpaces(row[keys[0]], message);
    return message;
  }

  std::string ReadText(const SheetRow& row, size_t column) {
    const std::optional<Escapes> escapes =
        !KeyEscapes() && options_.unescape ? Escapes::kGodot : KeyEscapes();
    std::string text = ReadCell(row, column, escapes);
    if (text.find('\0') != text.npos) {
      diagnostics_.Error(places_[column],
                         "the text holds a NUL, which would end it early");
    }
    if (options_.dialect == Dialect::kPlain) return text;
    if (text.starts_with("LOCTABLE(")) {
      diagnostics_.Warning(
          Warn::kTextReference, places_[column],
          "this LOCTABLE refers to a text in another table, and is stored as "
          "written; write the text itself, or keep it with --dialect plain");
    }
    // JSON has escapes of its own, so a backslash that is left there is meant.
    if (columns_.layout == TextColumns::kGodot && !escapes &&
        row.Form(column) == CellForm::kBare && text.find('\\') != text.npos &&
        Unescape(text, Escapes::kGodot) != text) {
      diagnostics_.Warning(
          Warn::kEscapes, places_[column],
          "this text's backslash escapes stay as written, but Godot would read "
          "them; read them with --unescape, or keep them with --dialect plain");
    }
    return text;
  }

 private:
  // A key that is the source text itself, such as "Score: ", means its spaces.
  void WarnOfSpaces(std::string_view key, const Message& message) {
    const std::string_view trimmed = Trim(key);
    if (trimmed.size() == key.size() || trimmed.empty() ||
        std::any_of(message.translations.begin(), message.translations.end(),
                    [&](const Translation& in) { return in.text == key; })) {
      return;
    }
    diagnostics_.Warning(
        {Warn::kKeySpaces, ""}, message.place, "the key ", Quoted(key),
        " starts or ends with a space, which a lookup must then have too");
  }

  // Unreal unescapes keys as well as texts. Godot leaves them alone.
  std::optional<Escapes> KeyEscapes() const {
    if (columns_.layout != TextColumns::kStringTable ||
        options_.dialect == Dialect::kPlain) {
      return std::nullopt;
    }
    return Escapes::kUnrealStringTable;
  }

  // Locate reads a CSV row up to the cell, which is too slow for each of 1,000
  // cultures. So each cell is taken to follow the one before, and Locate is
  // only asked for them all if it puts the last one elsewhere.
  void LocateCells(const SheetRow& row) {
    Place next = row.Locate(0);
    for (size_t column = 0; column < places_.size(); ++column) {
      places_[column] = next;
      const std::string_view cell = row[column];
      next.line +=
          static_cast<uint64_t>(std::count(cell.begin(), cell.end(), '\n'));
      ++next.column;
    }
    const Place last = row.Locate(places_.size() - 1);
    const bool is_right = last.line == places_.back().line &&
                          last.column == places_.back().column;
    for (size_t column = 0; column < places_.size(); ++column) {
      if (!is_right) places_[column] = row.Locate(column);
      places_[column].file = path_;
    }
  }

  std::string ReadCell(const SheetRow& row, size_t column,
                       std::optional<Escapes> escapes) {
    std::string text =
        escapes ? Unescape(row[column], *escapes) : Cat(row[column]);
    if (row.Form(column) == CellForm::kPacked) {
      const Value value = Value::Unpack(row[column]);
      text = value.text;
      if (text.empty()) {
        diagnostics_.Error(places_[column],
                           "a text cannot be nested; give each its own key");
      }
    } else if (options_.dialect != Dialect::kPlain) {
      if (const ParsedText macro = ParseTextMacro(row[column])) {
        text = Cat(macro.value().text);
      }
    }
    return text;
  }

  const TextColumns& columns_;
  const StringSheetOptions& options_;
  std::string_view path_;  // It outlives the sheet.
  Diagnostics& diagnostics_;
  std::vector<Place> places_;  // Of each cell of the current row.
};

// Godot skips the rows without a key, so teams use them as titles of sections.
// A title is seldom translated, and one that is may have lost its key.
void DropKeylessRows(MessageFile& file, Diagnostics& diagnostics) {
  std::erase_if(file.messages, [&](const Message& row) {
    if (!row.key.empty()) return false;
    const auto texts = static_cast<size_t>(std::count_if(
        row.translations.begin(), row.translations.end(),
        [](const Translation& text) { return !text.text.empty(); }));
    if (texts > 1 || texts == row.translations.size()) {
      diagnostics.Warning(Warn::kBlankKey, row.place,
                          "this row's key is empty, so its texts are left out, "
                          "as in Godot");
    }
    return true;
  });
}

}  // namespace

bool IsLocalisationSheet(const Sheet& sheet) {
  const TextColumns columns = SortColumns(sheet.columns());
  if (!IsLocalisationHeader(sheet.columns(), columns)) return false;
  // A DataTable may have columns of any names.
  if (sheet.has_row_names() &&
      (columns.layout == TextColumns::kGodot || columns.keys[0] != 0)) {
    return false;
  }
  if (columns.layout == TextColumns::kStringTable) return true;
  // Units look like cultures: "Cooldown(ms)", "Weight(kg)".
  return !HoldsOnlyNumbers(sheet, columns.texts);
}

bool AllowsShortRows(std::span<const std::string> headings) {
  // A spreadsheet may have added empty columns.
  while (headings.size() > 1 && headings.back().empty()) {
    headings = headings.first(headings.size() - 1);
  }
  if (headings.empty()) return false;
  const TextColumns columns = SortColumns(headings);
  return columns.layout == TextColumns::kGodot &&
         IsLocalisationHeader(headings, columns);
}

absl::StatusOr<MessageFile> ReadStringSheet(const Sheet& sheet,
                                            const StringSheetOptions& options,
                                            Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(const TextColumns columns,
                         FindTextColumns(sheet, options, diagnostics));
  std::vector<size_t> read = columns.keys;
  read.insert(read.end(), columns.texts.begin(), columns.texts.end());
  for (const std::optional<size_t> column : {columns.context, columns.plural}) {
    if (column) read.push_back(*column);
  }
  sheet.ReportFaults(read, diagnostics);
  MessageFile file{std::make_shared<const std::string>(sheet.file())};
  file.cultures = columns.cultures;
  const bool has_engine_names =
      (columns.layout == TextColumns::kStringTable ||
       columns.layout == TextColumns::kUnity) &&
      LooseName(sheet.columns()[columns.keys[0]]) == "key";
  if (has_engine_names || sheet.has_row_names()) {
    file.dialect = MessageFile::kNamedKeys;
  }
  file.is_source = columns.layout == TextColumns::kStringTable;

  RowReader reader(sheet.columns().size(), columns, options, *file.path,
                   diagnostics);
  const bool keys_are_texts =
      !columns.texts.empty() && columns.texts[0] == columns.keys[0];
  std::vector<std::string> plural_keys;
  sheet.ForEachRow([&](const SheetRow& row) {
    file.messages.push_back(reader.Read(row));
    plural_keys.push_back(columns.plural ? reader.ReadText(row, *columns.plural)
                                         : "");
  });
  if (!plural_keys.empty() &&
      (columns.layout == TextColumns::kGodot || columns.plural)) {
    JoinPluralRows(plural_keys, keys_are_texts, file, diagnostics);
    DropKeylessRows(file, diagnostics);
  }
  for (const Message& message : file.messages) {
    if (!message.key.empty()) continue;
    diagnostics.Warning(Warn::kBlankKey, message.place,
                        "this row's key is empty");
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return file;
}

}  // namespace bijou::compiler
